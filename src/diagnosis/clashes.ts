import { CONS, isStruct, type Term } from '../../lang/terms/terms.js';
import type { LoadedGrammar } from '../grammar/loaded-grammar.js';
import { valueAt, type Path } from '../../lang/terms/signs.js';

/** `sem:arg1`, or `argument 2` of a plain term. In a list the number is that of the item. */
export function pathName(sign: Term, path: Path): string {
  if (path.length === 0) return 'the category';
  const steps: (string | number)[] = [];
  let passed = 0;
  path.forEach((step, at) => {
    const isInList = isStruct(valueAt(sign, path.slice(0, at)) ?? '', CONS, 2);
    if (isInList && step === 2) {
      passed++;
    } else {
      steps.push(isInList ? passed + 1 : step);
      passed = 0;
    }
  });
  const name = `${typeof path[0] === 'number' ? 'argument ' : ''}${steps.join(':')}`;
  return passed > 0 ? `the rest of ${name}` : name;
}

/** A value that is short enough to stand in a sentence. */
export function shortly(grammar: LoadedGrammar, value: Term, most = 36): string {
  const text = grammar.show(value);
  if (text.length <= most) return text;
  const cut = Math.max(text.lastIndexOf(',', most), text.search(/[([]/));
  if (cut < 0 || cut >= text.length - 5) return text;
  const closers: string[] = [];
  for (const character of text.slice(0, cut + 1)) {
    if ('(['.includes(character)) closers.unshift(character === '(' ? ')' : ']');
    else if (')]'.includes(character)) closers.shift();
  }
  return `${text.slice(0, cut + 1)}...${closers.join('')}`;
}
