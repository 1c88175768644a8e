// The commands compute without yielding, so they read and write their standard streams synchronously.
import { fstatSync, readSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Status } from '../../operations/output.js';
import { fileFault } from '../../host/index.js';

const CLOSED = ['EPIPE', 'ECONNRESET', 'ENOTCONN', 'EOF', 'EBADF'];

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}

/** A descriptor that another process made non-blocking refuses when it is not ready. */
function retrying(transfer: () => number): number {
  for (let pause = 0.1; ; pause = Math.min(2 * pause, 20)) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN' && codeOf(error) !== 'EINTR') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}

/** Node's stream for a descriptor, if that is a terminal. Streams are slow to set up, so a pipe or a file gets none. */
export function terminalAt(descriptor: 1 | 2): NodeJS.WriteStream | undefined {
  if (!fstatSync(descriptor).isCharacterDevice()) return undefined;
  const stream = process[descriptor === 1 ? 'stdout' : 'stderr'];
  if (stream.isTTY) return stream;
  // The streams of a worker thread are never terminals, though its descriptors may be.
  const tty = createRequire(import.meta.url)('node:tty') as typeof import('node:tty');
  return tty.isatty(descriptor) ? (new tty.WriteStream(descriptor) as NodeJS.WriteStream) : undefined;
}

/** Ends the process when results can no longer be written: quietly if their reader has gone. */
export function writeAll(descriptor: 1 | 2, text: string): void {
  const bytes = Buffer.from(text);
  try {
    for (let done = 0; done < bytes.length;) done += retrying(() => writeSync(descriptor, bytes, done));
  } catch (error) {
    if (descriptor === 2) return;
    if (CLOSED.includes(codeOf(error))) process.exit();
    writeAll(2, `error: cannot write the results: ${fileFault(error)}\n`);
    process.exit(Status.refused);
  }
}

/** Whatever standard input has ready, waiting until it has something. Empty at its end. */
export function readSome(): Buffer {
  const bytes = Buffer.allocUnsafe(1 << 16);
  try {
    return bytes.subarray(
      0,
      retrying(() => readSync(0, bytes)),
    );
  } catch (error) {
    if (CLOSED.includes(codeOf(error))) return bytes.subarray(0, 0);
    throw error;
  }
}
