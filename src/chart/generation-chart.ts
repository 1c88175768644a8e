import { GrmError } from '../../lang/syntax/errors.js';
import { list, listItems, NIL, Struct, Var, type Term } from '../../lang/syntax/terms.js';
import { closeTrial, openTrial, unifyFinite } from '../engine/unify.js';
import { Filing } from '../grammar/filing.js';
import { unifies } from '../grammar/instantiation.js';
import type { LoadedGrammar } from '../grammar/loaded-grammar.js';
import { OuterDomains } from '../grammar/outer-domains.js';
import type { Rule } from '../grammar/rules.js';
import { categoryName } from '../grammar/signs.js';
import { areVariants, hashTerm, mix } from '../grammar/variants.js';
import { spelling } from '../grammar/words.js';
import { Agenda } from './agenda.js';
import { findCandidates, type Candidate } from './candidates.js';
import { ChartIndex } from './chart-index.js';
import { contains, type Coverage } from './coverage.js';
import { DottedRules, MOTHER, NEXT, OPEN_WORDS, type Dotted } from './dotted-rules.js';
import { EdgeBudget, PACKED } from './edge-budget.js';
import { ForestNode, Way, type Part } from './forest.js';
import type { Input } from './input.js';
import { Validator, type PruneMode, type Verdict } from './validation.js';

/** A complete edge. */
export class Edge extends ForestNode {
  declare readonly sign: Term;
  /** The next edge with the same hash. */
  rival: Edge | undefined = undefined;

  constructor(sign: Term, readonly coverage: Coverage, size: number, way: Way) {
    super(sign, size, [way]);
  }
}

/** An edge that wants the category after its dot, or a rule that has found all its items. */
export interface Active {
  readonly dotted: Dotted;
  readonly wanted: Term;
  readonly parts: readonly Part[];
  readonly coverage: Coverage | undefined;
  readonly size: number;
}

export interface ChartOptions {
  readonly prune: PruneMode;
  /** Remember the edges that validation discards. */
  readonly keepDiscarded?: boolean;
  /** Fewer than the limit on edges. */
  readonly mostEdges?: number;
}

/** Stands in for a word that a variable will supply. */
const OPEN_WORD = '';

/** Runs a rule's words and goals, up to its next daughter or its end. */
function settle(grammar: LoadedGrammar, dotted: Dotted, parts: readonly Part[], reach: (dotted: Dotted, parts: readonly Part[]) => void): void {
  const item = dotted.rule.items[dotted.dot];
  if (item === undefined || item.kind === 'category') return reach(dotted, parts);
  const steps = grammar.part(DottedRules);
  if (item.kind === 'word') return settle(grammar, steps.skip(dotted), [...parts, spelling(item.term) ?? OPEN_WORD], reach);
  for (const [next, goal] of steps.solve(dotted)) settle(grammar, next, [...parts, goal], reach);
}

/** The rules before they have any daughter. These are the same for every input. */
export class Openings {
  readonly waiting = new Filing<string, Active>();
  readonly finished: { dotted: Dotted; parts: readonly Part[] }[] = [];

  constructor(grammar: LoadedGrammar) {
    for (const rule of grammar.rules) {
      settle(grammar, grammar.part(DottedRules).begin(rule), [], (dotted, parts) => {
        if (dotted.dot === rule.items.length) {
          this.finished.push({ dotted, parts });
        } else {
          const wanted = grammar.category(dotted.terms[NEXT]);
          this.waiting.add(categoryName(wanted), { dotted, wanted, parts, coverage: undefined, size: 0 });
        }
      });
    }
  }
}

/** Kay's chart generator, with Internal- and External-Validation on every new complete edge. */
export class GenerationChart {
  readonly candidates: readonly Candidate[];
  readonly validator: Validator | undefined;
  readonly edges: Edge[] = [];
  readonly actives: Active[] = [];
  /** The edges that cover the input and fit a start sign. */
  readonly sentences: Edge[] = [];
  readonly discarded: { edge: Edge; verdict: Verdict }[] = [];
  readonly pruned = { internal: 0, external: 0 };
  private readonly packed = new Map<number, Edge>();
  private readonly agenda = new Agenda<Edge>();
  private readonly index: ChartIndex<Edge, Active>;
  private readonly steps: DottedRules;
  private readonly openings: Openings;
  private readonly budget: EdgeBudget;

  constructor(readonly grammar: LoadedGrammar, readonly input: Input, private readonly options: ChartOptions) {
    const { watch } = grammar;
    this.steps = grammar.part(DottedRules);
    this.openings = grammar.part(Openings);
    this.budget = new EdgeBudget(watch, Math.min(options.mostEdges ?? Infinity, watch.limits.edges));
    this.index = new ChartIndex(new Set(input.items.map((item) => (item instanceof Struct ? item.args[0] : NIL)).filter((first) => first !== NIL)));
    this.candidates = findCandidates(grammar, input);
    this.validator = options.prune === 'none' ? undefined : new Validator(grammar.part(OuterDomains), input, this.candidates, options.prune);
    for (const { entry, sign, words, coverage, places } of this.candidates) {
      this.pack(this.validate(sign, coverage, places.length, new Way(undefined, entry, words)));
    }
    for (const { dotted, parts } of this.openings.finished) this.proceed(dotted, parts, input.coverages.empty, 0);
  }

  /** The places of the predicates that no entry covers. */
  get uncovered(): number[] {
    const { twins } = this.input.coverages;
    const isCovered = twins.map(() => false);
    for (const { places } of this.candidates) for (const place of places) isCovered[place] = true;
    return [...twins.keys()].filter((place) => !isCovered[twins[place][0]]);
  }

  get isFilled(): boolean {
    return this.agenda.rank === Infinity;
  }

  /** Whether a sentence in the order of the input, if there is one, has been built. */
  get hasTriedInputOrder(): boolean {
    return this.agenda.rank > 0;
  }

  /** Moves at most so many edges from the agenda into the chart. */
  run(most = Infinity): void {
    for (let moved = 0; moved < most; moved++) {
      const edge = this.agenda.take();
      if (edge === undefined) return;
      const waiting = this.index.addComplete(edge.sign, edge);
      // Active edges made from here on find this edge themselves.
      for (let i = 0, count = waiting.length; i < count; i++) this.combine(waiting[i], edge);
      for (const opening of this.openings.waiting.matching(categoryName(edge.sign))) this.combine(opening, edge);
    }
  }

  private combine(active: Active, edge: Edge): void {
    const { coverages } = this.input;
    if (active.coverage !== undefined && !coverages.canJoin(active.coverage, edge.coverage)) return;
    const { dotted } = active;
    const size = active.size + edge.size;
    let coverage: Coverage;
    let mother: Edge | undefined;
    let next: Dotted | undefined;
    this.grammar.watch.tick();
    const trial = openTrial();
    try {
      if (!unifyFinite(active.wanted, edge.sign)) return;
      coverage = active.coverage === undefined ? edge.coverage : coverages.join(active.coverage, edge.coverage);
      // A mother is judged as it stands in the trial, so a hopeless one is never copied.
      if (dotted.dot + 1 === dotted.rule.items.length) mother = this.complete(dotted, [...active.parts, edge], coverage, size);
      else next = this.steps.advance(dotted);
    } finally {
      closeTrial(trial);
    }
    if (next === undefined) this.pack(mother);
    else settle(this.grammar, next, [...active.parts, edge], (settled, parts) => this.proceed(settled, parts, coverage, size));
  }

  private proceed(dotted: Dotted, parts: readonly Part[], coverage: Coverage, size: number): void {
    if (dotted.dot === dotted.rule.items.length) return this.pack(this.complete(dotted, parts, coverage, size));
    const active = { dotted, wanted: this.grammar.category(dotted.terms[NEXT]), parts, coverage, size };
    this.budget.spend(dotted.rule);
    this.actives.push(active);
    for (const edge of this.index.addActive(active.wanted, active)) this.combine(active, edge);
  }

  private complete({ rule, terms }: Dotted, parts: readonly Part[], coverage: Coverage, size: number): Edge | undefined {
    const way = new Way(rule, undefined, terms[OPEN_WORDS] === NIL ? parts : spell(rule, terms[OPEN_WORDS], parts));
    return this.validate(this.grammar.category(terms[MOTHER]), coverage, size, way);
  }

  /** The edge, unless it is hopeless. */
  private validate(sign: Term, coverage: Coverage, size: number, way: Way): Edge | undefined {
    const verdict = this.validator?.judge(sign, coverage);
    if (verdict !== undefined) {
      this.pruned[verdict.test]++;
      if (!this.options.keepDiscarded) return undefined;
    }
    const edge = new Edge(way.rule === undefined ? sign : this.steps.snapshot([sign], way.rule)[0], coverage, size, way);
    if (verdict === undefined) return edge;
    this.budget.spend(way.rule);
    this.discarded.push({ edge, verdict });
    return undefined;
  }

  /** Puts a new edge on the agenda. One of a known sign and coverage only adds its way to the known edge. */
  private pack(edge: Edge | undefined): void {
    if (edge === undefined) return;
    const { sign, coverage, size, ways: [way] } = edge;
    const likeness = mix(hashTerm(sign), size);
    const hash = coverage.reduce(mix, likeness);
    edge.rival = this.packed.get(hash);
    for (let known = edge.rival; known !== undefined; known = known.rival) {
      if (known.size !== size || !contains(known.coverage, coverage) || !areVariants([known.sign], [sign])) continue;
      this.budget.spend(way.rule, PACKED);
      known.ways.push(way);
      return;
    }
    this.budget.spend(way.rule);
    this.packed.set(hash, edge);
    this.edges.push(edge);
    this.agenda.add(edge, way.rule === undefined || this.input.coverages.isStretch(coverage) ? undefined : likeness);
    if (size === this.input.items.length && this.isSentence(sign)) this.sentences.push(edge);
  }

  private isSentence(sign: Term): boolean {
    const whole = list([sign, this.input.index ?? new Var()]);
    return this.grammar.starts.some((start) => unifies(whole, list([start.sign, start.index ?? new Var()])));
  }
}

/** Puts in the words that were variables. */
function spell(rule: Rule, openWords: Term, parts: readonly Part[]): Part[] {
  const words = (listItems(openWords) ?? []).map(spelling);
  if (words.includes(undefined)) throw new GrmError('a word of this rule is still a variable when its daughters and goals are done', rule.location);
  return parts.map((part) => (part === OPEN_WORD ? (words.shift() as string) : part));
}
