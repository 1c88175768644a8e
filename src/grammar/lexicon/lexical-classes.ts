import { type Term, type Var, list } from '../../../lang/terms/terms.js';
import { variantKey, VariantMap } from '../../../lang/terms/variants.js';
import { digest } from '../../host/index.js';

/** Entries that the rules cannot tell apart: all the transitive verbs, say. */
export interface LexicalClass {
  readonly id: number;
  readonly sign: Term;
  readonly indices: readonly Var[];
  /** Those of its indices that are sure to be in its predicates. Only an open class has others. */
  readonly provedIndices: readonly Var[];
  /** Whether its predicates have variables, shown in the sign or not. */
  readonly isConnectable: boolean;
  readonly hasWords: boolean;
  /** Whether it is the head of a clause of `open_lex/3`, whose body may bind more. */
  readonly isOpen: boolean;
  /** Its `classKey`, once that is known. */
  key: string | undefined;
}

/** A hash that two lexical classes share only if the tables cannot tell them apart. */
export function classKey(lexicalClass: LexicalClass): string {
  const { sign, indices, provedIndices, isConnectable, hasWords } = lexicalClass;
  return (lexicalClass.key ??= digest(
    variantKey(list([Number(isConnectable), Number(hasWords), sign, list(provedIndices), ...indices])),
  ));
}

export class LexicalClasses {
  readonly all: LexicalClass[] = [];
  private readonly keys: (readonly Term[])[] = [];
  private readonly known = new VariantMap<LexicalClass>();

  /** A new class keeps the sign and indices that it is given. */
  classify(sign: Term, indices: readonly Var[], isConnectable: boolean, hasWords: boolean): LexicalClass {
    const key = [Number(isConnectable), Number(hasWords), sign, ...indices];
    return this.intern(key, { sign, indices, provedIndices: indices, isConnectable, hasWords, isOpen: false });
  }

  classifyOpen(sign: Term, indices: readonly Var[], provedIndices: readonly Var[]): LexicalClass {
    const key = ['open', sign, list(indices), list(provedIndices)];
    return this.intern(key, { sign, indices, provedIndices, isConnectable: true, hasWords: true, isOpen: true });
  }

  /** The same classes, to which more can be added without changing these. */
  copy(): LexicalClasses {
    const copy = new LexicalClasses();
    this.all.forEach((lexicalClass, id) => {
      copy.keys.push(this.keys[id]);
      copy.known.intern(this.keys[id], () => copy.all[copy.all.push(lexicalClass) - 1]);
    });
    return copy;
  }

  private intern(key: readonly Term[], description: Omit<LexicalClass, 'id' | 'key'>): LexicalClass {
    return this.known.intern(key, () => {
      const lexicalClass = { id: this.all.length, key: undefined, ...description };
      this.all.push(lexicalClass);
      this.keys.push(key);
      return lexicalClass;
    });
  }
}
