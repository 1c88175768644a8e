import { GrmError } from '../../../lang/diagnostics/errors.js';
import { list, listItems, NIL, Struct, Var, type Term } from '../../../lang/terms/terms.js';
import { unifyFinite, canUnifyFinite } from '../../../lang/terms/unify.js';
import { Multimap } from '../../grammar/multimap.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import type { Rule } from '../../grammar/rules/rules.js';
import { categoryName } from '../../../lang/terms/signs.js';
import { spelling } from '../../grammar/lexicon/words.js';
import { DottedRules, MOTHER, NEXT, OPEN_WORDS, type Dotted, dottedRulesOf } from '../dotted-rules.js';
import { EdgeBudget } from '../edge-budget.js';
import { ForestNode, PackedDerivation, type Part } from '../forest/forest.js';
import { Agenda } from './agenda.js';
import type { Candidate } from './input/candidates.js';
import { ChartIndex } from './chart-index.js';
import type { Coverage } from './input/coverage.js';
import type { Input } from './input/input.js';
import { closeTrial, openTrial } from '../../../lang/terms/trail.js';
import { oncePerGrammar } from '../../grammar/once-per-grammar.js';

/** A complete edge. */
export class Edge extends ForestNode {
  declare readonly sign: Term;
  /** The next edge with the same hash. */
  rival: Edge | undefined = undefined;

  constructor(
    sign: Term,
    readonly coverage: Coverage,
    size: number,
    packed: PackedDerivation,
  ) {
    super(sign, size, [packed]);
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

/** Stands in for a word that a variable will supply. */
const OPEN_WORD = '';

/** A spread would leave room for sixteen more, in every way of every edge. */
function appended(parts: readonly Part[], part: Part): readonly Part[] {
  return parts.length === 0 ? [part] : parts.length === 1 ? [parts[0], part] : parts.concat([part]);
}

/** Runs a rule's words and goals, up to its next daughter or its end. */
function settle(
  grammar: LoadedGrammar,
  dotted: Dotted,
  parts: readonly Part[],
  reach: (dotted: Dotted, parts: readonly Part[]) => void,
): void {
  const item = dotted.rule.items[dotted.dot];
  if (item === undefined || item.kind === 'category') return reach(dotted, parts);
  const steps = dottedRulesOf(grammar);
  if (item.kind === 'word')
    return settle(grammar, steps.skip(dotted), appended(parts, spelling(item.term) ?? OPEN_WORD), reach);
  for (const [next, goal] of steps.solve(dotted)) settle(grammar, next, appended(parts, goal), reach);
}

/** The rules before they have any daughter. These are the same for every input. */
class Openings {
  readonly waiting = new Multimap<string, Active>();
  readonly finished: { dotted: Dotted; parts: readonly Part[] }[] = [];

  constructor(grammar: LoadedGrammar) {
    for (const rule of grammar.rules) {
      settle(grammar, dottedRulesOf(grammar).begin(rule), [], (dotted, parts) => {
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

const openingsOf = oncePerGrammar((grammar: LoadedGrammar) => new Openings(grammar));

/** Kay's algorithm: an active edge combines with any edge that it wants and that covers other predicates. */
export abstract class Combiner {
  readonly edges: Edge[] = [];
  readonly actives: Active[] = [];
  protected readonly agenda = new Agenda<Edge>();
  protected readonly budget: EdgeBudget;
  private readonly index: ChartIndex<Edge, Active>;
  private readonly steps: DottedRules;
  private readonly openings: Openings;

  constructor(
    readonly grammar: LoadedGrammar,
    readonly input: Input,
    mostEdges = Infinity,
  ) {
    const { monitor } = grammar;
    this.steps = dottedRulesOf(grammar);
    this.openings = openingsOf(grammar);
    this.budget = new EdgeBudget(monitor, Math.min(mostEdges, monitor.limits.edges));
    const firstArguments = new Set<Term>();
    for (const item of input.items) if (item instanceof Struct) firstArguments.add(item.args[0]);
    this.index = new ChartIndex(firstArguments);
  }

  get isFilled(): boolean {
    return this.agenda.rank === Infinity;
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
    this.budget.tick();
    const trial = openTrial();
    try {
      if (!unifyFinite(active.wanted, edge.sign)) return;
      coverage = active.coverage === undefined ? edge.coverage : coverages.join(active.coverage, edge.coverage);
      // A mother is judged as it stands in the trial, so a hopeless one is never copied.
      if (dotted.dot + 1 === dotted.rule.items.length)
        mother = this.complete(dotted, appended(active.parts, edge), coverage, size);
      else next = this.steps.advance(dotted);
    } finally {
      closeTrial(trial);
    }
    if (next === undefined) this.pack(mother);
    else
      settle(this.grammar, next, appended(active.parts, edge), (settled, parts) =>
        this.proceed(settled, parts, coverage, size),
      );
  }

  private proceed(dotted: Dotted, parts: readonly Part[], coverage: Coverage, size: number): void {
    if (dotted.dot === dotted.rule.items.length) return this.pack(this.complete(dotted, parts, coverage, size));
    const active = { dotted, wanted: this.grammar.category(dotted.terms[NEXT]), parts, coverage, size };
    this.budget.spend(dotted.rule);
    this.actives.push(active);
    for (const edge of this.index.addActive(active.wanted, active)) this.combine(active, edge);
  }

  private complete(
    { rule, terms }: Dotted,
    parts: readonly Part[],
    coverage: Coverage,
    size: number,
  ): Edge | undefined {
    const packed = new PackedDerivation(
      rule,
      undefined,
      terms[OPEN_WORDS] === NIL ? parts : spell(rule, terms[OPEN_WORDS], parts),
    );
    return this.validate(this.grammar.category(terms[MOTHER]), coverage, size, packed);
  }

  /** Starts from the entries, and from the rules that need no daughter. */
  protected seed(candidates: readonly Candidate[]): void {
    for (const { entry, sign, words, coverage, places } of candidates) {
      this.pack(this.validate(sign, coverage, places.length, new PackedDerivation(undefined, entry, words)));
    }
    for (const { dotted, parts } of this.openings.finished) this.proceed(dotted, parts, this.input.coverages.empty, 0);
  }

  /** A new edge, or undefined if it is hopeless. The sign may be bound by a trial that is still open. */
  protected validate(sign: Term, coverage: Coverage, size: number, packed: PackedDerivation): Edge | undefined {
    return new Edge(
      packed.rule === undefined ? sign : this.steps.snapshot([sign], packed.rule)[0],
      coverage,
      size,
      packed,
    );
  }

  /** Puts an edge on the agenda, or adds its way to a known edge that can stand for it. */
  protected abstract pack(edge: Edge | undefined): void;

  protected isSentence(sign: Term): boolean {
    const whole = list([sign, this.input.index ?? new Var()]);
    return this.grammar.starts.some((start) => canUnifyFinite(whole, list([start.sign, start.index ?? new Var()])));
  }
}

/** Puts in the words that were variables. */
function spell(rule: Rule, openWords: Term, parts: readonly Part[]): Part[] {
  const words = (listItems(openWords) ?? []).map(spelling);
  if (words.includes(undefined))
    throw new GrmError('a word of this rule is still a variable when its daughters and goals are done', rule.location);
  return parts.map((part) => (part === OPEN_WORD ? (words.shift() as string) : part));
}
