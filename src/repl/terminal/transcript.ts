import stringWidth from 'string-width';
import { printable } from '../../../lang/diagnostics/format.js';
import type { OutputChunk } from '../protocol.js';
import { isAscii, rowsOf } from './cells.js';
import type { LiveArea } from './live-area.js';

/** How many more rows the user wants: Infinity for the rest, and 0 for none. */
export type Pager = () => Promise<number>;

/** Rows that a page leaves for the line before it, the pager's hint and the cursor. */
const MARGIN = 3;

function cut(line: string, width: number): string[] {
  if (!isAscii(line)) return rowsOf(line, width).map((cells) => cells.map(({ text }) => text).join(''));
  return Array.from({ length: Math.max(1, Math.ceil(line.length / width)) }, (_, row) =>
    line.slice(row * width, (row + 1) * width),
  );
}

/** Turns the session's output into whole lines above the prompt, a page at a time. */
export class Transcript {
  /** The line that the program has not ended yet. It never outgrows one row. */
  partial = '';
  private room = Infinity;

  constructor(
    private readonly liveArea: LiveArea,
    private readonly pager: Pager,
  ) {}

  get pageHeight(): number {
    return Math.max(1, this.liveArea.size.height - MARGIN);
  }

  /** Output from here on may take this many rows before the pager asks. Below zero, it is all dropped. */
  allow(rows: number): void {
    this.room = rows;
  }

  takePartial(): string {
    const { partial } = this;
    this.partial = '';
    return partial;
  }

  /** Writes a line of the terminal's own, which is never held back. */
  say(line?: string): void {
    if (this.partial !== '') this.liveArea.write(`${this.takePartial()}\n`);
    if (line !== undefined) this.liveArea.write(`${line}\n`);
  }

  async add({ kind, text }: OutputChunk): Promise<void> {
    const isProgram = kind === 'output' || kind === 'errorOutput';
    if (!isProgram) this.say();
    const lines = (isProgram ? this.takePartial() + printable(text) : text).split('\n');
    const rest = cut(lines.pop() ?? '', this.liveArea.size.width - 1);
    for (const line of lines.concat(rest.slice(0, -1))) {
      if (this.room === Infinity) this.liveArea.write(`${line}\n`);
      else await this.page(line, kind === 'result' || kind === 'output');
    }
    if (this.room >= 0) this.partial = rest[rest.length - 1];
  }

  private async page(line: string, mayWait: boolean): Promise<void> {
    if (this.room < 0) return;
    const { width } = this.liveArea.size;
    const height = Math.max(1, Math.ceil((isAscii(line) ? line.length : stringWidth(line)) / width));
    if (height > this.pageHeight && !line.includes('\x1b')) {
      for (const row of cut(line, width)) await this.page(row, mayWait);
      return;
    }
    if (this.room === 0 && mayWait) this.room = (await this.pager()) || -1;
    if (this.room < 0) return;
    this.room = Math.max(0, this.room - height);
    this.liveArea.write(`${line}\n`);
  }
}
