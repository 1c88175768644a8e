import { list, listItems, NIL, struct, type Term } from '../../lang/terms/terms.js';
import { conjunction } from '../grammar/goals/bodies.js';
import { argumentsOf, clauseOf, copyNamed, joined } from './clause-terms.js';
import { mapItems, termsOf, type Item, type Rule, type Statement } from './draft.js';

/** Neighbouring words go in one list, and neighbouring goals in one pair of braces. */
export function bodyTerm(body: Item[]): Term {
  const parts: Term[] = [];
  for (let from = 0, to = 1; from < body.length; from = to++) {
    const part = body[from];
    if (part.kind === 'choice') parts.push(joined(';', part.branches.map(bodyTerm), NIL));
    else if (part.kind === 'category') parts.push(part.term);
    else {
      while (body[to]?.kind === part.kind) to++;
      const run = termsOf(body.slice(from, to), part.kind);
      parts.push(part.kind === 'word' ? list(run) : struct('{}', conjunction(run)));
    }
  }
  return joined(',', parts, NIL);
}

/** The clause that a statement is in a .grm file. */
export function statementTerm(statement: Statement): Term {
  if (statement.kind === 'helper') return statement.term;
  if (statement.kind === 'rule')
    return clauseOf(struct('--->', statement.category, bodyTerm(statement.body)), statement.conditions ?? []);
  const head = struct('lex', statement.words, statement.category, statement.predicates);
  return clauseOf(head, termsOf(statement.body, 'goal'));
}

/** A copy of a rule with variables of its own, and the copies of some terms that share variables with it. */
export function copyRule(rule: Rule, sharing: Term[] = []): [Rule, Term[]] {
  const kinds = ['category', 'word', 'goal'] as const;
  const parts = list(kinds.map((kind) => list(termsOf(rule.body, kind))));
  const [copy, names] = copyNamed(struct('rule', rule.category, parts, ...sharing), rule.names);
  const [category, copiedParts, ...others] = argumentsOf(copy);
  const copies = (listItems(copiedParts) as Term[]).map((terms) => (listItems(terms) as Term[]).values());
  const body = kinds.reduce((items, kind, i) => mapItems(items, kind, () => copies[i].next().value as Term), rule.body);
  return [{ ...rule, category, body, names }, others];
}
