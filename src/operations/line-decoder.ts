import type { Limits } from '../../lang/diagnostics/limits.js';
import { decodeSource } from '../../lang/diagnostics/source.js';

const LF = 10;
const CR = 13;

export function splitLines(text: string): string[] {
  const lines = text.split('\n');
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}

/** The length of the whole lines in a chunk. A CR at its very end may be half of a CRLF. */
function wholeLines(chunk: Uint8Array): number {
  return chunk.lastIndexOf(LF) + 1 || chunk.subarray(0, -1).lastIndexOf(CR) + 1;
}

function joined(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((total, { length }) => total + length, 0));
  chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
  return bytes;
}

/** Turns a stream into lines as it arrives, decoded as a file would be. UTF-16 is held back until its end. */
export class LineDecoder {
  private held: Uint8Array[] = [];
  private heldBytes = 0;
  private isUtf16: boolean | undefined;

  constructor(
    private readonly name: string,
    private readonly limits: Limits,
  ) {}

  /** The lines that this chunk completes. */
  push(chunk: Uint8Array): string[] {
    this.isUtf16 ??= chunk[0] >= 0xfe || chunk.includes(0);
    const length = this.isUtf16 ? 0 : wholeLines(chunk);
    const lines = length > 0 ? this.decode(chunk.subarray(0, length)) : [];
    this.held.push(chunk.subarray(length));
    this.heldBytes += chunk.length - length;
    // Past the limit the reader refuses what is held, so an endless line ends here.
    return this.heldBytes > this.limits.fileSize * 2 ** 20 ? this.decode() : lines;
  }

  end(): string[] {
    return this.decode();
  }

  private decode(...last: Uint8Array[]): string[] {
    const bytes = joined([...this.held, ...last]);
    this.held = [];
    this.heldBytes = 0;
    return splitLines(decodeSource(this.name, bytes, this.limits).text);
  }
}
