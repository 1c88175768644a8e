// Turns signs as they are written into typed signs. A type or a disjunction becomes a typed variable, a variable takes the
// type of its feature, a feature narrows its category, and the constraints are applied. It binds, so it runs in a trial.
import { Layout } from '../../../lang/terms/layout.js';
import { featuresOfPairs, isSign } from '../../../lang/terms/signs.js';
import {
  Bundle,
  CONS,
  deref,
  isStruct,
  list,
  sign,
  Struct,
  struct,
  type Term,
  Var,
} from '../../../lang/terms/terms.js';
import { bindQuietly } from '../../../lang/terms/trail.js';
import { isGround } from '../../../lang/terms/traverse.js';
import { isTypedVar } from '../../../lang/terms/typed.js';
import { unifyFinite } from '../../../lang/terms/unify.js';
import {
  clashAt,
  emptyCategory,
  namesIn,
  TypeClash,
  TypeFault,
  undeclaredFeature,
  valueOutsideType,
} from './faults.js';
import { type Leaves, NO_LEAVES } from './hierarchy.js';
import type { Signature } from './signature.js';
import { ANY_CATEGORY, hasTypedCategory, leavesOf, type ValueType, type ValueTypes } from './value-types.js';

export interface TyperOptions {
  /** The text is part of a bundled grammar, so that grammar's declarations are binding on it. */
  readonly isBundled?: boolean;
  /** Applies the constraints to a sign. A pattern, which only picks signs out, is typed without them. */
  readonly constrain?: (sign: Struct) => void;
  /** The term is one that a goal or the chart is working on, so the signs inside it have their types already. */
  readonly isRunning?: boolean;
}

export class Typer {
  /** Goals that give a value its type later, since it is an expression with variables in it, such as `\+ X`. */
  readonly goals: Term[] = [];
  private readonly signature: Signature;
  /** What became of each part that may be shared. */
  private readonly done = new Map<Term, Term>();

  constructor(
    private readonly types: ValueTypes,
    private readonly options: TyperOptions = {},
  ) {
    this.signature = types.signature;
  }

  /** The term with all its signs typed. A part that needs no change is kept as it is. */
  term(term: Term): Term {
    const node = deref(term);
    if (isSign(node)) return this.sign(node);
    if (node instanceof Bundle) return this.done.get(node) ?? this.features(node, undefined);
    if (!(node instanceof Struct)) return node;
    // A list may be long, so its items are taken in a loop.
    const parts: Term[] = [];
    let rest: Term = node;
    for (; isStruct(rest, CONS, 2); rest = deref(rest.args[1])) parts.push(rest.args[0]);
    const before = parts.length > 0 ? [...parts, rest] : node.args;
    const after = before.map((part) => this.term(part));
    if (after.every((part, at) => part === deref(before[at]))) return node;
    return parts.length > 0 ? list(after.slice(0, -1), after[parts.length]) : new Struct(node.name, after);
  }

  /** Types a sign. Its category is narrowed to the leaves `within`, and `isConstrained` is false for a constraint's own sign. */
  sign(written: Struct, within = ANY_CATEGORY, isConstrained = true): Term {
    const bundle = deref(written.args[1]);
    if (!(bundle instanceof Bundle)) return written;
    const known = this.isTyped(written) ? written : this.done.get(bundle);
    if (known !== undefined && isSign(known)) {
      if (within === ANY_CATEGORY || unifyFinite(known.args[0], this.types.of(within).fresh())) return known;
      throw new TypeClash('a shared sign would be of two types');
    }
    // Goals may make a sign that contains itself, as a determiner and its noun do that select each other.
    this.done.set(bundle, written);
    try {
      const result = this.newSign(written, bundle, within, isConstrained);
      this.done.set(bundle, result).set(deref(bundle), result);
      return result;
    } catch (fault) {
      if (fault instanceof TypeFault) fault.sign ??= written;
      throw fault;
    }
  }

  private isTyped(written: Struct): boolean {
    return this.options.isRunning === true && hasTypedCategory(this.signature, written);
  }

  private newSign(written: Struct, bundle: Bundle, within: Leaves, isConstrained: boolean): Struct {
    const name = deref(written.args[0]);
    const given = leavesOf(this.signature, name) ?? (name instanceof Var ? ANY_CATEGORY : undefined);
    if (
      given === undefined ||
      (typeof name === 'string' && within === ANY_CATEGORY && !this.signature.isCategory(name))
    ) {
      this.features(bundle, undefined);
      return written;
    }
    if ((given & within) === NO_LEAVES) throw emptyCategory(name);
    const leaves = this.impliedCategory(given & within, bundle);
    const features = this.features(bundle, leaves);
    const { constrain } = this.options;
    const waits = isConstrained && constrain !== undefined;
    const category = this.types.of(leaves).fresh(waits ? [features] : []);
    if (name instanceof Var && !unifyFinite(name, category)) throw new TypeClash('a category would be of two types');
    const result = name instanceof Var || name === category ? written : sign(category, features);
    if (waits && leaves !== ANY_CATEGORY) constrain(result);
    return result;
  }

  /** A feature implies the types that declare it. */
  impliedCategory(category: Leaves, { layout }: Bundle): Leaves {
    if (category === ANY_CATEGORY) return category;
    const { signature } = this;
    const closed = signature.closed & ~(this.options.isBundled ? NO_LEAVES : signature.closedByBundled);
    let leaves = category;
    for (const feature of layout.names) {
      const declared = leaves & signature.carriersOf(feature);
      const allowed = declared === NO_LEAVES ? leaves & ~closed : declared;
      if (allowed === NO_LEAVES) throw undeclaredFeature(signature, feature, leaves);
      leaves = allowed;
    }
    return leaves;
  }

  /** Types the values of a bundle. If one changes, the bundle is forwarded to a new one, so that all who share it follow. */
  features(bundle: Bundle, category: Leaves | undefined): Bundle {
    const values = bundle.values.map((value, slot) => {
      const feature = bundle.layout.names[slot];
      const type = category === undefined ? undefined : this.types.ofFeature(feature, category);
      // Under a variable category a variable may yet turn out to be at a feature without a type.
      const isFree = type === undefined || (category === ANY_CATEGORY && deref(value) instanceof Var);
      return isFree ? this.term(value) : this.value(value, type, feature);
    });
    const current = deref(bundle) as Bundle;
    if (values.every((value, slot) => deref(value) === deref(bundle.values[slot]))) return current;
    const retyped = current.layout.names.map((name, slot) => values[bundle.layout.slot(name)] ?? current.values[slot]);
    const typed = new Bundle(current.layout, retyped);
    bindQuietly(current, typed);
    return typed;
  }

  /** The value that a term stands for at a feature of this type. */
  value(written: Term, type: ValueType, feature: string): Term {
    const node = deref(written);
    // The reader binds a variable that is written twice at one path, as in `case:C, case:(nom;acc)`.
    const shared = written instanceof Var && !(node instanceof Var) ? this.done.get(written) : undefined;
    const known = shared ?? (node instanceof Var ? node : undefined);
    if (known !== undefined) {
      if ((isTypedVar(known) && type.includes(known.type as ValueType)) || unifyFinite(known, type.fresh()))
        return known;
      throw clashAt(feature, known, this.signature.hierarchy.expression(type.leaves));
    }
    const result = this.writtenValue(node, type, feature);
    if (written instanceof Var) this.done.set(written, result);
    return result;
  }

  private writtenValue(node: Term, type: ValueType, feature: string): Term {
    const { isSign: takesSigns, isOpen } = type.traits;
    if (takesSigns) {
      if (!isOpen && isSign(node) && this.isTyped(node)) return this.sign(node, type.leaves);
      const bundle = node instanceof Bundle ? node : this.bundleOfPairs(node);
      if (bundle !== undefined) return this.sign(sign(new Var(), bundle), type.leaves);
    }
    const category = takesSigns && isSign(node) ? deref(node.args[0]) : node;
    const leaf = typeof node === 'string' && !takesSigns ? type.meetName(node) : undefined;
    if (leaf !== undefined) return leaf.fresh();
    const leaves =
      (category instanceof Var
        ? (leavesOf(this.signature, category) ?? ANY_CATEGORY)
        : this.signature.hierarchy.interpret(category)) ?? NO_LEAVES;
    const hasStranger = !(category instanceof Var) && namesIn(category).some((name) => !this.isWithin(name, type));
    if ((leaves & type.leaves) !== NO_LEAVES && !(hasStranger && (!isOpen || this.options.isBundled))) {
      if (!takesSigns) return this.types.of(leaves & type.leaves).fresh();
      return this.sign(isSign(node) ? node : sign(node, new Bundle(Layout.EMPTY, [])), type.leaves);
    }
    if (!isGround(node) && namesIn(node).every((name) => name instanceof Var || this.isWithin(name, type))) {
      const value = type.fresh();
      this.goals.push(struct('when', struct('ground', node), struct('=', value, node)));
      return value;
    }
    if (isOpen && !this.options.isBundled) return this.term(node);
    throw valueOutsideType(this.signature, feature, node, type.leaves);
  }

  private isWithin(name: Term, type: ValueType): boolean {
    return !isTypedVar(name) && ((this.signature.hierarchy.interpret(name) ?? NO_LEAVES) & type.leaves) !== NO_LEAVES;
  }

  /** Pairs that were written outside a sign, as one bundle. */
  private bundleOfPairs(pairs: Term): Bundle | undefined {
    const features = featuresOfPairs(pairs);
    if (features === undefined) return undefined;
    if (features.every((feature) => unifyFinite(features[0], feature))) return deref(features[0]) as Bundle;
    throw new TypeClash('a list of pairs gives one feature two values');
  }
}
