import type { Term } from '../../../lang/terms/terms.js';
import type { Entry } from '../../grammar/lexicon/lexicon.js';
import type { Rule } from '../../grammar/rules/rules.js';
import { SolvedGoal } from '../../chart/forest/forest.js';
import type { Coverage } from '../../chart/generation/input/coverage.js';

/** How much of the words, of the input, or of both an edge takes up. Without words to follow, `start` and `end` are 0. */
export interface Extent {
  readonly start: number;
  readonly end: number;
  readonly coverage: Coverage;
  readonly size: number;
}

/** One of a rule's items, as it was found. Null stands for one that was passed over. */
export type Found = LenientEdge | string | SolvedGoal | null;

/**
 * Something that the lenient chart let pass. `before` has what was found for each item before the faulty one. A rough fault
 * can make almost anything fit, so it is believed only when it is the only one.
 */
export type Fault = { readonly rule: Rule; readonly before: readonly Found[]; readonly isRough?: boolean } & (
  | { readonly kind: 'clash'; readonly found: LenientEdge }
  /** It stands before the rule's earlier daughters. */
  | { readonly kind: 'order'; readonly found: LenientEdge }
  | { readonly kind: 'goal'; readonly goal: Term }
  /** A goal that was waiting for a value fails on what the daughter gives it. */
  | { readonly kind: 'waiting'; readonly found: LenientEdge; readonly goal: Term }
  | { readonly kind: 'word'; readonly word: string; readonly at: number; readonly replaces: boolean }
  /** Here `before` has all the items, and `category` is as the other daughters left it. */
  | { readonly kind: 'missing'; readonly category: Term }
);

/** A word or phrase of the lenient chart. Its cost says how unlikely its faults are together. */
export class LenientEdge {
  constructor(
    readonly sign: Term,
    readonly extent: Extent,
    readonly parts: readonly Found[],
    readonly source: Rule | Entry,
    readonly cost = 0,
    readonly faults: readonly Fault[] = [],
  ) {}
}

/** How unlikely each explanation is. They are compared with each other, and add up. */
export const COST = {
  /** An edit of the grammar works, and the other clauses speak for it. */
  slip: 2,
  deadWord: 3,
  index: 4,
  disconnected: 6,
  repeated: 7,
  punctuation: 7,
  swappedEvent: 8,
  addition: 9,
  /** Two daughters differ in an atom. */
  agreement: 10,
  rivals: 11,
  /** A daughter lacks an atom that the rule itself names. */
  demand: 12,
  goal: 12,
  order: 13,
  wrongWord: 13,
  /** An edit of the grammar works, and the other clauses speak for it a little. */
  likelySlip: 13.5,
  missing: 14,
  swap: 14,
  /** The values are not even of one shape. */
  shape: 15,
  extra: 16,
  move: 18,
  /** An edit of the grammar works. */
  possibleSlip: 19,
  otherIndex: 20,
  /** The input looks right as it is, so the grammar is likelier to have the swap. */
  swappedAway: 26,
} as const;

export function wordsIn(parts: readonly Found[]): string[] {
  return parts.flatMap((part) =>
    part instanceof LenientEdge ? wordsIn(part.parts) : part === null || part instanceof SolvedGoal ? [] : [part],
  );
}
