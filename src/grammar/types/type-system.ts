import { formatLocation, GrmError } from '../../../lang/diagnostics/errors.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { bareSign, isSign } from '../../../lang/terms/signs.js';
import { type Bundle, deref, sign, Struct, struct, type Term } from '../../../lang/terms/terms.js';
import { callSoon, inTrial } from '../../../lang/terms/trail.js';
import { eachSubterm, isCyclic } from '../../../lang/terms/traverse.js';
import { unify, unifyFinite } from '../../../lang/terms/unify.js';
import { TypeClash, TypeFault } from './faults.js';
import { isSubset, type Leaves } from './hierarchy.js';
import type { Constraint, Signature } from './signature.js';
import { Typer } from './typer.js';
import { ANY_CATEGORY, leavesOf, type SignTyping, type ValueType, ValueTypes } from './value-types.js';

/** A grammar's signature at work: it types terms, and applies the constraints to signs as their categories narrow. */
export class TypeSystem implements SignTyping {
  readonly values: ValueTypes;
  /** Each constraint's sign and goal, typed. It is null while they are being typed. */
  private readonly typedConstraints = new Map<Constraint, Struct | null>();
  private readonly constraintsByCategory = new Map<Leaves, readonly Constraint[]>();
  private readonly bareSigns = new Map<string, Term>();

  constructor(readonly signature: Signature) {
    this.values = new ValueTypes(signature, this);
    for (const constraint of signature.constraints) this.typedConstraint(constraint);
  }

  /** A typer that applies the constraints. Their goals are left for `constraintGoals`, since they may need values that come later. */
  typer(isBundled = false): Typer {
    return new Typer(this.values, { isBundled, constrain: (typed) => this.constrain(typed) });
  }

  /** A typed copy of a term. It throws a `TypeFault`. */
  typed(term: Term): Term {
    return inTrial(() => copyTerm(this.typer().term(term), true));
  }

  /** A typed copy of a term that only picks signs out, as a label's does. */
  pattern(term: Term): Term {
    return inTrial(() => copyTerm(new Typer(this.values).term(term)));
  }

  /** A new sign of a type, with no features but those that its constraints give it. */
  bareSign(name: string): Term {
    if (!this.bareSigns.has(name)) this.bareSigns.set(name, this.typed(bareSign(name)));
    return copyTerm(this.bareSigns.get(name) as Term);
  }

  /** The goals that the constraints attach to the signs in a typed term. It binds their variables to the signs. */
  constraintGoals(term: Term): Term[] {
    if (this.signature.constraints.every(({ goal }) => goal === undefined)) return [];
    const signs = new Map<Term, Struct>();
    eachSubterm(term, (part) => isSign(part) && signs.set(deref(part.args[1]), part));
    return [...signs.values()].reverse().flatMap((typed) =>
      this.constraintsOn(typed.args[0])
        .filter(({ goal }) => goal !== undefined)
        .map((constraint) => this.apply(constraint, typed) ?? 'fail'),
    );
  }

  asSign(value: Term, type: ValueType): Term | undefined {
    return unlessFaulty(() => this.typer().value(value, type, ''));
  }

  narrowed(category: Term, features: Bundle, before: Leaves): boolean {
    const leaves = leavesOf(this.signature, category) ?? ANY_CATEGORY;
    const typer = new Typer(this.values, { isRunning: true, constrain: (typed) => this.constrain(typed) });
    const implied = unlessFaulty(() => {
      const allowed = typer.impliedCategory(leaves, features);
      typer.features(features, allowed);
      return allowed;
    });
    if (implied === undefined) return false;
    const holds = this.constraintsOn(category).every((constraint) => {
      if (isSubset(before, constraint.leaves)) return true;
      const goal = this.apply(constraint, sign(category, features));
      if (goal !== undefined && goal !== 'true') callSoon(goal);
      return goal !== undefined;
    });
    return holds && (implied === leaves || unifyFinite(category, this.values.of(implied).fresh()));
  }

  private constrain(typed: Struct): void {
    for (const constraint of this.constraintsOn(typed.args[0])) {
      if (this.apply(constraint, typed) === undefined)
        throw new TypeClash(`this sign breaks the constraint at ${formatLocation(constraint.location)}`);
    }
  }

  private constraintsOn(category: Term): readonly Constraint[] {
    const leaves = leavesOf(this.signature, category) ?? ANY_CATEGORY;
    let constraints = this.constraintsByCategory.get(leaves);
    if (constraints === undefined) {
      constraints = this.signature.constraints.filter((constraint) => isSubset(leaves, constraint.leaves));
      this.constraintsByCategory.set(leaves, constraints);
    }
    return constraints;
  }

  /** Unifies a sign with a constraint, and gives the goal that is still to be run. Undefined if they do not unify. */
  private apply(constraint: Constraint, typed: Struct): Term | undefined {
    const [pattern, goal] = (copyTerm(this.typedConstraint(constraint)) as Struct).args;
    // A goal may have made the sign contain itself, which is not the constraint's doing.
    return (isCyclic(typed) ? unify : unifyFinite)(pattern, typed) ? goal : undefined;
  }

  private typedConstraint(constraint: Constraint): Struct {
    const known = this.typedConstraints.get(constraint);
    if (known === null)
      throw new GrmError(
        'this constraint has no end: it gives a sign a part that it holds of too',
        constraint.location,
      );
    if (known !== undefined) return known;
    this.typedConstraints.set(constraint, null);
    const typer = this.typer();
    try {
      const typed = inTrial(() =>
        copyTerm(struct('-', typer.sign(constraint.sign, ANY_CATEGORY, false), typer.term(constraint.goal ?? 'true'))),
      ) as Struct;
      this.typedConstraints.set(constraint, typed);
      return typed;
    } catch (fault) {
      throw fault instanceof TypeFault ? new GrmError(fault.message, constraint.location) : fault;
    }
  }
}

/** While signs are being unified, one that does not fit the declarations just fails to unify. */
function unlessFaulty<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (fault) {
    if (fault instanceof TypeFault) return undefined;
    throw fault;
  }
}
