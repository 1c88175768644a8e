import type { Term, Var } from '../../../lang/terms/terms.js';
import { VariantMap } from '../../../lang/terms/variants.js';

/** Entries that the rules cannot tell apart: all the transitive verbs, say. */
export interface LexicalClass {
  readonly id: number;
  readonly sign: Term;
  readonly indices: readonly Var[];
  /** Whether its predicates have variables, shown in the sign or not. */
  readonly isConnectable: boolean;
  readonly hasWords: boolean;
  /** Whether it is the head of a clause of `open_lex/3`, whose body may bind more, and make any of its variables an index. */
  readonly isOpen: boolean;
}

export class LexicalClasses {
  readonly all: LexicalClass[] = [];
  private readonly known = new VariantMap<LexicalClass>();

  /** A new class keeps the sign and indices that it is given. */
  classify(
    sign: Term,
    indices: readonly Var[],
    isConnectable: boolean,
    hasWords: boolean,
    isOpen = false,
  ): LexicalClass {
    const traits = Number(isConnectable) + 2 * Number(hasWords) + 4 * Number(isOpen);
    return this.known.intern([traits, sign, ...indices], () => {
      const lexicalClass = { id: this.all.length, sign, indices, isConnectable, hasWords, isOpen };
      this.all.push(lexicalClass);
      return lexicalClass;
    });
  }

  classifyOpen(sign: Term, indices: readonly Var[]): LexicalClass {
    return this.classify(sign, indices, true, true, true);
  }
}
