import type { Term } from '../../../../lang/terms/terms.js';

/** Why an edge is hopeless. */
export type Verdict =
  /** The predicate at `place` needs the index, which the edge hides, or shows where that predicate's entries cannot reach it. */
  | {
      readonly test: 'internal' | 'external';
      readonly cause: 'predicate';
      readonly index: Term;
      readonly place: number;
    }
  /** The distinguished index could no longer be that of the sentence. */
  | { readonly test: 'external'; readonly cause: 'root'; readonly index: Term }
  /** No sentence from this input has the predicate at `place` outside a phrase with this sign. */
  | { readonly test: 'external'; readonly cause: 'context'; readonly place: number }
  /** No sentence, or none from this input, has a phrase with this sign. */
  | { readonly test: 'external'; readonly cause: 'sign' };

export const NO_SUCH_SIGN: Verdict = { test: 'external', cause: 'sign' };
