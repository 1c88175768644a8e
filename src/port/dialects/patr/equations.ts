// PATR's path equations, and the macros that hold them.
import { unifyOrClash } from '../../../../lang/terms/clashes.js';
import { copyTerm } from '../../../../lang/terms/copy.js';
import { Layout } from '../../../../lang/terms/layout.js';
import { operands } from '../../../../lang/terms/signs.js';
import {
  Bundle,
  deref,
  isStruct,
  list,
  listItems,
  struct,
  Struct,
  Var,
  type Term,
} from '../../../../lang/terms/terms.js';
import { headAndBody } from '../../../grammar/statements.js';
import { argumentsOf, cite, indicator } from '../../clause-terms.js';
import { bundleAt, equate } from '../../convert/feature-structures.js';
import type { ClausePassage } from '../../draft.js';
import { note, Untranslatable } from '../../notes.js';
import { usesIn, type SourceProgram } from '../../read/source-program.js';

/** Macros that take more steps than this for one clause are taken to be endless. */
const MOST_STEPS = 20_000;

/** The book's interpreter keeps a structure as an open list, `[num:sg, per:3|_]`, and a grammar may write one. */
function writtenOut(term: Term): Term {
  const features = new Map<string, Term>();
  let rest = term;
  for (; isStruct(rest, '.', 2); rest = deref(rest.args[1])) {
    const [name, value] = argumentsOf(deref(rest.args[0]));
    if (indicator(rest.args[0]) !== ':/2' || typeof name !== 'string') return term;
    features.set(name, writtenOut(value));
  }
  return features.size > 0 && rest instanceof Var
    ? new Bundle(Layout.of([...features.keys()]), [...features.values()])
    : term;
}

/** What one side of an equation denotes, and the equation that makes its path exist. */
function denotation(side: Term): [Term, [Term, Term]?] {
  if (!isStruct(side, ':', 2)) return [writtenOut(side)];
  const [root, ...path] = operands(side, ':');
  if (!path.every((name) => typeof name === 'string' || typeof name === 'number')) {
    throw new Untranslatable(`the path ${cite(side)} is computed`);
  }
  const value = new Var();
  return [value, [root, bundleAt(path.map(String), value)]];
}

export function equations(goal: Term): [Term, Term][] {
  const [[left, leftPath], [right, rightPath]] = argumentsOf(goal).map((side): ReturnType<typeof denotation> =>
    indicator(goal) === '===/2' ? denotation(side) : [side],
  );
  return [leftPath, rightPath, [left, right] as [Term, Term]].filter((pair) => pair !== undefined);
}

function pathIn(equation: Term): string | undefined {
  const side = argumentsOf(equation).find((part) => isStruct(part, ':', 2));
  return side && operands(side, ':').slice(1).join(':');
}

/** Solves the equations of one clause and unfolds its macros. Each solution is a copy of `result`, and the goals that remain. */
export class Unfolder {
  readonly macros = new Set<string>();
  private readonly verdicts = new Map<string, boolean>();

  constructor(private readonly program: SourceProgram) {}

  solutions(result: Term, body: Term, passage: ClausePassage): [Term, Term[]][] {
    const found: [Term, Term[]][] = [];
    const agenda: Term[][] = [[result, list([]), body]];
    let failure = 'no clause of its macro fits';
    for (let steps = 0, state = agenda.pop(); state !== undefined; state = agenda.pop()) {
      if (++steps > MOST_STEPS || state.length > MOST_STEPS / 100)
        throw new Untranslatable('its macros do not come to an end');
      const [answer, kept, first, ...goals] = state;
      if (first === undefined) {
        found.push([answer, (listItems(kept) as Term[]).reverse()]);
        continue;
      }
      const goal = deref(first);
      const key = indicator(goal);
      const branch = (...next: Term[]): Term[] =>
        (copyTerm(new Struct('state', [answer, kept, ...next, ...goals])) as Struct).args;
      if (key === ',/2') agenda.push([answer, kept, ...argumentsOf(goal), ...goals]);
      else if (key === '===/2' || key === '=/2') {
        const problem = equations(goal)
          .map(([left, right]) => equate(left, right, key === '===/2' ? pathIn(goal) : undefined))
          .find(Boolean);
        if (problem === undefined) agenda.push([answer, kept, ...goals]);
        else failure = problem;
      } else if (!this.hasEquations(goal)) agenda.push([answer, list([goal], kept), ...goals]);
      else if (key === ';/2') {
        agenda.push(
          ...operands(goal, ';')
            .map((choice) => branch(choice))
            .reverse(),
        );
      } else if (key === '\\+/1' || key === 'not/1') {
        note(passage, 'negation', `the negation ${cite(goal)} was left out`);
        agenda.push([answer, kept, ...goals]);
      } else if (!this.program.defines(key)) throw new Untranslatable(`its equations stand inside ${key}`);
      else {
        agenda.push(
          ...this.clausesFor(goal)
            .map(([head, conditions]) => branch(struct('=', goal, head), conditions))
            .reverse(),
        );
      }
    }
    if (found.length === 0) throw new Untranslatable(`it can never apply, since ${failure}`);
    return found;
  }

  private clausesFor(goal: Term): [Term, Term][] {
    this.macros.add(indicator(goal));
    const fits = ([head]: [Term, Term]): boolean => unifyOrClash(copyTerm(head), copyTerm(goal)) === undefined;
    return this.program
      .clauses(indicator(goal))
      .map(headAndBody)
      .filter(fits)
      .map(([head, body]) => argumentsOf(copyTerm(struct(':-', head, body))) as [Term, Term]);
  }

  private hasEquations(goal: Term): boolean {
    return usesIn(goal).some(({ key }) => {
      if (!this.verdicts.has(key)) this.verdicts.set(key, this.program.reachedFrom([key]).has('===/2'));
      return this.verdicts.get(key);
    });
  }
}
