import type { Term } from '../../../lang/terms/terms.js';
import { canUnifyFinite, unifyFinite } from '../../../lang/terms/unify.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { choose, keepTree, Replay, type Choice, type Tree } from '../forest/derivations.js';
import type { ForestNode } from '../forest/forest.js';
import type { Algebra } from '../forest/unpacker.js';
import type { Analysis } from '../parsing/readings.js';
import { directivesOf, interpretations, renamed } from './directive.js';
import { plainMeaning, requireFinite, writeMeaning } from './plain-meaning.js';

/** The tree of a sentence, whose signs have what its start category says too. */
export function sentenceTree(grammar: LoadedGrammar, sentence: Choice): Tree {
  return Replay.run(grammar, (replay) => {
    const tree = replay.edge(sentence);
    const directive = directivesOf(grammar).find(({ sign }) => canUnifyFinite(sign, tree.sign));
    if (directive !== undefined) unifyFinite(renamed(directive).sign, tree.sign);
    return keepTree(tree);
  });
}

/** Gives a parser the readings of a grammar whose meanings are terms. They depend on a sentence's sign alone. */
export class TermReadings {
  /** One derivation of each edge is enough, so the key of a derivation is the edge at its top. */
  readonly algebra: Algebra<Choice> = {
    build: choose,
    key: ({ node, packed, daughters }) => this.keyOf((packed.rule ?? packed.entry) ? node : daughters[0].node),
    isUnambiguous: () => false,
  };

  private readonly keys = new Map<ForestNode, string>();
  private readonly meanings = new Map<Term, Term[]>();

  constructor(private readonly grammar: LoadedGrammar) {}

  accepts(sign: Term): boolean {
    return this.meaningsOf(sign).length > 0;
  }

  analyse(sentence: Choice): Analysis[] {
    const { grammar } = this;
    const tree = sentenceTree(grammar, sentence);
    return this.meaningsOf(sentence.node.sign as Term).map((meaning) => ({
      reading: { semantics: writeMeaning(grammar, meaning), predicates: [] },
      index: undefined,
      predicates: [],
      meaning,
      tree,
    }));
  }

  private keyOf(node: ForestNode): string {
    if (!this.keys.has(node)) this.keys.set(node, String(this.keys.size));
    return this.keys.get(node) as string;
  }

  private meaningsOf(sign: Term): Term[] {
    const { grammar, meanings } = this;
    if (!meanings.has(sign)) {
      const found = interpretations(grammar, sign).map(({ meaning }) => meaning);
      for (const meaning of found) requireFinite(meaning, grammar.monitor.limits);
      meanings.set(
        sign,
        found.map((meaning) => plainMeaning(meaning)),
      );
    }
    return meanings.get(sign) as Term[];
  }
}
