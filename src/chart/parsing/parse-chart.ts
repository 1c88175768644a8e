import { canUnifyFinite } from '../../../lang/terms/unify.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { Multimap } from '../../grammar/multimap.js';
import { ANY_WORD, compileLookahead, type WordSet } from '../../grammar/tables/lookahead.js';
import { EdgeBudget, PACKED } from '../edge-budget.js';
import { ForestNode, PackedDerivation, type Part } from '../forest/forest.js';
import { latticeOf, type Lattice, type Token } from './lattice.js';
import { matchesAt } from './lexical-matches.js';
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
  private readonly cells = new Map<number, Map<Phrase | State, Span>>();
  private readonly startingAt: Multimap<string, Span<Phrase>>[];
  private readonly waitingAt: Multimap<string, Span<State>>[];
  private readonly standingAt: WordSet[];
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
    const matches = lattice.arcs.map((_, start) => matchesAt(grammar, lattice, start));
    const lookahead = compileLookahead(grammar);
    const standing = matches.map((here, start) =>
      start === this.last
        ? lookahead.end
        : lookahead.standing(
            here.map(({ entry }) => entry),
            lattice.arcs[start].map(({ word }) => word),
          ),
    );
    this.standingAt = isFiltered ? standing : [];
    this.startingAt = standing.map(() => new Multimap());
    this.waitingAt = standing.map(() => new Multimap());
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
    for (const last = this.done + most; this.done < last && !this.isFilled;) {
      const span = this.agenda[this.done++];
      if (span.kind instanceof Phrase) this.enterComplete(span as Span<Phrase>);
      else this.enterActive(span as Span<State>);
    }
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

  private allows({ lookahead }: Phrase | State, end: number): boolean {
    return this.standingAt.length === 0 || lookahead === ANY_WORD || (lookahead & this.standingAt[end]) !== 0n;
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
    if (span.size === this.last && this.grammar.starts.some(({ sign }) => canUnifyFinite(sign, kind.sign)))
      this.sentences.push(span as Span<Phrase>);
  }
}
