import { Layout } from '../../../../lang/terms/layout.js';
import {
  Bundle,
  deref,
  Float,
  isStruct,
  list,
  NIL,
  Struct,
  struct,
  type Term,
  Var,
} from '../../../../lang/terms/terms.js';
import { isInteger, isNumeric } from '../../arithmetic/functions.js';
import { domainError, instantiationError, typeError } from '../../runtime/errors.js';
import { currentEngine } from '../context.js';
import { compareTerms, identical } from '../../../../lang/terms/compare.js';
import { copyTerm } from '../../../../lang/terms/copy.js';
import { subsumes } from '../../../../lang/terms/subsume.js';
import { isCyclic, isGround, variablesOf } from '../../../../lang/terms/traverse.js';
import { canUnify, unify, canUnifyFinite } from '../../../../lang/terms/unify.js';
import { atomOf, checkPartialList, countOf, integerOf, itemsOf, reserve, skipList } from '../arguments.js';
import { det, ISO } from '../registry.js';
import { bind } from '../../../../lang/terms/trail.js';
import { variantKey, areVariants } from '../../../../lang/terms/variants.js';

det('var/1', (term) => term instanceof Var, ISO);
det('nonvar/1', (term) => !(term instanceof Var), ISO);
det('atom/1', (term) => typeof term === 'string', ISO);
det('number/1', isNumeric, ISO);
det('integer/1', isInteger, ISO);
det('float/1', (term) => term instanceof Float, ISO);
det('atomic/1', (term) => typeof term === 'string' || isNumeric(term), ISO);
det('compound/1', (term) => term instanceof Struct, ISO);
det('callable/1', (term) => typeof term === 'string' || term instanceof Struct, ISO);
det('is_list/1', (term) => skipList(term)[1] === NIL);
det('ground/1', isGround, ISO);
det('acyclic_term/1', (term) => !isCyclic(term), ISO);
det('cyclic_term/1', (term) => isCyclic(term));

det('=/2', unify, ISO);
det(
  'unify_with_occurs_check/2',
  (left, right) => {
    // The check binds quietly, so the unification is made again, to wake what it should.
    return canUnifyFinite(left, right) && unify(left, right);
  },
  ISO,
);
det('subsumes_term/2', subsumes, ISO);
det('=@=/2', areVariants);
det('\\=@=/2', (left, right) => !areVariants(left, right));
det('?=/2', (left, right) => identical(left, right) || !canUnify(left, right));

det('==/2', identical, ISO);
det('\\==/2', (left, right) => !identical(left, right), ISO);
det('@</2', (left, right) => compareTerms(left, right) < 0, ISO);
det('@>/2', (left, right) => compareTerms(left, right) > 0, ISO);
det('@=</2', (left, right) => compareTerms(left, right) <= 0, ISO);
det('@>=/2', (left, right) => compareTerms(left, right) >= 0, ISO);
det(
  'compare/3',
  (order, left, right) => {
    if (!(order instanceof Var) && !['<', '=', '>'].includes(atomOf(order))) throw domainError('order', order);
    const result = compareTerms(left, right);
    return unify(order, result < 0 ? '<' : result > 0 ? '>' : '=');
  },
  ISO,
);

export function freshVariables(count: number): Term[] {
  reserve(count);
  const variables: Term[] = [];
  for (let i = 0; i < count; i++) variables.push(new Var());
  return variables;
}

det(
  'functor/3',
  (term, name, arity) => {
    if (term instanceof Struct) return unify(name, term.name) && unify(arity, term.args.length);
    if (!(term instanceof Var)) return unify(name, term) && unify(arity, 0);
    if (name instanceof Var || arity instanceof Var) throw instantiationError();
    if (name instanceof Struct) throw typeError('atomic', name);
    const count = countOf(arity);
    return unify(term, count === 0 ? name : new Struct(atomOf(name), freshVariables(count)));
  },
  ISO,
);

det(
  'arg/3',
  (position, term, argument) => {
    const index = integerOf(position);
    if (!(term instanceof Struct)) {
      // Old grammars try it on words, and count on its failing as it does in SICStus 3.
      if (term instanceof Var || currentEngine().flags.get('language') === 'iso') throw typeError('compound', term);
      return false;
    }
    return index >= 1 && index <= term.args.length && unify(argument, term.args[index - 1]);
  },
  ISO,
);

det(
  '=../2',
  (term, parts) => {
    checkPartialList(parts);
    if (!(term instanceof Var))
      return unify(parts, term instanceof Struct ? list([term.name], list(term.args)) : list([term]));
    const [name, ...args] = itemsOf(parts);
    if (name === undefined) throw domainError('non_empty_list', NIL);
    if (args.length > 0) return unify(term, new Struct(atomOf(name), args));
    if (name instanceof Var || name instanceof Struct) throw typeError('atomic', name);
    return unify(term, name);
  },
  ISO,
);

det('copy_term/2', (term, copy) => unify(copy, copyTerm(term)), ISO);
det(
  'term_variables/2',
  (term, variables) => (checkPartialList(variables), unify(variables, list(variablesOf(term)))),
  ISO,
);

det('numbervars/3', (term, start, end) => {
  let number = integerOf(start);
  for (const variable of variablesOf(term)) bind(variable, struct('$VAR', number++));
  return unify(end, number);
});

det('variant_key/2', (term, key) => unify(key, variantKey(term)));
det('term_hash/2', (term, hash) => {
  if (!isGround(term)) return true;
  const key = variantKey(term);
  let value = 0x811c9dc5;
  for (let i = 0; i < key.length; i++) value = Math.imul(value ^ key.charCodeAt(i), 0x01000193);
  return unify(hash, value >>> 8);
});

det('is_bundle/1', (term) => term instanceof Bundle);
det('bundle_features/2', (bundle, features) => {
  if (bundle instanceof Bundle) {
    return unify(features, list(bundle.values.map((value, slot) => struct(':', bundle.layout.names[slot], value))));
  }
  if (!(bundle instanceof Var)) throw typeError('bundle', bundle);
  const pairs = itemsOf(features).map((feature) => {
    if (!isStruct(feature, ':', 2)) throw typeError('feature', feature);
    return [atomOf(deref(feature.args[0])), feature.args[1]] as const;
  });
  const values = new Map(pairs);
  const made = new Bundle(Layout.of([...values.keys()]), [...values.values()]);
  return pairs.every(([name, value]) => unify(value, values.get(name) as Term)) && unify(bundle, made);
});
