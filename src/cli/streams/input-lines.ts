import { GrmError } from '../../../lang/diagnostics/errors.js';
import type { Limits } from '../../../lang/diagnostics/limits.js';
import { fileFault } from '../../../lang/diagnostics/source.js';
import { LineDecoder } from '../../operations/line-decoder.js';
import { readSome } from './descriptors.js';
import type { Progress } from './progress-line.js';

export const STANDARD_INPUT = '<stdin>';

function nextPiece(progress: Progress): Buffer {
  try {
    return progress.whileWaiting(readSome);
  } catch (error) {
    throw new GrmError(`cannot read standard input: ${fileFault(error)}`);
  }
}

/** The lines of standard input, each as soon as it arrives. */
export function* inputLines(limits: Limits, progress: Progress): Generator<string, undefined> {
  const decoder = new LineDecoder(STANDARD_INPUT, limits);
  for (let piece = nextPiece(progress); piece.length > 0; piece = nextPiece(progress)) yield* decoder.push(piece);
  yield* decoder.end();
}
