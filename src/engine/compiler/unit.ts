import { Bundle, clock, deref, Float, Struct, Var } from '../../../lang/terms/terms.js';
import { compareNumbers } from '../arithmetic/functions.js';
import { identical } from '../../../lang/terms/compare.js';
import { evaluate } from '../arithmetic/evaluate.js';
import { Choice, cutTo, Frame, machine, pause, pushChoice } from '../runtime/machine.js';
import { qualifiedBy } from '../database/predicate.js';
import { unify } from '../../../lang/terms/unify.js';
import { bind, undoTo, store } from '../../../lang/terms/trail.js';

/** What generated code may name. */
// prettier-ignore
const RUNTIME = {
  machine, store, clock, Var, Struct, Bundle, Float, Frame, Choice,
  bind, unify, undoTo, deref, identical, pause, pushChoice, cutTo, evaluate, compareNumbers, qualifiedBy,
};

/** Keeps the JavaScript engine from sharing its type feedback between two units with the same text. */
let unitCount = 0;

/** The JavaScript for one predicate or clause. Every constant goes in by reference: no text of the user's is ever spliced in. */
export class Unit {
  private readonly constants = new Map<unknown, string>();
  private readonly functions: string[] = [];
  private nameCount = 0;

  constant(value: unknown): string {
    if (typeof value === 'number') return `(${value})`;
    let name = this.constants.get(value);
    if (name === undefined) this.constants.set(value, (name = `c${this.constants.size}`));
    return name;
  }

  freshName(prefix: string): string {
    return `${prefix}${this.nameCount++}`;
  }

  addFunction(name: string, parameters: readonly string[], body: string): void {
    this.functions.push(`function ${name}(${parameters.join(',')}){\n${body}}`);
  }

  link<Entry>(entry: string): Entry {
    const names = [...Object.keys(RUNTIME), ...this.constants.values()];
    const text = `'use strict';// ${unitCount++}\n${this.functions.join('\n')}\nreturn ${entry};`;
    return new Function(...names, text)(...Object.values(RUNTIME), ...this.constants.keys()) as Entry;
  }
}

/** The body of one JavaScript function as it is written, and which of the clause's slots have values at this point of it. */
export class Routine {
  private text = '';
  private readonly locals = new Set<string>();
  known = new Set<number>();

  constructor(readonly unit: Unit) {}

  emit(statement: string): void {
    this.text += `${statement}\n`;
  }

  slot(index: number): string {
    const name = `x${index}`;
    this.locals.add(name);
    return name;
  }

  /** The name of a slot that is about to be given its value. */
  define(index: number): string {
    this.known.add(index);
    return this.slot(index);
  }

  temporary(value?: string): string {
    const name = this.unit.freshName('t');
    this.locals.add(name);
    if (value !== undefined) this.emit(`${name}=${value};`);
    return name;
  }

  /** Writes one of several branches: what it learns is forgotten after it. */
  branch(write: () => void): void {
    const before = new Set(this.known);
    write();
    this.known = before;
  }

  finish(): string {
    return this.locals.size === 0 ? this.text : `var ${[...this.locals].join(',')};\n${this.text}`;
  }
}

const FRAME_FIELDS = ['a', 'b', 'c', 'd'];

/** An expression for a frame that saves the values. Those that do not fit go into an array in its last field. */
export function newFrame(run: string, next: string, values: readonly string[]): string {
  const last = FRAME_FIELDS.length - 1;
  const fields =
    values.length > FRAME_FIELDS.length ? [...values.slice(0, last), `[${values.slice(last).join(',')}]`] : values;
  return `new Frame(${[run, next, ...FRAME_FIELDS.map((_, i) => fields[i] ?? '0')].join(',')})`;
}

/** Expressions for the values that `newFrame` saved in `frame`. */
export function savedValues(count: number): string[] {
  const last = FRAME_FIELDS.length - 1;
  const overflows = count > FRAME_FIELDS.length;
  return Array.from({ length: count }, (_, i) =>
    overflows && i >= last ? `frame.d[${i - last}]` : `frame.${FRAME_FIELDS[i]}`,
  );
}
