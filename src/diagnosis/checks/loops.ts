// Rules through which a phrase can contain itself without meaning anything more.
import type { Diagnostic } from '../../../lang/diagnostics/errors.js';
import { list, listItems, Struct, type Term } from '../../../lang/terms/terms.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { subsumes } from '../../../lang/terms/subsume.js';
import { unifyFinite, canUnifyFinite } from '../../../lang/terms/unify.js';
import { Multimap } from '../../grammar/multimap.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import type { Rule } from '../../grammar/rules/rules.js';
import { categoryName } from '../../../lang/terms/signs.js';
import { VariantMap } from '../../../lang/terms/variants.js';
import { spelling } from '../../grammar/lexicon/words.js';
import { attemptGoal } from '../attempts.js';
import { finding } from './finding.js';
import { distinct, series } from '../../../lang/diagnostics/wording.js';
import { inTrial } from '../../../lang/terms/trail.js';

/** A tree of rules in which every daughter is a meaningless phrase, except for one open daughter, its *foot*. A whole phrase has no foot. */
interface PartialTree {
  /** `tree(Mother, Foot, Goals)` */
  readonly term: Struct;
  readonly rules: readonly Rule[];
  readonly words: readonly string[];
}

const NO_FOOT = '$none';
/** Bounds on the search, which is over infinitely many signs. */
const MOST_ROUNDS = 6;
const MOST_TREES = 20_000;
const MOST_PER_RULE = 200;

function partialTree(
  mother: Term,
  foot: Term,
  goals: readonly Term[],
  rules: readonly Rule[],
  words: readonly string[],
): PartialTree {
  return { term: copyTerm(new Struct('tree', [mother, foot, list(goals)])) as Struct, rules, words };
}

class LoopSearch {
  private readonly phrases = new Multimap<string, PartialTree>();
  private readonly known = new VariantMap<true>();
  /** In a grammar without predicates every word is meaningless, and only a loop without words is a fault. */
  private readonly allowsWords: boolean;

  constructor(private readonly grammar: LoadedGrammar) {
    const { meaningless, entries } = grammar.lexicon;
    this.allowsWords = meaningless.length < entries.length;
    for (const { sign, words } of meaningless) {
      if (this.allowsWords || words.length === 0)
        this.addPhrase(
          partialTree(
            sign,
            NO_FOOT,
            [],
            [],
            words.map((word) => spelling(word) ?? '_'),
          ),
        );
    }
    for (let round = 0, before = -1; round < MOST_ROUNDS && before < this.known.size; round++) {
      before = this.known.size;
      for (const each of grammar.rules.flatMap((rule) => this.fill(rule, -1)))
        this.solved(each).forEach((solved) => this.addPhrase(solved));
    }
  }

  /** Each loop once, as the shortest tree whose mother can be its own foot. */
  loops(): PartialTree[] {
    const steps = new Multimap<string, PartialTree>();
    for (const rule of this.grammar.rules) {
      rule.items.forEach(
        ({ kind }, foot) =>
          kind === 'category' &&
          this.fill(rule, foot).forEach((step) => steps.add(categoryName(step.term.args[1]), step)),
      );
    }
    const loops: PartialTree[] = [];
    const blamed = new Set<Rule>();
    let trees = steps.all;
    for (let round = 0; round < MOST_ROUNDS && trees.length > 0; round++) {
      for (const each of trees) {
        if (each.rules.some((rule) => blamed.has(rule)) || !this.isLoop(each)) continue;
        loops.push(each);
        each.rules.forEach((rule) => blamed.add(rule));
      }
      trees = trees.flatMap((lower) =>
        steps
          .matching(categoryName(lower.term.args[0]))
          .flatMap((upper) =>
            this.known.size > MOST_TREES || [...lower.rules, ...upper.rules].some((rule) => blamed.has(rule))
              ? []
              : this.stack(lower, upper),
          ),
      );
    }
    return loops;
  }

  private isNew({ term }: PartialTree): boolean {
    const { size } = this.known;
    this.known.intern([term], () => true);
    return this.known.size > size;
  }

  private addPhrase(phrase: PartialTree): void {
    if (this.known.size < MOST_TREES / 4 && this.isNew(phrase))
      this.phrases.add(categoryName(phrase.term.args[0]), phrase);
  }

  private fill(rule: Rule, foot: number): PartialTree[] {
    const { grammar } = this;
    const { items, mother } = rule;
    const trees: PartialTree[] = [];
    const goals = items.filter(({ kind }) => kind === 'goal').map(({ term }) => term);
    const from = (at: number, words: readonly string[]): void => {
      grammar.monitor.tick();
      if (at === items.length) {
        trees.push(
          partialTree(
            grammar.category(mother),
            foot < 0 ? NO_FOOT : grammar.category(items[foot].term),
            goals,
            [rule],
            words,
          ),
        );
      } else if (items[at].kind === 'word') {
        if (this.allowsWords) from(at + 1, [...words, spelling(items[at].term) ?? '_']);
      } else if (at === foot || items[at].kind === 'goal') {
        from(at + 1, words);
      } else {
        const wanted = grammar.category(items[at].term);
        for (const phrase of this.phrases.matching(categoryName(wanted))) {
          if (trees.length >= MOST_PER_RULE || !canUnifyFinite(wanted, phrase.term.args[0])) continue;
          inTrial(
            () => unifyFinite(wanted, copyTerm(phrase.term.args[0])) && from(at + 1, [...words, ...phrase.words]),
          );
        }
      }
    };
    from(0, []);
    return trees;
  }

  private stack(lower: PartialTree, upper: PartialTree): PartialTree[] {
    this.grammar.monitor.tick();
    if (lower !== upper && !canUnifyFinite(lower.term.args[0], upper.term.args[1])) return [];
    const [[joint, foot, below], [mother, wanted, above]] = [lower.term.args, (copyTerm(upper.term) as Struct).args];
    const goals = [...(listItems(below) ?? []), ...(listItems(above) ?? [])];
    const stacked = inTrial(
      () =>
        unifyFinite(joint, wanted) &&
        partialTree(mother, foot, goals, [...lower.rules, ...upper.rules], [...lower.words, ...upper.words]),
    );
    return stacked && this.isNew(stacked) ? [stacked] : [];
  }

  /** The tree under each solution of its goals. */
  private solved(each: PartialTree): PartialTree[] {
    const [mother, foot, goals] = (copyTerm(each.term) as Struct).args;
    const all = listItems(goals) ?? [];
    if (all.length === 0) return [each];
    const conjunction = all.reduceRight((rest, goal) => new Struct(',', [goal, rest]));
    return (
      attemptGoal(this.grammar, conjunction, 20, () => partialTree(mother, foot, [], each.rules, each.words)) ?? []
    );
  }

  /** Whether the mother fits the foot as it is, or always does so however much it has grown. */
  private isLoop({ term, rules, words }: PartialTree): boolean {
    const [mother, foot, goals] = term.args;
    if (categoryName(mother) !== (categoryName(foot) ?? categoryName(mother)) && categoryName(mother) !== undefined)
      return false;
    const close = (): PartialTree => partialTree(mother, foot, listItems(goals) ?? [], rules, words);
    const closed = inTrial(() => unifyFinite(mother, foot) && close()) || (subsumes(copyTerm(foot), mother) && close());
    return (
      closed &&
      this.solved(closed).some(
        ({
          term: {
            args: [, start],
          },
        }) => this.canStart(start, rules),
      )
    );
  }

  /** Whether anything outside the loop gives it a phrase to begin with. */
  private canStart(foot: Term, loop: readonly Rule[]): boolean {
    const { grammar } = this;
    return (
      grammar.rules.some((rule) => !loop.includes(rule) && canUnifyFinite(rule.mother, foot)) ||
      grammar.lexicon.classes.all.some(({ sign }) => canUnifyFinite(sign, foot))
    );
  }
}

export function meaninglessLoops(grammar: LoadedGrammar): Diagnostic[] {
  return new LoopSearch(grammar).loops().map(({ term, rules, words }) => {
    const [first, ...others] = distinct(rules.map(({ location }) => location));
    const name = categoryName(term.args[0]) ?? 'a phrase';
    const lines = others.map(({ line, source }) =>
      source === first.source ? `line ${line}` : `${source.name}:${line}`,
    );
    const through = `through ${series(['this rule', ...lines])}`;
    return finding(
      words.length === 0
        ? `loop without words: ${through}, ${name} can contain itself and nothing else`
        : `loop of meaningless words: ${through}, ${name} can take "${words.join(' ')}" again and again without meaning more`,
      first,
    );
  });
}
