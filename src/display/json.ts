import type { Tree } from '../chart/forest/derivations.js';

/** JSON allows some characters that drive a terminal. They are escaped here like the others. */
export function toJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

interface PlainTree {
  category: string;
  children: (PlainTree | string)[];
}

export function plainTree({ category, children }: Tree): PlainTree {
  return { category, children: children.map((child) => (typeof child === 'string' ? child : plainTree(child))) };
}

/** One JSON object on one line, written as its parts become known. */
export class JsonLine {
  /** Nothing is written until there is something to say, so that an input which is refused at once leaves no trace. */
  isStarted = false;
  private isInList = false;

  constructor(private readonly write: (text: string) => void) {}

  /** `json` is the value, already encoded. */
  field(name: string, json: string): void {
    this.put(`${this.isStarted ? ',' : ''}"${name}":${json}`);
  }

  /** Returns how many values there were. */
  list<T>(name: string, values: Iterable<T>, plain: (value: T) => unknown): number {
    let count = 0;
    for (const value of values) {
      if (count++ === 0) this.field(name, `[${toJson(plain(value))}`);
      else this.write(`,${toJson(plain(value))}`);
      this.isInList = true;
    }
    if (count === 0) this.field(name, '[]');
    return count;
  }

  end(): void {
    this.put('}\n');
  }

  private put(text: string): void {
    this.write((this.isStarted ? '' : '{') + (this.isInList ? ']' : '') + text);
    this.isInList = false;
    this.isStarted = true;
  }
}
