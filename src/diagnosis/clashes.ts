import { Layout } from '../../lang/terms/layout.js';
import { Bundle, CONS, deref, isStruct, Struct, type Term } from '../../lang/terms/terms.js';
import { unifyFinite } from '../../lang/terms/unify.js';
import type { LoadedGrammar } from '../grammar/loaded-grammar.js';
import { isSign, valueAt, type Path } from '../../lang/terms/signs.js';

/** Two values that stand at one path and do not unify. */
export interface Clash {
  readonly path: Path;
  readonly left: Term;
  readonly right: Term;
}

/** Unifies all that can be unified, in the open trial, and returns the rest. Where the two differ, each keeps its own value. */
export function unifyLeniently(left: Term, right: Term): Clash[] {
  const clashes: Clash[] = [];
  walk(left, right, [], clashes);
  return clashes;
}

function walk(first: Term, second: Term, path: (string | number)[], clashes: Clash[]): void {
  const left = deref(first);
  const right = deref(second);
  if (left === right) return;
  if (
    left instanceof Struct &&
    right instanceof Struct &&
    left.name === right.name &&
    left.args.length === right.args.length
  ) {
    const isStep = !isSign(left);
    for (let at = 0; at < left.args.length; at++) {
      if (isStep) path.push(at + 1);
      walk(left.args[at], right.args[at], path, clashes);
      if (isStep) path.pop();
    }
    return;
  }
  if (path.length === 0 && left instanceof Struct && right instanceof Struct && left.name === right.name) {
    // A category with an argument too few or too many still passes on those that it has.
    left.args.slice(0, right.args.length).forEach((argument, at) => walk(argument, right.args[at], [at + 1], []));
  }
  let unifiable = right;
  if (left instanceof Bundle && right instanceof Bundle) {
    const before = clashes.length;
    const { names } = right.layout;
    for (let at = 0; at < names.length; at++) {
      const slot = left.layout.slot(names[at]);
      if (slot < 0) continue;
      path.push(names[at]);
      walk(left.values[slot], right.values[at], path, clashes);
      path.pop();
    }
    if (clashes.length > before) {
      const isNew = (_: unknown, at: number): boolean => left.layout.slot(names[at]) < 0;
      unifiable = new Bundle(Layout.of(names.filter(isNew)), right.values.filter(isNew));
    }
  }
  if (!unifyFinite(left, unifiable)) clashes.push({ path: path.slice(), left, right });
}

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
