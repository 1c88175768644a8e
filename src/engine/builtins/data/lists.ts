import {
  CONS,
  deref,
  isStruct,
  list,
  listItems,
  NIL,
  Struct,
  struct,
  type Term,
  Var,
} from '../../../../lang/terms/terms.js';
import { domainError, resourceError, typeError } from '../../runtime/errors.js';
import { compareTerms } from '../../../../lang/terms/compare.js';
import { Frame, proceed, pushChoice } from '../../runtime/machine.js';
import { call } from '../../solver/solve.js';
import { canUnify, unify } from '../../../../lang/terms/unify.js';
import { checkPartialList, countOf, itemsOf, optional, skipList } from '../arguments.js';
import { control, det, ISO } from '../registry.js';
import { freshVariables } from './terms.js';
import { currentEngine } from '../context.js';

control('length/2', (next, term, length) => {
  const wanted = optional(length, countOf);
  const [known, tail] = skipList(term);
  if (tail === NIL) return unify(length, known) && proceed(next);
  if (!(tail instanceof Var)) throw typeError('list', term);
  if (wanted !== undefined)
    return wanted >= known && unify(tail, list(freshVariables(wanted - known))) && proceed(next);
  if (tail === length) throw resourceError('size');
  const extend = (extra: number): boolean => {
    pushChoice(new Frame(() => extend(extra + 1), next));
    return unify(tail, list(freshVariables(extra))) && unify(length, known + extra) && proceed(next);
  };
  return extend(0);
});

/** The cases that the quick versions below leave to the clauses in lang/library/basics.pl. */
function callBasics(goal: Term, next: Frame): boolean {
  return call(goal, currentEngine().loader.loadLibrary('basics'), next);
}

control('memberchk/2', (next, item, items) => {
  let rest = items;
  for (let count = 0; count < 10_000 && isStruct(rest, CONS, 2) && !currentEngine().program.hasCoroutines; count++) {
    const candidate = deref(rest.args[0]);
    if (typeof item !== 'object' && typeof candidate !== 'object' ? item === candidate : canUnify(item, candidate)) {
      return unify(item, candidate) && proceed(next);
    }
    rest = deref(rest.args[1]);
  }
  return rest !== NIL && callBasics(struct('->', struct('member', item, rest), 'true'), next);
});

control('reverse/2', (next, items, reversed) => {
  const known = listItems(items);
  if (known === undefined) return callBasics(struct('reverse', items, NIL, reversed, reversed), next);
  return unify(reversed, list(known.reverse())) && proceed(next);
});

function sorted(items: Term[], keyOf: (item: Term) => Term, direction: number, keepsRepeats: boolean): Term {
  const order = (left: Term, right: Term): number => direction * compareTerms(keyOf(left), keyOf(right));
  items.sort(order);
  return list(keepsRepeats ? items : items.filter((item, i) => i === 0 || order(items[i - 1], item) !== 0));
}

const itself = (item: Term): Term => item;

function checkPair(pair: Term): void {
  if (!isStruct(pair, '-', 2)) throw typeError('pair', pair);
}

det(
  'sort/2',
  (items, result) => (checkPartialList(result), unify(result, sorted(itemsOf(items), itself, 1, false))),
  ISO,
);
det('msort/2', (items, result) => unify(result, sorted(itemsOf(items), itself, 1, true)));
det(
  'keysort/2',
  (term, result) => {
    const pairs = itemsOf(term);
    pairs.forEach(checkPair);
    checkPartialList(result);
    for (const pair of listItems(result) ?? []) optional(pair, checkPair);
    return unify(
      result,
      sorted(pairs, (pair) => (pair as Struct).args[0], 1, true),
    );
  },
  ISO,
);

det('sort/4', (key, order, term, result) => {
  const position = countOf(key);
  if (order !== '@<' && order !== '@=<' && order !== '@>' && order !== '@>=') throw domainError('order', order);
  const keyOf = (item: Term): Term => {
    if (!(item instanceof Struct) || item.args.length < position) throw typeError('compound', item);
    return item.args[position - 1];
  };
  return unify(
    result,
    sorted(itemsOf(term), position === 0 ? itself : keyOf, order.includes('<') ? 1 : -1, order.includes('=')),
  );
});
