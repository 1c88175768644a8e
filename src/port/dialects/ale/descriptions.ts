// ALE's descriptions, such as `(Head, noun, case:(nom;acc))`, as typed signs.
//
// A sign cannot name itself, so where a description has both a variable and something more, the variable stands in the
// sign and an equation says the rest. The caller puts those goals where ALE would have added the description.
import { Layout } from '../../../../lang/terms/layout.js';
import { Sharing } from '../../../../lang/terms/sharing.js';
import { operands } from '../../../../lang/terms/signs.js';
import {
  Bundle,
  deref,
  isStruct,
  list,
  listItems,
  NIL,
  sign,
  struct,
  Var,
  type Struct,
  type Term,
} from '../../../../lang/terms/terms.js';
import { conjunction } from '../../../grammar/goals/bodies.js';
import { isSubset, NO_LEAVES, type Leaves } from '../../../grammar/types/hierarchy.js';
import { argumentsOf, cite, indicator, joined, withArguments } from '../../clause-terms.js';
import { Untranslatable } from '../../notes.js';
import { ANY, typeName, type AleSignature } from './signature.js';

/** All that the conjuncts of a description say about one structure. */
interface Conjuncts {
  type: Leaves;
  /** The last type that was named, which is the name to write if it still fits. */
  name?: string;
  readonly variables: Term[];
  readonly features: Map<string, Term[]>;
  /** Disjunctions, inequations and calls of functions, which become goals. */
  readonly others: Term[];
  atom?: Term;
}

/** What the clause as a whole tells about its descriptions. */
export interface Setting {
  readonly signature: AleSignature;
  /** The types of which two structures with equal values are one. */
  readonly extensional: Leaves;
  /** The keys of the functions that are defined with `+++>`. */
  readonly functions: Set<string>;
}

function underPath(path: Term, description: Term): Term {
  const features = listItems(path);
  if (features === undefined) throw new Untranslatable(`${cite(path)} is not a path`);
  return features.reduceRight((inner, feature) => struct(':', feature, inner), description);
}

export class Describer {
  private readonly signature: AleSignature;
  /** The types that each variable has for certain, to find a clause whose descriptions contradict each other. */
  private readonly variableTypes = new Map<Term, Leaves>();
  private isTentative = false;
  private readonly occurrences: ReadonlyMap<Var | Bundle, number>;

  constructor(
    private readonly setting: Setting,
    clause: Term,
  ) {
    this.signature = setting.signature;
    this.occurrences = new Sharing(clause).occurrences;
  }

  /** The term for a description that stands by itself: as a category, as an argument, or in a list. */
  term(description: Term, goals: Term[], allowed = ANY): Term {
    return this.value([description], allowed, ANY, goals);
  }

  /** Translates one alternative of several, or a negated goal. What it says of a variable need not hold elsewhere. */
  tentatively<Result>(translation: () => Result): Result {
    const before = this.isTentative;
    this.isTentative = true;
    try {
      return translation();
    } finally {
      this.isTentative = before;
    }
  }

  /** The types that a description allows. */
  typeOf(description: Term): Leaves {
    return this.conjuncts([description], ANY).type;
  }

  /** `allowed` is what ALE allows at this place, and `declared` what the port's own declarations say of it. */
  private value(descriptions: Term[], allowed: Leaves, declared: Leaves, goals: Term[]): Term {
    const conjuncts = this.conjuncts(descriptions, allowed);
    const { variables, others } = conjuncts;
    if (variables.length === 0 && others.length === 0) return this.content(conjuncts, declared, goals) ?? new Var();
    for (const named of variables) {
      const known = { type: this.variableTypes.get(named) ?? ANY };
      if (conjuncts.type !== ANY)
        this.narrow(known, conjuncts.type, this.signature.hierarchy.expression(conjuncts.type));
      if (!this.isTentative) this.variableTypes.set(named, known.type);
    }
    const [variable = new Var(), ...equal] = variables;
    for (const other of equal) goals.push(struct('=', variable, other));
    const saysMore = conjuncts.features.size > 0 || conjuncts.atom !== undefined || conjuncts.type !== allowed;
    const inner: Term[] = [];
    const content = saysMore ? this.content(conjuncts, ANY, inner) : undefined;
    if (content !== undefined) goals.push(struct('=', variable, content));
    goals.push(...inner, ...others.map((other) => this.goal(other, variable, conjuncts.type)));
    return variable;
  }

  private conjuncts(descriptions: Term[], allowed: Leaves): Conjuncts {
    const found: Conjuncts = { type: allowed, variables: [], features: new Map(), others: [] };
    const agenda = descriptions.flatMap((description) => operands(description, ','));
    for (const part of agenda) {
      const args = argumentsOf(part);
      const types = this.setting.functions.has(indicator(part)) ? undefined : this.typesOnly(part);
      if (part instanceof Var) {
        if (this.occurrences.get(part) !== 1 && !found.variables.includes(part)) found.variables.push(part);
      } else if (types !== undefined) {
        this.narrow(found, types, part);
        found.name = typeName(part) ?? found.name;
      } else if (isStruct(part, '.', 2)) agenda.push(struct(':', 'hd', args[0]), struct(':', 'tl', args[1]));
      else if (isStruct(part, '==', 2)) {
        const shared = new Var();
        agenda.push(...args.map((path) => underPath(path, shared)));
      } else if (isStruct(part, ':', 2)) {
        const feature = typeName(args[0]) ?? '';
        const owners = this.signature.ownersOf(feature);
        if (owners === undefined) throw new Untranslatable(`the signature has no feature ${cite(args[0])}`);
        this.narrow(found, owners, args[0]);
        found.features.set(feature, [...(found.features.get(feature) ?? []), args[1]]);
      } else if (isStruct(part, 'a_', 1) && found.atom === undefined) found.atom = args[0];
      else if ([';/2', '=\\=/1', 'a_/1'].includes(indicator(part)) || this.setting.functions.has(indicator(part)))
        found.others.push(part);
      else
        throw new Untranslatable(
          typeName(part) ? `the signature has no type ${cite(part)}` : `${cite(part)} is not a description`,
        );
    }
    return found;
  }

  private narrow(found: { type: Leaves }, type: Leaves, cause: Term): void {
    if ((found.type & type) === NO_LEAVES)
      throw new Unsatisfiable(
        `it can never apply, since ${cite(cause)} does not fit ${cite(this.signature.hierarchy.expression(found.type))}`,
      );
    found.type &= type;
  }

  /** The leaves of a description that says nothing but which types a structure may have. */
  private typesOnly(description: Term): Leaves | undefined {
    const { signature, setting } = this;
    if (isStruct(description, ';', 2)) {
      const choices = operands(description, ';').map((choice) => this.typesOnly(choice));
      const all = choices.includes(undefined)
        ? undefined
        : (choices as Leaves[]).reduce((union, leaves) => union | leaves);
      return all !== undefined && signature.isDeclarable(all) ? all : undefined;
    }
    if (isStruct(description, '=\\=', 1)) {
      // To differ from the one structure of an extensional type without features is to have another type.
      const other = this.typesOnly(deref(description.args[0]));
      const isUnique =
        other !== undefined &&
        isSubset(other, setting.extensional & ~signature.lists) &&
        signature.featuresOf(other).length === 0;
      return isUnique ? signature.all & ~other : undefined;
    }
    const name = description === NIL ? 'e_list' : typeName(description);
    return name === undefined ? undefined : signature.leavesOf(name);
  }

  /** What the types and features say, or nothing if that is no more than the declarations do. */
  private content({ type, name, features, atom }: Conjuncts, declared: Leaves, goals: Term[]): Term | undefined {
    const { signature } = this;
    if (atom !== undefined) return atom;
    const valueOf = (feature: string, declaredValues: Leaves): Term =>
      this.value(features.get(feature) ?? [], signature.valuesOf(feature, type), declaredValues, goals);
    if (!signature.isDeclarable(type)) {
      if (type === signature.leavesOf('e_list')) return NIL;
      const isFilled = signature.lists !== NO_LEAVES && isSubset(type, signature.ownersOf('hd') as Leaves);
      return isFilled ? list([valueOf('hd', ANY)], valueOf('tl', ANY)) : undefined;
    }
    const values = [...features.keys()].map((feature) => {
      const allowed = signature.valuesOf(feature, type);
      return valueOf(feature, signature.isDeclarable(allowed) ? allowed : ANY);
    });
    const bundle = new Bundle(Layout.of([...features.keys()]), values);
    const category =
      name !== undefined && signature.leavesOf(name) === type ? name : signature.hierarchy.expression(type);
    if (declared === ANY) {
      signature.useAsSign(type);
      return sign(category, bundle);
    }
    const implied = [...features.keys()].reduce(
      (leaves, feature) => leaves & (signature.ownersOf(feature) as Leaves),
      declared,
    );
    if (features.size === 0) return type === declared && name === undefined ? undefined : category;
    return implied === type && name === undefined ? bundle : sign(category, bundle);
  }

  /** The goal for a part of a description that no sign can say. */
  private goal(part: Term, variable: Term, type: Leaves): Term {
    const args = argumentsOf(part);
    const goals: Term[] = [];
    if (isStruct(part, ';', 2))
      return joined(
        ';',
        operands(part, ';').map((choice) => this.alternative(choice, variable, type)),
        'fail',
      );
    if (isStruct(part, 'a_', 1)) return struct('=', variable, args[0]);
    const terms = args.map((argument) => this.term(argument, goals));
    const last = isStruct(part, '=\\=', 1)
      ? struct('dif', variable, terms[0])
      : withArguments(part as Struct, [...terms, variable]);
    return joined(',', [...goals, last], 'true');
  }

  private alternative(choice: Term, variable: Term, type: Leaves): Term {
    const goals: Term[] = [];
    try {
      this.tentatively(() => this.value([variable, choice], type, ANY, goals));
    } catch (error) {
      if (error instanceof Unsatisfiable) return 'fail';
      throw error;
    }
    return conjunction(goals);
  }
}

/** A description whose types clash. In a disjunction it only removes one alternative. */
class Unsatisfiable extends Untranslatable {}
