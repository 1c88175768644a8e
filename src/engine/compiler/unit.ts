import type { Predicate } from '../database/predicate.js';
import { CLAUSE_BARRIER } from './goals.js';
import { SUPPORT } from './support.js';

/** Keeps the JavaScript engine from sharing its type feedback between two units with the same text. */
let unitCount = 0;

/** The JavaScript for one predicate. Every constant goes in by reference: no text of the user's is ever spliced in. */
export class Unit {
  private readonly constants = new Map<unknown, string>();
  private readonly functions: string[] = [];
  private nameCount = 0;

  constructor(readonly predicate: Predicate) {}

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
    const names = [...Object.keys(SUPPORT), ...this.constants.values()];
    const text = `'use strict';// ${unitCount++}\n${this.functions.join('\n')}\nreturn ${entry};`;
    return new Function(...names, text)(...Object.values(SUPPORT), ...this.constants.keys()) as Entry;
  }
}

/** The body of one JavaScript function as it is written. Each slot of the clause is a local variable in it. */
export class Routine {
  private text = '';
  private readonly locals = new Set(['barrier', 'ref']);

  constructor(readonly unit: Unit) {}

  emit(statement: string): void {
    this.text += `${statement}\n`;
  }

  slot(index: number): string {
    const name = index === CLAUSE_BARRIER ? 'barrier' : `x${index}`;
    this.locals.add(name);
    return name;
  }

  temporary(value?: string): string {
    const name = this.unit.freshName('t');
    this.locals.add(name);
    if (value !== undefined) this.emit(`${name}=${value};`);
    return name;
  }

  finish(): string {
    return `var ${[...this.locals].join(',')};\n${this.text}`;
  }
}
