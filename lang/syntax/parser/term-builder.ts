import type { IToken } from 'chevrotain';
import { quotingOf } from '../lexer/lexer.js';
import { quotedValue } from '../lexer/literals.js';
import { SignBuilder } from './sign-builder.js';
import { CONS, list, NIL, SIGN, Struct, Var, type Term } from '../../terms/terms.js';

export type DoubleQuotes = 'codes' | 'chars' | 'atom';

/** Makes the terms of one clause, and remembers its variables and where its structures start. */
export class TermBuilder {
  readonly variables = new Map<string, Var>();
  private readonly once = new Map<string, boolean>();
  private readonly structures: Struct[] = [];
  private readonly starts: number[] = [];
  private startsByStructure: Map<Struct, number> | undefined;
  private signs: SignBuilder | undefined;

  constructor(private readonly doubleQuotes: DoubleQuotes) {}

  /** The variable of a name other than `_`, without counting a use. */
  declare(name: string): Var {
    let variable = this.variables.get(name);
    if (variable === undefined) this.variables.set(name, (variable = new Var()));
    return variable;
  }

  variable(name: string): Var {
    if (name === '_') return new Var();
    if (name[0] !== '_') this.once.set(name, !this.once.has(name));
    return this.declare(name);
  }

  singletons(): string[] {
    const names: string[] = [];
    for (const [name, once] of this.once) if (once) names.push(name);
    return names;
  }

  text(token: IToken): Term {
    const value = quotedValue(token.image, token.startOffset, quotingOf(token));
    if (this.doubleQuotes === 'atom') return value;
    return list(Array.from(value, (char) => (this.doubleQuotes === 'chars' ? char : (char.codePointAt(0) as number))));
  }

  compound(name: string, args: Term[], start: number): Struct {
    const structure = new Struct(name, args);
    this.structures.push(structure);
    this.starts.push(start);
    return structure;
  }

  list(items: Term[], tail: Term = NIL, start = 0): Term {
    return this.compound(CONS, [items[0], list(items.slice(1), tail)], start);
  }

  sign(category: Term, features: Term, start: number): Struct {
    this.signs ??= new SignBuilder((structure) => this.startOf(structure));
    return this.compound(SIGN, [category, this.signs.bundle(features, start)], start);
  }

  /** Merges the repeated paths of the clause's signs. */
  finish(): void {
    this.signs?.mergeRepeatedPaths();
  }

  startOf(structure: Struct): number | undefined {
    if (this.startsByStructure?.size !== this.structures.length) {
      this.startsByStructure = new Map(this.structures.map((known, i) => [known, this.starts[i]]));
    }
    return this.startsByStructure.get(structure);
  }
}
