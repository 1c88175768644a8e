import type { Readable } from 'node:stream';
import { limitReached, type Limits } from '../../lang/syntax/limits.js';
import { decodeSource } from '../../lang/syntax/source.js';

const NEWLINE = 0x0a;
const NAME = 'the input';

/** A stream's lines, in batches as they arrive, decoded as any file is. */
export async function* linesOf(stream: Readable, limits: Limits): AsyncGenerator<string[]> {
  const decode = (chunks: Buffer[]): string[] => decodeSource(NAME, Buffer.concat(chunks), limits).text.replace(/\n$/, '').split('\n');
  let held: Buffer[] = [];
  let size = 0;
  let isWide: boolean | undefined;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    // UTF-16 cannot be cut at a newline byte, so it is read to its end.
    isWide ??= chunk.includes(0);
    const end = isWide ? 0 : chunk.lastIndexOf(NEWLINE) + 1;
    if (end > 0) {
      yield decode([...held, chunk.subarray(0, end)]);
      held = [];
      size = 0;
    }
    held.push(chunk.subarray(end));
    size += chunk.length - end;
    if (size > limits.fileSize * 2 ** 20) throw limitReached('fileSize', limits, `${NAME} holds too many megabytes in one line`);
  }
  if (size > 0) yield decode(held);
}
