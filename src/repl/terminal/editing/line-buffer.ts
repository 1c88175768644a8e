import { stepBack, stepOn } from '../cells.js';

type Motion = (text: string, cursor: number) => number;

const IN_WORD = /[\p{L}\p{N}\p{M}\p{Cs}_]/u;

const lineStart: Motion = (text, cursor) => (cursor === 0 ? 0 : text.lastIndexOf('\n', cursor - 1) + 1);
const lineEnd: Motion = (text, cursor) => (text.includes('\n', cursor) ? text.indexOf('\n', cursor) : text.length);

/** Passes what is not of a word, then the word. */
function overWord(direction: 1 | -1, inWord: RegExp): Motion {
  return (text, cursor) => {
    const ahead = (): string | undefined => text[direction > 0 ? cursor : cursor - 1];
    for (const wanted of [false, true])
      for (let char = ahead(); char && inWord.test(char) === wanted; char = ahead()) cursor += direction;
    return cursor;
  };
}

const [wordBack, wordOn] = [overWord(-1, IN_WORD), overWord(1, IN_WORD)];

function byKey(...bindings: [string, Motion][]): Map<string, Motion> {
  return new Map(bindings.flatMap(([keys, motion]) => keys.split(' ').map((key) => [key, motion])));
}

const MOVES = byKey(
  ['left ctrl-b', stepBack],
  ['right ctrl-f', stepOn],
  ['home ctrl-a', lineStart],
  ['end ctrl-e', lineEnd],
  ['ctrl-left alt-left alt-b', wordBack],
  ['ctrl-right alt-right alt-f', wordOn],
);
const DELETIONS = byKey(['backspace', stepBack], ['delete ctrl-d', stepOn]);
const CUTS = byKey(
  ['ctrl-u', lineStart],
  ['ctrl-k', (text, cursor) => Math.max(lineEnd(text, cursor), cursor + 1)],
  ['ctrl-w', overWord(-1, /\S/)],
  ['alt-backspace', wordBack],
  ['alt-d ctrl-delete', wordOn],
);

/** The text being typed, and the keys that edit it. */
export class LineBuffer {
  text = '';
  cursor = 0;
  private cut = '';

  get before(): string {
    return this.text.slice(0, this.cursor);
  }

  set(text: string, cursor = text.length): void {
    this.text = text;
    this.cursor = cursor;
  }

  /** Replaces what lies between the cursor and `from`, on either side. Returns what was there. */
  insert(text: string, from = this.cursor): string {
    const [start, end] = [Math.min(from, this.cursor), Math.max(from, this.cursor)];
    const old = this.text;
    this.set(old.slice(0, start) + text + old.slice(end), start + text.length);
    return old.slice(start, end);
  }

  edit(key: string): void {
    const target = (MOVES.get(key) ?? DELETIONS.get(key) ?? CUTS.get(key))?.(this.text, this.cursor);
    if (key === 'ctrl-y') this.insert(this.cut);
    else if (target === undefined) return;
    else if (MOVES.has(key)) this.cursor = target;
    else {
      const removed = this.insert('', target);
      if (CUTS.has(key) && removed !== '') this.cut = removed;
    }
  }

  /** Moves to the line above or below, if there is one. */
  changeLine(direction: 1 | -1): boolean {
    const { text, cursor } = this;
    const start = lineStart(text, cursor);
    const inside = direction < 0 ? start - 1 : lineEnd(text, cursor) + 1;
    if (inside < 0 || inside > text.length) return false;
    const end = lineEnd(text, inside);
    this.cursor = lineStart(text, inside);
    for (let at = start; at < cursor && this.cursor < end; at = stepOn(text, at))
      this.cursor = stepOn(text, this.cursor);
    return true;
  }
}
