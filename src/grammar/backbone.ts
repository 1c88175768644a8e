import type { Location } from '../../lang/syntax/errors.js';
import { Instantiation, type Instance } from './instantiation.js';
import { LexicalClasses } from './lexical-classes.js';
import type { Entry } from './lexicon.js';
import { prove } from './library-query.js';
import type { LoadedGrammar } from './loaded-grammar.js';
import { fileUnder, Filing } from './filing.js';
import type { SignNode } from './nodes.js';
import type { Precision } from './restrictor.js';
import { categoryName } from './signs.js';

/** From whole signs down to category names. The last always gives few enough nodes. */
const PRECISIONS: readonly Precision[] = [
  { depth: 12, constancy: 0 },
  { depth: 8, constancy: 0.5 },
  { depth: 8, constancy: 0.9 },
  { depth: 6, constancy: Infinity },
  { depth: 3, constancy: Infinity },
  { depth: 0, constancy: Infinity },
];

/** The domains grow with the square of the nodes, so past these a grammar is compiled less precisely. */
const MOST_NODES = 300;
const MOST_INSTANCES = 3000;

function instantiate(grammar: LoadedGrammar): Instantiation {
  for (const precision of PRECISIONS) {
    const isLast = precision === PRECISIONS.at(-1);
    const attempt = new Instantiation(grammar, precision, isLast ? Infinity : MOST_NODES, isLast ? Infinity : MOST_INSTANCES + grammar.rules.length);
    grammar.part(Underway).instantiation = attempt;
    if (attempt.hasRoom && prove(grammar, 'instances', 'instantiate')) return attempt;
  }
  throw new Error('the coarsest precision has no bound');
}

/** What the library's foreign predicates work on while `instantiate/1` runs. */
export class Underway {
  instantiation: Instantiation | undefined;
}

/**
 * The grammar's rules, instantiated from its lexicon upwards: a context-free grammar over restricted signs, each rule of
 * which says which indices its mother and daughters share. The equations of the domains and of FIRST and FOLLOW are read from it.
 */
export class Backbone {
  readonly nodes: readonly SignNode[];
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
  /** The instances that leave some predicates unconnected to the rest. */
  readonly incoherent: readonly Instance[];
  private readonly classes: LexicalClasses;
  private readonly classNodes: readonly SignNode[];

  constructor(grammar: LoadedGrammar) {
    this.classes = grammar.part(LexicalClasses);
    const built = grammar.watch.during('instantiating the rules', () => instantiate(grammar));
    this.nodes = built.nodes.all;
    this.end = built.end;
    this.top = built.top;
    this.classNodes = built.classNodes;
    this.ruleWords = built.ruleWords;
    this.isExact = built.isExact;
    const withWords = (hasWords: boolean): SignNode[] => built.classNodes.filter((_, id) => this.classes.all[id].hasWords === hasWords);
    this.spoken = new Set([...withWords(true), ...built.undefinedCategories, ...built.ruleWords.values(), built.end]);
    this.lexical = new Set([...this.spoken, ...withWords(false)]);

    const reached = reachedFrom(built.top, built.instances);
    const isUnfinished = reached.size === 1;
    this.instances = built.instances.filter(({ mother }) => isUnfinished || reached.has(mother.node));
    for (const node of built.nodes.categories.all) if (reached.has(node)) this.usable.add(categoryName(node.sign), node);
    this.nullable = this.builtFrom(withWords(false));
    this.incoherent = this.findIncoherent();
  }

  nodeOf(entry: Entry): SignNode {
    return this.classNodes[this.classes.of(entry).id];
  }

  /** The rules that show the grammar to be incoherent. */
  get incoherentRules(): Location[] {
    return [...new Set(this.incoherent.map(({ rule }) => rule.location))];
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
