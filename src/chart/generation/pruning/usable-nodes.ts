// The backbone is the grammar over finitely many kinds of phrase, its nodes (see src/grammar/backbone). The entries of one
// input can build only a few of them, and fewer still reach a sentence. Every real derivation has its image among those.
import { categoryName } from '../../../../lang/terms/signs.js';
import type { Backbone, BackboneNode, Instance } from '../../../grammar/backbone/backbone.js';
import type { Entry } from '../../../grammar/lexicon/lexicon.js';
import type { LoadedGrammar } from '../../../grammar/loaded-grammar.js';
import { Multimap } from '../../../grammar/multimap.js';
import type { Rule, Start } from '../../../grammar/rules/rules.js';
import { itemNumber } from '../shapes/shapes.js';

/** A backbone with no more instances than this is used whole: working out an input's part of it would cost more than it saves. */
const FEW_INSTANCES = 32;
/** Past this many, the parts for earlier inputs are forgotten. */
const MOST_REMEMBERED = 500;

export interface UsableNode {
  readonly node: BackboneNode;
  /** The daughters of rules, each by its `itemNumber`, that a phrase of this node can be. */
  readonly items: number[];
}

/** The part of the backbone that a sentence made of certain entries may use. */
export interface UsablePart {
  readonly byCategory: Multimap<string, UsableNode>;
  /** Whether the grammar's own variables are proved to connect all the predicates of each such sentence. */
  readonly isCoherent: boolean;
}

export class UsableParts {
  private readonly ruleNumbers: Map<Rule | Start, number>;
  /** The backbone cuts a long rule into steps. For the node of each step, this has an instance that builds it. */
  private readonly steps = new Map<BackboneNode, Instance>();
  private readonly items = new Map<Instance, number[][]>();
  private readonly byEntries = new Map<string, UsablePart>();
  /** The part that serves for every input, if the backbone is small. */
  readonly whole: UsablePart | undefined;

  constructor(
    { rules }: LoadedGrammar,
    private readonly backbone: Backbone,
  ) {
    const { instances, top } = backbone;
    this.ruleNumbers = new Map(rules.map((rule, number) => [rule, number]));
    for (const instance of instances) {
      const { node } = instance.mother;
      if (!this.isPhrase(node) && node !== top) this.steps.set(node, instance);
    }
    const isSmall = instances.length <= FEW_INSTANCES && instances.every(({ isProved }) => isProved);
    this.whole = isSmall ? this.partWith(instances) : undefined;
  }

  forEntries(candidates: readonly { readonly entry: Entry }[]): UsablePart {
    if (this.whole !== undefined) return this.whole;
    const entries = candidates.map(({ entry }) => entry);
    const key = [...new Set(entries.map((entry) => this.backbone.nodeOf(entry).id))].sort((a, b) => a - b).join();
    let part = this.byEntries.get(key);
    if (part === undefined) {
      if (this.byEntries.size === MOST_REMEMBERED) this.byEntries.clear();
      this.byEntries.set(key, (part = this.partWith(this.backbone.instancesWith(entries))));
    }
    return part;
  }

  private partWith(instances: readonly Instance[]): UsablePart {
    const byCategory = new Multimap<string, UsableNode>();
    const byNode = new Map<BackboneNode, UsableNode>();
    for (const instance of instances) {
      const items = this.itemsOf(instance);
      instance.daughters.forEach(({ node }, at) => {
        if (!this.isPhrase(node)) return;
        let usable = byNode.get(node);
        if (usable === undefined) {
          byNode.set(node, (usable = { node, items: [] }));
          byCategory.add(categoryName(node.sign), usable);
        }
        for (const item of items[at]) if (!usable.items.includes(item)) usable.items.push(item);
      });
    }
    return { byCategory, isCoherent: instances.every(({ isProved }) => isProved) };
  }

  /** For each daughter of an instance, the items of its rule that it may stand for. */
  private itemsOf(instance: Instance): number[][] {
    let items = this.items.get(instance);
    if (items === undefined) {
      const { rule, mother, daughters } = instance;
      const ruleNumber = this.ruleNumbers.get(rule) as number;
      const written = 'items' in rule ? rule.items : [];
      const all = written.flatMap(({ kind }, dot) => (kind === 'category' ? [itemNumber(ruleNumber, dot)] : []));
      let count = 0;
      const ends = daughters.map(({ node }) => (count += this.widthOf(node)));
      // The coarsest backbone does not tell steps from phrases, and then a daughter may be any of the rule's.
      const isInOrder = this.steps.has(mother.node) || count === all.length;
      this.items.set(instance, (items = ends.map((end) => (isInOrder ? all.slice(end - 1, end) : all))));
    }
    return items;
  }

  /** Whether a node can stand for phrases, and not just for a word of a rule, a step or the end of the sentence. */
  private isPhrase(node: BackboneNode): boolean {
    return !node.isMark || (categoryName(node.sign) === undefined && node !== this.backbone.end);
  }

  /** How many of a rule's daughters a node stands for. */
  private widthOf(node: BackboneNode): number {
    if (this.isPhrase(node)) return 1;
    return this.steps.get(node)?.daughters.reduce((sum, daughter) => sum + this.widthOf(daughter.node), 0) ?? 0;
  }
}
