// The code that finds which clauses a call may match, and so whether it needs a choice. They are the bits of `untried`.
import { Kind, type Template } from '../database/template.js';
import { areSafeIntegers } from './arithmetic.js';
import { type AnalysedClause, builtinName, COMPARISONS, isInline } from './goals.js';
import { TYPE_TESTS } from './inline.js';
import { follow, hasFunctor, isCell, isCompound, isStructure } from './terms.js';
import type { Routine } from './unit.js';

const SEVERAL_UNTRIED = 'untried&(untried-1)';

export function isKeyed(template: Template): boolean {
  return template.kind === Kind.Atomic || isCompound(template);
}

/**
 * Sets `untried`, and gives the position of the first argument that it looks at. That one is always dereferenced
 * and tested, and the later ones only while several clauses remain.
 */
export function writeSelection(routine: Routine, clauses: readonly AnalysedClause[]): number | undefined {
  routine.emit(`untried=${2 ** clauses.length - 1};`);
  if (clauses.length < 2) return undefined;
  const positions = [...clauses[0].head.keys()].filter((position) =>
    clauses.some(({ head }) => isKeyed(head[position])),
  );
  for (const position of positions) {
    routine.emit(position === positions[0] ? '{' : `if(${SEVERAL_UNTRIED}){`);
    selectByArgument(routine, clauses, position);
    routine.emit('}');
  }
  if (clauses.slice(0, -1).some((clause) => !commits(clause)))
    clauses.forEach((clause, i) => selectByTest(routine, clause, 1 << i));
  return positions[0];
}

/** Whether a cut follows the head and the leading tests, so that the clause never leaves a choice for the later ones. */
export function commits({ body }: AnalysedClause): boolean {
  return body.find((goal) => !isInline(goal))?.kind === 'cut';
}

function selectByArgument(routine: Routine, clauses: readonly AnalysedClause[], position: number): void {
  const argument = `a${position}`;
  // For each test of the argument's kind, the tests of its value, and the clauses that those leave.
  const kinds = new Map<string, Map<string, number>>();
  let unkeyed = 0;
  for (const [i, { head }] of clauses.entries()) {
    const template = head[position];
    const add = (kind: string, test: string): void => {
      const tests = kinds.get(kind) ?? new Map<string, number>();
      kinds.set(kind, tests.set(test, (tests.get(test) ?? 0) | (1 << i)));
    };
    if (isCompound(template)) add(isStructure(argument), hasFunctor(routine, argument, template));
    else if (isKeyed(template))
      add(
        `typeof ${argument}==='${typeof template.source}'`,
        `${argument}===${routine.unit.constant(template.source)}`,
      );
    else unkeyed |= 1 << i;
  }
  const choose = (tests: Map<string, number>): string =>
    [...tests].map(([test, bits]) => `${test}?${bits | unkeyed}:`).join('') + unkeyed;
  routine.emit(follow(argument));
  for (const [kind, tests] of kinds) routine.emit(`if(${kind})untried&=${choose(tests)};else`);
  routine.emit(`if(!${isCell(argument)})untried&=${unkeyed};`);
}

/**
 * Drops a clause whose first goal is sure to fail, whatever its head may bind. So clauses that begin with
 * `X =< Y` and `X > Y` leave no choice, although neither has a cut.
 */
function selectByTest(routine: Routine, { head, body }: AnalysedClause, bit: number): void {
  const [goal] = body;
  if (goal?.kind !== 'test') return;
  const typeTest = TYPE_TESTS.get(builtinName(goal.predicate));
  const comparison = COMPARISONS.get(builtinName(goal.predicate));
  const sources = goal.args.map((arg) => (typeof arg.source === 'number' ? arg.source : pathInHead(arg, head)));
  if ((typeTest ?? comparison) === undefined || sources.includes(undefined)) return;
  routine.emit(`if(untried&${bit}&&${SEVERAL_UNTRIED}){`);
  const [x, y] = sources.map((source) =>
    typeof source === 'number' ? routine.unit.constant(source) : peek(routine, source as number[]),
  );
  const fails = typeTest
    ? `${x}!==undefined&&!${isCell(x)}&&!(${typeTest(x)})`
    : `${areSafeIntegers(x, y)}&&!(${x}${comparison}${y})`;
  routine.emit(`if(${fails})untried^=${bit};}`);
}

/** The positions that lead to the place where a variable gets its value among the templates. */
function pathInHead(variable: Template, templates: readonly Template[]): number[] | undefined {
  if (variable.kind !== Kind.Repeated) return undefined;
  for (const [position, template] of templates.entries()) {
    if (template.kind !== Kind.Repeated && template.slot === variable.slot) return [position];
    const path = template.kind === Kind.Structure ? pathInHead(variable, template.args) : undefined;
    if (path !== undefined) return [position, ...path];
  }
  return undefined;
}

/** Names a local with the part of the arguments that lies at the path. It is undefined if there is no such part yet. */
function peek(routine: Routine, [argument, ...positions]: readonly number[]): string {
  const term = routine.temporary(`a${argument}`);
  routine.emit(follow(term));
  for (const position of positions)
    routine.emit(`if((${term}=${term}?.args?.[${position}])!==undefined)${follow(term)}`);
  return term;
}
