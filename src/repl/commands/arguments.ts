import { homedir } from 'node:os';
import { GrmError } from '../../../lang/diagnostics/errors.js';
import { readValue, type OptionName, type Options } from '../../operations/options.js';
import { COMMANDS, type CommandName } from './table.js';
import { didYouMean } from '../session/messages.js';

const QUOTED = String.raw`"[^"]*"|'[^']*'`;
/** An option starts after a space, and never inside quotes. */
const OPTION_OR_QUOTED = new RegExp(
  String.raw`(?<![\p{L}\p{N}])(?:${QUOTED})|(?<!\S)--([a-z][a-z-]*)(?=[\s=]|$)`,
  'gu',
);
const VALUE = new RegExp(String.raw`^(?:=|\s+)(?!--)(${QUOTED}|\S+)`);
const WORD = new RegExp(String.raw`${QUOTED}|(?:\\ |\S)+`, 'g');

export function unquoted(text: string): string {
  return /^"[^"]*"$|^'[^']*'$/.test(text) ? text.slice(1, -1) : text;
}

export function fromHome(path: string): string {
  return path.replace(/^~(?=[/\\]|$)/, () => homedir());
}

/** What follows a command's name. Options may stand before or after the rest. */
export class Arguments {
  readonly text: string;
  readonly options: Options = {};

  constructor(
    readonly command: CommandName,
    line: string,
  ) {
    let text = '';
    let from = 0;
    for (const { index, 0: whole, 1: name } of line.matchAll(OPTION_OR_QUOTED)) {
      if (name === undefined || index < from) continue;
      text += line.slice(from, index);
      from = index + whole.length;
      from += this.takeOption(name, line.slice(from));
    }
    this.text = (text + line.slice(from)).trim();
    if (COMMANDS[command].takes === undefined && this.bare !== '')
      throw new GrmError(`:${command} takes no argument. See :help ${command}`);
  }

  /** The text without the full stop that Prolog hands add from habit. */
  get bare(): string {
    return this.text.replace(/(?<!\.)\.$/, '').trim();
  }

  get paths(): string[] {
    return (this.bare.match(WORD) ?? []).map((word) => fromHome(unquoted(word).replaceAll('\\ ', ' ')));
  }

  /** Returns the length of its value in `rest`. */
  private takeOption(name: string, rest: string): number {
    const known = COMMANDS[this.command].options ?? {};
    const option = Object.hasOwn(known, name) ? known[name as OptionName] : undefined;
    if (option === undefined) {
      const advice = didYouMean(name, Object.keys(known), '--') || `. See :help ${this.command}`;
      throw new GrmError(`:${this.command} has no option --${name}${advice}`);
    }
    if (option.value === undefined) {
      Object.assign(this.options, { [name]: true });
      return 0;
    }
    const match = VALUE.exec(rest);
    if (match === null) throw new GrmError(`--${name} needs its ${option.value}`);
    const text = unquoted(match[1]);
    Object.assign(this.options, { [name]: readValue(name, option, option.value === 'FILE' ? fromHome(text) : text) });
    return match[0].length;
  }
}
