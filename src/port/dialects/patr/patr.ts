// Gazdar and Mellish's PATR: `R ule S ---> [NP, VP] :- S:cat === s, ...` and `W ord kim :- W:cat === np`.
import { unifyOrClash } from '../../../../lang/terms/clashes.js';
import { copyTerm } from '../../../../lang/terms/copy.js';
import { valueAt } from '../../../../lang/terms/signs.js';
import { Bundle, isStruct, list, listItems, sign, struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { conjunction } from '../../../grammar/goals/bodies.js';
import { headAndBody } from '../../../grammar/statements.js';
import { argumentsOf, cite, indicator, joined, replaced } from '../../clause-terms.js';
import { bundleAt, PLAIN_STRUCTURE, structuresToSigns, without } from '../../convert/feature-structures.js';
import {
  categoriesOf,
  isUnclaimed,
  item,
  statementsOf,
  type ClausePassage,
  type Item,
  type Passage,
  type Rule,
} from '../../draft.js';
import { translate, Untranslatable } from '../../notes.js';
import { programClauses } from '../../old-program.js';
import type { PrologDialect } from '../../read/dialect.js';
import { goalItems, spokenItems } from '../../read/rule-bodies.js';
import { DERIVES, derivesGoal, FOUND, RECOGNISER } from '../recogniser.js';
import { equations, Unfolder } from './equations.js';

/** A category is `'$dag'(Structure)` until the whole grammar has shown which feature names it. */
const DAG = '$dag';
const CATEGORY_PATHS = ['cat', 'category', 'syn:cat', 'syn:category', 'head:cat', 'syn:loc:cat'].map((path) =>
  path.split(':'),
);

/** The mother and the daughters of a rule, or the structure and the word of an entry. */
function shapeOf({ clause }: ClausePassage): { mother: Term; content: Term; body: Term; isWord: boolean } | undefined {
  const [head, body] = headAndBody(clause.term);
  const [left, content] = argumentsOf(head);
  if (isStruct(head, 'ord', 2)) return { mother: left, content, body, isWord: true };
  return isStruct(head, '--->', 2) && isStruct(left, 'ule', 2)
    ? { mother: left.args[1], content, body, isWord: false }
    : undefined;
}

function isStructure(term: Term): boolean {
  return term instanceof Var || term instanceof Bundle;
}

function readClause(passage: ClausePassage, unfolder: Unfolder): void {
  const shape = shapeOf(passage);
  if (shape === undefined) return;
  const { variables } = passage.clause;
  translate(passage, () => {
    const start = argumentsOf(
      copyTerm(struct('clause', list([shape.mother, shape.content, ...variables.values()]), shape.body)),
    );
    return unfolder.solutions(start[0], start[1], passage).map(([answer, goals]): Rule => {
      const [mother, content, ...values] = listItems(answer) as Term[];
      const listed = listItems(content);
      if (!shape.isWord && listed === undefined) throw new Untranslatable('its daughters are not a list');
      const daughterItems = (daughter: Term): Item[] =>
        isStructure(daughter) ? [item('category', struct(DAG, daughter))] : spokenItems(daughter, passage);
      const parts = shape.isWord ? spokenItems(content, passage) : (listed as Term[]).flatMap(daughterItems);
      if (!isStructure(mother)) throw new Untranslatable(`${cite(mother)} is not a feature structure`);
      const names = new Map([...variables.keys()].map((name, i) => [name, values[i]]));
      return {
        kind: 'rule',
        category: struct(DAG, mother),
        body: [...parts, ...goalItems(conjunction(goals), passage)],
        names,
      };
    });
  });
}

/** The path whose value names the category, if there is one and its values are all names. */
function categoryPath(passages: Passage[]): string[] | undefined {
  const structures = statementsOf(passages)
    .flatMap(categoriesOf)
    .map((category) => argumentsOf(category)[0]);
  return CATEGORY_PATHS.find((path) => {
    const values = structures.map((structure) => valueAt(structure, path));
    return (
      values.some((value) => typeof value === 'string') &&
      values.every((value) => value === undefined || typeof value === 'string' || value instanceof Var)
    );
  });
}

/** The equations run on the engine, as they did in the book's interpreter, but on bundles. */
const INTERPRETER = `${RECOGNISER}
:- dynamic ord/2, (--->)/2.
'${FOUND}'(Dag) --> [Word], { ord(Dag, Word) }.
'${FOUND}'(Dag) --> { ord(Dag, [Word|Words]) }, [Word], Words.
'${FOUND}'(Dag) --> { '--->'(ule(_, Dag), Dags) }, '$daughters'(Dags).
'$daughters'([]) --> [].
'$daughters'([Dag|Dags]) --> ( { atomic(Dag) } -> [Dag] ; '${DERIVES}'(Dag) ), '$daughters'(Dags).
`;

function asUnifications(goal: Term): Term | undefined {
  if (!isStruct(goal, '===', 2)) return undefined;
  try {
    return joined(
      ',',
      equations(goal).map((sides) => struct('=', ...sides)),
      'true',
    );
  } catch {
    return 'fail';
  }
}

export const patr: PrologDialect = {
  hasSigns: true,

  detect: (program) =>
    [...program.passages('ord/2'), ...program.passages('--->/2')].some(
      (passage) => shapeOf(passage) !== undefined && /\s(ule|ord)\s/.test(passage.text),
    ),

  read(passages, program) {
    const unfolder = new Unfolder(program);
    for (const passage of passages.filter(isUnclaimed)) readClause(passage, unfolder);
    for (const macro of [...unfolder.macros].flatMap((key) => program.passages(key)).filter(isUnclaimed))
      macro.role = 'unfolded';
    return {};
  },

  finish(passages) {
    const path = categoryPath(passages);
    // A structure that two places share must share its category too.
    if (path) {
      for (const category of statementsOf(passages).flatMap(categoriesOf)) {
        unifyOrClash(argumentsOf(category)[0], bundleAt(path, new Var()));
      }
    }
    structuresToSigns(
      passages,
      () => true,
      (_name, features) =>
        path
          ? sign(valueAt(features, path) ?? new Var(), path.length === 1 ? without(features, path[0]) : features)
          : sign(PLAIN_STRUCTURE, features),
    );
  },

  original(passages, program) {
    const clauses = programClauses(passages)
      .filter((clause) => indicator(headAndBody(clause)[0]) !== '===/2')
      .map((clause) => replaced(copyTerm(clause), asUnifications));
    patr.read(passages, program);
    const path = categoryPath(passages);
    return {
      prelude: INTERPRETER,
      clauses,
      goal(start, words) {
        const [name, features] = argumentsOf(start);
        return struct(',', struct('=', features, path ? bundleAt(path, name) : features), derivesGoal(features, words));
      },
    };
  },
};
