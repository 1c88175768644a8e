import type { Location } from '../../../lang/diagnostics/errors.js';
import { deref, list, listItems, Struct, Var, type Term } from '../../../lang/terms/terms.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { unifyFinite } from '../../../lang/terms/unify.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import type { Rule } from '../../grammar/rules/rules.js';
import { categoryName, isSign } from '../../../lang/terms/signs.js';
import { bareWord, isOpenWord, wordTerm } from '../../grammar/lexicon/words.js';
import { ForestNode, SolvedGoal, type PackedDerivation } from './forest.js';
import { joinWords } from './sentences.js';
import { closeTrial, openTrial } from '../../../lang/terms/trail.js';

/** One choice of a way at each node. */
export interface Choice {
  readonly node: ForestNode;
  readonly packed: PackedDerivation;
  readonly daughters: readonly Choice[];
  readonly hasPredicates: boolean;
}

export interface Tree {
  /** The sign's category alone: `np`, or `s\np`. */
  readonly category: string;
  readonly sign: Term;
  /** A string is a word. */
  readonly children: readonly (Tree | string)[];
  /** The rule, for a phrase. */
  readonly location?: Location;
}

export function choose(node: ForestNode, packed: PackedDerivation, daughters: readonly Choice[]): Choice {
  return {
    node,
    packed,
    daughters,
    hasPredicates: (packed.entry?.predicates.length ?? 0) > 0 || daughters.some(({ hasPredicates }) => hasPredicates),
  };
}

export function wordsOf({ node, packed, daughters }: Choice): string {
  return joinWords(node, packed, daughters.map(wordsOf));
}

/** A category without its features and indices. Operators, as in a categorial grammar, are part of it. */
export function categoryLabel(grammar: LoadedGrammar, category: Term): string {
  const isOperation = (term: Term): term is Struct =>
    term instanceof Struct && !isSign(term) && term.args.length === 2 && /^[-+*/\\^<>=~:.?@#&$|]+$/.test(term.name);
  const outline = (part: Term): Term => {
    const term = deref(part);
    return isOperation(term) ? new Struct(term.name, term.args.map(outline)) : (categoryName(term) ?? new Var());
  };
  return isOperation(deref(category)) ? grammar.show(outline(category)) : (categoryName(category) ?? '_');
}

/** `[s [np kim] [vp ran]]` */
export function bracketed({ category, children }: Tree): string {
  return `[${[category, ...children.map((child) => (typeof child === 'string' ? child : bracketed(child)))].join(' ')}]`;
}

/** The trees of a choice with the signs that its edges have, which know nothing of what is above them. */
export function plainTrees(grammar: LoadedGrammar, { node: { sign }, packed, daughters }: Choice): (Tree | string)[] {
  let next = 0;
  const children = packed.parts.flatMap((part) =>
    part instanceof ForestNode
      ? plainTrees(grammar, daughters[next++])
      : part instanceof SolvedGoal
        ? []
        : [bareWord(part)],
  );
  return sign === undefined
    ? children
    : [{ category: categoryLabel(grammar, sign), sign, children, location: packed.rule?.location }];
}

/** The first items of a rule, unified with what was found for them. */
interface Progress {
  readonly mother: Term;
  readonly items: Term[];
  readonly children: (Tree | string)[];
}

/**
 * Makes a derivation's unifications again, all at once. The chart packs edges by their signs alone, so this is how
 * their predicates come to share indices, and how a daughter's sign learns what the rest of the sentence says of it.
 */
export class Replay {
  readonly predicates: Term[] = [];

  private constructor(private readonly grammar: LoadedGrammar) {}

  /** The bindings stand only until `read` returns. */
  static run<Result>(grammar: LoadedGrammar, read: (replay: Replay) => Result): Result {
    const trial = openTrial();
    try {
      return read(new Replay(grammar));
    } finally {
      closeTrial(trial);
    }
  }

  edge(choice: Choice): Tree {
    const {
      node,
      packed: { entry, rule, parts },
    } = choice;
    const own = node.sign as Term;
    const category = categoryLabel(this.grammar, own);
    if (entry === undefined) {
      const { mother, children } = this.rule(choice);
      return { category, sign: this.grammar.category(mother), children, location: rule?.location };
    }
    const [sign, predicates, words] = listItems(
      copyTerm(list([entry.sign, list(entry.predicates), list(entry.words)])),
    ) as Term[];
    unifyFinite(this.grammar.category(sign), copyTerm(own));
    listItems(words)?.forEach((word, at) => this.word(word, parts[at] as string));
    this.predicates.push(...(listItems(predicates) as Term[]));
    return { category, sign, children: (parts as string[]).map(bareWord) };
  }

  rule({ packed, daughters }: Choice): Progress {
    const [first] = packed.parts;
    const isResumed = first instanceof ForestNode && !first.isEdge;
    const progress = isResumed ? this.rule(daughters[0]) : begin(packed.rule as Rule);
    let next = Number(isResumed);
    for (const part of packed.parts.slice(next)) {
      const item = progress.items.shift() as Term;
      if (part instanceof SolvedGoal) {
        unifyFinite(item, copyTerm(part.goal));
      } else if (typeof part === 'string') {
        this.word(item, part);
        progress.children.push(bareWord(part));
      } else {
        const tree = this.edge(daughters[next++]);
        unifyFinite(this.grammar.category(item), tree.sign);
        progress.children.push(tree);
      }
    }
    return progress;
  }

  private word(word: Term, text: string): void {
    if (isOpenWord(word)) unifyFinite(word, wordTerm(text));
  }
}

function begin(rule: Rule): Progress {
  const [mother, ...items] = (
    copyTerm(new Struct('rule', [rule.mother, ...rule.items.map(({ term }) => term)])) as Struct
  ).args;
  return { mother, items, children: [] };
}

/** A copy that outlives the replay, in which what two signs share is still shared. */
export function keepTree(tree: Tree): Tree {
  const signsOf = (part: Tree | string): Term[] =>
    typeof part === 'string' ? [] : [part.sign, ...part.children.flatMap(signsOf)];
  const copies = (copyTerm(new Struct('signs', signsOf(tree))) as Struct).args.values();
  const rebuild = (part: Tree): Tree => ({
    ...part,
    sign: copies.next().value as Term,
    children: part.children.map((child) => (typeof child === 'string' ? child : rebuild(child))),
  });
  return rebuild(tree);
}
