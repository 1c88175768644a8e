// Notes on what shows only in the grammar as a whole.
import { deref, Var, type Term } from '../../../lang/terms/terms.js';
import { directiveOf } from '../../grammar/statements.js';
import { categoryKey, cite } from '../clause-terms.js';
import { categoriesOf, statementsOf, type Passage } from '../draft.js';
import { note } from '../notes.js';
import type { Dialect } from '../read/dialect-names.js';
import { OUTPUT } from '../read/rule-bodies.js';
import { definedBy, usesIn, usesOf, type SourceProgram } from '../read/source-program.js';
import { declaredIn, grammarCalls } from './carried-clauses.js';

const CHANGES = 'assert/1 asserta/1 assertz/1 retract/1 retractall/1'.split(' ');
const STATE = 'abolish/1 abolish/2 recorda/3 recordz/3 erase/1 flag/3 nb_setval/2 b_setval/2 gensym/2'.split(' ');
const EFFECTS = [
  ...OUTPUT,
  ...CHANGES,
  ...STATE,
  ...'read/1 get/1 get0/1 get_char/1 see/1 tell/1 open/3 halt/0'.split(' '),
];

function noteCategories(passages: Passage[], isDcg: boolean): void {
  const mothers = new Set(
    statementsOf(passages)
      .flatMap((statement) => categoriesOf(statement).slice(0, 1))
      .map(categoryKey),
  );
  for (const passage of passages) {
    for (const statement of passage.statements) {
      for (const daughter of categoriesOf(statement).slice(1).map(deref)) {
        const key = categoryKey(daughter);
        if (isDcg && daughter instanceof Var && statement.names.size > 0) {
          note(passage, 'variable-body', `the variable ${cite(daughter, statement.names)} is now a daughter`);
        }
        if (key === '' || mothers.has(key) || mothers.has('')) continue;
        note(passage, 'undefined-category', `no rule or entry makes the category ${key.replace(/\/0$/, '')}`, daughter);
        mothers.add(key);
      }
    }
  }
}

function noteGoals(passages: Passage[], program: SourceProgram, isBuiltIn: (key: string) => boolean): void {
  const written = statementsOf(passages.filter(({ role }) => role === 'grammar')).flatMap((statement) =>
    statement.kind === 'helper' ? [definedBy(statement.term)] : [],
  );
  const known = new Set(['', ...written, ...passages.flatMap(declaredIn).map(([key]) => key)]);
  const effects = new Map<string, string | undefined>();
  const effectOf = (key: string): string | undefined => {
    const reached = effects.has(key) ? undefined : program.reachedFrom([key]);
    if (reached !== undefined) {
      effects.set(
        key,
        EFFECTS.find((effect) => reached.has(effect)),
      );
    }
    return effects.get(key);
  };
  const allCalls = passages.flatMap(({ clause }) =>
    clause ? [...usesOf(clause.term), ...usesIn(directiveOf(clause.term) ?? 'true')] : [],
  );
  // What is asserted anywhere is dynamic. Among the calls it comes straight after its assert.
  allCalls.forEach(({ key }, i) => CHANGES.includes(key) && known.add(allCalls[i + 1]?.key));
  for (const passage of passages) {
    const own = grammarCalls(passage);
    for (const { key, goal } of own) {
      const effect = effectOf(key);
      if (effect !== undefined) {
        note(
          passage,
          'side-effect',
          effect === key ? `${key} has a side effect, and was kept` : `${key} calls ${effect}, and was kept`,
          goal,
        );
      }
    }
    for (const { key, goal } of [
      ...own,
      ...passage.statements.flatMap((statement) => (statement.kind === 'helper' ? usesOf(statement.term) : [])),
    ]) {
      const isCarried = program.passages(key).some(({ role }) => role === 'program');
      if (known.has(key) || (program.defines(key) ? isCarried : isBuiltIn(key))) continue;
      note(
        passage,
        'undefined-predicate',
        program.defines(key)
          ? `${key} is part of the grammar now, and no longer a predicate`
          : `the predicate ${key} is not defined`,
        goal,
      );
      known.add(key);
    }
  }
}

/** Most directives only start the old program. Those that could have added to the grammar are worth a note. */
function noteUnrun(passages: Passage[], program: SourceProgram): void {
  for (const passage of passages) {
    const term: Term | undefined = passage.clause?.term;
    if (term === undefined) continue;
    const directive = directiveOf(term);
    if (definedBy(term) === 'term_expansion/2') note(passage, 'directive', 'term_expansion/2 was not applied');
    if (directive === undefined) continue;
    if (![...program.reachedFrom(usesIn(directive).map(({ key }) => key))].some((key) => key.startsWith('assert')))
      continue;
    note(
      passage,
      'directive',
      `the directive ${cite(directive, passage.clause?.variables)} asserts clauses, and was not run`,
    );
  }
}

export function noteLooseEnds(
  passages: Passage[],
  program: SourceProgram,
  dialect: Dialect,
  isBuiltIn: (key: string) => boolean,
): void {
  // In ALE a daughter may name any type above those that the rules make.
  if (dialect !== 'ale') noteCategories(passages, dialect === 'dcg' || dialect === 'gulp');
  noteGoals(passages, program, isBuiltIn);
  noteUnrun(passages, program);
}
