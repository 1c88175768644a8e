import { Layout } from '../../../lang/terms/layout.js';
import { Bundle, deref, Float, Struct, Var, type Cell, type Term } from '../../../lang/terms/terms.js';
import { isTypedVar } from '../../../lang/terms/typed.js';
import type { TypeSystem } from '../types/type-system.js';
import type { Traits, ValueType } from '../types/value-types.js';

/** A term without waiting goals, as JSON. An atom or a small integer is itself; a variable or a bundle met again is `['seen', n]`. */
export type TermCode =
  | string
  | number
  | ['var']
  | ['typed', leaves: string, Traits]
  | ['seen', number]
  | ['integer' | 'float', string]
  | ['struct', string, TermCode[]]
  | ['bundle', readonly string[], TermCode[]];

export function encodeTerm(part: Term, seen: Cell[] = []): TermCode {
  const term = deref(part);
  if (typeof term === 'bigint') return ['integer', String(term)];
  if (typeof term !== 'object') return term;
  if (term instanceof Float) return ['float', String(term.value)];
  if (term instanceof Struct) return ['struct', term.name, term.args.map((argument) => encodeTerm(argument, seen))];
  if (seen.includes(term)) return ['seen', seen.indexOf(term)];
  seen.push(term);
  if (term instanceof Bundle) return ['bundle', term.layout.names, term.values.map((value) => encodeTerm(value, seen))];
  const type = isTypedVar(term) ? (term.type as ValueType) : undefined;
  return type === undefined ? ['var'] : ['typed', String(type.leaves), type.traits];
}

/** The grammar must have the declarations that it had when the term was encoded. */
export function decodeTerm(code: TermCode, types: TypeSystem | undefined, seen: Term[] = []): Term {
  if (typeof code !== 'object') return code;
  switch (code[0]) {
    case 'integer':
      return BigInt(code[1]);
    case 'float':
      return new Float(Number(code[1]));
    case 'struct':
      return new Struct(
        code[1],
        code[2].map((argument) => decodeTerm(argument, types, seen)),
      );
    case 'seen':
      return seen[code[1]];
    case 'var':
      return seen[seen.push(new Var()) - 1];
    case 'typed':
      return seen[seen.push((types as TypeSystem).values.of(BigInt(code[1]), code[2]).fresh()) - 1];
    case 'bundle': {
      const bundle = new Bundle(Layout.of(code[1]), []);
      seen.push(bundle);
      for (const value of code[2]) bundle.values.push(decodeTerm(value, types, seen));
      return bundle;
    }
  }
}
