// Ink's useInput takes a burst of typing for one key, and Backspace for Delete. Node's own decoder does neither.
import { EventEmitter } from 'node:events';
import { emitKeypressEvents, type Interface, type Key as Keypress } from 'node:readline';
import { sourceFromText } from '../../../../lang/diagnostics/source.js';

export interface Key {
  /** Such as `left`, `ctrl-a` or `alt-enter`. Text to insert is `text`, or `paste` if the terminal marked it as such. */
  name: string;
  text: string;
  /** It came in one burst with a line end, so it was probably pasted. */
  inBurst: boolean;
}

const ESCAPE_WAIT_MS = 50;

function nameOf({ name, ctrl, meta, shift, sequence = '' }: Keypress): string {
  if (!ctrl && !meta && !/\p{Cc}/u.test(sequence)) return 'text';
  if (name === 'escape') return name;
  return `${ctrl ? 'ctrl-' : ''}${meta ? 'alt-' : ''}${shift && name === 'tab' ? 'shift-' : ''}${name === 'return' ? 'enter' : name}`;
}

/** Keys wait here until they are wanted, so nothing that is typed ahead is lost. */
export class Keyboard {
  /** While this is set, Ctrl-C calls it at once, and discards what was typed ahead. */
  onInterrupt?: () => void;
  onSuspend?: () => void;
  private readonly decoder = new EventEmitter();
  private keys: Key[] = [];
  private taken = 0;
  private wake?: () => void;
  private paste?: string;
  private inBurst = false;
  private afterReturn = false;

  constructor() {
    emitKeypressEvents(
      this.decoder as NodeJS.ReadableStream,
      { escapeCodeTimeout: ESCAPE_WAIT_MS } as unknown as Interface,
    );
    this.decoder.on('keypress', (_: unknown, keypress: Keypress) => this.press(keypress));
  }

  feed(chunk: string | Buffer): void {
    const text = chunk.toString();
    // Tab and then Enter, however quick, is completion.
    this.inBurst = text.length > 1 && /[\r\n]/.test(text) && !/^[^\r\n]*\t\r$/.test(text);
    this.decoder.emit('data', chunk);
  }

  peek(): Key | undefined {
    return this.keys.at(this.taken);
  }

  /** The next key, left in place. Undefined if none comes within the time. */
  async look(milliseconds?: number): Promise<Key | undefined> {
    if (this.peek() === undefined) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        if (milliseconds !== undefined) timer = setTimeout(resolve, milliseconds).unref();
      });
      clearTimeout(timer);
    }
    return this.peek();
  }

  drop(): void {
    if (++this.taken >= this.keys.length) this.clear();
  }

  interrupt(): void {
    this.clear();
    this.onInterrupt?.();
  }

  /** Runs `wait` with Ctrl-C as an ordinary key. */
  async listening<T>(wait: () => Promise<T>): Promise<T> {
    const { onInterrupt } = this;
    this.onInterrupt = undefined;
    try {
      return await wait();
    } finally {
      this.onInterrupt = onInterrupt;
    }
  }

  private clear(): void {
    this.keys = [];
    this.taken = 0;
  }

  private press(keypress: Keypress): void {
    const { name, sequence = '' } = keypress;
    const isSecondHalf = this.afterReturn && sequence === '\n';
    this.afterReturn = sequence === '\r';
    if (name === 'paste-start') this.paste = '';
    else if (this.paste === undefined) {
      if (!isSecondHalf) this.queue(nameOf(keypress), sequence);
    } else if (name === 'paste-end') {
      this.queue('paste', sourceFromText('paste', this.paste).text.replace(/\n$/, ''));
      this.paste = undefined;
    } else this.paste += sequence;
  }

  private queue(name: string, text: string): void {
    if (name === 'ctrl-z') return this.onSuspend?.();
    if (name === 'ctrl-c' && this.onInterrupt) return this.interrupt();
    this.keys.push({ name, text, inBurst: this.inBurst });
    return this.wake?.();
  }
}
