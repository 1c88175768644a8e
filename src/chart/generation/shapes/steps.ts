import { GrmError } from '../../../../lang/diagnostics/errors.js';
import { copyTerm } from '../../../../lang/terms/copy.js';
import { categoryName } from '../../../../lang/terms/signs.js';
import { listItems, NIL, Struct, type Term } from '../../../../lang/terms/terms.js';
import { inTrial } from '../../../../lang/terms/trail.js';
import { unifyFinite } from '../../../../lang/terms/unify.js';
import { spelling } from '../../../grammar/lexicon/words.js';
import type { LoadedGrammar } from '../../../grammar/loaded-grammar.js';
import { dottedRulesOf, MOTHER, OPEN_WORDS, type Dotted, type DottedRules } from '../../dotted-rules.js';
import { SolvedGoal, WokenGoals, type Part } from '../../forest/forest.js';
import { isOpenEntry, type Candidate } from '../input/candidates.js';
import type { Input } from '../input/input.js';
import { Abstraction, OpaqueConstants } from './parameters.js';
import { shapeTableOf, type ShapeTable } from './shape-table.js';
import type { KnownOutcomes, Outcome, Pairing, Shape, SignShape } from './shapes.js';

export const NO_CONSTANTS: readonly number[] = [];
const NO_PARTS: readonly Part[] = [];

/** A number that says which of the right constants equal which of the left ones. NaN if they are too many to say so. */
function patternOf(lefts: readonly number[], rights: readonly number[]): number {
  let pattern = 0;
  for (let j = 0; j < rights.length; j++) {
    let place = lefts.length;
    while (place > 0 && lefts[place - 1] !== rights[j]) place--;
    pattern = pattern * (lefts.length + 1) + place;
  }
  return pattern <= Number.MAX_SAFE_INTEGER ? pattern : NaN;
}

function recall(first: KnownOutcomes | undefined, pattern: number): readonly Outcome[] | undefined {
  for (let known = first; known !== undefined; known = known.next) if (known.pattern === pattern) return known.outcomes;
  return undefined;
}

/** The constants of an outcome, given those of the rule and of the daughter that led to it. */
export function constantsAfter({ sources }: Outcome, lefts: readonly number[], rights: readonly number[]): number[] {
  const constants = sources.slice();
  for (let i = 0; i < constants.length; i++) {
    const source = constants[i];
    constants[i] = source < 0 ? ~source : source < lefts.length ? lefts[source] : rights[source - lefts.length];
  }
  return constants;
}

/**
 * The steps of one chart: from an entry to its sign, and from a dotted rule over a daughter. A step is first taken by
 * unification, with the input's real constants. Its outcome is then kept in the shape table, unless an impure goal had a part in it.
 */
export class Steps {
  readonly table: ShapeTable;
  readonly opaque = new OpaqueConstants();
  private readonly dottedRules: DottedRules;

  constructor(
    private readonly grammar: LoadedGrammar,
    private readonly input: Input,
    candidates: readonly Candidate[],
  ) {
    const table = (this.table = shapeTableOf(grammar));
    this.dottedRules = dottedRulesOf(grammar);
    for (const { template, entry } of candidates) {
      const key = template ?? entry;
      if (isOpenEntry(entry) || table.lexical.has(key)) continue;
      table.lexical.set(key, undefined);
      table.read(entry.sign);
    }
    for (const item of input.items) {
      if (!(item instanceof Struct)) continue;
      for (const value of item.args)
        if (typeof value === 'string' && this.opaque.numberOf(value) < 0 && table.isOpaque(value))
          this.opaque.add(value);
    }
  }

  /** The shape of a candidate's sign, and its constants. */
  enter(candidate: Candidate): { shape: SignShape; constants: readonly number[] } {
    const { table, opaque } = this;
    const { template } = candidate;
    const values: number[] = [];
    if (!candidate.isFree) for (const value of candidate.values) values.push(opaque.numberOf(value));
    const pattern = template === undefined || values.includes(-1) ? NaN : patternOf(values, values);
    const first = template && table.lexical.get(template);
    let outcome = recall(first, pattern)?.[0];
    if (outcome === undefined) {
      const abstraction = new Abstraction(opaque);
      const shape = table.signShape(abstraction.of(candidate.freshSign()), abstraction);
      const sources = sourcesOf(abstraction, values, NO_CONSTANTS);
      outcome = { shape, sources, trailing: NO_PARTS, openWords: undefined };
      if (template && !Number.isNaN(pattern))
        table.lexical.set(template, { pattern, outcomes: [outcome], next: first });
    }
    return { shape: outcome.shape as SignShape, constants: constantsAfter(outcome, values, NO_CONSTANTS) };
  }

  /** What comes of a rule that needs no daughter. */
  finish(dotted: Dotted): Outcome {
    const terms = this.dottedRules.snapshot(dotted.terms, dotted.rule);
    return this.outcomeOf({ ...dotted, terms }, -1, NO_PARTS, NO_CONSTANTS, NO_CONSTANTS);
  }

  /** What comes of giving the rule this daughter: one outcome for each solution of the goals that follow it. */
  combine(pairing: Pairing, lefts: readonly number[], rights: readonly number[]): readonly Outcome[] {
    const pattern = lefts.length === 0 ? 0 : patternOf(lefts, rights);
    return recall(pairing.known, pattern) ?? this.unify(pairing, pattern, lefts, rights);
  }

  /** Whether a sign fits a start sign, with the input's distinguished index. */
  fitsStart(shape: SignShape, constants: readonly number[]): boolean {
    const { index } = this.input;
    const number = index === undefined ? -1 : this.opaque.numberOf(index);
    // An opaque index that the sign does not have takes the place after its last parameter.
    const place = number < 0 ? 0 : constants.indexOf(number) + 1 || constants.length + 1;
    const holdsForAll = (index === undefined || number >= 0) && shape.isPure && this.table.hasPureConstraints;
    if (!holdsForAll) return this.unifyWithStart(shape, constants);
    return ((shape.fitsStart ??= [])[place] ??= this.unifyWithStart(shape, constants));
  }

  signOf(shape: Shape, constants: readonly number[]): Term {
    return inTrial(() => {
      shape.bind(constants, this.opaque.atoms);
      return copyTerm(shape.sign, true);
    });
  }

  private unifyWithStart(shape: SignShape, constants: readonly number[]): boolean {
    const { grammar } = this;
    const { index } = this.input;
    const name = categoryName(shape.sign);
    return grammar.starts.some((start) => {
      if (name !== undefined && name !== (categoryName(start.sign) ?? name)) return false;
      let fits = false;
      inTrial(() => {
        shape.bind(constants, this.opaque.atoms);
        if (unifyFinite(start.sign, shape.sign) && (index === undefined || unifyFinite(start.index ?? index, index)))
          grammar.resumeGoals(
            () => (fits = true),
            () => start.location,
          );
      });
      return fits;
    });
  }

  private unify(
    pairing: Pairing,
    pattern: number,
    lefts: readonly number[],
    rights: readonly number[],
  ): readonly Outcome[] {
    const { rule, sign } = pairing;
    const { dottedRules, opaque, table } = this;
    const advanced = inTrial(() => {
      rule.bind(lefts, opaque.atoms);
      sign.bind(rights, opaque.atoms);
      return unifyFinite(rule.sign, sign.sign) ? dottedRules.resume(rule.dotted) : [];
    });
    const outcomes: Outcome[] = [];
    let holdsForAll = !Number.isNaN(pattern) && rule.isPure && sign.isPure && table.hasPureConstraints;
    for (const [next, woken] of advanced) {
      holdsForAll &&= table.isPure[rule.ruleNumber] || !hasGoalNext(next);
      const reach = (dotted: Dotted, parts: readonly Part[]): void => {
        holdsForAll &&= !opaque.occurIn(dotted.terms[OPEN_WORDS]);
        outcomes.push(this.outcomeOf(dotted, rule.ruleNumber, parts, lefts, rights));
      };
      dottedRules.settle(next, reach, woken === undefined ? NO_PARTS : [woken]);
    }
    if (holdsForAll) {
      pairing.known = { pattern, outcomes, next: pairing.known };
      table.size += 1 + outcomes.length;
    }
    return outcomes;
  }

  /** The terms of `dotted` must be a fresh copy. */
  private outcomeOf(
    { rule, dot, terms }: Dotted,
    ruleNumber: number,
    parts: readonly Part[],
    lefts: readonly number[],
    rights: readonly number[],
  ): Outcome {
    const { grammar, table } = this;
    const abstraction = new Abstraction(this.opaque);
    const hasEnded = dot === rule.items.length;
    const openWords = hasEnded && terms[OPEN_WORDS] !== NIL ? listItems(terms[OPEN_WORDS])?.map(spelling) : undefined;
    if (openWords?.includes(undefined))
      throw new GrmError(
        'a word of this rule is still a variable when its daughters and goals are done',
        rule.location,
      );
    const shape = hasEnded
      ? table.signShape(abstraction.of(grammar.category(terms[MOTHER])), abstraction)
      : table.ruleShape({ rule, dot, terms: terms.map((term) => abstraction.of(term)) }, ruleNumber, abstraction);
    const sources = sourcesOf(abstraction, lefts, rights);
    // A tree gets its constants from its entries, so the goals need only say what they share.
    const trailing = parts.map((part) =>
      part instanceof SolvedGoal
        ? new (part instanceof WokenGoals ? WokenGoals : SolvedGoal)(abstraction.of(part.goal), part.cost)
        : part,
    );
    return { shape, sources, trailing, openWords: openWords as string[] | undefined };
  }
}

function sourcesOf({ constants }: Abstraction, lefts: readonly number[], rights: readonly number[]): number[] {
  return constants.map((constant) => {
    if (lefts.includes(constant)) return lefts.indexOf(constant);
    return rights.includes(constant) ? lefts.length + rights.indexOf(constant) : ~constant;
  });
}

/** Whether a goal stands between the dot and the next daughter. */
function hasGoalNext({ rule: { items }, dot }: Dotted): boolean {
  let at = dot;
  while (items[at]?.kind === 'word') at++;
  return items[at]?.kind === 'goal';
}
