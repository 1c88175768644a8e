import { GrmError } from '../../../../lang/diagnostics/errors.js';
import { copyTerm } from '../../../../lang/terms/copy.js';
import { listItems, NIL, type Term } from '../../../../lang/terms/terms.js';
import { inTrial } from '../../../../lang/terms/trail.js';
import { unifyFinite } from '../../../../lang/terms/unify.js';
import { spelling } from '../../../grammar/lexicon/words.js';
import type { LoadedGrammar } from '../../../grammar/loaded-grammar.js';
import { dottedRulesOf, MOTHER, OPEN_WORDS, type Dotted, type DottedRules } from '../../dotted-rules.js';
import { SolvedGoal, type Part } from '../../forest/forest.js';
import type { Candidate } from '../input/candidates.js';
import { Abstraction, addAtoms, OpaqueConstants } from './parameters.js';
import { shapeTableOf, type ShapeTable } from './shape-table.js';
import type { KnownOutcomes, Outcome, Pairing, Shape } from './shapes.js';

export const NO_CONSTANTS: readonly number[] = [];
const NO_OUTCOMES: readonly Outcome[] = [];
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
    candidates: readonly Candidate[],
  ) {
    const { written, lexical } = (this.table = shapeTableOf(grammar));
    this.dottedRules = dottedRulesOf(grammar);
    for (const { template, entry } of candidates) {
      if (template === undefined || lexical.has(template)) continue;
      lexical.set(template, undefined);
      addAtoms(entry.sign, written);
    }
    for (const { values } of candidates)
      for (const value of values) if (typeof value === 'string' && !written.has(value)) this.opaque.add(value);
  }

  /** The shape of a candidate's sign, and its constants. */
  enter(candidate: Candidate): [Outcome, readonly number[]] {
    const { table, opaque } = this;
    const { template } = candidate;
    const values = candidate.places.length === 0 ? [] : candidate.values.map((value) => opaque.numberOf(value));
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
    return [outcome, constantsAfter(outcome, values, NO_CONSTANTS)];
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

  /** Does some work on the sign of a shape, with these constants in it. */
  withSign<Result>(shape: Shape, constants: readonly number[], work: (sign: Term) => Result): Result {
    return inTrial(() => {
      shape.bind(constants, this.opaque.atoms);
      return work(shape.sign);
    });
  }

  signOf(shape: Shape, constants: readonly number[]): Term {
    return this.withSign(shape, constants, copyTerm);
  }

  private unify(
    pairing: Pairing,
    pattern: number,
    lefts: readonly number[],
    rights: readonly number[],
  ): readonly Outcome[] {
    const { rule, sign } = pairing;
    const { dottedRules, opaque, table } = this;
    const advanced = this.withSign(rule, lefts, (wanted) => {
      sign.bind(rights, opaque.atoms);
      return unifyFinite(wanted, sign.sign) ? dottedRules.advance(rule.dotted) : undefined;
    });
    let outcomes = NO_OUTCOMES;
    let holdsForAll = !Number.isNaN(pattern);
    if (advanced !== undefined) {
      const found: Outcome[] = [];
      let spellsConstant = false;
      dottedRules.settle(advanced, (dotted, parts) => {
        spellsConstant ||= opaque.occurIn(dotted.terms[OPEN_WORDS]);
        found.push(this.outcomeOf(dotted, rule.ruleNumber, parts, lefts, rights));
      });
      holdsForAll &&= table.isPure[rule.ruleNumber] || !hasGoalNext(advanced);
      holdsForAll &&= !spellsConstant;
      outcomes = found;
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
      part instanceof SolvedGoal ? new SolvedGoal(abstraction.of(part.goal)) : part,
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
