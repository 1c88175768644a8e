import type { Term } from '../../../lang/terms/terms.js';
import type { Engine } from '../engine.js';
import { cutTo, Frame, machine, proceed, pushChoice } from './machine.js';
import type { Module } from '../database/modules.js';
import type { Predicate } from '../database/predicate.js';

/** The debugger's own predicates, and those that only pass control on, have no ports. */
const HIDDEN = new Set(['trace', 'notrace', 'debug', 'nodebug', 'spy', 'nospy', 'nospyall', 'call', '\\+']);
const MAX_INDENT = 30;

/** Prints the four ports of each call that the user's program makes. While it debugs, that program is interpreted. */
export class Tracer {
  isDebugging = false;
  isTracing = false;
  /** `name/arity`, or a name alone for every arity. */
  readonly spyPoints = new Set<string>();
  /** The number of traced calls that are under way. */
  depth = 0;

  constructor(private readonly engine: Engine) {}

  setMode(mode: 'off' | 'debug' | 'trace'): void {
    if (!this.isDebugging && mode !== 'off') this.engine.program.discardCode();
    this.isDebugging = mode !== 'off';
    this.isTracing = mode === 'trace';
    if (mode === 'off') for (const predicate of this.engine.program.usersPredicates()) predicate.heat = 0;
  }

  watches(predicate: Predicate, caller: Module): boolean {
    if (this.spyPoints.has(predicate.name) || this.spyPoints.has(predicate.indicator))
      return !caller.isLibrary || predicate.isUsers;
    return this.isTracing && (predicate.isUsers || (!caller.isLibrary && !HIDDEN.has(predicate.name)));
  }

  /** Runs a call between its ports. An exit that leaves no choice has no Redo. */
  follow(predicate: Predicate, goal: Term, run: (exit: Frame) => boolean, next: Frame): boolean {
    const depth = this.depth + 1;
    const port = (name: string, depthAfter: number): false => {
      this.depth = depthAfter;
      const isSpied = this.spyPoints.has(predicate.name) || this.spyPoints.has(predicate.indicator);
      if (this.isTracing || (this.isDebugging && isSpied)) {
        const indent = ' '.repeat(Math.min(depth - 1, MAX_INDENT));
        this.engine.host.writeError(`${isSpied ? '*' : ' '} ${indent}${name}: (${depth}) ${this.engine.show(goal)}\n`);
      }
      return false;
    };
    port('Call', depth);
    const entry = pushChoice(new Frame(() => port('Fail', depth - 1), next));
    const exit = (): boolean => {
      port('Exit', depth - 1);
      if (machine.choice === entry) cutTo(entry.previous);
      else pushChoice(new Frame(() => port('Redo', depth), next));
      return proceed(next);
    };
    return run(new Frame(exit, next));
  }
}
