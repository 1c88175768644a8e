import { Interrupted } from '../../../lang/diagnostics/errors.js';
import type { Term } from '../../../lang/terms/terms.js';
import { undoTo } from '../../../lang/terms/trail.js';
import type { Module, ModuleTable } from '../database/modules.js';
import type { Predicate } from '../database/predicate.js';
import type { Embedder } from '../runtime/embedder.js';
import { type Choice, cutTo, Frame, machine, pause, proceed, pushChoice } from '../runtime/machine.js';

/** The four ways into and out of a call, in Byrd's model. */
export const PORTS = ['Call', 'Exit', 'Redo', 'Fail'] as const;
export type Port = (typeof PORTS)[number];

/** What the user can answer at a port, in full or by the first letter. */
const COMMANDS = {
  creep: 'go on to the next port (Enter does the same)',
  skip: 'run this call silently, until it exits or fails',
  leap: 'go on silently, to the next spy point',
  retry: 'go back to the start of this call',
  fail: 'make this call fail',
  goals: 'show the calls that led here',
  nodebug: 'switch the debugger off, and go on',
  abort: 'end the query',
};
type Command = keyof typeof COMMANDS;

const HELP = Object.entries(COMMANDS)
  .map(([name, effect]) => `  ${name[0]}  ${name.padEnd(8)} ${effect}\n`)
  .join('');

/** The debugger's own predicates, and those that only pass control on, have no ports. */
const HIDDEN = new Set(['trace', 'notrace', 'debug', 'nodebug', 'spy', 'nospy', 'nospyall', 'leash', 'call', '\\+']);
const MAX_INDENT = 30;

/** A call that the tracer follows. */
export interface TracedCall {
  readonly predicate: Predicate;
  readonly goal: Term;
  readonly depth: number;
  readonly caller: TracedCall | null;
}

interface TracedEngine {
  readonly host: Embedder;
  readonly program: ModuleTable;
  show(term: Term): string;
}

/** Shows the ports of the calls that the user's program makes, and asks what to do if someone is there to answer. */
export class Tracer {
  isDebugging = false;
  isTracing = false;
  /** Each is `name/arity`, or a name alone for every arity. */
  readonly spyPoints = new Set<string>();
  /** The ports at which the tracer stops to ask. It stops at every port of a spy point. */
  leashed: ReadonlySet<Port> = new Set(PORTS);
  /** The innermost traced call that is under way. */
  current: TracedCall | null = null;
  /** Whether the user last chose to creep or to leap. That overrides `isTracing` until the query ends. */
  private creeps: boolean | undefined;
  /** The depth of the call that is being skipped. Deeper calls are silent. */
  private skippedDepth = Infinity;

  constructor(private readonly engine: TracedEngine) {}

  setMode(mode: 'off' | 'debug' | 'trace'): void {
    // Prepared and compiled clauses call each other directly, so the tracer would not see them.
    if (!this.isDebugging && mode !== 'off') this.engine.program.code.discardAll();
    this.isDebugging = mode !== 'off';
    this.isTracing = mode === 'trace';
    this.creeps = undefined;
  }

  /** Forgets the calls and the commands of the query before. */
  startQuery(): void {
    this.current = null;
    this.creeps = undefined;
    this.skippedDepth = Infinity;
  }

  watches(predicate: Predicate, caller: Module): boolean {
    if (this.current !== null && this.current.depth >= this.skippedDepth) return false;
    if (this.isSpied(predicate)) return !caller.isLibrary || predicate.isUsers;
    const isVisible = predicate.isUsers || (!caller.isLibrary && !HIDDEN.has(predicate.name));
    return isVisible && (this.isTracing || this.creeps === true);
  }

  /** Runs a call between its ports. An exit that leaves no choice has no Redo. */
  follow(predicate: Predicate, goal: Term, run: (exit: Frame) => boolean, next: Frame): boolean {
    const caller = this.current;
    const call: TracedCall = { predicate, goal, caller, depth: (caller?.depth ?? 0) + 1 };
    let entry: Choice;
    /** Shows a port inside the call, and goes on unless the user wants the call retried or failed. */
    const pass = (port: Port, goOn: () => boolean): boolean => {
      const command = this.stopAt(port, call);
      if (command !== 'retry' && command !== 'fail') return goOn();
      cutTo(entry.previous);
      undoTo(entry.trailSize);
      return pause(new Frame(command === 'retry' ? start : fail, next));
    };
    const fail = (): boolean => this.stopAt('Fail', call) === 'retry' && pause(new Frame(start, next));
    const leave = (): boolean => {
      if (machine.choice === entry) cutTo(entry.previous);
      else pushChoice(new Frame(() => pass('Redo', () => false), next));
      return proceed(next);
    };
    const start = (): boolean => {
      entry = pushChoice(new Frame(fail, next));
      return pass('Call', () => run(new Frame(() => pass('Exit', leave), next)));
    };
    return start();
  }

  private isSpied({ name, indicator }: Predicate): boolean {
    return this.spyPoints.has(name) || this.spyPoints.has(indicator);
  }

  /** Shows a port if it is to be seen, and gives the user's command if it asked for one. */
  private stopAt(port: Port, call: TracedCall): Command | undefined {
    const isEntering = port === 'Call' || port === 'Redo';
    this.current = isEntering ? call : call.caller;
    if (!this.isDebugging || call.depth > this.skippedDepth) return undefined;
    this.skippedDepth = Infinity;
    const isSpied = this.isSpied(call.predicate);
    if (!isSpied && !(this.creeps ?? this.isTracing)) return undefined;
    const line = `${isSpied ? '*' : ' '} ${this.describe(call, `${port}: `)}`;
    if (this.engine.host.askTracer === undefined || !(isSpied || this.leashed.has(port))) {
      this.engine.host.writeError(`${line}\n`);
      return undefined;
    }
    const command = this.ask(`${line} ? `, call);
    if (command === 'abort') throw new Interrupted();
    if (command === 'nodebug') this.setMode('off');
    else this.creeps = command !== 'leap';
    if (command === 'skip' && isEntering) this.skippedDepth = call.depth;
    return command;
  }

  private ask(prompt: string, call: TracedCall): Command {
    const { host } = this.engine;
    for (;;) {
      const answer = host.askTracer?.(prompt)?.trim().toLowerCase() ?? 'abort';
      const command = (Object.keys(COMMANDS) as Command[]).find((name) => name.startsWith(answer));
      if (command !== undefined && command !== 'goals') return command;
      host.writeError(command === undefined ? HELP : this.ancestors(call));
    }
  }

  private ancestors(innermost: TracedCall): string {
    let lines = '';
    for (let call: TracedCall | null = innermost; call !== null; call = call.caller)
      lines = `  ${this.describe(call, '')}\n${lines}`;
    return lines;
  }

  private describe({ depth, goal }: TracedCall, label: string): string {
    return `${' '.repeat(Math.min(depth - 1, MAX_INDENT))}${label}(${depth}) ${this.engine.show(goal)}`;
  }
}
