import { commandHead } from '../../commands/table.js';
import type { Completion } from '../../protocol.js';
import { needsMore } from '../../script.js';
import { Draft } from './line-buffer.js';
import type { Key } from './keyboard.js';
import { Recall } from './history-cursor.js';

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

/** One entry being typed: the draft, with history and completion around it. */
export class Prompt {
  readonly draft = new Draft();
  readonly recall: Recall;
  menu?: Menu;
  /** Shown in place of the usual hint, until the next key. */
  remark?: string;

  /** With `forProgram` it takes one plain line, for a program that reads. */
  constructor(
    history: readonly string[],
    readonly forProgram = false,
  ) {
    this.recall = new Recall(history, this.draft);
  }

  press(key: Key, next?: Key): Intent | undefined {
    const { draft, recall, menu } = this;
    this.remark = undefined;
    if (recall.search && recall.searchKey(key)) return undefined;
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
        recall.startSearch();
        break;
      case 'alt-enter':
        draft.insert('\n');
        break;
      case 'up':
      case 'ctrl-p':
        if (!draft.changeLine(-1)) recall.step(-1);
        break;
      case 'down':
      case 'ctrl-n':
        if (!draft.changeLine(1)) recall.step(1);
        break;
      case 'text':
      case 'paste':
        this.type(key.text);
        break;
      default:
        if (key.name === 'ctrl-d' && draft.text === '') return 'end';
        draft.edit(key.name);
    }
    return undefined;
  }

  offer({ start, candidates }: Completion): void {
    if (candidates.length === 0) {
      this.remark = 'Nothing to complete.';
      return;
    }
    const common = commonStart(candidates);
    if (common.length >= this.draft.cursor - start) this.draft.insert(common, start);
    if (candidates.length === 1) return;
    this.menu = { start, candidates, chosen: -1 };
    // An empty line completes to whole examples, of which a common start would be no use.
    if (candidates[0].trim().includes(' ') && start === 0) this.choose(this.menu, 1);
  }

  private type(text: string): void {
    // One `;` too many, after the last answer, would spoil the next query.
    if (text === ';' && this.draft.text === '' && !this.forProgram) this.remark = 'There are no more answers.';
    else this.draft.insert(text);
  }

  private choose(menu: Menu, direction: 1 | -1): undefined {
    const count = menu.candidates.length;
    menu.chosen = menu.chosen < 0 && direction < 0 ? count - 1 : (menu.chosen + direction + count) % count;
    this.draft.insert(menu.candidates[menu.chosen], menu.start);
    return undefined;
  }

  private enter({ inBurst }: Key, next?: Key): Intent | undefined {
    const { draft } = this;
    if (this.forProgram) return 'submit';
    // In pasted text, neither an empty line nor an indented one ends a clause.
    const isIndented =
      inBurst &&
      next !== undefined &&
      /^[ \t]/.test(next.text) &&
      /[^.\s]\s*$/.test(draft.text) &&
      !commandHead(draft.text);
    if (!isIndented && !needsMore(inBurst && next ? draft.text.trimEnd() : draft.text)) return 'submit';
    draft.insert('\n');
    return undefined;
  }

  private tab({ inBurst }: Key): Intent | undefined {
    const { draft } = this;
    const isLayout =
      this.forProgram || /\n[ \t]*$/.test(draft.before) || (inBurst && (draft.text === '' || !commandHead(draft.text)));
    if (!isLayout) return 'complete';
    draft.insert('\t');
    return undefined;
  }
}
