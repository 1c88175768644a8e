import type { LineBuffer } from './line-buffer.js';
import type { Key } from './keyboard.js';

/** Brings earlier entries into the line buffer: one by one, or by searching. */
export class HistoryCursor {
  search?: { wanted: string; found: boolean };
  private place: number;
  /** What was typed over each entry, or at the end of them, is kept while the user looks around. */
  private readonly edits = new Map<number, string>();

  constructor(
    private readonly entries: readonly string[],
    private readonly buffer: LineBuffer,
  ) {
    this.place = entries.length;
  }

  step(direction: 1 | -1): void {
    const place = this.place + direction;
    if (place >= 0 && place <= this.entries.length) this.goTo(place);
  }

  startSearch(): void {
    this.search = { wanted: '', found: true };
  }

  /** False if the key ends the search and should then do what it always does. */
  searchKey({ name, text }: Key): boolean {
    const wanted = this.search?.wanted ?? '';
    if (name === 'text' || name === 'paste') this.find(wanted + text, this.place + 1);
    else if (name === 'backspace') this.find([...wanted].slice(0, -1).join(''), this.entries.length);
    else if (name === 'ctrl-r') this.find(wanted, this.place, this.buffer.text);
    else {
      this.search = undefined;
      if (name !== 'ctrl-g') return false;
      this.goTo(this.entries.length);
    }
    return true;
  }

  private find(wanted: string, before: number, unlike?: string): void {
    const place = this.entries.findLastIndex((entry, at) => at < before && entry !== unlike && entry.includes(wanted));
    this.search = { wanted, found: place >= 0 };
    if (place < 0) return;
    this.goTo(place);
    this.buffer.set(this.entries[place], this.entries[place].indexOf(wanted) + wanted.length);
  }

  private goTo(place: number): void {
    this.edits.set(this.place, this.buffer.text);
    this.place = place;
    this.buffer.set(this.edits.get(place) ?? this.entries[place]);
  }
}
