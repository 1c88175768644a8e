import { Bundle, deref, isStruct, SIGN, Struct, Var, type Term } from '../../lang/terms/terms.js';
import { writeTerm } from '../../lang/syntax/writer/writer.js';
import { copyTerm } from '../../lang/terms/copy.js';
import { operands } from '../../lang/terms/signs.js';
import type { Names } from './draft.js';

function partsOf(term: Term): Term[] {
  return term instanceof Struct ? term.args : term instanceof Bundle ? term.values : [];
}

/** The term and all that it holds, dereferenced, from left to right. It must not be cyclic. */
export function subterms(term: Term): Term[] {
  const found: Term[] = [];
  for (const stack = [term]; stack.length > 0;) {
    const node = deref(stack.pop() as Term);
    found.push(node);
    const parts = partsOf(node);
    for (let i = parts.length - 1; i >= 0; i--) stack.push(parts[i]);
  }
  return found;
}

/** One for each occurrence. */
export function variablesIn(term: Term): Var[] {
  return subterms(term).filter((part) => part instanceof Var);
}

/** Replaces the outermost parts for which `change` has an answer. It loops on last arguments, so a list may be long. */
export function replaced(term: Term, change: (part: Term) => Term | undefined): Term {
  const root: Term[] = [term];
  for (let args = root; ;) {
    const node = deref(args[args.length - 1]);
    const replacement = change(node);
    if (replacement !== undefined || !(node instanceof Struct)) {
      args[args.length - 1] = replacement ?? node;
      return root[0];
    }
    const inner = node.args.map((argument, i) => (i < node.args.length - 1 ? replaced(argument, change) : argument));
    args[args.length - 1] = new Struct(node.name, inner);
    args = inner;
  }
}

/** What a body holds, in whichever branch. */
export function bodyParts(body: Term): Term[] {
  return operands(body, ',', ';', '->');
}

export function joined(name: string, terms: Term[], none: Term): Term {
  return terms.length === 0 ? none : terms.reduceRight((rest, term) => new Struct(name, [term, rest]));
}

export function isCallable(term: Term): term is string | Struct {
  return typeof term === 'string' || term instanceof Struct;
}

export function argumentsOf(term: Term): Term[] {
  return term instanceof Struct ? term.args.map(deref) : [];
}

export function nameOf(term: string | Struct): string {
  return typeof term === 'string' ? term : term.name;
}

export function withArguments(term: string | Struct, args: Term[]): string | Struct {
  return args.length === 0 ? nameOf(term) : new Struct(nameOf(term), args);
}

/** `name/arity`, or nothing for a variable or a number. */
export function indicator(reference: Term, extraArguments = 0): string {
  const term = deref(reference);
  return isCallable(term) ? `${nameOf(term)}/${partsOf(term).length + extraArguments}` : '';
}

/** What tells categories apart. A sign has that of its bare name. */
export function categoryKey(reference: Term): string {
  const category = deref(reference);
  return indicator(isStruct(category, SIGN, 2) ? category.args[0] : category);
}

export function headAndBody(reference: Term): [Term, Term] {
  const clause = deref(reference);
  return isStruct(clause, ':-', 2) ? [deref(clause.args[0]), deref(clause.args[1])] : [clause, 'true'];
}

/** A copy of a term, and the names of the copy's variables. */
export function copyNamed(term: Term, names: Names): [Term, Names] {
  const [copy, ...values] = argumentsOf(copyTerm(new Struct('named', [term, ...names.values()])));
  return [copy, new Map([...names.keys()].map((name, i) => [name, values[i]]))];
}

/** A term as a message quotes it. */
export function cite(term: Term, names: Names = new Map()): string {
  const nameOfVariable = (variable: Term): string =>
    [...names].find(([, value]) => deref(value) === variable)?.[0] ?? '_';
  return writeTerm(term, { quoted: true, spacing: true, maxDepth: 6, priority: 999, variableName: nameOfVariable });
}

/** `name`, or `name_2` and so on if it is taken. */
export function freshName(name: string, isTaken: (candidate: string) => boolean): string {
  let candidate = name;
  for (let count = 2; isTaken(candidate); count++) candidate = `${name}_${count}`;
  return candidate;
}
