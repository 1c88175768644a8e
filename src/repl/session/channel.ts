import { receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import { printable } from '../../../lang/diagnostics/format.js';
import { Interrupted } from '../../../lang/diagnostics/errors.js';
import { paletteFor, type Paint, type Palette } from '../colours.js';
import { highlight, type Types } from '../highlight.js';
import { AWAITING_LINE, BACKLOG, STOP, type OutputChunk, type Report, type Screen } from '../protocol.js';

const BATCH_CHARACTERS = 16_384;
const BATCH_MS = 30;
/** The session waits at this many unshown batches, so a flood runs no faster than the terminal or the pager takes it. */
const MOST_BACKLOG = 2;

/** The session's end of the link: all that it says to the user, and hears. */
export class Channel {
  screen: Screen = { width: 80, colour: false, frontend: 'script' };
  /** The types that the grammar declared after the last request. */
  types: Types | undefined;
  private chunks: OutputChunk[] = [];
  private size = 0;
  private sentAt = 0;
  private stage = '';

  constructor(
    private readonly port: MessagePort,
    private readonly flags: Int32Array,
  ) {}

  get palette(): Palette {
    return paletteFor(this.screen.colour);
  }

  get width(): number {
    return this.screen.width;
  }

  readonly highlighted: Paint = (text) => (this.screen.colour ? highlight(text, this.palette, this.types) : text);

  begin(screen: Screen): void {
    this.screen = screen;
    this.stage = '';
  }

  /** Writes a result. Its control characters are made harmless before `paint` adds any. */
  print(text: string, paint?: Paint): void {
    this.throwIfStopped();
    this.line('result', text, paint);
  }

  /** Writes anything that is not a result. */
  note(text: string, paint?: Paint): void {
    this.line('note', text, paint);
  }

  /** Writes for the program. */
  write(kind: OutputChunk['kind'], text: string): void {
    const last = this.chunks.at(-1);
    if (last?.kind === kind) last.text += text;
    else this.chunks.push({ kind, text });
    this.size += text.length;
    if (this.size >= BATCH_CHARACTERS) this.flush();
  }

  /** Called every few milliseconds of work. */
  poll(stage: string): void {
    this.throwIfStopped();
    if (performance.now() - this.sentAt < BATCH_MS) return;
    this.flush();
    if (stage !== this.stage) this.port.postMessage({ type: 'progress', stage } satisfies Report);
    this.stage = stage;
  }

  /** Waits for a line for the program, or with a prompt for an answer to the tracer. */
  readLine(tracerPrompt?: string): string | undefined {
    Atomics.store(this.flags, AWAITING_LINE, 1);
    this.send({ type: 'read', tracerPrompt });
    while (Atomics.load(this.flags, AWAITING_LINE) === 1) Atomics.wait(this.flags, AWAITING_LINE, 1);
    const line = receiveMessageOnPort(this.port)?.message as string | undefined;
    this.throwIfStopped();
    return line;
  }

  sleep(milliseconds: number): void {
    Atomics.wait(this.flags, AWAITING_LINE, 0, milliseconds);
    this.throwIfStopped();
  }

  send(report: Report): void {
    this.flush();
    this.port.postMessage(report);
  }

  flush(): void {
    this.sentAt = performance.now();
    if (this.chunks.length === 0) return;
    Atomics.add(this.flags, BACKLOG, 1);
    this.port.postMessage({ type: 'output', chunks: this.chunks } satisfies Report);
    this.chunks = [];
    this.size = 0;
    while (Atomics.load(this.flags, BACKLOG) >= MOST_BACKLOG) Atomics.wait(this.flags, BACKLOG, MOST_BACKLOG);
  }

  private line(kind: OutputChunk['kind'], text: string, paint: Paint = (plain) => plain): void {
    this.write(kind, `${paint(printable(text))}\n`);
  }

  private throwIfStopped(): void {
    if (Atomics.load(this.flags, STOP) === 1) throw new Interrupted();
  }
}
