import { commandHead } from '../../commands/table.js';
import type { Completion } from '../../protocol.js';
import { needsMore } from '../../script.js';
import { LineBuffer } from './line-buffer.js';
import type { Key } from './keyboard.js';
import { HistoryCursor } from './history-cursor.js';

/** What a key asks of whoever holds the prompt. */
export type Intent = 'submit' | 'cancel' | 'end' | 'complete' | 'clear';

export interface Menu extends Completion {
  /** -1 until Tab has been pressed again. */
  chosen: number;
}

function commonStart([first, ...others]: string[]): string {
  let common = [...first];
  for (const other of others) while (!other.startsWith(common.join(''))) common = common.slice(0, -1);
  return common.join('');
}

/** One entry being typed: its text, with history and completion around it. */
export class Prompt {
  readonly buffer = new LineBuffer();
  readonly historyCursor: HistoryCursor;
  menu?: Menu;
  /** Shown in place of the usual hint, until the next key. */
  remark?: string;

  /** With `forProgram` it takes one plain line, for a program that reads. */
  constructor(
    history: readonly string[],
    readonly forProgram = false,
  ) {
    this.historyCursor = new HistoryCursor(history, this.buffer);
  }

  press(key: Key, next?: Key): Intent | undefined {
    const { buffer, historyCursor, menu } = this;
    this.remark = undefined;
    if (historyCursor.search && historyCursor.searchKey(key)) return undefined;
    if (menu && (key.name === 'tab' || key.name === 'shift-tab')) return this.choose(menu, key.name === 'tab' ? 1 : -1);
    this.menu = undefined;
    switch (key.name) {
      case 'enter':
        return this.enter(key, next);
      case 'tab':
        return this.tab(key);
      case 'ctrl-c':
        return 'cancel';
      case 'ctrl-l':
        return 'clear';
      case 'ctrl-r':
        historyCursor.startSearch();
        break;
      case 'alt-enter':
        buffer.insert('\n');
        break;
      case 'up':
      case 'ctrl-p':
        if (!buffer.changeLine(-1)) historyCursor.step(-1);
        break;
      case 'down':
      case 'ctrl-n':
        if (!buffer.changeLine(1)) historyCursor.step(1);
        break;
      case 'text':
      case 'paste':
        this.type(key.text);
        break;
      default:
        if (key.name === 'ctrl-d' && buffer.text === '') return 'end';
        buffer.edit(key.name);
    }
    return undefined;
  }

  offer({ start, candidates }: Completion): void {
    if (candidates.length === 0) {
      this.remark = 'Nothing to complete.';
      return;
    }
    const common = commonStart(candidates);
    if (common.length >= this.buffer.cursor - start) this.buffer.insert(common, start);
    if (candidates.length === 1) return;
    this.menu = { start, candidates, chosen: -1 };
    // An empty line completes to whole examples, of which a common start would be no use.
    if (candidates[0].trim().includes(' ') && start === 0) this.choose(this.menu, 1);
  }

  private type(text: string): void {
    // One `;` too many, after the last answer, would spoil the next query.
    if (text === ';' && this.buffer.text === '' && !this.forProgram) this.remark = 'There are no more answers.';
    else this.buffer.insert(text);
  }

  private choose(menu: Menu, direction: 1 | -1): undefined {
    const count = menu.candidates.length;
    menu.chosen = menu.chosen < 0 && direction < 0 ? count - 1 : (menu.chosen + direction + count) % count;
    this.buffer.insert(menu.candidates[menu.chosen], menu.start);
    return undefined;
  }

  private enter({ inBurst }: Key, next?: Key): Intent | undefined {
    const { buffer } = this;
    if (this.forProgram) return 'submit';
    // In pasted text, neither an empty line nor an indented one ends a clause.
    const isIndented =
      inBurst &&
      next !== undefined &&
      /^[ \t]/.test(next.text) &&
      /[^.\s]\s*$/.test(buffer.text) &&
      !commandHead(buffer.text);
    if (!isIndented && !needsMore(inBurst && next ? buffer.text.trimEnd() : buffer.text)) return 'submit';
    buffer.insert('\n');
    return undefined;
  }

  private tab({ inBurst }: Key): Intent | undefined {
    const { buffer } = this;
    const isLayout =
      this.forProgram ||
      /\n[ \t]*$/.test(buffer.before) ||
      (inBurst && (buffer.text === '' || !commandHead(buffer.text)));
    if (!isLayout) return 'complete';
    buffer.insert('\t');
    return undefined;
  }
}
