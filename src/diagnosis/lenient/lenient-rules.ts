import { NIL, type Term } from '../../../lang/terms/terms.js';
import { unifyFinite } from '../../../lang/terms/unify.js';
import { attemptGoal } from '../attempts.js';
import { Multimap } from '../../grammar/multimap.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { type Rule, isHidden } from '../../grammar/rules/rules.js';
import { categoryName } from '../../../lang/terms/signs.js';
import { spelling, wordTerm } from '../../grammar/lexicon/words.js';
import { hasLetterOrDigit } from '../../grammar/text/punctuation.js';
import { DottedRules, MOTHER, NEXT, type Dotted, dottedRulesOf } from '../../chart/dotted-rules.js';
import { SolvedGoal } from '../../chart/forest/forest.js';
import { disguise, freshRule, isFarFetched, oddity } from './fault-costs.js';
import { Inventory, inventoryOf } from '../inventory.js';
import { COST, LenientEdge, type Extent, type Fault, type Found } from './lenient-edges.js';
import type { RepairTarget } from './repair-target.js';
import { inTrial } from '../../../lang/terms/trail.js';

/** A rule under way. It has no extent until it has found something. */
export interface PartialRule {
  readonly dotted: Dotted;
  readonly parts: readonly Found[];
  readonly extent: Extent | undefined;
  readonly cost: number;
  readonly faults: readonly Fault[];
}

export interface Waiting extends PartialRule {
  readonly wanted: Term;
}

/** The place in a dotted rule's terms that here holds the category of a missing daughter. */
const MISSING = 1;
const MOST_SOLUTIONS = 200;
/** What copying a rule's terms costs, where trying a unification costs 1. */
const COPY = 4;

/** The half of the lenient chart that takes each rule through its words and goals, and past a daughter that is missing. */
export abstract class LenientRules {
  /** Each place where one missing daughter would make a phrase, whether or not that leads to a whole. */
  readonly gaps: Fault[] = [];
  /** What is still to do, by cost. */
  protected readonly agenda: (() => void)[][] = [];
  protected readonly openings = new Multimap<string, Waiting>();
  protected readonly steps: DottedRules;
  protected readonly inventory: Inventory;
  private readonly replacingCosts: number[] = [];

  /** @param work about how many unifications to try */
  constructor(
    protected readonly grammar: LoadedGrammar,
    protected readonly target: RepairTarget,
    protected ceiling: number,
    protected work: number,
    private readonly isPruned: boolean,
  ) {
    this.steps = dottedRulesOf(grammar);
    this.inventory = inventoryOf(grammar);
  }

  protected abstract enter(edge: LenientEdge): void;
  protected abstract wait(waiting: Waiting, extent: Extent): void;

  protected later(cost: number, task: () => void): void {
    if (cost <= this.ceiling) (this.agenda[cost] ??= []).push(task);
  }

  /** Goes on without a daughter. A rule lacks one at most. */
  protected passOver(waiting: Waiting, isOpening: boolean): void {
    const { dotted, wanted, parts } = waiting;
    if (dotted.terms[MISSING] !== NIL || dotted.rule.items.length === 1 || isHidden(wanted)) return;
    const cost = waiting.cost + COST.missing;
    const goOn = (): void =>
      this.proceed(
        {
          ...waiting,
          cost,
          parts: [...parts, null],
          dotted: this.steps.skip({ ...dotted, terms: dotted.terms.with(MISSING, wanted) }),
        },
        isOpening,
      );
    if (isOpening && cost <= this.ceiling) goOn();
    else this.later(cost, goOn);
  }

  /** Runs a rule's words and goals, up to its next daughter or its end. */
  protected proceed(partial: PartialRule, isOpening = false): void {
    const { dotted, extent, cost } = partial;
    const kind = dotted.rule.items[dotted.dot]?.kind;
    if (isFarFetched(partial.faults)) return;
    this.work -= COPY;
    if (kind === undefined) return this.complete(partial);
    if (kind === 'goal') return this.solve(partial, isOpening);
    if (kind === 'word') return this.readWord(partial, isOpening);
    const waiting = { ...partial, wanted: this.grammar.category(dotted.terms[NEXT]) };
    if (extent !== undefined) return this.later(cost, () => this.wait(waiting, extent));
    this.openings.add(categoryName(waiting.wanted), waiting);
    this.passOver(waiting, isOpening);
  }

  private solve(partial: PartialRule, isOpening: boolean): void {
    const {
      dotted: { rule, dot },
      parts,
      extent,
      faults,
    } = partial;
    const terms = this.steps.snapshot(partial.dotted.terms, rule);
    const solutions = attemptGoal(this.grammar, terms[NEXT], MOST_SOLUTIONS, () => this.steps.snapshot(terms, rule));
    this.work -= COPY;
    for (const solved of solutions ?? []) {
      this.proceed(
        {
          ...partial,
          dotted: this.steps.skip({ rule, dot, terms: solved }),
          parts: [...parts, new SolvedGoal(solved[NEXT])],
        },
        isOpening,
      );
    }
    if (solutions?.length !== 0 || (extent === undefined && !isOpening)) return;
    const failed: PartialRule = {
      dotted: this.steps.skip({ rule, dot, terms }),
      parts: [...parts, null],
      extent,
      cost: partial.cost + COST.goal,
      faults: [...faults, { kind: 'goal', rule, before: parts, goal: terms[NEXT] }],
    };
    // A goal often guards a rule that was never meant to apply, so it waits for the other faults of the same cost.
    if (!isOpening) this.later(failed.cost, () => this.later(failed.cost, () => this.proceed(failed)));
    else if (failed.cost <= this.ceiling) this.proceed(failed, true);
  }

  private readWord(partial: PartialRule, isOpening: boolean): void {
    const { dotted, parts, cost, faults } = partial;
    const { tokens } = this.target;
    const word = spelling(dotted.terms[NEXT]);
    // A word that the missing daughter would have named could be any word.
    if (word === undefined && dotted.terms[MISSING] !== NIL) return;
    if (tokens === undefined)
      return this.proceed({ ...partial, dotted: this.steps.skip(dotted), parts: [...parts, word ?? '...'] }, isOpening);
    for (const extent of partial.extent
      ? [partial.extent]
      : this.target.starts.map((start) => this.target.nothingAt(start))) {
      const token = tokens[extent.end];
      const longer = { ...extent, end: extent.end + 1, size: extent.size + 1 };
      if (token !== undefined && (word === undefined || token.includes(word))) {
        const next = inTrial(() => {
          if (word === undefined) unifyFinite(dotted.terms[NEXT], wordTerm(token[0]));
          return this.steps.advance(dotted);
        });
        this.proceed({ ...partial, dotted: next, parts: [...parts, word ?? token[0]], extent: longer });
      } else if (word !== undefined) {
        for (const replaces of token === undefined ? [false] : [false, true]) {
          const total = cost + (replaces ? this.costOfReplacing(extent.end) : costOfLacking(word, token === undefined));
          this.later(total, () =>
            this.proceed({
              dotted: this.steps.skip(dotted),
              parts: [...parts, replaces ? token[0] : null],
              extent: replaces ? longer : extent,
              cost: total,
              faults: [...faults, { kind: 'word', rule: dotted.rule, before: parts, word, at: extent.end, replaces }],
            }),
          );
        }
      }
    }
  }

  /** One preposition is easily typed for another, but a noun is not. */
  private costOfReplacing(at: number): number {
    const isOfOpenClass = ({ sign, extent }: LenientEdge): boolean =>
      extent.start === at && extent.size > 0 && !this.inventory.isClosedClass(sign);
    return (this.replacingCosts[at] ??= this.target.seeds.some(isOfOpenClass) ? COST.move : COST.wrongWord);
  }

  private complete({ dotted: { rule, terms }, parts, extent, cost, faults }: PartialRule): void {
    const finish = (): void => {
      const [mother, category] = this.steps.snapshot(terms, rule);
      const sign = this.grammar.category(mother);
      const isRough = category !== NIL && !this.inventory.isClosedClass(category);
      const all: readonly Fault[] =
        category === NIL ? faults : [...faults, { kind: 'missing', rule, before: parts, category, isRough }];
      if (isFarFetched(all)) return;
      if (category !== NIL && all.length === 1) this.gaps.push(all[0]);
      const surcharge =
        category === NIL
          ? disguise(rule, parts, faults)
          : oddity(sign, parts, isRough) + Number(!this.inventory.hasEntries(category));
      const total = cost + surcharge;
      for (const own of extent ? [extent] : this.target.starts.map((start) => this.target.nothingAt(start))) {
        if (!this.isPruned || !this.target.hidesIndex(sign, own))
          this.later(total, () => this.enter(new LenientEdge(sign, own, parts, rule, total, all)));
      }
    };
    if (terms[MISSING] === NIL) return finish();
    if (!extent?.size) return;
    if (categoryName(terms[MOTHER]) !== undefined) return finish();
    // In a lexicalised grammar only the missing word knows what the mother is.
    for (const sign of this.inventory.lexicalSigns(terms[MISSING]))
      inTrial(() => unifyFinite(terms[MISSING], sign) && finish());
  }
}

/** A small word is easily left out inside a sentence. One that stops short more often lacks a whole phrase. */
function costOfLacking(word: string, isAtEnd: boolean): number {
  if (!hasLetterOrDigit(word)) return COST.punctuation;
  return isAtEnd ? COST.missing + 1 : COST.missing - 1;
}

export function begin(rule: Rule): PartialRule {
  return { dotted: { rule, dot: 0, terms: freshRule(rule) }, parts: [], extent: undefined, cost: 0, faults: [] };
}
