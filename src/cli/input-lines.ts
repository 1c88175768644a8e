import { GrmError } from '../../lang/syntax/errors.js';
import type { Limits } from '../../lang/syntax/limits.js';
import { decodeSource, fileFault } from '../../lang/syntax/source.js';
import { readSome } from './descriptors.js';
import type { Progress } from './progress.js';

export const STANDARD_INPUT = '<stdin>';
const LF = 10;
const CR = 13;

export function splitLines(text: string): string[] {
  const lines = text.split('\n');
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}

function mayBeUtf16(start: Buffer): boolean {
  return start[0] >= 0xfe || start.includes(0);
}

/** The length of the whole lines in a piece. A CR at its very end may be half of a CRLF. */
function wholeLines(piece: Buffer): number {
  return (piece.lastIndexOf(LF) + 1) || (piece.subarray(0, -1).lastIndexOf(CR) + 1);
}

function nextPiece(progress: Progress): Buffer {
  try {
    return progress.whileWaiting(readSome);
  } catch (error) {
    throw new GrmError(`cannot read standard input: ${fileFault(error)}`);
  }
}

/** The lines of standard input, each as soon as it arrives, decoded as a file would be. UTF-16 is read to its end first. */
export function* inputLines(limits: Limits, progress: Progress): Generator<string, undefined> {
  const decoded = (pieces: Buffer[]): string[] => splitLines(decodeSource(STANDARD_INPUT, Buffer.concat(pieces), limits).text);
  let piece = nextPiece(progress);
  const isUtf16 = mayBeUtf16(piece);
  let held: Buffer[] = [];
  for (let heldBytes = 0; piece.length > 0; piece = nextPiece(progress)) {
    const length = isUtf16 ? 0 : wholeLines(piece);
    if (length > 0) {
      yield* decoded([...held, piece.subarray(0, length)]);
      [held, heldBytes] = [[], 0];
    }
    held.push(piece.subarray(length));
    heldBytes += piece.length - length;
    // What is held is now too large for the reader, which says so.
    if (heldBytes > limits.fileSize * 2 ** 20) break;
  }
  yield* decoded(held);
}
