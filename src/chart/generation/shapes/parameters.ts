// Most constants of an input, such as `d` in `dog(d)`, are written nowhere in the grammar. Unification can only find such a
// constant equal or unequal to another, so what it does with one it would do with any. We call these constants opaque.
import { Bundle, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { AttributedVar } from '../../../../lang/terms/trail.js';

/** The opaque constants of one input, numbered from 0. */
export class OpaqueConstants {
  readonly atoms: string[] = [];
  private readonly numbers = new Map<Term, number>();

  add(atom: string): void {
    if (!this.numbers.has(atom)) this.numbers.set(atom, this.atoms.push(atom) - 1);
  }

  /** -1 for any term that is not one of them. */
  numberOf(term: Term): number {
    return this.numbers.get(term) ?? -1;
  }

  occurIn(term: Term): boolean {
    return term instanceof Struct ? term.args.some((argument) => this.occurIn(argument)) : this.numbers.has(term);
  }
}

/** Replaces the opaque constants of terms by variables, their parameters. Variants get their parameters in the same order. */
export class Abstraction {
  readonly parameters: Var[] = [];
  /** The number of the constant that each parameter replaced. */
  readonly constants: number[] = [];
  /** How many structures and bundles it has met. */
  size = 0;
  /** The variables with waiting goals or other attachments that it has met. */
  readonly attributed: AttributedVar[] = [];

  constructor(private readonly opaque: OpaqueConstants) {}

  /** The term must be a fresh copy, because its bundles and waiting goals are changed in place. Its ground structures may be shared, and are not. */
  of(term: Term): Term {
    if (typeof term === 'string') return this.ofAtom(term);
    if (term instanceof Struct) {
      this.size++;
      let { args } = term;
      for (let i = 0; i < args.length; i++) {
        const argument = this.of(args[i]);
        if (argument === args[i]) continue;
        if (args === term.args) args = args.slice();
        args[i] = argument;
      }
      return args === term.args ? term : new Struct(term.name, args);
    }
    if (term instanceof Bundle) {
      this.size++;
      const { values } = term;
      const { sorted } = term.layout;
      for (let i = 0; i < sorted.length; i++) values[sorted[i]] = this.of(values[sorted[i]]);
    } else if (term instanceof AttributedVar && term.attributes.size + term.signs.length > 0) {
      this.enter(term);
    }
    return term;
  }

  private enter(variable: AttributedVar): void {
    if (this.attributed.includes(variable)) return;
    this.attributed.push(variable);
    variable.attributes = new Map([...variable.attributes].map(([module, value]) => [module, this.of(value)]));
    for (const features of variable.signs) this.of(features);
  }

  private ofAtom(atom: string): Term {
    const number = this.opaque.numberOf(atom);
    if (number < 0) return atom;
    const known = this.constants.indexOf(number);
    if (known >= 0) return this.parameters[known];
    const parameter = new Var();
    this.constants.push(number);
    this.parameters.push(parameter);
    return parameter;
  }
}
