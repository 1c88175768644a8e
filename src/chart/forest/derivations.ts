import type { Location } from '../../../lang/diagnostics/errors.js';
import { deref, list, listItems, Struct, Var, type Term } from '../../../lang/terms/terms.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { unifyFinite } from '../../../lang/terms/unify.js';
import { inTrial } from '../../../lang/terms/trail.js';
import { takeWokenGoals } from '../../../lang/terms/waiting.js';
import { PrologError, type Query } from '../../engine/engine.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { isHidden, type Rule } from '../../grammar/rules/rules.js';
import { categoryName, isSign } from '../../../lang/terms/signs.js';
import { bareWord, isOpenWord, wordTerm } from '../../grammar/lexicon/words.js';
import { ForestNode, SolvedGoal, WokenGoals, type PackedDerivation } from './forest.js';
import { joinWords } from './sentences.js';

/** One derivation: a packed derivation of a node, and a choice for each of its daughters. */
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

function isOperation(term: Term): term is Struct {
  return (
    term instanceof Struct && !isSign(term) && term.args.length === 2 && /^[-+*/\\^<>=~:.?@#&$|]+$/.test(term.name)
  );
}

function withoutFeatures(category: Term): Term {
  const term = deref(category);
  if (isOperation(term)) return new Struct(term.name, term.args.map(withoutFeatures));
  return categoryName(term) ?? (isSign(term) ? term.args[0] : new Var());
}

/**
 * What to call a phrase: its label, if the grammar gives it one, or else its category without features and indices.
 * Operators, as in a categorial grammar, are part of that.
 */
export function categoryLabel(grammar: LoadedGrammar, sign: Term): string {
  if (isHidden(sign)) return 'part of a rule';
  const bare = grammar.labelOf(sign) ?? withoutFeatures(sign);
  return typeof bare === 'string' ? bare : grammar.show(bare);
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
  return sign === undefined || isHidden(sign)
    ? children
    : [{ category: categoryLabel(grammar, sign), sign, children, location: packed.rule?.location }];
}

/** A copy of a rule whose first items have been unified with what was found for them. */
interface ReplayedRule {
  readonly mother: Term;
  /** The items that are still to come. */
  readonly items: Term[];
  readonly children: (Tree | string)[];
  /** The daughter that was found last. */
  daughter?: Term;
}

/**
 * Makes a derivation's unifications again, all at once. The chart packs edges by their signs alone, so this is how
 * their predicates come to share indices, and how a daughter's sign learns what the rest of the sentence says of it.
 */
export class Replay {
  readonly predicates: Term[] = [];
  /** The queries of the goals that were woken. They stay open, for their bindings stand only as long as that. */
  private readonly queries: Query[] = [];

  private constructor(private readonly grammar: LoadedGrammar) {}

  /** The bindings stand only until `read` returns. */
  static run<Result>(grammar: LoadedGrammar, read: (replay: Replay) => Result): Result {
    const replay = new Replay(grammar);
    return inTrial(() => {
      try {
        return read(replay);
      } finally {
        for (const query of replay.queries.reverse()) query.close();
      }
    });
  }

  edge(choice: Choice): Tree {
    const { grammar } = this;
    const { entry, rule, parts } = choice.packed;
    const own = choice.node.sign as Term;
    if (entry === undefined) {
      const { mother, children } = this.rule(choice);
      return replayedTree(grammar, own, grammar.category(mother), children, rule?.location);
    }
    const copy = copyTerm(list([entry.sign, list(entry.predicates), list(entry.words)]), true);
    const [sign, predicates, words] = listItems(copy) as Term[];
    unifyFinite(grammar.category(sign), copyTerm(own));
    listItems(words)?.forEach((word, at) => this.word(word, parts[at] as string));
    this.wake();
    this.predicates.push(...(listItems(predicates) as Term[]));
    return replayedTree(grammar, own, sign, (parts as string[]).map(bareWord), undefined);
  }

  rule({ packed, daughters }: Choice): ReplayedRule {
    const [first] = packed.parts;
    const isResumed = first instanceof ForestNode && !first.isEdge;
    const replayed = isResumed ? this.rule(daughters[0]) : begin(packed.rule as Rule);
    let next = Number(isResumed);
    for (const part of packed.parts.slice(next)) {
      const item = (part instanceof WokenGoals ? replayed.daughter : replayed.items.shift()) as Term;
      if (part instanceof SolvedGoal) {
        unifyFinite(item, copyTerm(part.goal, !(part instanceof WokenGoals)));
      } else if (typeof part === 'string') {
        this.word(item, part);
        replayed.children.push(bareWord(part));
      } else {
        const tree = this.edge(daughters[next++]);
        unifyFinite(this.grammar.category((replayed.daughter = item)), tree.sign);
        replayed.children.push(...(isHidden(tree.sign) ? tree.children : [tree]));
      }
    }
    this.wake();
    return replayed;
  }

  /** Runs the waiting goals that the unifications so far have woken. The parts have already chosen among their solutions. */
  wake(): void {
    const goal = takeWokenGoals();
    if (goal === undefined) return;
    const { engine, program } = this.grammar;
    const query = engine.query(goal);
    this.queries.push(query);
    try {
      program.unchangedBy(() => query.next());
    } catch (error) {
      // The chart has run these goals without error. Here a constant that only a goal supplied may be missing.
      if (!(error instanceof PrologError)) throw error;
    }
  }

  private word(word: Term, text: string): void {
    if (isOpenWord(word)) unifyFinite(word, wordTerm(text));
  }
}

/** A label may depend on what the rest of the sentence says of a sign, so it is chosen only when the tree is read. */
function replayedTree(
  grammar: LoadedGrammar,
  own: Term,
  sign: Term,
  children: Tree['children'],
  location: Location | undefined,
): Tree {
  return {
    get category() {
      return grammar.labelOf(sign) ?? categoryLabel(grammar, categoryName(own) === undefined ? sign : own);
    },
    sign,
    children,
    ...(location && { location }),
  };
}

function begin(rule: Rule): ReplayedRule {
  const copy = copyTerm(new Struct('rule', [rule.mother, ...rule.items.map(({ term }) => term)]), true) as Struct;
  const [mother, ...items] = copy.args;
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
