// Cuts lines into entries: a command, a clause, a query, or a request for another answer.
import { clauseEnd, tokenStart } from '../../lang/syntax/lexer/lexemes.js';
import { CLOSERS, Comma, isCloser, Stray, tokenize } from '../../lang/syntax/lexer/lexer.js';
import { Operators } from '../../lang/syntax/operators.js';
import { commandHead, takesTerms } from './commands/table.js';

export interface Entry {
  text: string;
  /** The number of its first line. */
  line: number;
  /** Others were pasted with it and wait their turn. */
  followed?: boolean;
}

/** `;` for each further answer, or `*` for all. */
export const MORE = /^\s*(?:\?-\s*)?((?:;\s*)+|\*\s*)\.?\s*$/;

const NECKS = new Set([':-', '-->', '--->']);
const STANDARD = new Operators();

function isBlank(text: string): boolean {
  return tokenStart(text, 0) >= text.length;
}

function fullStopEnd(text: string): number {
  return clauseEnd(text, 0, { more: true });
}

function isInComment(text: string): boolean {
  return text.includes('/*') && tokenize(text).tokens.some(({ startOffset }) => text.startsWith('/*', startOffset));
}

/** What a text that has no full stop looks like so far. */
function shapeOf(text: string): { inBrackets: boolean; afterComma: boolean; afterOperator: boolean; hasNeck: boolean } {
  const { tokens } = tokenize(text);
  let depth = 0;
  let hasNeck = false;
  for (const token of tokens) {
    depth += CLOSERS.has(token.tokenType) ? 1 : isCloser(token) ? -1 : 0;
    hasNeck ||= depth === 0 && NECKS.has(token.image);
  }
  const last = tokens.at(-1);
  // No further line can close a quote, so there is no point in waiting for one.
  const isBroken = tokens.some(({ tokenType }) => tokenType === Stray);
  const afterOperator =
    last !== undefined &&
    (NECKS.has(last.image) || ['|', '\\+', '?-'].includes(last.image) || STANDARD.infix(last.image) !== undefined);
  return { inBrackets: depth > 0 && !isBroken, afterComma: last?.tokenType === Comma, afterOperator, hasNeck };
}

/** Can the text not end here? A clause, unlike a query, may be given time to reach its full stop. */
function isOpen(text: string, { clausesWait = false } = {}): boolean {
  const head = commandHead(text);
  if (head && !takesTerms(head.name)) return false;
  const rest = text.slice(head?.end);
  if (MORE.test(rest) || fullStopEnd(rest) >= 0) return false;
  const { inBrackets, afterComma, afterOperator, hasNeck } = shapeOf(rest);
  return isInComment(rest) || inBrackets || afterComma || afterOperator || (clausesWait && hasNeck);
}

/** Does `line` go on with a query or clause that has not met its full stop? */
function continues(text: string, line: string): boolean {
  if (commandHead(line) || /^\s*\?-/.test(line)) return isInComment(text);
  if (MORE.test(line)) return isOpen(text, { clausesWait: true });
  return isBlank(line) || /^(\s|(?!\\\+)[-+*/\\^<>=~:.@#$&,;|)\]}])/.test(line) || isOpen(text);
}

/** Lines that wait to be run, or to be read by the program. */
export class Script {
  private lines: string[] = [];
  private next = 0;
  private linesBefore = 0;

  get isEmpty(): boolean {
    return this.next >= this.lines.length;
  }

  push(lines: string[]): void {
    this.linesBefore += this.next;
    this.lines = this.lines.slice(this.next).concat(lines);
    this.next = 0;
  }

  clear(): void {
    this.next = this.lines.length;
  }

  takeLine(): string | undefined {
    return this.isEmpty ? undefined : this.lines[this.next++];
  }

  /** Undefined if there is none, or if more lines may come and it takes them to tell where the entry ends. */
  takeEntry({ mayGrow = false } = {}): Entry | undefined {
    const { lines } = this;
    while (!this.isEmpty && (isBlank(lines[this.next]) || /^(#!|\s*(\.|\?-)\s*$)/.test(lines[this.next]))) this.next++;
    if (this.isEmpty) return undefined;
    const line = this.linesBefore + this.next + 1;
    let text = lines[this.next];
    const head = commandHead(text);
    const endsWithLine =
      MORE.test(text) || (head !== undefined && (head.name !== 'add' || isBlank(text.slice(head.end))));
    for (let last = this.next; ; text += `\n${lines[++last]}`) {
      const end = !endsWithLine && lines[last].includes('.') ? fullStopEnd(text) : -1;
      if (end >= 0 && !head && !isBlank(text.slice(end))) {
        lines[(this.next = last)] = text.slice(end);
        return { text: text.slice(0, end), line };
      }
      const isWhole = end >= 0 || (endsWithLine && !isOpen(text));
      if (!isWhole && mayGrow && last + 1 === lines.length) return undefined;
      if (isWhole || last + 1 === lines.length || !continues(text, lines[last + 1])) {
        this.next = last + 1;
        return isBlank(text) ? this.takeEntry({ mayGrow }) : { text: text.trimEnd(), line };
      }
    }
  }
}

/** Should Enter open another line? A query needs no full stop, and an empty line ends anything. */
export function needsMore(text: string): boolean {
  if (/\n[ \t]*$/.test(text)) return false;
  const script = new Script();
  script.push(text.split('\n'));
  let last = '';
  for (let entry = script.takeEntry(); entry; entry = script.takeEntry()) last = entry.text;
  return isOpen(last, { clausesWait: true });
}
