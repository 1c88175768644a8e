import { homedir } from 'node:os';
import { GrmError } from '../../../lang/diagnostics/errors.js';
import { COMMANDS, OPTIONS, type CommandName, type Option, type OptionName } from './table.js';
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

export function wholeNumber(text: string, what: string): number {
  if (!/^\d+$/.test(text) || Number(text) < 1)
    throw new GrmError(`${what} takes a whole number, 1 or more, and not ${text}`);
  return Number(text);
}

export function oneOf<Choice extends string>(choices: readonly Choice[], text: string, what: string): Choice {
  const choice = choices.find((each) => each === text);
  if (choice === undefined)
    throw new GrmError(`${what} takes ${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}, and not ${text}`);
  return choice;
}

/** What follows a command's name. Options may stand before or after the rest. */
export class Arguments {
  readonly text: string;
  private readonly options = new Map<OptionName, string>();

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

  has(name: OptionName): boolean {
    return this.options.has(name);
  }

  value(name: OptionName): string | undefined {
    return this.options.get(name);
  }

  path(name: OptionName): string | undefined {
    const value = this.value(name);
    return value && fromHome(value);
  }

  /** Returns the length of its value in `rest`. */
  private takeOption(word: string, rest: string): number {
    const known = COMMANDS[this.command].options ?? [];
    const name = known.find((each) => each === word);
    if (name === undefined)
      throw new GrmError(
        `:${this.command} has no option --${word}${didYouMean(word, known, '--') || `. See :help ${this.command}`}`,
      );
    const { value, choices }: Option = OPTIONS[name];
    const match = value === undefined ? ['', ''] : VALUE.exec(rest);
    if (match === null) throw new GrmError(`--${name} needs its ${value}`);
    const [taken, given] = match;
    this.options.set(name, choices ? oneOf(choices, unquoted(given), `--${name}`) : unquoted(given));
    return taken.length;
  }
}
