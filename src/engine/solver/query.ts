import { LimitError } from '../../../lang/diagnostics/errors.js';
import { struct, type Term } from '../../../lang/terms/terms.js';
import { indicator, resourceError } from '../runtime/errors.js';
import { context, type Solver } from './context.js';
import { checkDeadlines } from '../runtime/deadlines.js';
import { recover } from './exceptions.js';
import {
  ANSWER,
  type Choice,
  copyRegisters,
  cutTo,
  FAILURE,
  type Frame,
  machine,
  pushChoice,
  Registers,
  tidyTrail,
  copyStore,
} from '../runtime/machine.js';
import { exceedsMemory } from '../../host/memory.js';
import type { Module } from '../database/modules.js';
import { callFrame } from './solve.js';
import { type AttributedVar, undoTo, store, Store } from '../../../lang/terms/trail.js';

export interface Query {
  /** Finds the next answer. Its bindings stand in the goal's variables until the next call. */
  next(): boolean;
  /** Like `next`, but gives up control after a few milliseconds. */
  step(): StepOutcome;
  /** Undoes the query's bindings and releases what it holds. */
  close(): void;
  /** Whether it is certain that no further answer can come. */
  readonly isExhausted: boolean;
}

export type StepOutcome = 'answer' | 'done' | 'paused';

export interface QueryOptions {
  /** Calls, roughly, after which the query ends in a `LimitError` that no `catch/3` sees. */
  readonly maxSteps?: number;
}

/** Calls between two returns to the loop. It bounds the depth of the JavaScript stack. */
const FUEL = 200;
const STEPS_PER_CHECK = 400;
const POLL_MS = 4;
/** The length at which the trail is first cleared of entries that no choice needs. */
const TIDY_TRAIL = 20_000;
const SHORT_TRAIL = 4000;

let uncountedSteps = 0;
let lastPoll = 0;

/** A query has registers of its own, and so its own trail: several may be open, and resumed in any order. */
export class RunningQuery implements Query {
  private readonly registers = new Registers();
  private readonly outer = new Registers();
  private readonly store = new Store();
  private readonly outerStore = new Store();
  private outerEngine = context.engine;
  private base: Choice | undefined;
  private state: 'open' | 'running' | 'closed' = 'open';
  private steps = 0;
  private tidyAt = TIDY_TRAIL;

  constructor(
    private readonly engine: Solver,
    goal: Term,
    module: Module,
    private readonly maxSteps = Infinity,
  ) {
    this.registers.resume = callFrame(goal, module, ANSWER);
  }

  get isExhausted(): boolean {
    return (
      this.state === 'closed' ||
      (this.state === 'open' && this.registers.resume === null && this.registers.choice === this.base)
    );
  }

  next(): boolean {
    return this.advance(false) === 'answer';
  }

  step(): StepOutcome {
    return this.advance(true);
  }

  close(): void {
    if (this.state !== 'open') return;
    this.enter();
    this.leave(true);
  }

  /** A query that starts inside another of the same engine is part of that one's work. */
  private begin(): void {
    if (context.engine === this.engine) {
      this.registers.deadline = machine.deadline;
    } else {
      this.engine.running = undefined;
      this.engine.tracer.startQuery();
    }
  }

  private enter(): Choice {
    if (this.base === undefined) this.begin();
    this.outerEngine = context.engine;
    context.engine = this.engine;
    copyRegisters(machine, this.outer);
    copyRegisters(this.registers, machine);
    copyStore(store, this.outerStore);
    copyStore(this.store, store);
    this.state = 'running';
    return (this.base ??= pushChoice(FAILURE));
  }

  private leave(finished: boolean): void {
    try {
      if (finished) cutTo(this.base as Choice);
    } finally {
      if (finished) {
        undoTo(0);
        machine.resume = store.woken = null;
      }
      this.state = finished ? 'closed' : 'open';
      copyRegisters(machine, this.registers);
      copyRegisters(this.outer, machine);
      copyStore(store, this.store);
      copyStore(this.outerStore, store);
      context.engine = this.outerEngine;
      this.engine.flush();
    }
  }

  private advance(pausable: boolean): StepOutcome {
    if (this.state !== 'open') return 'done';
    const base = this.enter();
    let outcome: StepOutcome = 'done';
    try {
      for (;;) {
        try {
          return (outcome = this.run(base, pausable));
        } catch (thrown) {
          machine.resume = recover(thrown, base);
        }
      }
    } finally {
      this.leave(outcome === 'done');
    }
  }

  private run(base: Choice, pausable: boolean): StepOutcome {
    for (;;) {
      let frame = machine.resume;
      if (frame === null) {
        const { choice } = machine;
        if (choice === base) return 'done';
        undoTo(choice.trailSize);
        machine.choice = choice.previous;
        store.woken = null;
        frame = choice.frame;
      } else {
        machine.resume = null;
        if (store.woken !== null) frame = this.wakeBefore(frame, store.woken);
      }
      store.boundary = machine.choice.stamp;
      store.fuel = FUEL;
      if (frame.run(frame) && machine.resume === null) {
        if (store.woken === null) return 'answer';
        machine.resume = ANSWER;
      }
      uncountedSteps += FUEL + 1 - store.fuel;
      if (uncountedSteps >= STEPS_PER_CHECK && this.checkLimits(base) && pausable) return 'paused';
    }
  }

  /** Counts the steps, keeps the trail short and checks the limits. It is true when it is time to let others run. */
  private checkLimits(base: Choice): boolean {
    const { engine } = this;
    this.steps += uncountedSteps;
    engine.steps += uncountedSteps;
    uncountedSteps = 0;
    if (this.steps > this.maxSteps) {
      const where = engine.running ? ` in ${engine.running.indicator}` : '';
      throw new LimitError('steps', `the query passed ${this.maxSteps} steps${where}`);
    }
    if (store.trail.length > this.tidyAt) {
      tidyTrail(base);
      this.tidyAt = 2 * store.trail.length + TIDY_TRAIL + depthOf(machine.choice, base);
    }
    const now = Date.now();
    if (Math.abs(now - lastPoll) < POLL_MS) return false;
    lastPoll = now;
    // A store into an array that has survived two collections costs extra, so a short trail is kept young.
    if (store.trail.length < SHORT_TRAIL) store.trail = store.trail.slice();
    // The embedder may check the memory too, but its error is one that no program can catch.
    if (exceedsMemory(engine.limits.memory)) {
      throw resourceError('memory', engine.running && indicator(engine.running.name, engine.running.arity));
    }
    engine.host.poll();
    if (machine.deadline !== null) checkDeadlines(machine.deadline);
    return true;
  }

  private wakeBefore(frame: Frame, woken: AttributedVar[]): Frame {
    store.woken = null;
    // A variable that is unbound again was bound only in a trial, or by a head that then failed.
    for (const variable of [...new Set(woken)].reverse()) {
      if (variable.ref === null) continue;
      for (const [module, value] of [...variable.attributes].reverse()) {
        frame = callFrame(struct('attr_unify_hook', value, variable.ref), this.engine.program.module(module), frame);
      }
    }
    return frame;
  }
}

function depthOf(choice: Choice, base: Choice): number {
  let depth = 0;
  for (; choice !== base; choice = choice.previous) depth++;
  return depth;
}
