import { deref, Float, listItems, NIL, struct, type Term } from '../../../../lang/terms/terms.js';
import { isInteger } from '../../arithmetic/functions.js';
import { type Ball, standardError, typeError } from '../../runtime/errors.js';
import { evaluate } from '../../arithmetic/evaluate.js';
import { atomicText, characterWithCode, countOf, reserve, textOf } from '../arguments.js';
import { det } from '../registry.js';
import { outputOf, STYLES, textSink, writtenWith } from './writing.js';
import { currentEngine } from '../context.js';

function formatError(message: string): Ball {
  return standardError(struct('format', message));
}

/** The text being made, with the columns that `~t`, `~|` and `~+` lay out. */
class Columns {
  private done = '';
  /** The text since the last column stop or line end, and the places in it that take padding. */
  private segment = '';
  private fills: { readonly at: number; readonly character: string }[] = [];

  /** `start` is the column at which the segment begins. */
  constructor(private start: number) {}

  get text(): string {
    return this.done + this.segment;
  }

  get column(): number {
    return this.start + [...this.segment].length;
  }

  write(text: string): void {
    const lineEnd = text.lastIndexOf('\n') + 1;
    if (lineEnd > 0)
      [this.done, this.segment, this.fills, this.start] = [this.text + text.slice(0, lineEnd), '', [], 0];
    this.segment += text.slice(lineEnd);
  }

  fill(character: string): void {
    this.fills.push({ at: this.segment.length, character });
  }

  stopAfter(width: number): void {
    this.stopAt(this.start + width);
  }

  stopAt(column: number): void {
    const padding = Math.max(column - this.column, 0);
    const fills = this.fills.length > 0 ? this.fills : [{ at: this.segment.length, character: ' ' }];
    const share = Math.floor(padding / fills.length);
    this.start = this.column + padding;
    let padded = this.segment;
    fills.toReversed().forEach(({ at, character }, i) => {
      padded =
        padded.slice(0, at) +
        character.repeat(i === 0 ? padding - share * (fills.length - 1) : share) +
        padded.slice(at);
    });
    [this.done, this.segment, this.fills] = [this.done + padded, '', []];
  }
}

function wholeNumber(term: Term): bigint {
  const value = evaluate(term);
  if (!isInteger(value)) throw typeError('integer', value);
  return BigInt(value);
}

/** An integer with a point before its last `places` digits. */
function decimal(value: bigint, places: number, grouped: boolean): string {
  const digits = (value < 0n ? -value : value).toString().padStart(places + 1, '0');
  const whole = digits.slice(0, digits.length - places);
  const fraction = places > 0 ? `.${digits.slice(-places)}` : '';
  return (value < 0n ? '-' : '') + (grouped ? whole.replace(/\B(?=(\d{3})+$)/g, ',') : whole) + fraction;
}

function floating(term: Term, style: string, places: number): string {
  const number = evaluate(term);
  const value = number instanceof Float ? number.value : Number(number);
  const digits = Math.min(places, 100);
  if (style === 'f' && (isInteger(number) || (Math.abs(value) >= 1e21 && Number.isFinite(value)))) {
    return decimal(BigInt(isInteger(number) ? number : value) * 10n ** BigInt(places), places, false);
  }
  if (style === 'f') return value.toFixed(digits);
  const text = style.toLowerCase() === 'e' ? value.toExponential(digits) : value.toPrecision(Math.max(digits, 1));
  const padded = text.replace(/e([+-])(\d)$/, 'e$10$2');
  return style === style.toLowerCase() ? padded : padded.toUpperCase();
}

/** The text of a directive that only writes. `count` is its numeric argument. */
function expand(directive: string, count: number | undefined, take: () => Term): string {
  switch (directive) {
    case 'w':
      return STYLES.write(take());
    case 'q':
      return STYLES.writeq(take());
    case 'p':
      return STYLES.print(take());
    case 'k':
      return STYLES.write_canonical(take());
    case 'a':
      return atomicText(take());
    case 's': {
      const text = textOf(take());
      return count === undefined ? text : text.slice(0, count).padEnd(count);
    }
    case 'c':
      return characterWithCode(take()).repeat(count ?? 1);
    case 'd':
    case 'D':
      return decimal(wholeNumber(take()), count ?? 0, directive === 'D');
    case 'e':
    case 'E':
    case 'f':
    case 'F':
    case 'g':
    case 'G':
      return floating(take(), directive === 'F' ? 'f' : directive, count ?? 6);
    case 'h':
    case 'H':
      return STYLES.write(new Float(Number(floating(take(), 'e', 16))));
    case 'I':
      return decimal(wholeNumber(take()), 0, true).replaceAll(',', '_');
    case 'W':
      return writtenWith(take(), take());
    case 'r':
    case 'R': {
      if (count !== undefined && (count < 2 || count > 36)) throw formatError('a radix lies between 2 and 36');
      const digits = wholeNumber(take()).toString(count ?? 8);
      return directive === 'R' ? digits.toUpperCase() : digits;
    }
    case 'i':
      return (take(), '');
    case '@':
      return outputOf(take()) ?? '';
    case 'n':
      return '\n'.repeat(count ?? 1);
    case '~':
      return '~';
    default:
      throw formatError(`there is no directive ~${directive}`);
  }
}

/** Digits, or a backquote and the character whose code is meant. */
function numericArgument(text: string | undefined): number | undefined {
  return text === undefined ? undefined : text[0] === '`' ? text.codePointAt(1) : Number(text);
}

function formatted(control: Term, argumentList: Term, column: number): string {
  const pending = (listItems(argumentList) ?? [argumentList]).reverse();
  const take = (): Term => {
    if (pending.length === 0) throw formatError('there are too few arguments');
    return deref(pending.pop() as Term);
  };
  const columns = new Columns(column);
  for (const [piece, numeric, directive] of textOf(control).matchAll(/[^~]+|~(\d+|\*|`.)?(.?)/gsu)) {
    const count = numeric === '*' ? countOf(take()) : numericArgument(numeric);
    if (directive !== 't') reserve((count ?? 0) / 50);
    if (directive === undefined) columns.write(piece);
    else if (directive === 't') columns.fill(characterWithCode(count ?? 32));
    else if (directive === '|') columns.stopAt(count ?? columns.column);
    else if (directive === '+') columns.stopAfter(count ?? 8);
    else if (directive === 'N') columns.write(columns.column > 0 ? '\n' : '');
    else columns.write(expand(directive, count, take));
  }
  if (pending.length > 0) throw formatError('there are too many arguments');
  return columns.text;
}

function format(stream: Term | undefined, control: Term, args: Term): boolean {
  const deliver = stream === undefined ? undefined : textSink(stream);
  if (deliver !== undefined) return deliver(formatted(control, args, 0));
  const sink = currentEngine().streams.sink(stream, false);
  sink.write(formatted(control, args, sink.progress().column));
  return true;
}

det('format/1 format/2', (control, args: Term = NIL) => format(undefined, control, args));
det('format/3', format);
