import type { IToken } from 'chevrotain';
import { classAt, LAYOUT } from './lexer/characters.js';
import { GrmError, isFault, type Location, type Source } from '../diagnostics/errors.js';
import { clauseEnd, type Quoting, STRICT_QUOTING, tokenStart } from './lexer/lexemes.js';
import { FullStop, Stray, tokenize, Variable } from './lexer/lexer.js';
import { DEFAULT_LIMITS, limitReached, type Limits } from '../diagnostics/limits.js';
import { locationAt } from '../diagnostics/locations.js';
import { bracketBeyond, foldDeepParts, FOLD_DEPTH } from './parser/nesting.js';
import type { Operators } from './operators.js';
import { TermParser } from './parser/parser.js';
import { markRepetitions } from './parser/repetition.js';
import { assignRoles } from './parser/roles.js';
import { SyntaxFault } from './syntax-fault.js';
import { unexpectedToken } from './parser/syntax-messages.js';
import { TermBuilder, type DoubleQuotes } from './parser/term-builder.js';
import type { Struct, Term, Var } from '../terms/terms.js';

export interface ReadOptions {
  operators: Operators;
  /** Read the notation of grammars: signs such as `np[num:sg]`, and `X?`, `X*` and `X+` in rules. */
  signs: boolean;
  doubleQuotes?: DoubleQuotes;
  /** If false, a backslash in quotes is itself. */
  characterEscapes?: boolean;
  limits?: Limits;
  /** Is told roughly how many bytes a very long term will take, before it is read. It may throw. */
  reserve?: (bytes: number) => void;
  /** Keep each clause's comments. */
  comments?: boolean;
}

export interface Comment {
  /** With its `%` or its delimiters. */
  text: string;
  start: number;
  end: number;
}

export interface Clause {
  term: Term;
  /** The named variables, in order. One may be bound, to the value that a repeated path gave it. */
  variables: Map<string, Var>;
  singletons: string[];
  location: Location;
  /** The offsets of the first token, and of the end of the full stop. */
  start: number;
  end: number;
  locate(subterm: Struct): Location | undefined;
  /** Those since the clause before, up to this one's full stop. */
  comments: Comment[];
}

/** A part of a source that should hold one term. */
interface Span {
  readonly source: Source;
  readonly from: number;
  readonly to: number;
  readonly needsFullStop?: boolean;
  readonly quoting: Quoting;
}

function quotingFor({ signs, characterEscapes = true }: ReadOptions): Quoting {
  return signs && characterEscapes
    ? STRICT_QUOTING
    : { spansLines: false, escapes: characterEscapes ? 'lenient' : 'off' };
}

let parser: TermParser | undefined;

function parseTokens(tokens: IToken[], end: number, builder: TermBuilder, { operators, signs }: ReadOptions): Term {
  const parse = (part: IToken[]): Term => (parser ??= new TermParser()).parse(part, { builder, operators, signs, end });
  assignRoles(tokens, operators, signs);
  if (bracketBeyond(tokens, FOLD_DEPTH) === undefined) return parse(tokens);
  for (const { tokenType, image } of tokens) if (tokenType === Variable && image !== '_') builder.declare(image);
  const folded = foldDeepParts(tokens, parse);
  // Brackets that are never closed cannot be folded.
  if (bracketBeyond(folded, 2 * FOLD_DEPTH) !== undefined) throw unexpectedToken(folded, -1, end, operators, signs);
  return parse(folded);
}

/** The term that the tokens spell, and the builder that made it. `end` is the offset after the last token. */
function parseClause(tokens: IToken[], end: number, span: Span, options: ReadOptions): [Term, TermBuilder] {
  const isStopped = tokens.at(-1)?.tokenType === FullStop;
  const body = isStopped ? tokens.slice(0, -1) : tokens;
  const builder = new TermBuilder(options.doubleQuotes ?? 'codes');
  try {
    const term = parseTokens(body, isStopped ? end - 1 : end, builder, options);
    if (span.needsFullStop && !isStopped) throw new SyntaxFault('the last clause has no full stop', end);
    builder.finish();
    return [term, builder];
  } catch (error) {
    // A stray quote garbles what follows it, so it is the cause whatever else went wrong.
    if (error instanceof SyntaxFault && body.some(({ tokenType }) => tokenType === Stray))
      throw unexpectedToken(body, -1, end, options.operators, false);
    throw error;
  }
}

/** Marks of repetition are looked for only in a clause that does not read without them, so they change no other. */
function parseWithMarks(tokens: IToken[], end: number, span: Span, options: ReadOptions): [Term, TermBuilder] {
  try {
    return parseClause(tokens, end, span, options);
  } catch (error) {
    if (!(error instanceof SyntaxFault) || !options.signs) throw error;
    return parseClause(markRepetitions(tokens, options.operators), end, span, options);
  }
}

const LONG_TERM = 100_000;

/** A comma or a bracket stands for a token or two and a structure, and a character in double quotes for a list cell. */
function bytesToRead(text: string): number {
  let [bytes, inQuotes] = [0, false];
  for (const char of text) {
    if (char === '"' || char === '\n') inQuotes = char === '"' && !inQuotes;
    bytes += inQuotes ? 100 : ',([-+'.includes(char) ? 300 : 2;
  }
  return bytes;
}

function readSpan(span: Span, options: ReadOptions): Clause {
  const { source, from, to, quoting } = span;
  const text = source.text.slice(from, to);
  if (text.length > LONG_TERM) options.reserve?.(bytesToRead(text));
  const { tokens, groups } = tokenize(text, quoting);
  const place = (offset: number): Location => locationAt(source, from + offset);
  const limits = options.limits ?? DEFAULT_LIMITS;
  const tooDeep = bracketBeyond(tokens, limits.nesting);
  if (tooDeep !== undefined)
    throw limitReached('nesting', limits, 'this term is nested too deeply', place(tooDeep.startOffset));

  const last = tokens.at(-1);
  const end = last === undefined ? 0 : last.startOffset + last.image.length;
  try {
    const [term, builder] = parseWithMarks(tokens, end, span, options);
    const { startOffset } = tokens[0];
    const comments = options.comments ? groups.comments : [];
    return {
      term,
      variables: builder.variables,
      singletons: builder.singletons(),
      location: place(startOffset),
      start: from + startOffset,
      end: from + end,
      locate: (subterm) => {
        const offset = builder.startOf(subterm);
        return offset === undefined ? undefined : place(offset);
      },
      comments: comments.map(({ image, startOffset: at }) => ({
        text: image,
        start: from + at,
        end: from + at + image.length,
      })),
    };
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error;
    throw new GrmError(`syntax error: ${error.message}`, place(error.offset));
  }
}

/** A rule may end in one of these, unless the program has made an operator of it. */
const FINAL_MARKS = ['?.', '*.', '+.'];

/** Reads a source one clause at a time, so that a directive can change the operators for the next. */
export class Reader {
  constructor(
    private readonly source: Source,
    public offset = 0,
  ) {}

  /** The next clause, if there is one. A syntax error is thrown after the clause has been skipped, so the caller can go on. */
  next(options: ReadOptions): Clause | undefined {
    const { text } = this.source;
    const from = this.offset === 0 && text.startsWith('#!') ? `${text}\n`.indexOf('\n') : this.offset;
    if (tokenStart(text, from) >= text.length) {
      this.offset = text.length;
      return undefined;
    }
    const quoting = quotingFor(options);
    try {
      return this.read(from, quoting, options);
    } catch (error) {
      if (!isFault(error)) throw error;
      const afterFault = this.offset;
      const mayBeOldQuote =
        !options.signs &&
        tokenize(text.slice(from, afterFault), quoting).tokens.some(({ image }) => image === "'" || image === '"');
      if (!mayBeOldQuote) throw error;
      try {
        // Old programs let a quoted text run over several lines.
        return this.read(from, { ...quoting, spansLines: true }, options);
      } catch {
        this.offset = afterFault;
        throw error;
      }
    }
  }

  private read(from: number, quoting: Quoting, options: ReadOptions): Clause {
    const { source } = this;
    const repetition = options.signs && !FINAL_MARKS.some((name) => options.operators.isOperator(name));
    const fullStopEnd = clauseEnd(source.text, from, { quoting, repetition });
    const to = fullStopEnd < 0 ? source.text.length : fullStopEnd;
    this.offset = classAt(source.text, to) === LAYOUT ? to + 1 : to;
    return readSpan({ source, from, to, needsFullStop: true, quoting }, options);
  }
}

/** Reads exactly one term. The final full stop is optional. */
export function readTerm(source: Source, options: ReadOptions): Clause {
  return readSpan({ source, from: 0, to: source.text.length, quoting: quotingFor(options) }, options);
}

/** Does the text hold a whole clause yet, or should a line reader wait for more? */
export function endsClause(text: string): boolean {
  return clauseEnd(text, 0, { more: true }) >= 0;
}
