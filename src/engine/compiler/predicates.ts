import type { Module } from '../database/modules.js';
import type { Predicate } from '../database/predicate.js';
import { Kind, type Template } from '../database/template.js';
import { context } from '../solver/context.js';
import { suspend } from '../solver/solve.js';
import { analyse } from './analysis.js';
import { BodyWriter } from './bodies.js';
import { newFrame, savedValues } from './frames.js';
import { type AnalysedClause, bindsNothing, isInline } from './goals.js';
import { commits, isKeyed, writeSelection } from './selection.js';
import { match, matchFollowed } from './terms.js';
import { Routine, Unit } from './unit.js';

/** The clauses still to try are the bits of a small integer. */
const MAX_CLAUSES = 30;
/** In nodes of terms. A bigger function costs more to optimise than it saves. */
const MAX_SIZE = 1200;
const MAX_FACTS = 16;
const MAX_ARITY = 64;

function argumentNames(predicate: Predicate): string[] {
  return Array.from({ length: predicate.arity }, (_, i) => `a${i}`);
}

/** Compiles all the clauses into one JavaScript function, unless the predicate is better served by its indexes. */
export function compilePredicate(predicate: Predicate): boolean {
  const all = predicate.clauses?.all;
  if (all === undefined || predicate.isDynamic || all.size > MAX_CLAUSES || predicate.arity > MAX_ARITY) return false;
  const stored = all.living();
  if (stored.length > MAX_FACTS && stored.every((clause) => clause.isFact)) return false;
  const clauses = stored.flatMap((clause) => analyse(clause, 'compiler') ?? []);
  if (clauses.length < stored.length || clauses.reduce((size, clause) => size + clause.size, 0) > MAX_SIZE)
    return false;

  const unit = new Unit(predicate);
  const routine = new Routine(unit);
  const args = argumentNames(predicate);
  const suspension = `${unit.constant(suspend)}(${unit.constant(predicate)},[${args.join(',')}],next)`;
  routine.emit(`var mark,stamp;entry:for(;;){if(untried===undefined){if(--store.fuel<0)return ${suspension};`);
  const selector = writeSelection(routine, clauses);
  routine.emit('}barrier=machine.choice;');
  clauses.forEach((clause, i) => {
    const place = { bit: 1 << i, isLast: i === clauses.length - 1, selector };
    writeClause(routine, predicate, stored[i].module, clause, place);
  });
  routine.emit('return false;}');
  unit.addFunction('run', ['next', ...args, 'untried'], routine.finish());
  unit.addFunction('retry', ['frame'], `return run(${['frame.next', ...savedValues(args.length + 1)].join(',')});`);
  predicate.code = unit.link('run');
  predicate.isInterpreted = false;
  predicate.table = undefined;
  context.engine.program.code.add(predicate);
  return true;
}

interface Place {
  /** The clause's bit in `untried`. */
  readonly bit: number;
  readonly isLast: boolean;
  /** The argument that the selection of clauses has dereferenced and tested. */
  readonly selector: number | undefined;
}

/** The choice for the later clauses is made only once the head and the leading tests succeed, and not if a cut follows. */
function writeClause(
  routine: Routine,
  predicate: Predicate,
  module: Module,
  clause: AnalysedClause,
  place: Place,
): void {
  const { bit, isLast, selector } = place;
  const { head, body } = clause;
  const guardCount = body.every(isInline) ? body.length : body.findIndex((goal) => !isInline(goal));
  const guards = body.slice(0, guardCount);
  const label = routine.unit.freshName('clause');
  const fail = isLast ? 'return false;' : `break ${label};`;
  const writer = new BodyWriter(routine, module, predicate);
  const mayUndo = !isLast && !(head.every(isNewVariable) && guards.every(bindsNothing));
  const markTrail = 'mark=store.trail.length;store.boundary=stamp=clock.now;';

  routine.emit(`if(untried&${bit}){${label}:{`);
  if (!isLast) routine.emit(mayUndo ? `if(untried^=${bit}){${markTrail}}` : `untried^=${bit};`);
  head.forEach((template, i) => {
    const isSelected = i === selector && isKeyed(template) && head.slice(0, i).every(isNewVariable);
    if (isNewVariable(template)) routine.emit(`${routine.slot(i)}=a${i};`);
    else if (isSelected) matchFollowed(routine, template, `a${i}`, fail, 0, true);
    else match(routine, template, `a${i}`, fail);
  });
  writer.writeInline(guards, fail);
  if (!isLast && !commits(clause)) {
    const retry = newFrame('retry', 'next', [...argumentNames(predicate), 'untried']);
    routine.emit(`if(untried){${mayUndo ? '' : markTrail}machine.choice=choiceOf(${retry},barrier,mark,stamp);}`);
  }
  // A cut at the neck has no choice to drop.
  if (commits(clause)) routine.emit('store.boundary=barrier.stamp;');
  writer.write(body.slice(commits(clause) ? guardCount + 1 : guardCount), 'next');
  routine.emit(mayUndo ? '}if(!untried)return false;undoTo(mark);}' : '}}');
}

function isNewVariable(template: Template): boolean {
  return template.kind === Kind.Anonymous;
}
