// The Prolog that the grammar's goals need goes with it. The rest, the old parser above all, stays behind.
import { deref, isStruct, struct, type Term } from '../../../lang/terms/terms.js';
import { splitIndicator } from '../../engine/database/predicate.js';
import { directiveOf } from '../../grammar/statements.js';
import { declaredParts, freshName, indicator, joined, keyNamedBy, replaced, subterms } from '../clause-terms.js';
import { helper, isUnclaimed, mapItems, mapStatements, statementsOf, termsOf, type Passage } from '../draft.js';
import { definedBy, usesIn, usesOf, type SourceProgram, type Use } from '../read/source-program.js';

const DECLARATIONS = new Set(['dynamic/1', 'table/1']);

/** Every clause is a helper at first, so that the steps that rewrite the grammar rewrite these too. */
export function proposeHelpers(passages: Passage[]): void {
  for (const passage of passages.filter(isUnclaimed)) {
    const { term, variables } = passage.clause;
    if (directiveOf(term) === undefined) passage.statements = [helper(term, variables)];
  }
}

/** The calls of a passage's rules and entries, and of the clauses that a dialect's reader has written for it. */
export function grammarCalls(passage: Passage): Use[] {
  return passage.statements.flatMap((statement) =>
    statement.kind !== 'helper'
      ? termsOf(statement.body, 'goal').flatMap((goal) => usesIn(goal))
      : passage.role === 'grammar'
        ? usesOf(statement.term)
        : [],
  );
}

/** The predicates that a `dynamic` or `table` directive names, each with the term that names it. */
export function declaredIn(passage: Passage): [string, Term][] {
  const directive = passage.clause && directiveOf(passage.clause.term);
  if (directive === undefined || !DECLARATIONS.has(indicator(directive))) return [];
  return declaredParts(directive).map((part) => [keyNamedBy(part), part]);
}

/** A goal that is built at run time could call any table of facts, or any predicate whose name the grammar mentions. */
function neededPredicates(passages: Passage[], program: SourceProgram, goals: Term[]): Set<string> {
  const needed = program.reachedFrom(
    [...passages.flatMap(grammarCalls), ...goals.flatMap((goal) => usesIn(goal))].map(({ key }) => key),
  );
  if (!needed.has('')) return needed;
  const terms = [
    ...statementsOf(passages).flatMap((statement) =>
      statement.kind === 'helper' ? [] : [statement.category, ...termsOf(statement.body, 'goal')],
    ),
    ...[...needed].flatMap((key) => program.clauses(key)),
  ];
  const mentioned = new Set(terms.flatMap(subterms).map((part) => splitIndicator(indicator(part))[0]));
  const isTable = (key: string): boolean => program.clauses(key).every((clause) => !isStruct(clause, ':-', 2));
  return program.reachedFrom([
    ...needed,
    ...program.keys().filter((key) => isTable(key) || mentioned.has(splitIndicator(key)[0])),
  ]);
}

/** Drops the helpers that neither the grammar nor the other goals need, and returns their predicates. */
export function chooseHelpers(passages: Passage[], program: SourceProgram, goals: Term[]): string[] {
  const needed = neededPredicates(passages, program, goals);
  const left = new Set<string>();
  for (const passage of passages.filter(isUnclaimed)) {
    const { term, variables } = passage.clause;
    const directive = directiveOf(term);
    const declared = declaredIn(passage)
      .filter(([key]) => key !== '' && needed.has(key))
      .map(([, part]) => part);
    if (directive === undefined && needed.has(definedBy(term))) continue;
    if (directive === undefined) left.add(definedBy(term));
    else passage.role = 'comment';
    passage.statements =
      declared.length === 0
        ? []
        : [
            {
              kind: 'helper',
              term: struct(':-', struct(indicator(directive as Term).slice(0, -2), joined(',', declared, '[]'))),
              names: variables,
            },
          ];
  }
  left.delete('');
  return [...left];
}

/** `lex/3` means the lexicon now, so a helper of that name gets another. Returns the new name, if one was needed. */
export function renameOwnLex(passages: Passage[], program: SourceProgram): string | undefined {
  if (!program.passages('lex/3').some(({ role, statements }) => role === 'program' && statements.length > 0))
    return undefined;
  const name = freshName('lexicon', (candidate) => program.defines(`${candidate}/3`));
  const rename = (term: Term): Term =>
    replaced(term, (part) => {
      if (isStruct(part, '/', 2) && deref(part.args[0]) === 'lex' && deref(part.args[1]) === 3)
        return struct('/', name, 3);
      return isStruct(part, 'lex', 3) ? struct(name, ...part.args) : undefined;
    });
  mapStatements(passages, (statement) =>
    statement.kind === 'helper'
      ? { ...statement, term: rename(statement.term) }
      : { ...statement, body: mapItems(statement.body, 'goal', rename) },
  );
  return name;
}
