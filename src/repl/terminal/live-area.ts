import stringWidth from 'string-width';
import type { Block, Size } from './layout.js';

/** What the live area shows: the entry being typed, a spinner, or a question. */
export interface View extends Block {
  /** One line under the rows: what the keys do now, or what is going on. */
  hint?: { left: string; right?: string };
}

export interface Rendering {
  view: View;
  width: number;
  /** Lines that join the transcript as this is drawn. */
  lines: string;
  onDrawn(): void;
}

const FRAME_MS = 16;
const FRAME_CHARACTERS = 8192;

/**
 * The bottom of the screen, which Ink redraws. Above it lies the transcript, which is written once and scrolls.
 * It is redrawn at a fixed pace, however fast output or keys arrive.
 */
export class LiveArea {
  size: Size = { width: 80, height: 24 };
  rendering: Rendering = { view: { rows: [] }, width: 80, lines: '', onDrawn: () => undefined };
  private compose: (size: Size) => View = () => ({ rows: [] });
  private lines = '';
  private waiting: (() => void)[] = [];
  private listener?: () => void;
  private timer?: NodeJS.Timeout;
  private drawnAt = 0;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listener = listener;
    this.redraw();
    return () => (this.listener = undefined);
  };

  /** Writers should now wait for the next rendering. */
  get isBehind(): boolean {
    return this.lines.length > FRAME_CHARACTERS;
  }

  show(compose: (size: Size) => View): void {
    this.compose = compose;
    this.redraw();
  }

  /** Adds whole lines to the transcript. */
  write(lines: string): void {
    this.lines += lines;
    this.redraw();
  }

  /** Resolves when all that was written is on the screen. */
  drawn(): Promise<void> {
    this.redraw();
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  resize(size: Size): void {
    this.size = size;
    this.draw();
  }

  /** How many rows above the cursor the view starts, once a terminal has wrapped it to a new width. */
  rowsAboveCursor(width: number): { before: number; after: number } {
    const { rows, cursor, hint } = this.rendering.view;
    const widths = rows
      .map((row) => stringWidth(row))
      .concat(hint ? [hint.right ? this.rendering.width - 1 : stringWidth(hint.left)] : []);
    const above = widths.slice(0, cursor?.y);
    const after = above.reduce(
      (sum, used) => sum + Math.max(1, Math.ceil(used / width)),
      Math.floor((cursor?.x ?? 0) / width),
    );
    return { before: above.length, after };
  }

  redraw(): void {
    this.timer ??= setTimeout(() => this.draw(), Math.max(0, this.drawnAt + FRAME_MS - performance.now()));
  }

  private draw(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.listener === undefined) return;
    // The lines of one rendering must be drawn before the next replaces it.
    if (this.rendering.lines !== '') return this.redraw();
    const { lines, waiting } = this;
    const rendering: Rendering = {
      view: this.compose(this.size),
      width: this.size.width,
      lines,
      onDrawn: () => {
        rendering.lines = '';
        for (const resolve of waiting) resolve();
      },
    };
    this.rendering = rendering;
    this.lines = '';
    this.waiting = [];
    this.drawnAt = performance.now();
    return this.listener();
  }
}
