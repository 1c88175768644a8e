/** The names of the two constructors of lambda terms, such as `lam` and `app`. */
export interface LambdaNotation {
  readonly abstraction: string;
  readonly application: string;
}

/**
 * How a phrase's list shows in the finished meaning, from the strictest to the loosest: as it is, as consecutive items of
 * a longer list, as items of one list in any order, or as items that may be anywhere.
 */
export const LIST_MODES = ['exact', 'consecutive', 'together', 'scattered'] as const;
export type ListMode = (typeof LIST_MODES)[number];

/**
 * What a grammar's goals may do to the parts of a meaning. Unification alone only fills in variables, so for a grammar
 * without goals this stays as it is made.
 */
export class Reshaping {
  /** Symbols that a goal may take away while keeping what is inside them, such as `app` or `merge`. */
  readonly glue = new Set<string>();
  /** Symbols of which several may become one, as when two DRSs are merged. */
  readonly merging = new Set<string>();
  lists: ListMode = 'exact';
  /** Whether identical parts may become one. */
  dropsRepeats = false;
  /** Whether the occurrences of one variable may come to differ. */
  splitsVariables = false;
  /** Whether what is inside glue always becomes consecutive items of a list, in the same order. */
  concatenates = false;
  /** Set if a goal reduces lambda terms. */
  lambda: LambdaNotation | undefined = undefined;

  /** Whether the goals also accept lambda terms that are reduced already, so that edges can hold those. */
  acceptsReduced = true;

  get isExact(): boolean {
    return this.glue.size === 0 && this.lists === 'exact';
  }
}
