import { copyTerm } from '../../../lang/terms/copy.js';
import type { Term } from '../../../lang/terms/terms.js';
import { inTrial } from '../../../lang/terms/trail.js';
import { unifyFinite } from '../../../lang/terms/unify.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { Multimap } from '../../grammar/multimap.js';
import { hasAny, lookaheadSupplyOf, type Lookahead, type LookaheadSupply } from '../../grammar/tables/lookahead.js';
import { EdgeBudget, PACKED } from '../edge-budget.js';
import { ForestNode, PackedDerivation, type Part } from '../forest/forest.js';
import { showingGrowth } from '../growing-signs.js';
import { latticeOf, type Lattice, type Token } from './lattice.js';
import { lexicalMatches, type Match } from './lexical-matches.js';
import { Phrase, transitionsOf, type Move, type State, type Transitions } from './transitions.js';

/** A complete edge, or an active one, over the words between two vertices of the lattice. */
export class Span<Kind extends Phrase | State = Phrase | State> extends ForestNode {
  constructor(
    readonly kind: Kind,
    readonly start: number,
    readonly end: number,
    packed: PackedDerivation,
  ) {
    super(kind instanceof Phrase ? kind.sign : undefined, end - start, [packed]);
  }
}

/** Whether a sign unifies with a start sign, and the goals that this wakes succeed. */
function fitsStart(grammar: LoadedGrammar, sign: Term): boolean {
  let fits = false;
  for (const start of grammar.starts)
    inTrial(
      () =>
        !fits &&
        unifyFinite(copyTerm(start.sign, true), sign) &&
        grammar.resumeGoals(
          () => (fits = true),
          () => start.location,
        ),
    );
  return fits;
}

/** A bottom-up packed chart. An edge is kept only if FIRST or FOLLOW allows the word after it. */
export class ParseChart {
  readonly edges: Span<Phrase>[] = [];
  readonly actives: Span<State>[] = [];
  /** The edges over all the words that fit a start sign. */
  readonly sentences: Span<Phrase>[] = [];
  /** The words, if they were given as one sequence. */
  readonly tokens: readonly Token[];
  /** The vertex at the end of the text. */
  readonly last: number;
  private readonly lattice: Lattice;
  private readonly agenda: Span[] = [];
  private done = 0;
  /** How many of the edges have been reported to the supply of lookahead. */
  private charged = 0;
  private readonly cells = new Map<number, Map<Phrase | State, Span>>();
  private readonly startingAt: Multimap<string, Span<Phrase>>[];
  private readonly waitingAt: Multimap<string, Span<State>>[];
  private readonly matches: readonly (readonly Match[])[];
  private readonly supply: LookaheadSupply | undefined;
  private lookahead: Lookahead | undefined;
  /** For each vertex, the kinds of word that begin there. */
  private standingAt: readonly (readonly number[])[] = [];
  private readonly transitions: Transitions;
  private readonly budget: EdgeBudget;

  /** Without `isFiltered` every phrase is built that the words allow, whether or not a sentence could use it. */
  constructor(
    readonly grammar: LoadedGrammar,
    words: Lattice | readonly Token[],
    isFiltered = true,
  ) {
    const lattice = (this.lattice = latticeOf(words));
    this.tokens = 'arcs' in words ? [] : words;
    this.last = lattice.arcs.length - 1;
    const transitions = (this.transitions = transitionsOf(grammar));
    transitions.tidy();
    this.budget = new EdgeBudget(grammar.monitor, grammar.monitor.limits.edges);
    const matches = (this.matches = lexicalMatches(grammar, lattice));
    this.supply = isFiltered ? lookaheadSupplyOf(grammar) : undefined;
    this.takeLookahead();
    this.startingAt = matches.map(() => new Multimap());
    this.waitingAt = matches.map(() => new Multimap());
    for (let start = 0; start <= this.last; start++) {
      for (const { entry, sign, words: taken, end } of matches[start])
        this.add(transitions.phrase(sign), start, end, new PackedDerivation(undefined, entry, taken));
      for (const entry of grammar.lexicon.wordless)
        this.add(transitions.phrase(entry.sign), start, start, new PackedDerivation(undefined, entry, []));
      for (const { rule, to, after } of transitions.empty)
        this.add(to, start, start, new PackedDerivation(rule, undefined, after));
      for (const { word, end } of lattice.arcs[start])
        this.move(transitions.openingWord(word), undefined, word, start, end);
    }
  }

  get isFilled(): boolean {
    return this.done === this.agenda.length;
  }

  /** Moves at most so many edges from the agenda into the chart. */
  run(most = Infinity): void {
    try {
      this.enterSome(most);
    } catch (error) {
      throw showingGrowth(this.grammar, error, this.edges);
    }
  }

  private enterSome(most: number): void {
    for (const last = this.done + most; this.done < last && !this.isFilled;) {
      const span = this.agenda[this.done++];
      if (span.kind instanceof Phrase) this.enterComplete(span as Span<Phrase>);
      else this.enterActive(span as Span<State>);
      if (this.lookahead !== undefined) continue;
      this.supply?.charge(this.agenda.length - this.charged);
      this.charged = this.agenda.length;
      this.takeLookahead();
    }
  }

  /** The lookahead may come at any time. It only keeps out edges that no sentence can use. */
  private takeLookahead(): void {
    const lookahead = (this.lookahead = this.supply?.lookahead);
    if (lookahead === undefined) return;
    this.standingAt = this.matches.map((here, vertex) =>
      vertex === this.last
        ? lookahead.end
        : lookahead.standing(
            here.map(({ entry }) => entry),
            this.lattice.arcs[vertex].map(({ word }) => word),
          ),
    );
  }

  private enterComplete(edge: Span<Phrase>): void {
    const { kind, start, end } = edge;
    this.startingAt[start].add(kind.name, edge);
    this.move(this.transitions.opening(kind), undefined, edge, start, end);
    for (const active of this.waitingAt[start].matching(kind.name))
      this.move(this.transitions.over(active.kind, kind), active, edge, active.start, end);
  }

  private enterActive(active: Span<State>): void {
    const { kind, start, end } = active;
    if (kind.wantsWord) {
      for (const arc of this.lattice.arcs[end])
        this.move(this.transitions.over(kind, arc.word), active, arc.word, start, arc.end);
      return;
    }
    this.waitingAt[end].add(kind.name, active);
    for (const edge of this.startingAt[end].matching(kind.name))
      this.move(this.transitions.over(kind, edge.kind), active, edge, start, edge.end);
  }

  private move(moves: readonly Move[], active: Span | undefined, found: Part, start: number, end: number): void {
    for (const { rule, to, before, after } of moves) {
      if (this.allows(to, end))
        this.add(
          to,
          start,
          end,
          new PackedDerivation(rule, undefined, active ? [active, found, ...after] : [...before, found, ...after]),
        );
    }
  }

  private allows(kind: Phrase | State, end: number): boolean {
    const { lookahead } = this;
    if (lookahead === undefined) return true;
    if (kind instanceof Phrase) return hasAny((kind.lookahead ??= lookahead.follow(kind.sign)), this.standingAt[end]);
    if (kind.wantsWord) return this.lattice.arcs[end].some(({ word }) => word === (kind.name ?? word));
    return hasAny((kind.lookahead ??= lookahead.first(kind.wanted)), this.standingAt[end]);
  }

  private add(kind: Phrase | State, start: number, end: number, packed: PackedDerivation): void {
    const place = start * (this.last + 1) + end;
    let cell = this.cells.get(place);
    if (cell === undefined) this.cells.set(place, (cell = new Map()));
    const known = cell.get(kind);
    if (known !== undefined) {
      this.budget.spend(packed.rule, PACKED);
      known.derivations.push(packed);
      return;
    }
    if (!this.allows(kind, end)) return;
    this.budget.spend(packed.rule);
    const span = new Span(kind, start, end, packed);
    cell.set(kind, span);
    this.agenda.push(span);
    if (!(kind instanceof Phrase)) {
      this.actives.push(span as Span<State>);
      return;
    }
    this.edges.push(span as Span<Phrase>);
    if (span.size === this.last && fitsStart(this.grammar, kind.sign)) this.sentences.push(span as Span<Phrase>);
  }
}
