// Taking clauses apart and putting them together, for all of the porter's steps.
import { writeTerm } from '../../lang/syntax/writer/writer.js';
import { copyTerm } from '../../lang/terms/copy.js';
import { operands } from '../../lang/terms/signs.js';
import { deref, isStruct, listItems, SIGN, struct, Struct, type Term } from '../../lang/terms/terms.js';
import { eachSubterm } from '../../lang/terms/traverse.js';
import { conjunction } from '../grammar/goals/bodies.js';
import type { Names } from './draft.js';

/** The term and all that it holds, dereferenced, from left to right. */
export function subterms(term: Term): Term[] {
  const found: Term[] = [];
  eachSubterm(term, (part) => found.push(part));
  return found;
}

export function occurrences(variable: Term, term: Term): number {
  return subterms(term).filter((part) => part === variable).length;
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

/** The goals or daughters of a body, in whichever branch they stand. */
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
  return isCallable(term) ? `${nameOf(term)}/${argumentsOf(term).length + extraArguments}` : '';
}

/** The key of the predicate that `member/2` or `np//1` names, or nothing for any other term. */
export function keyNamedBy(written: Term): string {
  const [name, arity] = argumentsOf(written);
  if (typeof name !== 'string' || typeof arity !== 'number') return '';
  return `${name}/${arity + (isStruct(written, '//', 2) ? 2 : 0)}`;
}

/** What a directive such as `dynamic` names, whether with commas or in a list. */
export function declaredParts(directive: Term): Term[] {
  return operands(argumentsOf(directive)[0], ',').flatMap((part) => listItems(part) ?? [part]);
}

/** The name and arity of a category. A sign counts as its bare name: `np[num:sg]` has the key `np/0`. */
export function categoryKey(reference: Term): string {
  const category = deref(reference);
  return indicator(isStruct(category, SIGN, 2) ? category.args[0] : category);
}

export function clauseOf(head: Term, goals: Term[]): Term {
  return goals.length === 0 ? head : struct(':-', head, conjunction(goals));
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
