import type { Location } from '../../lang/syntax/errors.js';
import { InstantiationByCategory } from './by-category.js';
import { InstantiationBySign } from './by-sign.js';
import { fileUnder, Filing } from './filing.js';
import type { Instance, Instantiation } from './instantiation.js';
import { LexicalClasses } from './lexical-classes.js';
import type { Entry } from './lexicon.js';
import type { LoadedGrammar } from './loaded-grammar.js';
import type { SignNode } from './nodes.js';
import type { Precision } from './restrictor.js';
import { categoryName, type Path } from './signs.js';

/** Whole signs, and then only their indices and the features that choose between rules. */
const PRECISIONS: readonly Precision[] = [{ depth: 12, constancy: 0 }, { depth: 8, constancy: 0.5 }];

function instantiate(grammar: LoadedGrammar): Instantiation {
  for (const precision of PRECISIONS) {
    const attempt = new InstantiationBySign(grammar, precision);
    if (attempt.run()) return attempt;
  }
  const last = new InstantiationByCategory(grammar);
  last.run();
  return last;
}

/**
 * The grammar's rules, instantiated from its lexicon upwards: a context-free grammar over restricted signs, each rule of
 * which says which indices its mother and daughters share. The equations of the domains and of FIRST and FOLLOW are read from it.
 */
export class Backbone {
  readonly nodes: readonly SignNode[];
  /** For each node and each of its slots, where that stands in a sign. */
  readonly paths: readonly (readonly (readonly Path[])[])[];
  /** The nodes that stand for no category. */
  readonly marks: ReadonlySet<SignNode>;
  /** Whether a node's groups hold of each phrase that it stands for. */
  readonly hasSureGroups: boolean;
  /** Those that can be part of a sentence; all of them, while the grammar has no start. */
  readonly instances: readonly Instance[];
  /** The nodes that can be part of a sentence, by category name. */
  readonly usable = new Filing<string, SignNode>();
  /** Stands after the last word. Its one slot is the distinguished index. */
  readonly end: SignNode;
  readonly top: SignNode;
  /** The nodes of entries and of words written in rules. */
  readonly lexical: ReadonlySet<SignNode>;
  /** The lexical nodes that have words. */
  readonly spoken: ReadonlySet<SignNode>;
  /** The nodes that can have no words. */
  readonly nullable: ReadonlySet<SignNode>;
  readonly ruleWords: ReadonlyMap<string | undefined, SignNode>;
  /** Nothing was cut from any sign and no goal was guessed at, so each instance stands for a real derivation. */
  readonly isExact: boolean;
  /** Signs have lost features or depth. */
  readonly isCoarse: boolean;
  /** The instances that leave some predicates unconnected to the rest. */
  readonly incoherent: readonly Instance[];
  private readonly classes: LexicalClasses;
  private readonly classNodes: readonly SignNode[];

  constructor(grammar: LoadedGrammar) {
    this.classes = grammar.part(LexicalClasses);
    const built = grammar.watch.during('instantiating the rules', () => instantiate(grammar));
    this.nodes = built.nodes;
    this.marks = built.marks;
    this.paths = built.nodes.map((node) => built.pathsOf(node));
    this.hasSureGroups = built.hasSureGroups;
    this.end = built.end;
    this.top = built.top;
    this.classNodes = built.classNodes;
    this.ruleWords = built.ruleWords;
    this.isExact = !built.isCoarse && !built.isGuessing && built.undefinedCategories.length === 0;
    this.isCoarse = built.isCoarse;
    const withWords = (hasWords: boolean): SignNode[] => built.classNodes.filter((_, id) => this.classes.all[id].hasWords === hasWords);
    this.spoken = new Set([...withWords(true), ...built.undefinedCategories, ...built.ruleWords.values(), built.end]);
    this.lexical = new Set([...this.spoken, ...withWords(false)]);

    const reached = reachedFrom(built.top, built.instances);
    const isUnfinished = reached.size === 1;
    this.instances = built.instances.filter(({ mother }) => isUnfinished || reached.has(mother.node));
    for (const node of built.nodes) if (reached.has(node) && !built.marks.has(node)) this.usable.add(categoryName(node.sign), node);
    this.nullable = this.builtFrom(withWords(false));
    this.incoherent = this.findIncoherent();
  }

  nodeOf(entry: Entry): SignNode {
    return this.classNodes[this.classes.of(entry).id];
  }

  /** The rules that show the grammar to be incoherent. */
  get incoherentRules(): Location[] {
    return [...new Set(this.incoherent.flatMap(({ rule }) => rule.location ?? []))];
  }

  /** An incoherent instance that a sentence made of these entries might use. */
  incoherentWith(entries: readonly Entry[]): Instance | undefined {
    if (this.incoherent.length === 0) return undefined;
    const built = this.builtFrom([...entries.map((entry) => this.nodeOf(entry)), ...this.ruleWords.values(), this.end]);
    return this.incoherent.find(({ daughters }) => daughters.every(({ node }) => built.has(node)));
  }

  private builtFrom(lexical: readonly SignNode[]): Set<SignNode> {
    const built = new Set(lexical);
    for (let before = -1; before < built.size;) {
      before = built.size;
      for (const { mother, daughters } of this.instances) if (daughters.every(({ node }) => built.has(node))) built.add(mother.node);
    }
    return built;
  }

  /** Restriction lets in instances that no derivation has. Then a rule is blamed only if none of its instances connects. */
  private findIncoherent(): Instance[] {
    const cleared = new Set(this.isExact ? [] : this.instances.filter(({ connection }) => connection === 'made').map(({ rule }) => rule));
    return this.instances.filter(({ connection, rule }) => connection === 'broken' && !cleared.has(rule));
  }
}

function reachedFrom(top: SignNode, instances: readonly Instance[]): Set<SignNode> {
  const byMother = new Map<SignNode, Instance[]>();
  for (const instance of instances) fileUnder(byMother, instance.mother.node, instance);
  const reached = new Set([top]);
  for (const node of reached) for (const { daughters } of byMother.get(node) ?? []) for (const daughter of daughters) reached.add(daughter.node);
  return reached;
}
