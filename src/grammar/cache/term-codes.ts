// Terms without waiting goals, as JSON. They are written as one flat list of numbers, since a nest of small arrays takes several
// times as long to read. Each number holds the kind of a part, and above that a place in a list of names, layouts or types.
import { interned } from '../../../lang/terms/interning.js';
import { Layout } from '../../../lang/terms/layout.js';
import { Bundle, deref, Float, Struct, Var, type Cell, type Term } from '../../../lang/terms/terms.js';
import { isTypedVar } from '../../../lang/terms/typed.js';
import { newArguments } from '../../engine/database/matching.js';
import type { TypeSystem } from '../types/type-system.js';
import type { Traits, ValueType } from '../types/value-types.js';

export interface TermCodes {
  readonly numbers: number[];
  readonly names: string[];
  readonly layouts: (readonly string[])[];
  readonly types: [leaves: string, Traits][];
}

const enum Kind {
  Atom,
  Integer,
  Float,
  Variable,
  Typed,
  /** A variable or a bundle that has been met before. */
  Seen,
  /** Its arity comes next. */
  Structure,
  Bundle,
}
const KIND_BITS = 3;

export class TermEncoder {
  readonly codes: TermCodes = { numbers: [], names: [], layouts: [], types: [] };
  private readonly places = new Map<string | Layout | ValueType, number>();

  /** @param seen the cells that the decoder will have, to which those of this term are added */
  write(part: Term, seen: Cell[] = []): void {
    const term = deref(part);
    const { numbers, layouts, types } = this.codes;
    if (typeof term !== 'object') return this.writeName(typeof term === 'string' ? Kind.Atom : Kind.Integer, `${term}`);
    if (term instanceof Float) return this.writeName(Kind.Float, `${term.value}`);
    if (term instanceof Struct) {
      this.writeName(Kind.Structure, term.name);
      numbers.push(term.args.length);
      for (const argument of term.args) this.write(argument, seen);
    } else if (seen.includes(term)) {
      this.writePart(Kind.Seen, seen.indexOf(term));
    } else if (term instanceof Bundle) {
      seen.push(term);
      this.writePart(Kind.Bundle, this.placeOf(term.layout, layouts, term.layout.names));
      for (const value of term.values) this.write(value, seen);
    } else {
      seen.push(term);
      const type = isTypedVar(term) ? (term.type as ValueType) : undefined;
      if (type === undefined) this.writePart(Kind.Variable, 0);
      else this.writePart(Kind.Typed, this.placeOf(type, types, [`${type.leaves}`, type.traits]));
    }
  }

  private writeName(kind: Kind, name: string): void {
    this.writePart(kind, this.placeOf(name, this.codes.names, name));
  }

  private writePart(kind: Kind, place: number): void {
    this.codes.numbers.push((place << KIND_BITS) | kind);
  }

  private placeOf<Code>(key: string | Layout | ValueType, list: Code[], code: Code): number {
    if (!this.places.has(key)) this.places.set(key, list.push(code) - 1);
    return this.places.get(key) as number;
  }
}

/** Reads terms in the order in which they were written. The grammar must have the declarations that it had then. */
export class TermDecoder {
  private readonly numbers: readonly number[];
  private readonly names: readonly string[];
  private readonly layouts: readonly Layout[];
  private readonly types: readonly ValueType[];
  private position = 0;

  constructor({ numbers, names, layouts, types }: TermCodes, system: TypeSystem | undefined) {
    this.numbers = numbers;
    this.names = names.map(interned);
    this.layouts = layouts.map((features) => Layout.of(features));
    this.types = types.map(([leaves, traits]) => (system as TypeSystem).values.of(BigInt(leaves), traits));
  }

  read(seen: Term[] = []): Term {
    const number = this.numbers[this.position++];
    const place = number >> KIND_BITS;
    switch ((number - (place << KIND_BITS)) as Kind) {
      case Kind.Atom:
        return this.names[place];
      case Kind.Integer:
        return Number.isSafeInteger(Number(this.names[place])) ? Number(this.names[place]) : BigInt(this.names[place]);
      case Kind.Float:
        return new Float(Number(this.names[place]));
      case Kind.Variable:
        return seen[seen.push(new Var()) - 1];
      case Kind.Typed:
        return seen[seen.push(this.types[place].fresh()) - 1];
      case Kind.Seen:
        return seen[place];
      case Kind.Structure:
        return new Struct(this.names[place], this.fill(newArguments(this.numbers[this.position++]), seen));
      case Kind.Bundle: {
        const layout = this.layouts[place];
        const bundle = new Bundle(layout, newArguments(layout.names.length));
        seen.push(bundle);
        this.fill(bundle.values, seen);
        return bundle;
      }
    }
  }

  private fill(parts: Term[], seen: Term[]): Term[] {
    for (let i = 0; i < parts.length; i++) parts[i] = this.read(seen);
    return parts;
  }
}
