// One line of NLTK's notation, read with the names as they are written.
import { GrmError, type Source } from '../../../../lang/diagnostics/errors.js';
import { limitReached, type Limits } from '../../../../lang/diagnostics/limits.js';
import { locationAt } from '../../../../lang/diagnostics/locations.js';

export type Value =
  | Structure
  | { readonly kind: 'symbol' | 'variable' | 'integer' | 'reference'; readonly text: string }
  /** These keep their offsets, for notes. */
  | { readonly kind: 'logic'; readonly text: string; readonly offset: number }
  | {
      readonly kind: 'sequence' | 'concatenation';
      readonly parts: Value[];
      readonly isSet: boolean;
      readonly offset: number;
    };

export interface Structure {
  readonly kind: 'structure';
  /** The category: a name, `?x`, or nothing. */
  readonly type?: string;
  readonly features: [string, Value][];
  readonly slash?: Structure;
  /** The 1 of `(1)[...]`, to which `->(1)` refers. */
  readonly tag?: string;
}

export interface Production {
  readonly mother: Structure;
  /** A string is a word. */
  readonly alternatives: (Structure | string)[][];
  readonly probabilities: string[];
  readonly comment?: string;
}

const NAME = /\??[\p{L}\p{M}\p{N}_](?:[\p{L}\p{M}\p{N}_]|-(?!>))*/uy;
const PLAIN_NAME = /[\p{L}\p{M}\p{N}_/](?:[\p{L}\p{M}\p{N}_/^<>$]|-(?!>))*/uy;
const FEATURE = /[^\s()<>"'=[\],+-][^\s()<>"'=[\],-]*/y;
const QUOTED = /"[^"\n]*"|'[^'\n]*'/y;
const STRING = /[uUrR]?(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')/y;
const PROBABILITY = /\[[\d.]+\]/y;
const TAG = /\(\d+\)(?=\s*\??[\w-]*\[)/y;
const MOST_NESTING = 200;

export class LineReader {
  private depth = 0;

  /** Without `hasFeatures` the line is plain CFG, where a slash is part of a name. */
  constructor(
    private readonly source: Source,
    private offset: number,
    private readonly end: number,
    private readonly hasFeatures: boolean,
    private readonly limits: Limits,
  ) {}

  production(): Production {
    const mother = this.category();
    if (this.take(/->/y) === undefined) this.fail('-> is missing after the left-hand side');
    const alternatives: (Structure | string)[][] = [[]];
    const probabilities: string[] = [];
    while (!this.isAtEnd()) {
      const parts = alternatives[alternatives.length - 1];
      if (this.skip('|')) alternatives.push([]);
      else if (this.sees(PROBABILITY)) probabilities.push(this.take(PROBABILITY) as string);
      else parts.push(this.take(QUOTED)?.slice(1, -1) ?? this.category());
    }
    return { mother, alternatives, probabilities, comment: this.take(/#.*/y) };
  }

  /** The rest of the line, which must be one category. */
  soleCategory(): Structure {
    const category = this.category();
    return this.isAtEnd() ? category : this.fail('one category was expected');
  }

  private category(): Structure {
    if (this.hasFeatures) return this.structure();
    return {
      kind: 'structure',
      type: this.take(PLAIN_NAME) ?? this.fail('a category or a quoted word was expected'),
      features: [],
    };
  }

  private structure(): Structure {
    const tag = this.take(TAG)?.slice(1, -1);
    const type = this.take(NAME);
    const features: [string, Value][] = [];
    if (type === undefined ? this.peek() === '[' : this.source.text[this.offset] === '[') {
      this.items(']', () => features.push(this.feature()));
    } else if (type === undefined) this.fail('a category or a quoted word was expected');
    return {
      kind: 'structure',
      type,
      features,
      tag,
      slash: this.skip('/') ? this.nested(() => this.structure()) : undefined,
    };
  }

  private feature(): [string, Value] {
    const polarity = this.skip('+') ? 'True' : this.skip('-') ? 'False' : undefined;
    const name = this.take(FEATURE) ?? this.fail('the name of a feature was expected');
    if (polarity !== undefined) return [name, { kind: 'symbol', text: polarity }];
    if (this.skip('=')) return [name, this.value()];
    const reference = this.take(/->\s*\(\d+\)/y) ?? this.fail(`= is missing after the feature ${name}`);
    return [name, { kind: 'reference', text: reference.replace(/\D/g, '') }];
  }

  private value(): Value {
    const first = this.peek();
    const { offset } = this;
    if (first === '<')
      return { kind: 'logic', offset, text: this.take(/<.*?(?<!-)>/y) ?? this.fail('this < is not closed') };
    if (
      first === '{' ||
      (first === '(' && !this.sees(TAG)) ||
      this.sees(/\[\s*(?:[^\s()<>"'=[\],+-]+\s*[,\]]|["'[<(])/y)
    ) {
      return this.sequence(first);
    }
    if (this.sees(/\(|\??[\p{L}\p{M}\p{N}_-]*\[/uy)) return this.structure();
    const quoted = this.take(STRING);
    if (quoted !== undefined)
      return { kind: 'symbol', text: quoted.slice(quoted.search(/["']/) + 1, -1).replace(/\\(["'\\])/g, '$1') };
    const text = this.take(/-\d+/y) ?? this.take(NAME) ?? this.fail('a value was expected');
    return { kind: /^-?\d+$/.test(text) ? 'integer' : text[0] === '?' ? 'variable' : 'symbol', text };
  }

  private sequence(open: string): Value {
    const { offset } = this;
    const parts: Value[] = [];
    let isJoined = false;
    if (this.take(/\(\s*\/\s*\)|\{\s*\/\s*\}/y) === undefined) {
      this.items(open === '(' ? ')' : open === '{' ? '}' : ']', () => {
        for (parts.push(this.value()); this.skip('+'); isJoined = true) parts.push(this.value());
      });
    }
    return { kind: isJoined ? 'concatenation' : 'sequence', parts, offset, isSet: open === '{' };
  }

  /** From an opening bracket to its `close`. A comma may follow the last item. */
  private items(close: string, readItem: () => void): void {
    const open = this.offset++;
    while (!this.skip(close)) {
      if (this.offset >= this.end) this.fail(`this ${this.source.text[open]} is not closed on its line`, open);
      this.nested(readItem);
      if (!this.skip(',') && this.peek() !== close && this.offset < this.end)
        this.fail(`a comma or ${close} was expected`);
    }
  }

  private nested<T>(read: () => T): T {
    const nesting = Math.min(this.limits.nesting, MOST_NESTING);
    if (++this.depth > nesting) {
      throw limitReached(
        'nesting',
        { ...this.limits, nesting },
        'this category is nested too deeply',
        locationAt(this.source, this.offset),
      );
    }
    const result = read();
    this.depth--;
    return result;
  }

  /** The next character that is not layout, or nothing at the end of the line. */
  private peek(): string {
    const { text } = this.source;
    while (
      this.offset < this.end &&
      (' \t\n'.includes(text[this.offset]) ||
        (text[this.offset] === '\\' && /^\\[ \t]*\n/.test(text.slice(this.offset, this.offset + 80))))
    ) {
      this.offset++;
    }
    return this.offset < this.end ? text[this.offset] : '';
  }

  private isAtEnd(): boolean {
    return this.peek() === '' || this.peek() === '#';
  }

  private skip(char: string): boolean {
    return this.peek() === char && ++this.offset > 0;
  }

  private sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.peek() === '' ? Infinity : this.offset;
    return pattern.test(this.source.text) && pattern.lastIndex <= this.end;
  }

  private take(pattern: RegExp): string | undefined {
    return this.sees(pattern) ? this.source.text.slice(this.offset, (this.offset = pattern.lastIndex)) : undefined;
  }

  private fail(message: string, offset = this.offset): never {
    const char = this.source.text[offset] ?? '';
    const cause =
      /["']/.test(char) && !this.sees(QUOTED)
        ? `the quote ${char} is not closed on its line`
        : /[^\0-\x7f\p{L}]/u.test(char)
          ? `${message}, not ${char}`
          : message;
    throw new GrmError(`syntax error: ${cause}`, locationAt(this.source, offset));
  }
}
