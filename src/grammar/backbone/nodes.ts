import { Bundle, deref, Float, Struct, Var, type Term } from '../../../lang/terms/terms.js';
import { places, type Path } from '../../../lang/terms/signs.js';
import type { IndexClass } from './index-classes.js';

/** Variables that may share an index. */
export interface NodeClass {
  readonly members: readonly Var[];
  readonly carried: boolean;
  readonly vague: boolean;
}

/** A node of the backbone while it is being built. */
export class SignNode {
  /** The term in which the members of the classes stand. */
  form: Term;
  classes: readonly NodeClass[] = [];
  /** The classes that are carried, by their places in `classes`. The domains speak of these, counting from 1. */
  slots: readonly number[] = [];
  /** For each connected set of predicates below the sign, the classes through which it can still be reached. */
  groups: readonly (readonly number[])[] = [];
  /** Counts the changes to its classes. */
  version = 0;

  constructor(
    readonly id: number,
    readonly sign: Term,
  ) {
    this.form = sign;
  }

  describe(form: Term, members: ReadonlyMap<IndexClass, readonly Var[]>): this {
    this.form = form;
    this.classes = [...members].map(([{ carried, vague }, variables]) => ({ members: variables, carried, vague }));
    this.slots = this.classes.flatMap(({ carried }, place) => (carried ? [place] : []));
    return this;
  }

  /** For each slot, where it stands in `form`. */
  get paths(): Path[][] {
    const everywhere = [...places(this.form)];
    return this.slots.map((place) =>
      everywhere.filter(([term]) => this.classes[place].members.includes(term as Var)).map(([, path]) => path),
    );
  }
}

/** Does the sign have all that the node's sign says? Variables are not compared, which can only let more through. */
export function fits(pattern: Term, part: Term): boolean {
  if (pattern instanceof Var) return true;
  const term = deref(part);
  if (pattern instanceof Bundle) {
    if (!(term instanceof Bundle)) return false;
    for (let slot = 0; slot < pattern.values.length; slot++) {
      const value = pattern.values[slot];
      if (value instanceof Var) continue;
      const place = term.layout.slot(pattern.layout.names[slot]);
      if (place < 0 || !fits(value, term.values[place])) return false;
    }
    return true;
  }
  if (pattern instanceof Struct) {
    if (!(term instanceof Struct) || term.name !== pattern.name || term.args.length !== pattern.args.length)
      return false;
    for (let i = 0; i < term.args.length; i++) if (!fits(pattern.args[i], term.args[i])) return false;
    return true;
  }
  return pattern instanceof Float ? term instanceof Float && term.value === pattern.value : pattern === term;
}
