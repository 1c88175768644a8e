// A clause that does not read is skipped with a note, unless the grammar needs it. Only its text can tell.
import { GrmError, type Diagnostic } from '../../../lang/diagnostics/errors.js';
import type { Term } from '../../../lang/terms/terms.js';
import { splitIndicator } from '../../engine/database/predicate.js';
import { categoryKey } from '../clause-terms.js';
import { categoriesOf, statementsOf, termsOf, type Passage } from '../draft.js';
import { noteAt } from '../notes.js';
import type { Dialect } from './dialect-names.js';
import { definedBy, usesIn, type SourceProgram } from './source-program.js';

export interface UnreadClause {
  readonly passage: Passage;
  readonly error: Diagnostic;
}

const RULE_ARROW = /-->|==>|\s(?:ule|ord)\s/;
const HEAD_NAME = /^(?:'([^'\n]*)'|[\p{Ll}\p{Lo}][\p{L}\p{N}_]*)/u;

export function unreadError(unread: UnreadClause[]): GrmError {
  return new GrmError(unread.map(({ error }) => error));
}

/** The names of the grammar's categories, of the clauses that it was made from, and of the predicates that it calls. */
function namesInUse(passages: Passage[], program: SourceProgram, goals: Term[]): Set<string> {
  const statements = statementsOf(passages);
  const calls = [...goals, ...statements.flatMap((part) => (part.kind === 'helper' ? [] : termsOf(part.body, 'goal')))];
  const keys = [
    ...statements.flatMap(categoriesOf).map(categoryKey),
    ...passages.flatMap(({ role, clause }) =>
      clause && (role === 'grammar' || role === 'unfolded') ? [definedBy(clause.term)] : [],
    ),
    ...program.reachedFrom(calls.flatMap((goal) => usesIn(goal)).map(({ key }) => key)),
  ];
  return new Set(keys.map((key) => splitIndicator(key)[0]));
}

/**
 * Refuses the grammar if it needs a clause that does not read, and otherwise notes each such clause. Only in a DCG does
 * the first name of a rule show whether anything uses it, and even there the first rule is needed: it gives the start.
 */
export function skipUnread(
  unread: UnreadClause[],
  passages: Passage[],
  program: SourceProgram,
  dialect: Dialect,
  goals: Term[],
): void {
  if (unread.length === 0) return;
  const names = namesInUse(passages, program, goals);
  const firstRule = passages.findIndex(({ role }) => role === 'grammar');
  const isNeeded = ({ passage }: UnreadClause): boolean => {
    if (/^[:?]-/.test(passage.text)) return false;
    if (dialect === 'ale' || dialect === 'regulus') return !passage.text.includes(':-');
    const head = HEAD_NAME.exec(passage.text);
    const isRule = RULE_ARROW.test(passage.text);
    if (head !== null && names.has(head[1] ?? head[0])) return true;
    // After a missing full stop, the text holds a second clause.
    const holdsNeededClause = [...passage.text.matchAll(/\n(\w+)/g)].some(([, name]) => names.has(name));
    return (
      holdsNeededClause || (isRule && (head === null || dialect !== 'dcg' || passages.indexOf(passage) < firstRule))
    );
  };
  const needed = unread.filter(isNeeded);
  if (needed.length > 0) throw unreadError(needed);
  for (const { passage, error } of unread)
    noteAt(passage, 'unread', `skipped, since it does not read: ${error.message}`, error.location ?? passage.location);
}
