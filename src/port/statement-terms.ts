import { list, NIL, struct, type Term } from '../../lang/terms/terms.js';
import { termsOf, type Item, type Statement } from './draft.js';
import { joined } from './clause-terms.js';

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
      parts.push(part.kind === 'word' ? list(run) : struct('{}', joined(',', run, 'true')));
    }
  }
  return joined(',', parts, NIL);
}

/** The clause that a statement is in a .grm file. */
export function statementTerm(statement: Statement): Term {
  if (statement.kind === 'helper') return statement.term;
  if (statement.kind === 'rule') return struct('--->', statement.category, bodyTerm(statement.body));
  const head = struct('lex', statement.words, statement.category, statement.predicates);
  return statement.body.length === 0 ? head : struct(':-', head, joined(',', termsOf(statement.body, 'goal'), 'true'));
}
