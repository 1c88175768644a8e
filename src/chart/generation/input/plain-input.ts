// Nearly every input is an index and predicates on bare names. The full reader would take a fifth of a batch's time over those.
import { interned } from '../../../../lang/terms/interning.js';
import { Struct, type Term } from '../../../../lang/terms/terms.js';

const INDEX = / *([A-Za-z]\w*) *:/y;
const PREDICATE = / *([a-z]\w*)\(/y;
const ARGUMENT = / *([A-Za-z]\w*) *([,)])/y;
const SEPARATOR = / *(,|\.?$)/y;

/** What the full reader would make of `e : dog(d), name(d,Rex)`. Undefined for any other shape, faulty or not. */
export function readPlainInput(text: string): [index: Term | undefined, items: Term[]] | undefined {
  let offset = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    const match = pattern.exec(text);
    if (match !== null) offset = pattern.lastIndex;
    return match;
  };
  const index = take(INDEX)?.[1];
  const items: Term[] = [];
  for (let separator: string | undefined = ','; separator === ',';) {
    const name = take(PREDICATE)?.[1];
    if (name === undefined) return undefined;
    const args: Term[] = [];
    for (let after = ','; after === ',';) {
      const argument = take(ARGUMENT);
      if (argument === null) return undefined;
      args.push(interned(argument[1]));
      after = argument[2];
    }
    items.push(new Struct(interned(name), args));
    separator = take(SEPARATOR)?.[1];
    if (separator === undefined) return undefined;
  }
  return [index === undefined ? undefined : interned(index), items];
}
