// Gazdar and Mellish's PATR: `R ule S ---> [NP, VP] :- S:cat === s, ...` and `W ord kim :- W:cat === np`.
import { Bundle, deref, isStruct, list, listItems, sign, struct, Struct, Var, type Term } from '../../../lang/syntax/terms.js';
import { unifyForGood } from '../../../lang/syntax/unify-for-good.js';
import { copyTerm } from '../../engine/copy.js';
import type { PrologDialect } from '../dialect.js';
import { categoriesOf, isUnclaimed, item, statementsOf, type ClausePassage, type Passage, type Rule } from '../draft.js';
import { bundleAt, equate, PLAIN_STRUCTURE, structuresToSigns, valueAt, without } from '../feature-structures.js';
import { note, translate, Untranslatable } from '../notes.js';
import { callsIn, type Program } from '../program.js';
import { DERIVES, derivesGoal, FOUND, programClauses, RECOGNISER } from '../recogniser.js';
import { goalItems, wordItems } from '../rule-bodies.js';
import { argumentsOf, cite, headAndBody, indicator, joined, operands, replaced } from '../term-walks.js';

/** A category is `'$dag'(Structure)` until the whole grammar has shown which feature names it. */
const DAG = '$dag';
const CATEGORY_PATHS = ['cat', 'category', 'syn:cat', 'syn:category', 'head:cat', 'syn:loc:cat'].map((path) => path.split(':'));
/** Macros that take more steps than this for one clause are taken to be endless. */
const MOST_STEPS = 20_000;

/** What one side of an equation denotes, and the equation that makes its path exist. */
function denotation(side: Term): [Term, [Term, Term]?] {
  if (!isStruct(side, ':', 2)) return [side];
  const [root, ...path] = operands(side, ':');
  if (!path.every((name) => typeof name === 'string' || typeof name === 'number')) throw new Untranslatable(`the path ${cite(side)} is computed`);
  const value = new Var();
  return [value, [root, bundleAt(path.map(String), value)]];
}

function equations(goal: Term): [Term, Term][] {
  const [[left, leftPath], [right, rightPath]] = argumentsOf(goal).map((side): ReturnType<typeof denotation> => (indicator(goal) === '===/2' ? denotation(side) : [side]));
  return [leftPath, rightPath, [left, right] as [Term, Term]].filter((pair) => pair !== undefined);
}

function pathIn(equation: Term): string | undefined {
  const side = argumentsOf(equation).find((part) => isStruct(part, ':', 2));
  return side && operands(side, ':').slice(1).join(':');
}

/** Solves the equations of one clause and unfolds its macros. Each solution is a copy of `result`, and the goals that remain. */
class Unfolder {
  readonly macros = new Set<string>();
  private readonly verdicts = new Map<string, boolean>();

  constructor(private readonly program: Program) {}

  solutions(result: Term, body: Term, passage: ClausePassage): [Term, Term[]][] {
    const found: [Term, Term[]][] = [];
    const agenda: Term[][] = [[result, list([]), body]];
    let failure = 'no clause of its macro fits';
    for (let steps = 0, state = agenda.pop(); state !== undefined; state = agenda.pop()) {
      if (++steps > MOST_STEPS || state.length > MOST_STEPS / 100) throw new Untranslatable('its macros do not come to an end');
      const [answer, kept, first, ...goals] = state;
      if (first === undefined) {
        found.push([answer, (listItems(kept) as Term[]).reverse()]);
        continue;
      }
      const goal = deref(first);
      const key = indicator(goal);
      const branch = (...next: Term[]): Term[] => (copyTerm(new Struct('state', [answer, kept, ...next, ...goals])) as Struct).args;
      if (key === ',/2') agenda.push([answer, kept, ...argumentsOf(goal), ...goals]);
      else if (key === '===/2' || key === '=/2') {
        const problem = equations(goal).map(([left, right]) => equate(left, right, key === '===/2' ? pathIn(goal) : undefined)).find(Boolean);
        if (problem === undefined) agenda.push([answer, kept, ...goals]);
        else failure = problem;
      } else if (!this.hasEquations(goal)) agenda.push([answer, list([goal], kept), ...goals]);
      else if (key === ';/2') agenda.push(...operands(goal, ';').map((choice) => branch(choice)).reverse());
      else if (key === '\\+/1' || key === 'not/1') {
        note(passage, 'negation', `the negation ${cite(goal)} was left out`);
        agenda.push([answer, kept, ...goals]);
      } else if (!this.program.defines(key)) throw new Untranslatable(`its equations stand inside ${key}`);
      else agenda.push(...this.clausesFor(goal).map(([head, conditions]) => branch(struct('=', goal, head), conditions)).reverse());
    }
    if (found.length === 0) throw new Untranslatable(`it can never apply, since ${failure}`);
    return found;
  }

  private clausesFor(goal: Term): [Term, Term][] {
    this.macros.add(indicator(goal));
    const fits = ([head]: [Term, Term]): boolean => unifyForGood(copyTerm(head), copyTerm(goal)) === undefined;
    return this.program.clauses(indicator(goal)).map(headAndBody).filter(fits).map(([head, body]) => argumentsOf(copyTerm(struct(':-', head, body))) as [Term, Term]);
  }

  private hasEquations(goal: Term): boolean {
    return callsIn(goal).some(({ key }) => {
      if (!this.verdicts.has(key)) this.verdicts.set(key, this.program.reachedFrom([key]).has('===/2'));
      return this.verdicts.get(key);
    });
  }
}

/** The mother and the daughters of a rule, or the structure and the word of an entry. */
function shapeOf({ clause }: ClausePassage): { mother: Term; content: Term; body: Term; isWord: boolean } | undefined {
  const [head, body] = headAndBody(clause.term);
  const [left, content] = argumentsOf(head);
  if (isStruct(head, 'ord', 2)) return { mother: left, content, body, isWord: true };
  return isStruct(head, '--->', 2) && isStruct(left, 'ule', 2) ? { mother: left.args[1], content, body, isWord: false } : undefined;
}

function readClause(passage: ClausePassage, unfolder: Unfolder): void {
  const shape = shapeOf(passage);
  if (shape === undefined) return;
  const { variables } = passage.clause;
  translate(passage, () => {
    const start = argumentsOf(copyTerm(struct('clause', list([shape.mother, shape.content, ...variables.values()]), shape.body)));
    return unfolder.solutions(start[0], start[1], passage).map(([answer, goals]): Rule => {
      const [mother, content, ...values] = listItems(answer) as Term[];
      const listed = listItems(content);
      if (!shape.isWord && listed === undefined) throw new Untranslatable('its daughters are not a list');
      const parts = shape.isWord ? wordItems(listed ? content : list([content]), passage) : (listed as Term[]).flatMap((daughter) => (
        daughter instanceof Var || daughter instanceof Bundle ? [item('category', struct(DAG, daughter))] : wordItems(listItems(daughter) ? daughter : list([daughter]), passage)
      ));
      if (!(mother instanceof Var || mother instanceof Bundle)) throw new Untranslatable(`${cite(mother)} is not a feature structure`);
      const names = new Map([...variables.keys()].map((name, i) => [name, values[i]]));
      return { kind: 'rule', category: struct(DAG, mother), body: [...parts, ...goalItems(joined(',', goals, 'true'), passage)], names };
    });
  });
}

/** The path whose value names the category, if there is one and its values are all names. */
function categoryPath(passages: Passage[]): string[] | undefined {
  const structures = statementsOf(passages).flatMap(categoriesOf).map((category) => argumentsOf(category)[0]);
  return CATEGORY_PATHS.find((path) => {
    const values = structures.map((structure) => valueAt(structure, path));
    return values.some((value) => typeof value === 'string') && values.every((value) => value === undefined || typeof value === 'string' || value instanceof Var);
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
    return joined(',', equations(goal).map((sides) => struct('=', ...sides)), 'true');
  } catch {
    return 'fail';
  }
}

export const patr: PrologDialect = {
  detect: (program) => [...program.passages('ord/2'), ...program.passages('--->/2')].some((passage) => shapeOf(passage) !== undefined && /\s(ule|ord)\s/.test(passage.text)),

  read(passages, program) {
    const unfolder = new Unfolder(program);
    for (const passage of passages.filter(isUnclaimed)) readClause(passage, unfolder);
    for (const macro of [...unfolder.macros].flatMap((key) => program.passages(key)).filter(isUnclaimed)) macro.role = 'unfolded';
  },

  finish(passages) {
    const path = categoryPath(passages);
    // A structure that two places share must share its category too.
    if (path) for (const category of statementsOf(passages).flatMap(categoriesOf)) unifyForGood(argumentsOf(category)[0], bundleAt(path, new Var()));
    structuresToSigns(passages, () => true, (_name, features) => (
      path ? sign(valueAt(features, path) ?? new Var(), path.length === 1 ? without(features, path[0]) : features) : sign(PLAIN_STRUCTURE, features)
    ));
  },

  original(passages, program) {
    const clauses = programClauses(passages).filter((clause) => indicator(headAndBody(clause)[0]) !== '===/2').map((clause) => replaced(copyTerm(clause), asUnifications));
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
