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
}

export class LexicalClasses {
  readonly all: LexicalClass[] = [];
  private readonly known = new VariantMap<LexicalClass>();

  /** A new class keeps the sign and indices that it is given. */
  classify(sign: Term, indices: readonly Var[], isConnectable: boolean, hasWords: boolean): LexicalClass {
    return this.known.intern([Number(isConnectable), Number(hasWords), sign, ...indices], () => {
      const lexicalClass = { id: this.all.length, sign, indices, isConnectable, hasWords };
      this.all.push(lexicalClass);
      return lexicalClass;
    });
  }
}
