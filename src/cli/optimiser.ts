import { setFlagsFromString } from 'node:v8';

/** Bytes of bytecode that a function runs before V8 considers optimising it. Only Node 20's V8 counts this way. */
const USUAL_BUDGET = 66 * 1024;
const PATIENT_BUDGET = 12 * USUAL_BUDGET;

/**
 * Loading a large grammar warms hundreds of functions that are then not called again. Optimising them all makes
 * the run a quarter longer. Code that stays hot is still optimised, a little later.
 */
export function withPatientOptimiser<Result>(work: () => Result): Result {
  if (!process.versions.v8.startsWith('11.3.')) return work();
  setFlagsFromString(`--interrupt-budget=${PATIENT_BUDGET}`);
  try {
    return work();
  } finally {
    // Back to the very default: V8 takes saved bytecode only under the flags that it was saved with.
    setFlagsFromString(`--interrupt-budget=${USUAL_BUDGET}`);
  }
}
