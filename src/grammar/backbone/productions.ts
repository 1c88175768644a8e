// The rules in the form from which the backbone is built.
import { categoryName } from '../../../lang/terms/signs.js';
import { deref, list, Struct, Var, type Term } from '../../../lang/terms/terms.js';
import { cellsOf } from '../../../lang/terms/traverse.js';
import { variantKey } from '../../../lang/terms/variants.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { oncePerRules } from '../once-per-grammar.js';
import { daughtersOf, type Item } from '../rules/rules.js';
import { KnownGoals } from './goals/known-goals.js';

/** A rule with its goals simplified, or one step of a rule that has more than two daughters. */
export interface Production {
  /** Its place among the grammar's rules. */
  readonly rule: number;
  readonly mother: Term;
  readonly items: readonly Item[];
}

/** No category that a user writes begins with this. */
const STEP = '\0step';

/** Whether a category stands for the first daughters of a rule. */
export function isStep(category: Term): boolean {
  return category instanceof Struct && category.name.startsWith(STEP);
}

/**
 * For each item, the later daughter that it is to be matched after, or else its own position. A variable daughter such as
 * `Subject` in `s ---> Subject, vp[subj:Subject]` takes every node, unless that later daughter has been matched first.
 */
export function matchingPositions(items: readonly Item[]): number[] {
  return items.map(({ kind, term }, at) => {
    const variable = deref(term);
    if (kind !== 'category' || !(variable instanceof Var)) return at;
    const holds = (item: Item): boolean => deref(item.term) !== variable && cellsOf(item.term).has(variable);
    const holder = items.findIndex((item) => item.kind === 'category' && holds(item));
    return items.slice(0, at).some(holds) ? at : Math.max(at, holder);
  });
}

/**
 * Cuts a production into steps of two daughters, for the instances of n daughters would number the nth power of the nodes.
 * The mother of a step holds the variables and bundles that its items share with the rest of the rule.
 */
function inSteps({ rule, mother, items }: Production): Production[] {
  const steps: Production[] = [];
  const positions = matchingPositions(items);
  let taken: Item[] = [];
  items.forEach((item, at) => {
    const isAwaited = positions.some((position, earlier) => earlier < at && position >= at);
    if (item.kind === 'category' && !isAwaited && daughtersOf({ items: taken }).length >= 2) {
      const needed = cellsOf(list([mother, ...items.slice(at).map(({ term }) => term)]));
      const shared = [...cellsOf(list(taken.map(({ term }) => term)))].filter((cell) => needed.has(cell));
      const step = new Struct(`${STEP} ${rule} ${at}`, [rule, ...shared]);
      steps.push({ rule, mother: step, items: taken });
      taken = [{ kind: 'category', term: step }];
    }
    taken.push(item);
  });
  return [...steps, { rule, mother, items: taken }];
}

export class Productions {
  readonly goals: KnownGoals;
  /** One for each rule. */
  readonly whole: readonly Production[];

  constructor(private readonly grammar: LoadedGrammar) {
    const goals = (this.goals = new KnownGoals(grammar));
    this.whole = grammar.rules.map(({ mother, items }, rule) => ({
      rule,
      mother,
      items: items.map((item) => (item.kind === 'goal' ? { kind: item.kind, term: goals.simplify(item.term) } : item)),
    }));
  }

  /** Where categories are plain names and entries have no indices, each category has one node, and no rule need be cut. */
  inSteps(): Production[] {
    const isPlain = ({ mother, items }: Production): boolean =>
      typeof mother === 'string' && items.every(({ kind, term }) => kind !== 'category' || typeof term === 'string');
    const hasIndices = this.grammar.lexicon.classes.all.some(({ isConnectable }) => isConnectable);
    return this.whole.flatMap((production) => (!hasIndices && isPlain(production) ? production : inSteps(production)));
  }

  /** The daughters that no rule or entry defines. */
  undefinedDaughters(): Term[] {
    const { rules, lexicon } = this.grammar;
    const defined = new Set(
      [...rules.map(({ mother }) => mother), ...lexicon.classes.all.map(({ sign }) => sign)].map(categoryName),
    );
    if (defined.has(undefined)) return [];
    return rules
      .flatMap(daughtersOf)
      .filter((term) => categoryName(term) !== undefined && !defined.has(categoryName(term)));
  }

  /** A text that two grammars share only if their rules, and the clauses that those reach, are the same. */
  key(): string {
    const rules = this.whole.map(({ mother, items }) =>
      variantKey(list([mother, ...items.map(({ kind, term }) => new Struct(kind, [term]))])),
    );
    return [...rules, ...this.goals.definitions.map((clauses) => variantKey(list(clauses)))].join('\n');
  }
}

export const productionsOf = oncePerRules((grammar: LoadedGrammar) => new Productions(grammar));
