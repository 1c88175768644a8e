// The types that variables carry, and what happens when such a variable is bound.
import { isSign } from '../../../lang/terms/signs.js';
import { type Bundle, deref, type Struct, type Term, Var } from '../../../lang/terms/terms.js';
import { AttributedVar, bind, bindAndWake, type VariableType } from '../../../lang/terms/trail.js';
import { isTypedVar, type TypedVar } from '../../../lang/terms/typed.js';
import { unifyFinite } from '../../../lang/terms/unify.js';
import { type Leaves, NO_LEAVES } from './hierarchy.js';
import type { Signature } from './signature.js';
import { TypeClash } from './faults.js';

/** The "set" of a variable category, which may be any type or no type at all. */
export const ANY_CATEGORY: Leaves = -1n;

export interface Traits {
  /** The value is a sign whose category is among the leaves, and not the name of a leaf. */
  readonly isSign?: boolean;
  /** It is just what its feature's declaration says, so it is written as a plain variable. */
  readonly isDeclared?: boolean;
  /** It also takes values that are not declared, as a bundled grammar's features do in the files that include it. */
  readonly isOpen?: boolean;
}

/** What binding a typed variable needs done to signs. */
export interface SignTyping {
  /** The sign that a type, a bundle or a list of pairs stands for at a feature of this type, if there is one. */
  asSign(value: Term, type: ValueType): Term | undefined;
  /** Applies what holds of a sign now that its category has narrowed from the leaves `before`. */
  narrowed(category: Term, features: Bundle, before: Leaves): boolean;
}

const NO_ATTRIBUTES: ReadonlyMap<string, Term> = new Map();

/** Keeps one `ValueType` for each set, so that what is worked out about a set is worked out once. */
export class ValueTypes {
  private readonly known = new Map<Leaves, ValueType[]>();
  private readonly declared = new Map<Leaves, Map<string, ValueType | undefined>>();

  constructor(
    readonly signature: Signature,
    readonly typing: SignTyping,
  ) {}

  /** The declared type of a feature's value on a category, if it has one. */
  ofFeature(feature: string, category: Leaves): ValueType | undefined {
    let byFeature = this.declared.get(category);
    if (byFeature === undefined) this.declared.set(category, (byFeature = new Map()));
    if (!byFeature.has(feature)) byFeature.set(feature, this.declaredType(feature, category));
    return byFeature.get(feature);
  }

  private declaredType(feature: string, category: Leaves): ValueType | undefined {
    const { signature } = this;
    const leaves = signature.valuesOf(feature, category);
    if (leaves === undefined) return undefined;
    if (leaves === NO_LEAVES) throw new TypeClash(`the declarations of the feature ${feature} allow no common value`);
    const isOpen =
      category === ANY_CATEGORY || signature.declarationsOf(feature, category).some(({ isBundled }) => isBundled);
    return this.of(leaves, { isSign: (leaves & signature.signs) !== NO_LEAVES, isDeclared: true, isOpen });
  }

  of(leaves: Leaves, traits: Traits = {}): ValueType {
    let variants = this.known.get(leaves);
    if (variants === undefined) this.known.set(leaves, (variants = []));
    const variant = (traits.isSign ? 1 : 0) + (traits.isDeclared ? 2 : 0) + (traits.isOpen ? 4 : 0);
    return (variants[variant] ??= new ValueType(this, leaves, traits));
  }
}

export class ValueType implements VariableType {
  /** The atom that takes the place of a variable of this type, if only one is possible. */
  private readonly leaf: string | undefined;
  private readonly meets = new Map<ValueType | string, ValueType | undefined>();
  private knownKey: string | undefined;
  private undecided: boolean | undefined;

  constructor(
    private readonly types: ValueTypes,
    readonly leaves: Leaves,
    readonly traits: Traits,
  ) {
    this.leaf = traits.isSign || traits.isOpen ? undefined : types.signature.hierarchy.soleLeaf(leaves);
  }

  get key(): string {
    const { isSign, isOpen } = this.traits;
    return (this.knownKey ??= JSON.stringify([this.names, isSign ? 1 : 0, isOpen ? 1 : 0]));
  }

  /** Types that together allow what this one does. A variable category has none. */
  get names(): string[] {
    return this.leaves === ANY_CATEGORY ? [] : this.types.signature.hierarchy.cover(this.leaves);
  }

  get written(): Term | undefined {
    const saysNothing = this.traits.isDeclared || this.leaves === ANY_CATEGORY;
    return saysNothing ? undefined : this.types.signature.hierarchy.expression(this.leaves);
  }

  /** Whether a sign with this category could come under more constraints by narrowing. */
  get isUndecided(): boolean {
    return (this.undecided ??= this.leaves === ANY_CATEGORY || this.types.signature.isUndecided(this.leaves));
  }

  /** A new value of this type: a leaf's name, or else a variable. `signs` are the features of the signs whose category it is. */
  fresh(signs: readonly Bundle[] = []): Term {
    if (this.leaf !== undefined) return this.leaf;
    const variable = new AttributedVar(new Var(), NO_ATTRIBUTES);
    variable.type = this;
    if (signs.length > 0 && this.isUndecided) variable.signs = [...new Set(signs.map(deref))] as Bundle[];
    return variable;
  }

  /** Whether a variable of the other type would gain nothing by taking this one too. */
  includes(other: ValueType): boolean {
    return this.meet(other) === other;
  }

  narrow(variable: AttributedVar, value: Term): boolean {
    if (isTypedVar(value)) return this.meetVariable(variable, value);
    if (value instanceof Var) {
      bind(value, variable);
      return true;
    }
    if (this.traits.isSign) return this.meetSign(variable, value);
    const common = typeof value === 'string' ? this.meetName(value) : this.meetExpression(value);
    if (common === undefined) return this.takeUndeclared(variable, value);
    const result = common.fresh(variable.signs);
    bindAndWake(variable, result);
    return this.constrain(variable, result);
  }

  private meetVariable(variable: AttributedVar, other: TypedVar): boolean {
    const otherType = other.type as ValueType;
    const common = this.meet(otherType);
    if (common === undefined) return false;
    if (common === otherType && variable.signs.length === 0) bindAndWake(variable, other);
    else if (common === this && other.signs.length === 0) bindAndWake(other, variable);
    else {
      const result = common.fresh([...variable.signs, ...other.signs]);
      bindAndWake(variable, result);
      bindAndWake(other, result);
      return (
        (common === this || this.constrain(variable, result)) &&
        (common === otherType || otherType.constrain(other, result))
      );
    }
    return true;
  }

  private meetSign(variable: AttributedVar, value: Term): boolean {
    if (!isSign(value) || !hasTypedCategory(this.types.signature, value)) {
      const sign = this.types.typing.asSign(value, this);
      if (sign === undefined) return this.takeUndeclared(variable, value);
      bindAndWake(variable, sign);
      return true;
    }
    // A sign with such a category has been given its types already.
    const category = deref(value.args[0]);
    const isLeaf = typeof category === 'string';
    if (isLeaf && this.meetName(category) === undefined) return this.takeUndeclared(variable, value);
    bindAndWake(variable, value);
    return isLeaf || unifyFinite(category, this.types.of(this.leaves).fresh());
  }

  private takeUndeclared(variable: AttributedVar, value: Term): boolean {
    if (!this.traits.isOpen && this.leaves !== ANY_CATEGORY) return false;
    bindAndWake(variable, value);
    return true;
  }

  private constrain({ signs }: AttributedVar, category: Term): boolean {
    return signs.every((features) => this.types.typing.narrowed(category, deref(features) as Bundle, this.leaves));
  }

  private meet(other: ValueType): ValueType | undefined {
    if (other === this) return this;
    if (!this.meets.has(other)) {
      const leaves = this.leaves & other.leaves;
      const unchanged = [this, other].filter((type) => type.leaves === leaves);
      const traits = {
        isSign: this.traits.isSign || other.traits.isSign,
        isDeclared: unchanged.length > 0 && unchanged.every((type) => type.traits.isDeclared),
        isOpen: [this, other].every((type) => type.traits.isOpen || type.leaves === ANY_CATEGORY) && leaves > 0n,
      };
      this.meets.set(other, leaves === NO_LEAVES ? undefined : this.types.of(leaves, traits));
    }
    return this.meets.get(other);
  }

  meetName(name: string): ValueType | undefined {
    const known = this.meets.get(name);
    if (known !== undefined) return known;
    const common = this.meetExpression(name);
    if (common !== undefined) this.meets.set(name, common);
    return common;
  }

  private meetExpression(expression: Term): ValueType | undefined {
    const leaves = (this.types.signature.hierarchy.interpret(expression) ?? NO_LEAVES) & this.leaves;
    return leaves === NO_LEAVES ? undefined : this.types.of(leaves);
  }
}

/** Whether a sign's category is as typing leaves it: a leaf or a typed variable. */
export function hasTypedCategory({ hierarchy }: Signature, sign: Struct): boolean {
  const category = deref(sign.args[0]);
  return isTypedVar(category) || (typeof category === 'string' && hierarchy.subtypesOf(category).length === 0);
}

/** The leaves that a category or a value allows, if it is a type. */
export function leavesOf(signature: Signature, term: Term): Leaves | undefined {
  const value = deref(term);
  return isTypedVar(value) ? (value.type as ValueType).leaves : signature.hierarchy.interpret(value);
}
