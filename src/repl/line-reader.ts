// The REPL without a screen: for scripts, for other programs that hold both ends of a pipe, and for dumb terminals.
import type { Readable, Writable } from 'node:stream';
import { formatDiagnostic, printable } from '../../lang/diagnostics/format.js';
import { GrmError } from '../../lang/diagnostics/errors.js';
import type { Limits } from '../../lang/diagnostics/limits.js';
import { LineDecoder } from '../operations/line-decoder.js';
import type { OutputChunk, Screen, Setup } from './protocol.js';
import { needsMore, Script, type Entry } from './script.js';
import { WorkerLink, type Frontend } from './worker-link.js';

export interface Streams {
  stdin: Readable & { isTTY?: boolean };
  stdout: Writable & { isTTY?: boolean; columns?: number };
  stderr: Writable & { isTTY?: boolean };
}

async function* linesOf(stream: Readable, limits: Limits): AsyncGenerator<string[]> {
  const decoder = new LineDecoder('<stdin>', limits);
  for await (const chunk of stream) yield decoder.push(chunk as Buffer);
  yield decoder.end();
}

class LineReader implements Frontend {
  private readonly script = new Script();
  private readonly link: WorkerLink;
  private readonly input: AsyncGenerator<string[]>;
  private readonly isTyped: boolean;
  /** The stream on which the program has left a line unfinished. */
  private midLine?: Writable;
  private isClosed = false;
  private failure?: unknown;

  constructor(
    setup: Setup,
    private readonly streams: Streams,
  ) {
    this.isTyped = streams.stdin.isTTY === true;
    this.input = linesOf(streams.stdin, setup.limits);
    this.link = new WorkerLink(setup, this);
  }

  screen(): Screen {
    return { width: this.streams.stdout.columns || 80, colour: false, frontend: this.isTyped ? 'prompt' : 'script' };
  }

  async show(chunks: OutputChunk[]): Promise<void> {
    const { stdout, stderr } = this.streams;
    for (const { kind, text } of chunks) {
      const stream = kind === 'result' || kind === 'output' ? stdout : stderr;
      if (kind === 'result' || kind === 'note') await this.endLine();
      await this.write(stream, stream.isTTY ? printable(text) : text);
      if (text !== '') this.midLine = text.endsWith('\n') ? undefined : stream;
    }
  }

  async readLine(): Promise<string | undefined> {
    while (this.script.isEmpty) if (!(await this.fill())) return undefined;
    return this.script.takeLine();
  }

  async askTracer(prompt: string): Promise<string | undefined> {
    await this.endLine();
    await this.write(this.streams.stderr, printable(prompt));
    return this.readLine();
  }

  async run(): Promise<number> {
    const interrupt = (): void => {
      // The terminal has just echoed ^C.
      this.midLine = this.streams.stderr;
      this.link.interrupt();
    };
    // Ctrl-C ends a script, as it does any other. A person keeps the session.
    if (this.isTyped) process.on('SIGINT', interrupt);
    for (const stream of [this.streams.stdout, this.streams.stderr]) stream.on('error', () => undefined);
    try {
      for (let reply = await this.link.send({ type: 'start', how: 'first' }); ;) {
        await this.endLine();
        if (reply.interrupted && !this.isClosed) await this.show([{ kind: 'note', text: 'Interrupted.\n' }]);
        const entry = reply.exit === undefined && !this.isClosed ? await this.nextEntry() : undefined;
        if (entry === undefined) return this.failure ? await this.refuseInput() : (reply.exit ?? 0);
        reply = await this.link.send({
          type: 'run',
          entry: { ...entry, followed: this.isTyped && !this.script.isEmpty },
        });
      }
    } finally {
      process.off('SIGINT', interrupt);
      this.link.close();
      this.streams.stdin.destroy();
    }
  }

  private async refuseInput(): Promise<number> {
    const { diagnostics } =
      this.failure instanceof GrmError
        ? this.failure
        : new GrmError(`cannot read the input: ${(this.failure as Error).message}`);
    await this.show(diagnostics.map((diagnostic) => ({ kind: 'note', text: `${formatDiagnostic(diagnostic)}\n` })));
    return 2;
  }

  private async nextEntry(): Promise<Entry | undefined> {
    for (;;) {
      const entry = this.script.takeEntry({ mayGrow: !this.isTyped });
      if (entry) return entry;
      if (!(await (this.isTyped ? this.ask() : this.fill()))) return this.script.takeEntry();
    }
  }

  /** A person cannot be kept waiting for a look at the next line, so Enter does what it does at the full terminal. */
  private async ask(): Promise<boolean> {
    const lines: string[] = [];
    do {
      await this.write(this.streams.stderr, lines.length === 0 ? '?- ' : '|  ');
      const line = await this.readLine();
      if (line === undefined) {
        await this.write(this.streams.stderr, '\n');
        break;
      }
      lines.push(line);
    } while (needsMore(lines.join('\n')) || !this.script.isEmpty);
    this.script.push(lines);
    return lines.length > 0;
  }

  private async fill(): Promise<boolean> {
    try {
      const { value, done } = await this.input.next();
      if (!done) this.script.push(value);
      return !done;
    } catch (error) {
      this.failure = error;
      return false;
    }
  }

  private async endLine(): Promise<void> {
    if (this.midLine) await this.write(this.midLine, '\n');
    this.midLine = undefined;
  }

  /** Once nobody is reading, there is nothing left to do. */
  private async write(stream: Writable, text: string): Promise<void> {
    this.isClosed ||= await new Promise<boolean>((resolve) => stream.write(text, (error) => resolve(Boolean(error))));
    if (this.isClosed) this.link.interrupt();
  }
}

/** Results go to standard output and all else to standard error. Resolves to the exit status. */
export function readLines(setup: Setup, streams: Streams): Promise<number> {
  return new LineReader(setup, streams).run();
}
