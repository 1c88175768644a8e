// A shape is a sign, or a dotted rule, with a parameter in place of each opaque constant (see parameters.ts).
// `np[index:d]` and `np[index:c]` have one shape, so what is learnt about one holds of the other, and in later inputs too.
import type { Term, Var } from '../../../../lang/terms/terms.js';
import { bindQuietly } from '../../../../lang/terms/trail.js';
import type { Dotted } from '../../dotted-rules.js';
import type { Part } from '../../forest/forest.js';

/** The number of a category that is still a variable. */
export const ANY_CATEGORY = 0;

/** What the chart knows of a shape without looking at its terms. */
export interface Heading {
  /** The number of its category's name. */
  readonly category: number;
  /** Which parameter stands where signs of this category have their main index, or -1. */
  readonly keyParameter: number;
  /** Below zero if a constant of the grammar stands there instead. Otherwise 0. */
  readonly fixedKey: number;
  /** False if a goal that is not pure waits in it. */
  readonly isPure: boolean;
}

export abstract class Shape implements Heading {
  readonly category: number;
  readonly keyParameter: number;
  readonly fixedKey: number;
  readonly isPure: boolean;

  /** @param sign for a dotted rule, the sign that it wants next */
  constructor(
    readonly id: number,
    readonly sign: Term,
    readonly parameters: readonly Var[],
    heading: Heading,
  ) {
    this.category = heading.category;
    this.keyParameter = heading.keyParameter;
    this.fixedKey = heading.fixedKey;
    this.isPure = heading.isPure;
  }

  /** Two signs of one category cannot unify if their keys differ and neither is 0. */
  keyFor(constants: readonly number[]): number {
    return this.keyParameter < 0 ? this.fixedKey : constants[this.keyParameter] + 1;
  }

  /** Puts the constants back, until the open trial ends. */
  bind(constants: readonly number[], atoms: readonly string[]): void {
    for (let i = 0; i < constants.length; i++) bindQuietly(this.parameters[i], atoms[constants[i]]);
  }
}

export class SignShape extends Shape {
  /** How many structures and bundles it has. */
  size = 0;
  /** A place for what pruning/domain-lookup.ts has found out about it. */
  record: object | undefined = undefined;
  /** Its pairings with the rules that it might begin, once they have been looked for. */
  openings: Pairing[] | undefined = undefined;
  /** Whether it fits a start sign, by the place of the distinguished index among its parameters, counting from 1. */
  fitsStart: (boolean | undefined)[] | undefined = undefined;
}

/** A number for one item of one rule. Two items may share a number only in a rule of over 64, which costs nothing but work. */
export function itemNumber(ruleNumber: number, dot: number): number {
  return ruleNumber * 64 + (dot % 64);
}

export class RuleShape extends Shape {
  /** The number of the item after its dot. */
  readonly item: number;
  /** Null for a sign that the rule can never take next. */
  readonly pairings = new Map<SignShape, Pairing | null>();

  constructor(
    id: number,
    wanted: Term,
    parameters: readonly Var[],
    heading: Heading,
    readonly dotted: Dotted,
    /** The place of the rule in the grammar. */
    readonly ruleNumber: number,
    /** The words and goals before the first daughter, if the rule has yet to find that. */
    readonly leading: readonly Part[] = [],
  ) {
    super(id, wanted, parameters, heading);
    this.item = itemNumber(ruleNumber, dotted.dot);
  }
}

/** A rule after one more daughter, and the words and goals that follow that. A sign if the rule has ended. */
export interface Outcome {
  readonly shape: SignShape | RuleShape;
  /**
   * For each parameter, where its constant comes from: a place in the constants of the rule followed by those of the
   * daughter. A constant that a goal brought in is given as `~number`.
   */
  readonly sources: readonly number[];
  readonly trailing: readonly Part[];
  /** The words that were variables, if the rule has ended and has any. */
  readonly openWords: readonly string[] | undefined;
}

/** The outcomes of a pairing for one pattern of equal constants in the rule and the daughter. */
export interface KnownOutcomes {
  readonly pattern: number;
  readonly outcomes: readonly Outcome[];
  readonly next: KnownOutcomes | undefined;
}

/** A dotted rule and a sign that it might take as its next daughter. */
export class Pairing {
  known: KnownOutcomes | undefined = undefined;

  /** @param links places in the rule's and in the sign's parameters, by turns, whose constants have to be equal */
  constructor(
    readonly rule: RuleShape,
    readonly sign: SignShape,
    readonly links: readonly number[],
  ) {}

  /** Whether the constants are equal where they have to be. */
  admits(ruleConstants: readonly number[], signConstants: readonly number[]): boolean {
    const { links } = this;
    for (let i = 0; i < links.length; i += 2) if (ruleConstants[links[i]] !== signConstants[links[i + 1]]) return false;
    return true;
  }
}
