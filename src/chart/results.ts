import type { Monitor } from '../grammar/monitor.js';
import type { Tree } from './forest/derivations.js';
import type { Forest } from './forest/whole-sentences.js';

/** Which of the two validations may discard edges. */
export type PruneMode = 'none' | 'internal' | 'external' | 'both';

export const PRUNE_MODES: readonly PruneMode[] = ['none', 'internal', 'external', 'both'];

/** Results, and `undefined` between slices of work, where a caller may let other things run. */
export type Sliced<Result> = Generator<Result | undefined, void, void>;

export interface Derivation {
  /** The sentence that was generated, or the reading that was parsed. */
  readonly text: string;
  readonly tree: Tree;
}

export interface ChartStats {
  /** Complete edges kept, lexical ones included: one for each distinct sign and coverage. */
  edges: number;
  /** Every distinct complete edge that any pass made, kept or not. */
  built: number;
  active: number;
  prunedInternal: number;
  prunedExternal: number;
  /** The edges that are part of some result. */
  useful: number;
  /** The edges that were built to draw the outline, and then discarded. They are among `built`, and not among `edges`. */
  outlined: number;
  /** False if enough results were found before all edges had been built. */
  filled: boolean;
  /** When generation prunes: false if the grammar has no compiled domains, so that the outline had to do it alone. */
  domains?: boolean;
}

/** Generation from one input, or the parse of one sentence. Each method does the work afresh. */
export interface ChartSearch<Result> {
  results(): Sliced<Result>;
  derivations(): Sliced<Derivation>;
  count(): bigint;
  /** The default predicates that the latest work added to the input, as they are written. */
  readonly added?: readonly string[];
  /** Of the latest work. */
  readonly stats: ChartStats;
}

export const NO_STATS: ChartStats = {
  edges: 0,
  built: 0,
  active: 0,
  prunedInternal: 0,
  prunedExternal: 0,
  useful: 0,
  outlined: 0,
  filled: false,
};

/** How many edges leave the agenda in one slice. */
export const SLICE = 500;

export function warnOfLoop({ loop }: Forest, monitor: Monitor): void {
  if (loop === undefined) return;
  monitor.warn({
    severity: 'warning',
    message: 'this rule lets a phrase contain itself without end; those derivations are left out',
    location: loop,
  });
}
