import { type Term } from '../../../lang/terms/terms.js';
import { attempt } from '../attempts.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { type Rule, isHidden } from '../../grammar/rules/rules.js';
import { categoryName } from '../../../lang/terms/signs.js';
import { VariantMap } from '../../../lang/terms/variants.js';
import { NEXT, type Dotted } from '../../chart/dotted-rules.js';
import { LenientIndex } from './lenient-index.js';
import { costOf, freshRule, isDemand, refind } from './fault-costs.js';
import { begin, LenientRules, type Waiting } from './lenient-rules.js';
import { COST, LenientEdge, type Extent, wordsIn } from './lenient-edges.js';
import type { RepairTarget } from './repair-target.js';
import { inTrial } from '../../../lang/terms/trail.js';
import { unifyFinite } from '../../../lang/terms/unify.js';
import { unifyLeniently } from '../../../lang/terms/clashes.js';
import { hasWokenGoals, wokenGoalsAsWritten } from '../../../lang/terms/waiting.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { conjunction } from '../../grammar/goals/bodies.js';

/** Explanations that cost this much more than the best are still worth a mention. */
const MARGIN = 2;
/** It stops this long before its deadline, so that the repairs that it has found can still be tried. */
const RESERVE_MS = 250;

/**
 * A chart that lets faults pass at a cost, and works from the cheapest up. Of the thousands of unifications that fail in
 * any chart, those in its first whole sentence are the ones that matter.
 */
export class LenientChart extends LenientRules {
  readonly edges: LenientEdge[] = [];
  /** The *wholes*: edges that cover all of the target, the cheapest first. */
  readonly wholes: LenientEdge[] = [];
  isCutShort = false;
  private readonly known = new VariantMap<true>();
  private readonly numbers = new Map<Rule, number>();
  /** For each place, the edges that start there and the rules that go on from there. */
  private readonly ahead: LenientIndex<LenientEdge, Waiting>[];
  /** The same for edges that end where a rule began, and so stand on the wrong side. */
  private readonly behind: LenientIndex<LenientEdge, Waiting>[];
  private readonly sentenceRules: readonly Rule[];

  constructor(grammar: LoadedGrammar, target: RepairTarget, ceiling: number, work: number, isPruned = true) {
    super(grammar, target, ceiling, work, isPruned);
    this.sentenceRules = target.wantsSentence ? this.inventory.startRules(target.input?.index) : [];
    const keys = ceiling < COST.otherIndex ? target.keys : new Set<Term>();
    this.ahead = target.starts.map(() => new LenientIndex(keys));
    this.behind = target.tokens === undefined ? [] : target.starts.map(() => new LenientIndex(keys));
    for (const seed of target.seeds) this.later(0, () => this.enter(seed));
    grammar.rules.forEach((rule, number) => {
      this.numbers.set(rule, number);
      attempt(() => this.proceed(begin(rule), true));
    });
    let done = 0;
    for (let cost = 0; cost <= this.ceiling && !this.isCutShort; cost++) {
      for (const task of (this.agenda[cost] ??= [])) {
        if ((this.isCutShort = this.work < 0 || (++done % 64 === 0 && grammar.monitor.timeLeft < RESERVE_MS))) break;
        attempt(task);
      }
      this.agenda[cost] = [];
    }
  }

  private isNew(key: readonly Term[], { start, end, coverage }: Extent): boolean {
    const { size } = this.known;
    this.known.intern([start, end, ...coverage, ...key], () => true);
    return this.known.size > size;
  }

  protected enter(edge: LenientEdge): void {
    const { sign, extent, source, cost } = edge;
    const isWhole = this.target.isWhole(extent);
    if (this.target.wantsSentence ? this.sentenceRules.includes(source as Rule) : isWhole) {
      const best = this.wholes[0]?.cost ?? cost;
      if (cost <= best + MARGIN) this.wholes.push(edge);
      // An input's gaps are wanted even where a clash is cheaper, since a predicate may be found that fills one.
      this.ceiling = Math.min(
        this.ceiling,
        best === 0 ? 0 : Math.max(best + MARGIN, this.target.tokens ? 0 : COST.missing),
      );
      return;
    }
    if (!this.isNew([sign], extent)) return;
    this.edges.push(edge);
    for (const waiting of this.ahead[extent.start].addComplete(sign, edge)) this.combine(waiting, edge);
    for (const opening of this.openings.matching(categoryName(sign))) this.combine(opening, edge);
    if (extent.size > 0)
      for (const waiting of this.behind[extent.end]?.addComplete(sign, edge) ?? []) this.combine(waiting, edge, true);
    for (const rule of isWhole ? this.sentenceRules : []) {
      const partial = begin(rule);
      const wanted = partial.dotted.terms[NEXT];
      if ((categoryName(wanted) ?? categoryName(sign)) === categoryName(sign))
        this.combine({ ...partial, wanted }, edge);
    }
  }

  protected wait(waiting: Waiting, extent: Extent): void {
    const {
      dotted: { rule, dot, terms },
      wanted,
    } = waiting;
    if (!this.isNew([this.numbers.get(rule) ?? -1, dot, ...terms], extent)) return;
    for (const edge of this.ahead[extent.end].addActive(wanted, waiting)) this.combine(waiting, edge);
    if (extent.size > 0)
      for (const edge of this.behind[extent.start]?.addActive(wanted, waiting) ?? []) this.combine(waiting, edge, true);
    this.passOver(waiting, false);
  }

  /** Runs the goals that the open trial has woken. `goal` is those goals as their author wrote them. */
  private resumed(dotted: Dotted): { goal: Term; solutions: Dotted[] } {
    const goal = copyTerm(conjunction(wokenGoalsAsWritten()));
    return { goal, solutions: attempt(() => this.steps.resume(dotted))?.map(([solved]) => solved) ?? [] };
  }

  private combine(waiting: Waiting, found: LenientEdge, isMisplaced = false): void {
    const { dotted, wanted, parts: before } = waiting;
    const cost = waiting.cost + found.cost + (isMisplaced ? COST.order : 0);
    this.work -= 0.05;
    if (cost > this.ceiling || !this.target.canJoin(waiting.extent, found.extent)) return;
    this.work--;
    this.grammar.monitor.tick();
    const { rule, dot } = dotted;
    const goOn = (total: number, advance: () => Dotted, kind?: 'clash' | 'order', goal?: Term): void =>
      this.later(total, () =>
        this.proceed({
          dotted: inTrial(advance),
          parts: [...before, found],
          extent: isMisplaced
            ? this.target.join(found.extent, waiting.extent as Extent)
            : this.target.join(waiting.extent, found.extent),
          cost: total,
          faults: [
            ...waiting.faults,
            ...found.faults,
            ...(kind ? [{ kind, rule, before, found, isRough: total - cost >= COST.shape }] : []),
            ...(goal ? [{ kind: 'waiting' as const, rule, before, found, goal }] : []),
          ],
        }),
      );
    const advance = (): Dotted => {
      unifyLeniently(wanted, found.sign);
      return this.steps.advance(dotted);
    };
    const woken = inTrial(() => unifyFinite(wanted, found.sign) && (hasWokenGoals() ? this.resumed(dotted) : true));
    const order = isMisplaced ? 'order' : undefined;
    if (woken === true) return goOn(cost, advance, order);
    if (woken !== false) {
      for (const solved of woken.solutions) goOn(cost, () => solved, order);
      if (woken.solutions.length === 0 && !isMisplaced) goOn(cost + COST.agreement, advance, undefined, woken.goal);
      return;
    }
    // A gap that clashes would only be a missing phrase in disguise.
    if (isMisplaced || found.extent.size === 0 || isHidden(found.sign) || cost + COST.agreement > this.ceiling) return;
    const item = rule.items[dot].term;
    const clashes = inTrial(() => unifyLeniently(wanted, found.sign));
    const areDemands = clashes.every((clash) => isDemand(item, clash));
    if (!areDemands && waiting.extent?.size === 0 && wordsIn(before).length === 0) return;
    const total = cost + costOf(item, clashes, this.target.indices, this.inventory.uniqueAtoms);
    this.work--;
    goOn(total, advance, 'clash');
    if (areDemands || before.includes(null)) return;
    // Either daughter may be the wrong one, so the mother is also built with the later one's values.
    goOn(
      total,
      () => {
        const terms = freshRule(rule);
        for (let at = dot; at >= 0; at--) refind(this.grammar, terms[NEXT + at], at === dot ? found : before[at]);
        return { rule, dot: dot + 1, terms: this.steps.snapshot(terms.toSpliced(NEXT, dot + 1), rule) };
      },
      'clash',
    );
  }
}
