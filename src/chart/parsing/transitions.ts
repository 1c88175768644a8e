import { categoryName } from '../../../lang/terms/signs.js';
import type { Term } from '../../../lang/terms/terms.js';
import { inTrial } from '../../../lang/terms/trail.js';
import { VariantMap } from '../../../lang/terms/variants.js';
import { spelling, wordTerm } from '../../grammar/lexicon/words.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { Multimap } from '../../grammar/multimap.js';
import { oncePerGrammar } from '../../grammar/once-per-grammar.js';
import type { Rule } from '../../grammar/rules/rules.js';
import type { WordSet } from '../../grammar/tables/lookahead.js';
import { unifyCategories } from '../../grammar/types/unification.js';
import { dottedRulesOf, MOTHER, NEXT, type Dotted, type DottedRules } from '../dotted-rules.js';
import type { SolvedGoal } from '../forest/forest.js';

/** A sign that the parser has met. */
export class Phrase {
  readonly name: string | undefined;
  /** The rules that begin with it. */
  openings: readonly Move[] | undefined = undefined;
  /** What can stand after it, once that has been looked up. */
  lookahead: WordSet | undefined = undefined;

  constructor(readonly sign: Term) {
    this.name = categoryName(sign);
  }
}

/** A dotted rule that the parser has met. It wants a category or a word. */
export class State {
  readonly name: string | undefined;
  moves: Map<Phrase | string, readonly Move[]> | undefined = undefined;
  /** What the category that it wants can begin with, once that has been looked up. */
  lookahead: WordSet | undefined = undefined;

  constructor(
    readonly dotted: Dotted,
    readonly wanted: Term,
    readonly wantsWord: boolean,
  ) {
    this.name = wantsWord ? spelling(wanted) : categoryName(wanted);
  }
}

/** Where a daughter or word leads, with the goals that were solved before the rule's first one and after this one. */
export interface Move {
  readonly rule: Rule;
  readonly to: Phrase | State;
  readonly before: readonly SolvedGoal[];
  readonly after: readonly SolvedGoal[];
}

const NONE: readonly never[] = [];
/** Past this many remembered steps, the next sentence starts afresh. */
const MOST_REMEMBERED = 3_000_000;

/**
 * The parser's unifications, each made once. In parsing no sign holds anything of the input, so the same few meet again
 * at every position and in every sentence.
 */
export class Transitions {
  /** The rules before their first item, by the category or the word that they want, and those that want nothing. */
  byCategory = new Multimap<string, Move>();
  byWord = new Multimap<string, Move>();
  empty: Move[] = [];
  private known = new VariantMap<Phrase | State>();
  private remembered = 0;
  private readonly steps: DottedRules;
  private readonly ruleNumbers: Map<Rule, number>;

  constructor(private readonly grammar: LoadedGrammar) {
    this.steps = dottedRulesOf(grammar);
    this.ruleNumbers = new Map(grammar.rules.map((rule, number) => [rule, number]));
    this.open();
  }

  /** Called between sentences, so that a long batch does not keep growing. */
  tidy(): void {
    if (this.remembered + 20 * this.known.size < MOST_REMEMBERED) return;
    [this.byCategory, this.byWord, this.empty, this.known, this.remembered] = [
      new Multimap(),
      new Multimap(),
      [],
      new VariantMap(),
      0,
    ];
    this.open();
  }

  /** The phrase keeps the sign, so the caller must not bind it afterwards. */
  phrase(sign: Term): Phrase {
    return this.known.intern([sign], () => new Phrase(sign)) as Phrase;
  }

  opening(phrase: Phrase): readonly Move[] {
    return (phrase.openings ??= this.byCategory
      .matching(phrase.name)
      .flatMap((opening) => this.from(opening, this.step(opening.to as State, phrase))));
  }

  openingWord(word: string): readonly Move[] {
    return this.byWord.matching(word).flatMap((opening) => this.from(opening, this.over(opening.to as State, word)));
  }

  over(state: State, found: Phrase | string): readonly Move[] {
    let moves = (state.moves ??= new Map()).get(found);
    if (moves === undefined) {
      state.moves.set(found, (moves = this.step(state, found)));
      this.remembered++;
    }
    return moves;
  }

  private from({ after }: Move, moves: readonly Move[]): readonly Move[] {
    return after.length === 0 ? moves : moves.map((move) => ({ ...move, before: after }));
  }

  private open(): void {
    for (const move of this.grammar.rules.flatMap((rule) => this.settle(this.steps.begin(rule), NONE))) {
      if (move.to instanceof Phrase) this.empty.push(move);
      else (move.to.wantsWord ? this.byWord : this.byCategory).add(move.to.name, move);
    }
  }

  private step({ dotted, wanted, name }: State, found: Phrase | string): readonly Move[] {
    if (typeof found === 'string' && name !== undefined)
      return name === found ? this.settle(this.steps.skip(dotted), NONE) : NONE;
    this.grammar.monitor.tick();
    const term = typeof found === 'string' ? wordTerm(found) : found.sign;
    const advanced = inTrial(() => (unifyCategories(wanted, term) ? this.steps.resume(dotted) : NONE));
    return advanced.length === 0
      ? NONE
      : advanced.flatMap(([next, woken]) => this.settle(next, woken ? [woken] : NONE));
  }

  private settle(dotted: Dotted, after: readonly SolvedGoal[]): Move[] {
    const { rule, dot, terms } = dotted;
    const kind = rule.items[dot]?.kind;
    if (kind === 'goal') return this.steps.solve(dotted).flatMap(([next, goal]) => this.settle(next, [...after, goal]));
    // The mother of an empty rule is still the rule's own term.
    const to =
      kind === undefined
        ? this.phrase(this.grammar.category(this.steps.snapshot([terms[MOTHER]], rule)[0]))
        : this.known.intern([this.ruleNumbers.get(rule) as number, dot, ...terms], () => {
            const wanted = kind === 'word' ? terms[NEXT] : this.grammar.category(terms[NEXT]);
            return new State(dotted, wanted, kind === 'word');
          });
    return [{ rule, to, before: NONE, after }];
  }
}

export const transitionsOf = oncePerGrammar((grammar: LoadedGrammar) => new Transitions(grammar));
