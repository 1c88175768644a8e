import { list, type Term, type Var } from '../../../lang/syntax/terms.js';
import { variablesOf } from '../../engine/traverse.js';
import type { Entry } from '../lexicon.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { VariantMap } from '../variants.js';

/** Entries that the rules cannot tell apart: all the transitive verbs, say. */
export interface LexicalClass {
  readonly id: number;
  readonly sign: Term;
  readonly indices: readonly Var[];
  /** Whether its predicates have variables, shown in the sign or not. */
  readonly isConnectable: boolean;
  readonly hasWords: boolean;
}

export class LexicalClasses {
  readonly all: LexicalClass[] = [];
  private readonly byEntry = new Map<Entry, LexicalClass>();

  constructor(grammar: LoadedGrammar) {
    const known = new VariantMap<LexicalClass>();
    for (const entry of grammar.lexicon.entries) {
      grammar.watch.tick();
      const { sign, indices } = entry;
      const isConnectable = indices.length > 0 || variablesOf(entry.solution.args[2]).length > 0;
      const hasWords = entry.words.length > 0;
      this.byEntry.set(entry, known.intern([sign, list(indices), Number(isConnectable), Number(hasWords)], () => {
        const lexicalClass = { id: this.all.length, sign, indices, isConnectable, hasWords };
        this.all.push(lexicalClass);
        return lexicalClass;
      }));
    }
  }

  of(entry: Entry): LexicalClass {
    return this.byEntry.get(entry) as LexicalClass;
  }
}
