import { printable } from '../../../lang/diagnostics/format.js';
import { terminalAt, writeAll } from './descriptors.js';

const BUFFER_SIZE = 1 << 15;
const CLEAR_LINE = '\r\x1b[K';

/** Is a progress line on the screen? Whatever is written next wipes it. */
let isProgressShown = false;

class OutputStream {
  readonly terminal: NodeJS.WriteStream | undefined;
  atLineStart = true;
  private pending = '';

  /** `ahead` is flushed before each write, so that the two stay in order when they go to one place. */
  constructor(
    private readonly descriptor: 1 | 2,
    private readonly ahead?: OutputStream,
  ) {
    this.terminal = terminalAt(descriptor);
  }

  /** The columns to draw in. A pipe or a file takes lines of any length. */
  get width(): number {
    return this.terminal === undefined ? Infinity : this.terminal.columns || 80;
  }

  /** For text that holds no control character but line ends. */
  write(text: string): void {
    if (text === '') return;
    this.ahead?.flush();
    this.pending += text;
    this.atLineStart = text.charCodeAt(text.length - 1) === 10;
    if (
      this.ahead !== undefined ||
      this.pending.length > BUFFER_SIZE ||
      (this.terminal !== undefined && this.atLineStart)
    )
      this.flush();
  }

  writeText(text: string): void {
    this.write(printable(text));
  }

  /** A program's own output is data, which only a terminal needs protecting from. */
  writeForProgram(text: string): void {
    this.write(this.terminal === undefined ? text : printable(text));
  }

  /** Starts a new line first, if a program left one unfinished. */
  line(text: string): void {
    this.write(`${this.atLineStart ? '' : '\n'}${printable(text)}\n`);
  }

  flush(): void {
    const text = this.pending;
    if (text === '') return;
    this.pending = '';
    hideProgress();
    // Node's stream knows how to write Unicode to a Windows console.
    if (this.terminal !== undefined) this.terminal.write(text);
    else writeAll(this.descriptor, text);
  }
}

export const standardOutput = new OutputStream(1);
export const standardError = new OutputStream(2, standardOutput);

/** Shows one passing line on a terminal, unless that would overwrite an unfinished one. */
export function showProgress(text: string): void {
  const { terminal, atLineStart, width } = standardError;
  if (terminal === undefined || !atLineStart || (standardOutput.terminal !== undefined && !standardOutput.atLineStart))
    return;
  terminal.write(CLEAR_LINE + printable(text).slice(0, width - 1));
  isProgressShown = true;
}

export function hideProgress(): void {
  if (isProgressShown) standardError.terminal?.write(CLEAR_LINE);
  isProgressShown = false;
}
