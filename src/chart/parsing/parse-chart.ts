import type { Term } from '../../../lang/terms/terms.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { unifyFinite, canUnifyFinite } from '../../../lang/terms/unify.js';
import { ANY_WORD, type WordSet, compileLookahead } from '../../grammar/tables/lookahead.js';
import { Multimap } from '../../grammar/multimap.js';
import type { Entry } from '../../grammar/lexicon/lexicon.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { spelling, wordTerm } from '../../grammar/lexicon/words.js';
import { EdgeBudget, PACKED } from '../edge-budget.js';
import { ForestNode, PackedDerivation, type Part } from '../forest/forest.js';
import type { Token } from './tokens.js';
import { Phrase, Transitions, type Move, type State, transitionsOf } from './transitions.js';
import { closeTrial, openTrial } from '../../../lang/terms/trail.js';

/** A complete edge, or an active one, over the words from `start` to `end`. */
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

/** An entry whose words stand at some place. */
interface Match {
  readonly entry: Entry;
  readonly sign: Term;
  readonly words: readonly string[];
}

function matchesAt(grammar: LoadedGrammar, tokens: readonly Token[], start: number): Match[] {
  return [...tokens[start], undefined]
    .flatMap((first) => grammar.lexicon.beginningWith(first))
    .flatMap((entry) => {
      const trial = openTrial();
      try {
        const words = entry.words.map((word, at) => {
          const token = tokens[start + at] ?? [];
          const text = spelling(word);
          if (text !== undefined) return token.includes(text) ? text : undefined;
          return token.length > 0 && unifyFinite(word, wordTerm(token[0])) ? token[0] : undefined;
        });
        return words.every((word) => word !== undefined)
          ? [{ entry, sign: grammar.category(copyTerm(entry.sign)), words }]
          : [];
      } finally {
        closeTrial(trial);
      }
    });
}

/** A bottom-up packed chart. An edge is kept only if FIRST or FOLLOW allows the word after it. */
export class ParseChart {
  readonly edges: Span<Phrase>[] = [];
  readonly actives: Span<State>[] = [];
  /** The edges over all the words that fit a start sign. */
  readonly sentences: Span<Phrase>[] = [];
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
    readonly tokens: readonly Token[],
    isFiltered = true,
  ) {
    const transitions = (this.transitions = transitionsOf(grammar));
    transitions.tidy();
    this.budget = new EdgeBudget(grammar.monitor, grammar.monitor.limits.edges);
    const matches = tokens.map((_, start) => matchesAt(grammar, tokens, start));
    const lookahead = compileLookahead(grammar);
    const standing = [
      ...matches.map((here, start) =>
        lookahead.standing(
          here.map(({ entry }) => entry),
          tokens[start],
        ),
      ),
      lookahead.end,
    ];
    this.standingAt = isFiltered ? standing : [];
    this.startingAt = standing.map(() => new Multimap());
    this.waitingAt = standing.map(() => new Multimap());
    const silent = grammar.lexicon.wordless.map((entry) => ({ entry, sign: entry.sign, words: [] }));
    for (let start = 0; start <= tokens.length; start++) {
      for (const { entry, sign, words } of [...(matches[start] ?? []), ...silent]) {
        this.add(transitions.phrase(sign), start, start + words.length, new PackedDerivation(undefined, entry, words));
      }
      for (const { rule, to, after } of transitions.empty)
        this.add(to, start, start, new PackedDerivation(rule, undefined, after));
      for (const word of tokens[start] ?? [])
        this.move(transitions.openingWord(word), undefined, word, start, start + 1);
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
      for (const word of this.tokens[end] ?? [])
        this.move(this.transitions.over(kind, word), active, word, start, end + 1);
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
    const place = start * (this.tokens.length + 1) + end;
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
    if (span.size === this.tokens.length && this.grammar.starts.some(({ sign }) => canUnifyFinite(sign, kind.sign)))
      this.sentences.push(span as Span<Phrase>);
  }
}
