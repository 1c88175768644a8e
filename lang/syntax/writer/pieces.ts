import { GrmError } from '../../diagnostics/errors.js';
import { ALPHANUMERIC, classAt, DIGIT, SYMBOL } from '../lexer/characters.js';

/** A small term whose parts are shared can have a text of any length. */
const MOST_PIECES = 20_000_000;
const PIECES_PER_CHUNK = 10_000;

/** A text made of tokens. It adds a space where two of them would read as one token, or as another term. */
export class Pieces {
  private readonly chunks: string[] = [];
  private pieces: string[] = [];
  private last = '';
  private afterPrefixOperator = false;

  add(piece: string): void {
    if (piece === '') return;
    if (this.pieces.push(this.fuses(piece) ? ` ${piece}` : piece) === PIECES_PER_CHUNK) this.closeChunk();
    this.last = piece;
    this.afterPrefixOperator = false;
  }

  /** The last piece was a prefix operator, which a bracket or a digit must not touch. */
  notePrefixOperator(): void {
    this.afterPrefixOperator = !this.last.endsWith(' ');
  }

  toString(): string {
    return this.chunks.join('') + this.pieces.join('');
  }

  /** Joined pieces take a fraction of the memory. */
  private closeChunk(): void {
    if (this.chunks.push(this.pieces.join('')) * PIECES_PER_CHUNK > MOST_PIECES)
      throw new GrmError('a term is too large to write');
    this.pieces = [];
  }

  private fuses(piece: string): boolean {
    const { last } = this;
    const end = last.length - ((last.codePointAt(last.length - 2) ?? 0) > 0xffff ? 2 : 1);
    const [left, right] = [end < 0 ? 0 : classAt(last, end), classAt(piece, 0)];
    return (
      ((left & ALPHANUMERIC) !== 0 && (right & ALPHANUMERIC) !== 0) ||
      (left === SYMBOL && right === SYMBOL) ||
      (piece[0] === "'" && (left === DIGIT || last[end] === "'")) ||
      (this.afterPrefixOperator && (piece[0] === '(' || right === DIGIT || (piece[0] === '[' && left !== SYMBOL)))
    );
  }
}
