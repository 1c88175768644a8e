import { limitReached } from '../../lang/diagnostics/limits.js';
import { list, NIL, type Term } from '../../lang/terms/terms.js';
import type { LoadedGrammar } from '../grammar/loaded-grammar.js';
import type { Rule } from '../grammar/rules/rules.js';
import { isOpenWord, spelling } from '../grammar/lexicon/words.js';
import { SolvedGoal, WokenGoals, type Part } from './forest/forest.js';
import { unboundWarningOf } from './meanings/directive.js';
import { copyBounded } from '../../lang/terms/copy.js';
import { hasWokenGoals } from '../../lang/terms/waiting.js';
import { oncePerGrammar } from '../grammar/once-per-grammar.js';

/** A rule whose items before the dot have been found. */
export interface Dotted {
  readonly rule: Rule;
  readonly dot: number;
  /** The mother, the list of the rule's variable words, then the items from the dot on. */
  readonly terms: readonly Term[];
}

/** Places in `Dotted.terms`. */
export const MOTHER = 0;
export const OPEN_WORDS = 1;
export const NEXT = 2;

/** Among the parts of a rule, this stands in for a word that a variable will supply. */
export const OPEN_WORD = '';

/** The steps that generation and parsing share. */
export class DottedRules {
  constructor(private readonly grammar: LoadedGrammar) {}

  begin(rule: Rule): Dotted {
    const open = rule.items.filter(({ kind, term }) => kind === 'word' && isOpenWord(term)).map(({ term }) => term);
    return {
      rule,
      dot: 0,
      terms: [rule.mother, open.length === 0 ? NIL : list(open), ...rule.items.map(({ term }) => term)],
    };
  }

  /** The terms as they are bound now. */
  snapshot(terms: readonly Term[], rule: Rule): Term[] {
    const copy = copyBounded(terms, this.grammar.monitor.limits.signDepth);
    if (copy !== undefined) return copy;
    throw limitReached(
      'signDepth',
      this.grammar.monitor.limits,
      'this rule keeps building larger signs',
      rule.location,
    );
  }

  /** Moves the dot over an item that bound nothing. */
  skip({ rule, dot, terms }: Dotted): Dotted {
    return { rule, dot: dot + 1, terms: terms.toSpliced(NEXT, 1) };
  }

  /** Moves the dot over an item, keeping what the open trial has bound. */
  advance({ rule, dot, terms }: Dotted): Dotted {
    return { rule, dot: dot + 1, terms: this.snapshot(terms.toSpliced(NEXT, 1), rule) };
  }

  /** Like `advance`, once for each solution of the waiting goals that the trial has woken. Such a solution is one more part. */
  resume(dotted: Dotted): [Dotted, WokenGoals | undefined][] {
    if (!hasWokenGoals()) return [[this.advance(dotted), undefined]];
    const results: [Dotted, WokenGoals][] = [];
    this.grammar.resumeGoals(
      (cost) => this.keepSolution(dotted, (daughter) => new WokenGoals(daughter, cost), results),
      () => dotted.rule.location,
    );
    return results;
  }

  /** Moves the dot over words and goals, up to the next daughter or the end. It reaches that once for each solution of the goals. */
  settle(dotted: Dotted, reach: (dotted: Dotted, parts: readonly Part[]) => void, parts: readonly Part[] = []): void {
    const item = dotted.rule.items[dotted.dot];
    if (item === undefined || item.kind === 'category') return reach(dotted, parts);
    if (item.kind === 'word')
      return this.settle(this.skip(dotted), reach, [...parts, spelling(item.term) ?? OPEN_WORD]);
    for (const [next, goal] of this.solve(dotted)) this.settle(next, reach, [...parts, goal]);
  }

  /** Moves the dot over a goal, once for each of its solutions. */
  solve({ rule, dot, terms }: Dotted): [Dotted, SolvedGoal][] {
    const own = { rule, dot, terms: this.snapshot(terms, rule) };
    const results: [Dotted, SolvedGoal][] = [];
    this.grammar.solve(
      own.terms[NEXT],
      (cost) => this.keepSolution(own, (goal) => new SolvedGoal(goal, cost), results),
      () => rule.location,
      unboundWarningOf(this.grammar),
    );
    return results;
  }

  private keepSolution<Solution>(
    { rule, dot, terms }: Dotted,
    solutionOf: (item: Term) => Solution,
    results: [Dotted, Solution][],
  ): void {
    const { limits } = this.grammar.monitor;
    const solved = this.snapshot(terms, rule);
    if (results.push([this.skip({ rule, dot, terms: solved }), solutionOf(solved[NEXT])]) > limits.edges)
      throw limitReached('edges', limits, 'a goal in this rule has too many solutions', rule.location);
  }
}

export const dottedRulesOf = oncePerGrammar((grammar: LoadedGrammar) => new DottedRules(grammar));
