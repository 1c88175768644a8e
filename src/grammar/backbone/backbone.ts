import type { Location } from '../../../lang/diagnostics/errors.js';
import type { Term } from '../../../lang/terms/terms.js';
import { addTo, Multimap } from '../multimap.js';
import type { Entry } from '../lexicon/lexicon.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import type { Rule, Start } from '../rules/rules.js';
import { categoryName, type Path } from '../../../lang/terms/signs.js';
import { recordBackbone } from './backbone-record.js';
import type { Connection } from './instantiation.js';
import { tableCacheOf } from '../cache/table-cache.js';
import { decodeTerm } from '../cache/term-codes.js';
import { oncePerGrammar } from '../once-per-grammar.js';

/** A kind of word or phrase. The sign of every edge is an instance of some node's. */
export interface BackboneNode {
  readonly id: number;
  readonly sign: Term;
  /** For each of its indices, where that stands in a sign. */
  readonly paths: readonly (readonly Path[])[];
  /** It stands for no category, but for a word written in a rule, say, or the end of the sentence. */
  readonly isMark: boolean;
}

/** A node in a rule. Indices that the rule binds together have the same number. */
export interface Occurrence {
  readonly node: BackboneNode;
  readonly indices: readonly number[];
}

export interface Instance {
  /** Undefined where it only says that a variable daughter can be of some category. */
  readonly rule: Rule | Start | undefined;
  readonly mother: Occurrence;
  readonly daughters: readonly Occurrence[];
  readonly connection: Connection;
}

/**
 * The grammar's rules, instantiated from its lexicon upwards: a context-free grammar over restricted signs, each rule of
 * which says which indices its mother and daughters share. The equations of the domains and of FIRST and FOLLOW are read from it.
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
  /** The nodes that can have no words. */
  readonly nullable: ReadonlySet<BackboneNode>;
  readonly ruleWords: ReadonlyMap<string | undefined, BackboneNode>;
  /** Signs have lost features or depth. */
  readonly isCoarse: boolean;
  /** Nothing was lost and no goal was guessed at, so each instance stands for a real derivation. */
  readonly isExact: boolean;
  /** The distinguished index is always that of some predicate, and so must stay within reach like any other. */
  readonly isRootAnchored: boolean;
  /** The instances that leave some predicates unconnected to the rest. */
  readonly incoherent: readonly Instance[];
  private readonly classNodes: readonly BackboneNode[];

  constructor(grammar: LoadedGrammar) {
    const record = tableCacheOf(grammar).remember('backbone', () => recordBackbone(grammar));
    const nodes = (this.nodes = record.nodes.map(({ sign, paths, isMark }, id) => ({
      id,
      sign: decodeTerm(sign),
      paths,
      isMark,
    })));
    ({ isCoarse: this.isCoarse, isExact: this.isExact, isRootAnchored: this.isRootAnchored } = record);
    this.top = nodes[record.top];
    this.end = nodes[record.end];
    this.classNodes = record.classNodes.map((id) => nodes[id]);
    this.ruleWords = new Map(record.ruleWords.map(([word, id]) => [word ?? undefined, nodes[id]]));
    const withWords = (hasWords: boolean): BackboneNode[] =>
      this.classNodes.filter((_, id) => grammar.lexicon.classes.all[id].hasWords === hasWords);
    this.spoken = new Set([
      ...withWords(true),
      ...record.undefinedCategories.map((id) => nodes[id]),
      ...this.ruleWords.values(),
      this.end,
    ]);
    this.lexical = new Set([...this.spoken, ...withWords(false)]);

    const productions = [...grammar.rules, ...grammar.starts];
    const instances = record.instances.map(({ production, occurrences, connection }) => {
      const [mother, ...daughters] = occurrences.map(([id, ...indices]) => ({ node: nodes[id], indices }));
      return { rule: productions.at(production), mother, daughters, connection };
    });
    const reached = reachedFrom(this.top, instances);
    this.instances = instances.filter(({ mother }) => reached.size === 1 || reached.has(mother.node));
    for (const node of nodes) if (reached.has(node) && !node.isMark) this.usable.add(categoryName(node.sign), node);
    this.nullable = this.builtFrom(withWords(false));
    this.incoherent = this.findIncoherent();
  }

  nodeOf(entry: Entry): BackboneNode {
    return this.classNodes[entry.lexicalClass.id];
  }

  /** The rules that show the grammar to be incoherent. */
  get incoherentRules(): Location[] {
    return [...new Set(this.incoherent.flatMap(({ rule }) => rule?.location ?? []))];
  }

  /** An incoherent instance that a sentence made of these entries might use. */
  incoherentWith(candidates: readonly { entry: Entry }[]): Instance | undefined {
    if (this.incoherent.length === 0) return undefined;
    const built = this.builtFrom([
      ...candidates.map(({ entry }) => this.nodeOf(entry)),
      ...this.ruleWords.values(),
      this.end,
    ]);
    return this.incoherent.find(({ daughters }) => daughters.every(({ node }) => built.has(node)));
  }

  private builtFrom(lexical: readonly BackboneNode[]): Set<BackboneNode> {
    const built = new Set(lexical);
    for (let before = -1; before < built.size;) {
      before = built.size;
      for (const { mother, daughters } of this.instances)
        if (daughters.every(({ node }) => built.has(node))) built.add(mother.node);
    }
    return built;
  }

  /** Restriction lets in instances that no derivation has. Then a rule is blamed only if none of its instances connects. */
  private findIncoherent(): Instance[] {
    const cleared = new Set(
      this.isExact ? [] : this.instances.filter(({ connection }) => connection === 'made').map(({ rule }) => rule),
    );
    return this.instances.filter(({ connection, rule }) => connection === 'broken' && !cleared.has(rule));
  }
}

export const compileBackbone = oncePerGrammar((grammar: LoadedGrammar) => new Backbone(grammar));

function reachedFrom(top: BackboneNode, instances: readonly Instance[]): Set<BackboneNode> {
  const byMother = new Map<BackboneNode, Instance[]>();
  for (const instance of instances) addTo(byMother, instance.mother.node, instance);
  const reached = new Set([top]);
  for (const node of reached)
    for (const { daughters } of byMother.get(node) ?? []) for (const daughter of daughters) reached.add(daughter.node);
  return reached;
}
