import { GrmError } from '../../../../lang/diagnostics/errors.js';
import { nearNames } from '../../../../lang/diagnostics/near-names.js';
import type { Operators } from '../../../../lang/syntax/operators.js';
import { readTerm } from '../../../../lang/syntax/reader.js';
import { copyTerm } from '../../../../lang/terms/copy.js';
import { Layout } from '../../../../lang/terms/layout.js';
import { operands } from '../../../../lang/terms/signs.js';
import { Bundle, deref, isStruct, sign, SIGN, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { argumentsOf, categoryKey, cite, isCallable, nameOf, withArguments } from '../../clause-terms.js';
import { categoriesOf, rulesOf, statementsOf, termsOf, type Passage } from '../../draft.js';
import { withAncestors, type ExtraArguments } from '../../extra-arguments.js';
import type { SourceProgram } from '../../read/source-program.js';
import { DriverCalls } from './driver-calls.js';

/** The facts by which old parsers learnt the start category. */
const DECLARATIONS = [
  'initial',
  'initial_symbol',
  'start',
  'start_symbol',
  'startsymbol',
  'start_category',
  'top',
  'top_category',
];

const SENTENCE_NAME = /^(s|sent|sentence|satz|oraci[oó]n|frase|zin)$/;

function mostGeneral(category: Term): Term {
  if (isStruct(category, SIGN, 2)) return sign(deref(category.args[0]), new Bundle(Layout.EMPTY, []));
  return category instanceof Struct
    ? withArguments(
        category,
        category.args.map(() => new Var()),
      )
    : category;
}

function nameIn(category: Term): string | undefined {
  const name = isStruct(category, SIGN, 2) ? deref(category.args[0]) : category;
  return isCallable(name) ? nameOf(name) : undefined;
}

/** The mothers of the rules, in the order written, and then the other categories. A lexicon may precede its grammar. */
function mothersOf(passages: Passage[]): Term[] {
  const statements = statementsOf(passages).filter((statement) => statement.kind !== 'helper');
  const rules = new Set(
    statements.filter(({ body }) => termsOf(body, 'category').some((daughter) => !(deref(daughter) instanceof Var))),
  );
  const phrasal = new Set([...rules].map(({ category }) => categoryKey(category)));
  const inner = new Set(
    [...rules].flatMap((rule) =>
      categoriesOf(rule)
        .map(categoryKey)
        .filter((key) => key !== categoryKey(rule.category)),
    ),
  );
  const leading = statements.filter(
    (statement) =>
      rules.has(statement) ||
      (phrasal.has(categoryKey(statement.category)) && !inner.has(categoryKey(statement.category))),
  );
  return [...leading, ...statements]
    .map(({ category }) => deref(category))
    .filter((category) => nameIn(category) !== undefined);
}

/** A bare name stands for the category of that name, whatever its arguments. */
function resolve(wanted: Term, mothers: Term[]): Term | undefined {
  const exact = mothers.find((mother) => categoryKey(mother) === categoryKey(wanted));
  if (typeof wanted !== 'string') return exact && wanted;
  const mother = exact ?? mothers.find((category) => nameIn(category) === wanted);
  return mother && mostGeneral(mother);
}

export function unknownStart(wanted: string, passages: Passage[]): GrmError {
  const names = [...new Set(mothersOf(passages).map(nameIn))] as string[];
  const near = nearNames(wanted, names);
  const hint =
    near.length > 0
      ? `Did you mean ${near.join(' or ')}?`
      : `Its categories begin with ${names.slice(0, 5).join(', ')}`;
  return new GrmError(`the grammar has no category ${wanted} to start from. ${hint}`);
}

export function isMother(category: Term, passages: Passage[]): boolean {
  return statementsOf(passages)
    .flatMap((statement) => categoriesOf(statement).slice(0, 1))
    .some((mother) => ['', categoryKey(category)].includes(categoryKey(mother)));
}

/** The categories that the user names, or else the one that the program declares, or else the first rule's mother or the sentence above it. */
export function startCategories(
  passages: Passage[],
  program: SourceProgram,
  operators: Operators,
  option?: string,
  extra?: ExtraArguments,
): Term[] {
  const mothers = mothersOf(passages).map((mother) => extra?.removed(mother) ?? mother);
  const drivers = new DriverCalls(program, extra ? 4 : 2);
  if (option !== undefined) {
    const { term, variables } = readTerm({ name: '--start', text: option }, { operators, signs: true });
    return operands(term, ';').map((written) => {
      const wanted = written instanceof Var ? cite(written, variables).toLowerCase() : written;
      const start = resolve(wanted, mothers);
      if (start === undefined) throw unknownStart(cite(written, variables), passages);
      return typeof wanted === 'string' ? drivers.withInitialValues(start) : start;
    });
  }
  for (const passage of DECLARATIONS.flatMap((name) => program.passages(`${name}/1`))) {
    const { term } = passage.clause;
    const start = isStruct(term, ':-', 2) ? undefined : resolve(argumentsOf(copyTerm(term))[0], mothers);
    if (start === undefined) continue;
    passage.role = 'comment';
    passage.statements = [];
    return [start];
  }
  if (mothers.length === 0) return [new Var()];
  const above = (category: Term): Set<string> => withAncestors([categoryKey(category)], rulesOf(passages));
  const aboveFirst = above(mothers[0]);
  // Some authors write from the words upwards, and end with the sentence.
  const sentence = mothers.find(
    (mother) => SENTENCE_NAME.test(nameIn(mother) as string) && aboveFirst.has(categoryKey(mother)),
  );
  const first = drivers.isCalled(mothers[0]) ? mothers[0] : (sentence ?? mothers[0]);
  return drivers
    .triedWith(first, mothers, above(first))
    .map((mother) => drivers.withInitialValues(mostGeneral(mother)));
}
