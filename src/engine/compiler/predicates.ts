import { FEW_CLAUSES } from '../database/clause-index.js';
import { context } from '../solver/context.js';
import type { Predicate } from '../database/predicate.js';
import { suspend } from '../solver/resolve.js';
import type { StoredClause } from '../database/stored-clause.js';
import { isCompound, type Template } from '../database/template.js';
import { BodyWriter } from './bodies.js';
import { GoalReader, isInline } from './goals.js';
import { follow, hasFunctor, match } from './terms.js';
import { newFrame, Routine, savedValues, Unit } from './unit.js';

/** The clauses still to try are the bits of a small integer. */
const MAX_CLAUSES = 30;
/** Nodes of a term. Bigger functions cost more to compile than they save. */
const MAX_SIZE = 1200;
const MAX_ARITY = 64;

function argumentNames(predicate: Predicate): string[] {
  return Array.from({ length: predicate.arity }, (_, i) => `a${i}`);
}

/** Gives code to one clause of a predicate that is too big, or changes too often, to compile as a whole. */
export function compileClause(clause: StoredClause): void {
  if (clause.size > MAX_SIZE || clause.predicate.arity > MAX_ARITY) return;
  const routine = new Routine(new Unit());
  const goals = new GoalReader(clause).body();
  routine.emit(`${routine.define(clause.slotCount)}=barrier;`);
  clause.head.forEach((template, i) => match(routine, template, `a${i}`, 'return false;'));
  new BodyWriter(routine, clause.module).write(goals, 'next');
  routine.unit.addFunction('run', ['next', 'barrier', ...argumentNames(clause.predicate)], routine.finish());
  clause.code = routine.unit.link('run');
  context.engine.program.compiled.add(clause.predicate);
}

/** Compiles all the clauses into one function, unless the predicate is better served by its indexes. */
export function compilePredicate(predicate: Predicate): boolean {
  const all = predicate.clauses?.all;
  if (all === undefined || predicate.isDynamic || predicate.blocks !== undefined) return false;
  if (all.size > MAX_CLAUSES || predicate.arity > MAX_ARITY) return false;
  const clauses = all.living();
  if (clauses.reduce((size, clause) => size + clause.size, 0) > MAX_SIZE) return false;
  if (clauses.length > 2 * FEW_CLAUSES && clauses.every((clause) => clause.isFact)) return false;

  const unit = new Unit();
  const routine = new Routine(unit);
  const args = argumentNames(predicate);
  routine.emit('var barrier,mark,stamp;entry:for(;;){');
  const suspension = `${unit.constant(suspend)}(${unit.constant(predicate)},[${args.join(',')}],next)`;
  routine.emit(`if(!untried){if(--store.fuel<0)return ${suspension};`);
  writeSelection(routine, clauses);
  routine.emit('}barrier=machine.choice;');
  clauses.forEach((clause, position) =>
    routine.branch(() => writeClause(routine, clause, position, position === clauses.length - 1)),
  );
  routine.emit('return false;}');
  unit.addFunction('run', ['next', ...args, 'untried'], routine.finish());
  unit.addFunction('retry', ['frame'], `return run(${['frame.next', ...savedValues(args.length + 1)].join(',')});`);
  predicate.code = unit.link('run');
  predicate.isCompiled = true;
  context.engine.program.compiled.add(predicate);
  return true;
}

function isKeyed(template: Template): boolean {
  return typeof template !== 'object' || isCompound(template);
}

/** Sets `untried` to the clauses that the tops of the arguments allow. It looks at further arguments only while several remain. */
function writeSelection(routine: Routine, clauses: readonly StoredClause[]): void {
  routine.emit(`untried=${2 ** clauses.length - 1};`);
  for (let position = 0; clauses.length > 1 && position < clauses[0].head.length; position++) {
    const argument = `a${position}`;
    const [structures, constants] = [new Map<string, number>(), new Map<string, number>()];
    let unkeyed = 0;
    clauses.forEach(({ head: { [position]: template } }, i) => {
      const tests = isCompound(template) ? structures : constants;
      if (!isKeyed(template)) return void (unkeyed |= 1 << i);
      const test = isCompound(template)
        ? hasFunctor(routine, argument, template)
        : `${argument}===${routine.unit.constant(template)}`;
      return void tests.set(test, (tests.get(test) ?? 0) | (1 << i));
    });
    if (structures.size + constants.size === 0) continue;
    const choose = (tests: Map<string, number>): string =>
      [...tests].map(([test, bits]) => `${test}?${bits | unkeyed}:`).join('') + unkeyed;
    routine.emit(`if(untried&(untried-1)){${follow(argument)}`);
    routine.emit(`if(${argument} instanceof Struct)untried&=${choose(structures)};`);
    routine.emit(`else if(!(${argument} instanceof Var))untried&=${choose(constants)};}`);
  }
}

/** The choice for the later clauses is pushed only once the head and the leading tests succeed, and never if a cut follows. */
function writeClause(routine: Routine, clause: StoredClause, position: number, isLast: boolean): void {
  const { predicate } = clause;
  const goals = new GoalReader(clause).body();
  const guardCount = goals.every(isInline) ? goals.length : goals.findIndex((goal) => !isInline(goal));
  const body = goals.slice(guardCount);
  const label = `clause${position}`;
  const fail = isLast ? 'return false;' : `break ${label};`;
  const writer = new BodyWriter(routine, clause.module, predicate);

  routine.emit(`if(untried&${1 << position}){${label}:{`);
  if (!isLast) routine.emit(`if(untried^=${1 << position}){mark=store.trail.length;store.boundary=stamp=++clock.now;}`);
  clause.head.forEach((template, i) => match(routine, template, `a${i}`, fail));
  writer.writeInline(goals.slice(0, guardCount), body, fail);
  routine.emit(`${routine.define(clause.slotCount)}=barrier;`);
  if (!isLast && body[0]?.kind !== 'cut') {
    const retry = newFrame('retry', 'next', [...argumentNames(predicate), 'untried']);
    routine.emit(`if(untried)machine.choice=new Choice(${retry},barrier,mark,stamp);`);
  }
  writer.write(body, 'next');
  routine.emit(isLast ? '}}' : '}if(!untried)return false;undoTo(mark);}');
}
