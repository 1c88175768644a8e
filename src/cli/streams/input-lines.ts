import { GrmError } from '../../../lang/diagnostics/errors.js';
import type { Limits } from '../../../lang/diagnostics/limits.js';
import { LineDecoder } from '../../operations/line-decoder.js';
import { readSome } from './descriptors.js';
import type { ProgressLine } from './progress-line.js';
import { fileFault } from '../../host/index.js';

export const STANDARD_INPUT = '<stdin>';

function nextChunk(progress: ProgressLine): Buffer {
  try {
    return progress.whileWaiting(readSome);
  } catch (error) {
    throw new GrmError(`cannot read standard input: ${fileFault(error)}`);
  }
}

/** The lines of standard input, each as soon as it arrives. */
export function* inputLines(limits: Limits, progress: ProgressLine): Generator<string, undefined> {
  const decoder = new LineDecoder(STANDARD_INPUT, limits);
  for (let chunk = nextChunk(progress); chunk.length > 0; chunk = nextChunk(progress)) yield* decoder.push(chunk);
  yield* decoder.end();
}
