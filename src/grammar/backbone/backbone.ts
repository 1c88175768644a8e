import type { Location } from '../../../lang/diagnostics/errors.js';
import { subsumes } from '../../../lang/terms/subsume.js';
import { deref, isStruct, Var, type Term } from '../../../lang/terms/terms.js';
import { inTrial } from '../../../lang/terms/trail.js';
import { eachSubterm } from '../../../lang/terms/traverse.js';
import { canUnify, unifyFinite } from '../../../lang/terms/unify.js';
import type { Entry } from '../lexicon/lexicon.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { Multimap } from '../multimap.js';
import { oncePerRules } from '../once-per-grammar.js';
import type { Rule, Start } from '../rules/rules.js';
import { cacheOf, compileRecord } from './backbone-record.js';
import { InstanceGraph } from './instance-graph.js';
import { Sharing, type Linkage } from './node-table.js';
import { markNode, type BackboneNode } from './nodes.js';
import { productionsOf } from './productions.js';

export type { Occurrence } from './node-table.js';
export type { BackboneNode } from './nodes.js';

export interface Instance extends Linkage {
  readonly rule: Rule | Start;
}

/**
 * The grammar's rules, instantiated from its lexicon upwards: a context-free grammar over nodes (see nodes.ts), each rule
 * of which says which indices its mother and daughters share. Every real derivation has an image in it. The equations
 * of the domains and of FIRST and FOLLOW are read from it.
 */
export class Backbone {
  readonly nodes: readonly BackboneNode[];
  /** Those that can be part of a sentence; all of them, while the grammar has no sentence. */
  readonly instances: readonly Instance[];
  /** The nodes that can be part of a sentence, by category name. */
  readonly usable = new Multimap<string, BackboneNode>();
  readonly top: BackboneNode;
  /** Stands after the last word. Its one index is the distinguished one. */
  readonly end: BackboneNode;
  /** The nodes of entries and of words written in rules. */
  readonly lexical: ReadonlySet<BackboneNode>;
  /** The lexical nodes that have words. */
  readonly spoken: ReadonlySet<BackboneNode>;
  /** The nodes of words written in rules. Undefined stands for a variable word. */
  readonly ruleWords: ReadonlyMap<string | undefined, BackboneNode>;
  /** Signs have lost features or depth. */
  readonly isCoarse: boolean;
  /** The distinguished index is always that of some predicate, and so must stay within reach like any other. */
  isRootAnchored = true;
  private readonly classNodes: BackboneNode[] = [];
  private readonly wordless: readonly BackboneNode[];
  private readonly graph: InstanceGraph<Instance>;
  /** Nothing was lost and no goal was guessed at, so each instance stands for a real derivation. */
  private readonly isExact: boolean;
  private knownIncoherent: readonly Instance[] | undefined;
  private readonly isTyped: boolean;

  constructor(grammar: LoadedGrammar) {
    const record = compileRecord(grammar);
    this.top = markNode(record.nodes.length, '$top');
    this.end = markNode(record.nodes.length + 1, '$end', new Var());
    const nodes = (this.nodes = [...record.nodes, this.top, this.end]);
    this.isTyped = grammar.types !== undefined;
    this.isCoarse = record.isCoarse;
    this.isExact = !record.isCoarse && productionsOf(grammar).goals.isExact && record.undefinedCategories.length === 0;

    cacheOf(grammar).order.forEach((id, rank) => (this.classNodes[id] = nodes[record.classNodes[rank]]));
    this.ruleWords = new Map(record.ruleWords.map(([word, id]) => [word ?? undefined, nodes[id]]));
    const classes = grammar.lexicon.classes.all;
    this.wordless = this.classNodes.filter((_, id) => !classes[id].hasWords);
    // In the order of the nodes, which unlike that of the classes is the same wherever the record is.
    const spoken = new Set([
      ...this.classNodes.filter((_, id) => classes[id].hasWords),
      ...record.undefinedCategories.map((id) => nodes[id]),
      ...this.ruleWords.values(),
      this.end,
    ]);
    this.spoken = new Set(nodes.filter((node) => spoken.has(node)));
    this.lexical = new Set([...this.spoken, ...this.wordless]);

    const sentences = grammar.starts.flatMap((start) => record.nodes.flatMap((node) => this.sentenceOf(start, node)));
    const all: Instance[] = record.instances.map(({ rule, mother, daughters, isBroken, isProved }) => ({
      rule: grammar.rules[rule],
      mother,
      daughters,
      isBroken,
      isProved,
    }));
    this.graph = new InstanceGraph(nodes.length, all.concat(sentences));
    const { instances, isReached } = this.graph.below(this.top);
    this.instances = sentences.length === 0 ? all : instances;
    for (const node of nodes) if (isReached[node.id] === 1 && !node.isMark) this.usable.add(node.name, node);
  }

  nodeOf(entry: Entry): BackboneNode {
    return this.classNodes[entry.lexicalClass.id];
  }

  /**
   * The test of whether a node describes an edge with this sign. That is subsumption, unless one value can be written in
   * two forms, as a type or a list of pairs can. The node may then have the other form.
   */
  testFor(sign: Term): (node: BackboneNode) => boolean {
    let hasTwoForms = this.isTyped;
    if (!hasTwoForms) eachSubterm(sign, (part) => (hasTwoForms ||= isStruct(part, ':', 2)));
    return hasTwoForms ? (node) => canUnify(node.sign, sign) : (node) => subsumes(node.sign, sign);
  }

  /** For each node, 1 if a phrase of it can have no words. */
  nullable(): Uint8Array {
    return this.graph.builtFrom(this.wordless).isBuilt;
  }

  /** The instances that a sentence may use if it has only these entries, and any words that are written in rules. If all of them are proved, every such sentence is coherent. */
  instancesWith(entries: readonly Entry[]): Instance[] {
    const lexical = [...entries.map((entry) => this.nodeOf(entry)), ...this.ruleWords.values(), this.end];
    return this.graph.between(lexical, this.top);
  }

  /** The instances that leave some predicates unconnected to the rest. */
  private get incoherent(): readonly Instance[] {
    return (this.knownIncoherent ??= this.findIncoherent());
  }

  /** The rules that show the grammar to be incoherent. */
  get incoherentRules(): Location[] {
    return [...new Set(this.incoherent.map(({ rule }) => rule.location))];
  }

  /** An incoherent instance that a sentence made of these entries might use. */
  incoherentWith(candidates: readonly { entry: Entry }[]): Instance | undefined {
    if (this.incoherent.length === 0) return undefined;
    const lexical = [...candidates.map(({ entry }) => this.nodeOf(entry)), ...this.ruleWords.values(), this.end];
    const { isBuilt } = this.graph.builtFrom(lexical);
    return this.incoherent.find(({ daughters }) => daughters.every(({ node }) => isBuilt[node.id] === 1));
  }

  /** A start is a rule whose daughters are a sentence and its end. */
  private sentenceOf(start: Start, node: BackboneNode): Instance[] {
    if (node.isMark) return [];
    return inTrial(() => {
      if (!unifyFinite(start.sign, node.sign)) return [];
      const index = deref(start.index ?? new Var());
      const end = { node: this.end, terms: { sign: index, classes: [[index]], provedGroups: [] } };
      const sharing = new Sharing([{ node, terms: node.terms }, end]);
      const [, own, distinguished] = sharing.indices([]);
      const groups = sharing.groups().length;
      const { provedGroups } = sharing;
      this.isRootAnchored &&= provedGroups.length === 0 || provedGroups.some((group) => group.includes(index));
      return [
        {
          rule: start,
          mother: { node: this.top, indices: [] },
          daughters: [
            { node, indices: own },
            { node: this.end, indices: distinguished },
          ],
          isBroken: groups > 1,
          isProved: provedGroups.length <= 1,
        },
      ];
    });
  }

  /**
   * Restriction lets in instances that no derivation has. Then an instance is not blamed if its step of the rule has
   * another, with predicates in the same daughters, that connects them.
   */
  private findIncoherent(): Instance[] {
    const broken = this.instances.filter(({ isBroken }) => isBroken);
    if (this.isExact || broken.length === 0) return broken;
    const kindOf = ({ mother: { node }, daughters }: Instance): string =>
      [node.isMark && node.name, ...daughters.map((daughter) => daughter.node.groups.length > 0)].join();
    const cleared = new Map(broken.map(({ rule }) => [rule, new Set<string>()]));
    for (const instance of this.instances) if (!instance.isBroken) cleared.get(instance.rule)?.add(kindOf(instance));
    return broken.filter((instance) => cleared.get(instance.rule)?.has(kindOf(instance)) !== true);
  }
}

export const compileBackbone = oncePerRules((grammar: LoadedGrammar) => new Backbone(grammar));
