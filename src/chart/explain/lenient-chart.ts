import { NIL, type Term } from '../../../lang/syntax/terms.js';
import { unifyFinite } from '../../engine/unify.js';
import { attempt, attemptGoal, inTrial } from '../../grammar/checks/attempts.js';
import { unifyLeniently } from '../../grammar/checks/clashes.js';
import { Filing } from '../../grammar/filing.js';
import { unifies } from '../../grammar/instantiation.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import type { Rule } from '../../grammar/rules.js';
import { categoryName } from '../../grammar/signs.js';
import { VariantMap } from '../../grammar/variants.js';
import { spelling, wordTerm } from '../../grammar/words.js';
import { ChartIndex } from '../chart-index.js';
import { DottedRules, MOTHER, NEXT, type Dotted } from '../dotted-rules.js';
import { SolvedGoal } from '../forest.js';
import { costOf, freshRule, isDemand, isFarFetched, oddity, refind } from './forgiveness.js';
import { Inventory } from './inventory.js';
import { COST, Piece, type Extent, type Fault, type Found } from './pieces.js';
import type { Terrain } from './terrain.js';

/** A rule under way. It has no extent until it has found something. */
interface Progress {
  readonly dotted: Dotted;
  readonly parts: readonly Found[];
  readonly extent: Extent | undefined;
  readonly cost: number;
  readonly faults: readonly Fault[];
}

interface Waiting extends Progress {
  readonly wanted: Term;
}

/** The place in a dotted rule's terms that here holds the category of a missing daughter. */
const MISSING = 1;
const MOST_SOLUTIONS = 200;
/** Explanations that cost this much more than the best are still worth a mention. */
const MARGIN = 2;
/** What copying a rule's terms costs, where trying a unification costs 1. */
const COPY = 4;

/**
 * A chart that lets faults pass at a cost, and works from the cheapest up. Of the thousands of unifications that fail in
 * any chart, those in its first whole sentence are the ones that matter.
 */
export class LenientChart {
  readonly pieces: Piece[] = [];
  /** The cheapest pieces that cover the terrain. */
  readonly wholes: Piece[] = [];
  /** Each place where one missing daughter would make a phrase, whether or not that leads to a whole. */
  readonly gaps: Fault[] = [];
  isCutShort = false;
  private readonly agenda: (() => void)[][] = [];
  private readonly known = new VariantMap<true>();
  private readonly numbers = new Map<Rule, number>();
  private readonly openings = new Filing<string, Waiting>();
  /** For each place, the pieces that start there and the rules that go on from there. */
  private readonly ahead: ChartIndex<Piece, Waiting>[];
  /** The same for pieces that end where a rule began, and so stand on the wrong side. */
  private readonly behind: ChartIndex<Piece, Waiting>[];
  private readonly sentenceRules: readonly Rule[];
  private readonly steps: DottedRules;
  private readonly inventory: Inventory;

  constructor(
    private readonly grammar: LoadedGrammar,
    private readonly terrain: Terrain,
    private ceiling: number,
    private work: number,
    private readonly isPruned = true,
  ) {
    this.steps = grammar.part(DottedRules);
    this.inventory = grammar.part(Inventory);
    this.sentenceRules = terrain.wantsSentence ? this.inventory.startRules(terrain.input?.index) : [];
    const keys = ceiling < COST.otherIndex ? terrain.keys : new Set<Term>();
    this.ahead = terrain.starts.map(() => new ChartIndex(keys));
    this.behind = terrain.tokens === undefined ? [] : terrain.starts.map(() => new ChartIndex(keys));
    for (const seed of terrain.seeds) this.later(0, () => this.enter(seed));
    grammar.rules.forEach((rule, number) => {
      this.numbers.set(rule, number);
      attempt(() => this.proceed(begin(rule), true));
    });
    for (let cost = 0; cost <= this.ceiling && !this.isCutShort; cost++) {
      for (const task of (this.agenda[cost] ??= [])) {
        if ((this.isCutShort = this.work < 0)) break;
        attempt(task);
      }
      this.agenda[cost] = [];
    }
  }

  private later(cost: number, task: () => void): void {
    if (cost <= this.ceiling) (this.agenda[cost] ??= []).push(task);
  }

  private isNew(key: readonly Term[], { start, end, coverage }: Extent): boolean {
    const { size } = this.known;
    this.known.intern([start, end, ...coverage, ...key], () => true);
    return this.known.size > size;
  }

  private enter(piece: Piece): void {
    const { sign, extent, source, cost } = piece;
    const isWhole = this.terrain.isWhole(extent);
    if (this.terrain.wantsSentence ? this.sentenceRules.includes(source as Rule) : isWhole) {
      const best = this.wholes[0]?.cost ?? cost;
      if (cost <= best + MARGIN) this.wholes.push(piece);
      // An input's gaps are wanted even where a clash is cheaper, since a predicate may be found that fills one.
      this.ceiling = Math.min(this.ceiling, best === 0 ? 0 : Math.max(best + MARGIN, this.terrain.tokens ? 0 : COST.missing));
      return;
    }
    if (!this.isNew([sign], extent)) return;
    this.pieces.push(piece);
    for (const waiting of this.ahead[extent.start].addComplete(sign, piece)) this.combine(waiting, piece);
    for (const opening of this.openings.matching(categoryName(sign))) this.combine(opening, piece);
    if (extent.size > 0) for (const waiting of this.behind[extent.end]?.addComplete(sign, piece) ?? []) this.combine(waiting, piece, true);
    for (const rule of isWhole ? this.sentenceRules : []) {
      const progress = begin(rule);
      const wanted = progress.dotted.terms[NEXT];
      if ((categoryName(wanted) ?? categoryName(sign)) === categoryName(sign)) this.combine({ ...progress, wanted }, piece);
    }
  }

  private wait(waiting: Waiting, extent: Extent): void {
    const { dotted: { rule, dot, terms }, wanted } = waiting;
    if (!this.isNew([this.numbers.get(rule) ?? -1, dot, ...terms], extent)) return;
    for (const piece of this.ahead[extent.end].addActive(wanted, waiting)) this.combine(waiting, piece);
    if (extent.size > 0) for (const piece of this.behind[extent.start]?.addActive(wanted, waiting) ?? []) this.combine(waiting, piece, true);
    this.passOver(waiting, false);
  }

  private combine(waiting: Waiting, found: Piece, isMisplaced = false): void {
    const { dotted, wanted, parts: before } = waiting;
    const cost = waiting.cost + found.cost + (isMisplaced ? COST.order : 0);
    this.work -= 0.05;
    if (cost > this.ceiling || !this.terrain.canJoin(waiting.extent, found.extent)) return;
    this.work--;
    this.grammar.watch.tick();
    const { rule, dot } = dotted;
    const goOn = (total: number, advance: () => Dotted, kind?: 'clash' | 'order'): void => this.later(total, () => this.proceed({
      dotted: inTrial(advance),
      parts: [...before, found],
      extent: isMisplaced ? this.terrain.join(found.extent, waiting.extent as Extent) : this.terrain.join(waiting.extent, found.extent),
      cost: total,
      faults: [...waiting.faults, ...found.faults, ...(kind ? [{ kind, rule, before, found, isRough: total - cost >= COST.shape }] : [])],
    }));
    const advance = (): Dotted => {
      unifyLeniently(wanted, found.sign);
      return this.steps.advance(dotted);
    };
    if (unifies(wanted, found.sign)) return goOn(cost, advance, isMisplaced ? 'order' : undefined);
    // A gap that clashes would only be a missing phrase in disguise.
    if (isMisplaced || found.extent.size === 0 || cost + COST.agreement > this.ceiling) return;
    const item = rule.items[dot].term;
    const clashes = inTrial(() => unifyLeniently(wanted, found.sign));
    const total = cost + costOf(item, clashes, this.terrain.indices, this.inventory.loners);
    this.work--;
    goOn(total, advance, 'clash');
    if (clashes.every((clash) => isDemand(item, clash)) || before.includes(null)) return;
    // Either daughter may be the wrong one, so the mother is also built with the later one's values.
    goOn(total, () => {
      const terms = freshRule(rule);
      for (let at = dot; at >= 0; at--) refind(this.grammar, terms[NEXT + at], at === dot ? found : before[at]);
      return { rule, dot: dot + 1, terms: this.steps.snapshot(terms.toSpliced(NEXT, dot + 1), rule) };
    }, 'clash');
  }

  /** Goes on without a daughter. A rule lacks one at most. */
  private passOver(waiting: Waiting, isOpening: boolean): void {
    const { dotted, wanted, parts } = waiting;
    if (dotted.terms[MISSING] !== NIL || dotted.rule.items.length === 1) return;
    const cost = waiting.cost + COST.missing;
    const goOn = (): void => this.proceed({
      ...waiting, cost, parts: [...parts, null], dotted: this.steps.skip({ ...dotted, terms: dotted.terms.with(MISSING, wanted) }),
    }, isOpening);
    if (isOpening && cost <= this.ceiling) goOn();
    else this.later(cost, goOn);
  }

  /** Runs a rule's words and goals, up to its next daughter or its end. */
  private proceed(progress: Progress, isOpening = false): void {
    const { dotted, extent, cost } = progress;
    const kind = dotted.rule.items[dotted.dot]?.kind;
    if (isFarFetched(progress.faults)) return;
    this.work -= COPY;
    if (kind === undefined) return this.complete(progress);
    if (kind === 'goal') return this.solve(progress, isOpening);
    if (kind === 'word') return this.readWord(progress, isOpening);
    const waiting = { ...progress, wanted: this.grammar.category(dotted.terms[NEXT]) };
    if (extent !== undefined) return this.later(cost, () => this.wait(waiting, extent));
    this.openings.add(categoryName(waiting.wanted), waiting);
    this.passOver(waiting, isOpening);
  }

  private solve(progress: Progress, isOpening: boolean): void {
    const { dotted: { rule, dot }, parts, extent, faults } = progress;
    const terms = this.steps.snapshot(progress.dotted.terms, rule);
    const solutions = attemptGoal(this.grammar, terms[NEXT], MOST_SOLUTIONS, () => this.steps.snapshot(terms, rule));
    this.work -= COPY;
    for (const solved of solutions ?? []) {
      this.proceed({ ...progress, dotted: this.steps.skip({ rule, dot, terms: solved }), parts: [...parts, new SolvedGoal(solved[NEXT])] }, isOpening);
    }
    if (solutions?.length !== 0 || (extent === undefined && !isOpening)) return;
    const failed = { dotted: this.steps.skip({ rule, dot, terms }), parts: [...parts, null], extent, cost: progress.cost + COST.goal };
    if (failed.cost <= this.ceiling) this.proceed({ ...failed, faults: [...faults, { kind: 'goal', rule, before: parts, goal: terms[NEXT] }] }, isOpening);
  }

  private readWord(progress: Progress, isOpening: boolean): void {
    const { dotted, parts, cost, faults } = progress;
    const { tokens } = this.terrain;
    const word = spelling(dotted.terms[NEXT]);
    // A word that the missing daughter would have named could be any word.
    if (word === undefined && dotted.terms[MISSING] !== NIL) return;
    if (tokens === undefined) return this.proceed({ ...progress, dotted: this.steps.skip(dotted), parts: [...parts, word ?? '...'] }, isOpening);
    for (const extent of progress.extent ? [progress.extent] : this.terrain.starts.map((start) => this.terrain.nothingAt(start))) {
      const token = tokens[extent.end];
      const longer = { ...extent, end: extent.end + 1, size: extent.size + 1 };
      if (token !== undefined && (word === undefined || token.includes(word))) {
        const next = inTrial(() => {
          if (word === undefined) unifyFinite(dotted.terms[NEXT], wordTerm(token[0]));
          return this.steps.advance(dotted);
        });
        this.proceed({ ...progress, dotted: next, parts: [...parts, word ?? token[0]], extent: longer });
      } else if (word !== undefined) {
        for (const replaces of token === undefined ? [false] : [false, true]) {
          const total = cost + (!replaces ? (/^\p{P}+$/u.test(word) ? COST.punctuation : COST.missing) : this.isFunctionWord(extent.end) ? COST.wrongWord : COST.move);
          this.later(total, () => this.proceed({
            dotted: this.steps.skip(dotted), parts: [...parts, replaces ? token[0] : null], extent: replaces ? longer : extent, cost: total,
            faults: [...faults, { kind: 'word', rule: dotted.rule, before: parts, word, at: extent.end, replaces }],
          }));
        }
      }
    }
  }

  private isFunctionWord(at: number): boolean {
    return this.terrain.seeds.every(({ sign, extent }) => extent.start !== at || extent.size === 0 || this.inventory.isClosedClass(sign));
  }

  private complete({ dotted: { rule, terms }, parts, extent, cost, faults }: Progress): void {
    const finish = (): void => {
      const [mother, category] = this.steps.snapshot(terms, rule);
      const sign = this.grammar.category(mother);
      const isRough = category !== NIL && !this.inventory.isClosedClass(category);
      const all: readonly Fault[] = category === NIL ? faults : [...faults, { kind: 'missing', rule, before: parts, category, isRough }];
      if (isFarFetched(all)) return;
      if (category !== NIL && all.length === 1) this.gaps.push(all[0]);
      const total = cost + (category === NIL ? 0 : oddity(sign, parts, isRough) + Number(!this.inventory.hasEntries(category)));
      for (const own of extent ? [extent] : this.terrain.starts.map((start) => this.terrain.nothingAt(start))) {
        if (!this.isPruned || !this.terrain.hidesIndex(sign, own)) this.later(total, () => this.enter(new Piece(sign, own, parts, rule, total, all)));
      }
    };
    if (terms[MISSING] === NIL) return finish();
    if (!extent?.size) return;
    if (categoryName(terms[MOTHER]) !== undefined) return finish();
    // In a lexicalised grammar only the missing word knows what the mother is.
    for (const sign of this.inventory.lexicalSigns(terms[MISSING])) inTrial(() => unifyFinite(terms[MISSING], sign) && finish());
  }
}

function begin(rule: Rule): Progress {
  return { dotted: { rule, dot: 0, terms: freshRule(rule) }, parts: [], extent: undefined, cost: 0, faults: [] };
}
