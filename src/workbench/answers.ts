import { numberedVariable } from '../../lang/syntax/writer/atoms.js';
import type { Clause } from '../../lang/syntax/reader.js';
import { deref, Struct, Var, type Bundle, type Term } from '../../lang/terms/terms.js';
import { writeTerm } from '../../lang/syntax/writer/writer.js';
import type { Sliced } from '../chart/results.js';
import { copyTerm } from '../../lang/terms/copy.js';
import { typeTermOf } from '../../lang/terms/typed.js';
import type { Engine } from '../engine/engine.js';
import { residualGoals } from '../engine/runtime/residue.js';

export interface Answer {
  /** Copies of the values of the query's variables, but for those whose names start with `_`. */
  readonly bindings: Map<string, Term>;
  /** `X = a, Y = b`, or `yes`. */
  readonly text: string;
  /** Whether it is known that no other answer follows. */
  readonly last: boolean;
}

function describe(engine: Engine, variables: ReadonlyMap<string, Var>): string {
  const names = new Map<Term, string>();
  for (const [name, variable] of variables)
    if (deref(variable) instanceof Var && !names.has(deref(variable))) names.set(deref(variable), name);
  let unnamed = 0;
  const variableName = (variable: Var | Bundle): string => {
    while (!names.has(variable)) {
      const name = `_${numberedVariable(unnamed++)}`;
      if (!variables.has(name)) names.set(variable, name);
    }
    return names.get(variable) as string;
  };
  const options = { operators: engine.operators, quoted: true, numberVars: true, priority: 699, variableName };
  const equation = (name: string, value: Term): string[] => {
    if (!(value instanceof Var)) return [`${name} = ${writeTerm(value, options)}`];
    if (names.get(value) !== name) return [`${variableName(value)} = ${name}`];
    const type = typeTermOf(value);
    return type === undefined ? [] : [`${name} = ${writeTerm(type, options)}`];
  };
  const equations = [...variables].flatMap(([name, variable]) =>
    name.startsWith('_') ? [] : equation(name, deref(variable)),
  );
  const waiting = residualGoals(new Struct('answer', [...variables.values()])).map((goal) => writeTerm(goal, options));
  return [...equations, ...waiting].join(', ') || 'yes';
}

export function* answers(engine: Engine, { term, variables }: Clause): Sliced<Answer> {
  const shown = [...variables].filter(([name]) => !name.startsWith('_'));
  const query = engine.query(term);
  try {
    for (let state = query.step(); state !== 'done'; state = query.step()) {
      if (state === 'paused') {
        yield;
        continue;
      }
      const { args: copies } = copyTerm(
        new Struct(
          'answer',
          shown.map(([, variable]) => variable),
        ),
      ) as Struct;
      yield {
        bindings: new Map(shown.map(([name], at) => [name, copies[at]])),
        text: describe(engine, variables),
        last: query.isExhausted,
      };
    }
  } finally {
    query.close();
  }
}
