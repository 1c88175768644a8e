import type { Location } from '../../../lang/diagnostics/errors.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { deref, Struct, type Term } from '../../../lang/terms/terms.js';
import { isConstant } from '../../../lang/terms/traverse.js';
import { unifyAll } from '../../../lang/terms/unify.js';
import { goalTerm } from './goals.js';
import { type HeadKeys, keysOf } from './head-keys.js';
import { instantiate, matchConstants, matchTuple } from './matching.js';
import type { Module } from './modules.js';
import type { Predicate } from './predicate.js';
import { Occurrences, TemplateMaker } from './template.js';
import { type Bytecode, writeTuple } from './bytecode.js';

/** Where a clause was read, and the file whose loading added it. The two differ under `include`. */
export interface Origin {
  readonly location: Location;
  readonly file: string;
}

export const ALIVE = 2 ** 30 - 1;

/** How many times a clause is copied before it is given bytecode. Many clauses are used only once. */
const COPIES_BEFORE_BYTECODE = 2;

export class StoredClause {
  /** A call sees the clause if it began at a version of the predicate from `born` up to, but not including, `died`. */
  born = 0;
  died = ALIVE;
  /** What the interpreter has made of the clause, and how often it has run the clause without that. */
  prepared: Bytecode | undefined = undefined;
  unpreparedRuns = 0;
  /** The arguments of the head, and the body. They are the clause's own copy, and their variables are never bound. */
  readonly head: Term[];
  readonly body: Term;
  /** Whether it has no variables or bundles, so that it can be used without being copied. */
  private readonly isConstant: boolean;
  readonly predicate: Predicate;
  /** Where the body's goals are looked up. */
  readonly module: Module;
  readonly origin: Origin | undefined;
  /** The number by which a program refers to it, once it has asked for one. */
  reference = 0;
  /** The clause as its author wrote it, which is another only if this one was put in its place. */
  written: StoredClause = this;
  private knownKeys: HeadKeys | undefined = undefined;
  private copies = 0;
  private instances: Bytecode | undefined = undefined;

  constructor(predicate: Predicate, module: Module, args: readonly Term[], body: Term, origin?: Origin) {
    const values = args.map(deref);
    const isAtomic = typeof body === 'string' && values.every((value) => typeof value !== 'object');
    const copy = isAtomic ? undefined : copyClause(values, body);
    this.head = copy === undefined ? values : (copy.args[0] as Struct).args;
    this.body = copy === undefined ? body : copy.args[1];
    this.isConstant = copy === undefined || isConstant(copy);
    this.predicate = predicate;
    this.module = module;
    this.origin = origin;
  }

  get keys(): HeadKeys {
    return (this.knownKeys ??= keysOf(this.head));
  }

  get isFact(): boolean {
    return this.body === 'true';
  }

  /** Unifies a fresh instance's head with the arguments, which may be followed by other terms, and gives its body. */
  enter(args: readonly Term[]): Term | undefined {
    if (this.isConstant) return matchConstants(this.head, args) ? this.body : undefined;
    if (this.copies++ === COPIES_BEFORE_BYTECODE) this.instances = bytecodeForInstances(this.head, this.body);
    const code = this.instances;
    if (code === undefined) {
      const [head, body] = copyClause(this.head, this.body).args;
      return unifyAll(args.slice(0, this.head.length), (head as Struct).args) ? body : undefined;
    }
    const slots = new Array<Term>(code[0] as number);
    return matchTuple(code, HEAD_TUPLE, args, slots) ? instantiate(code, code[1] as number, slots) : undefined;
  }

  /** A fresh instance of the clause as it was written. */
  toTerms(): { head: Term; body: Term } {
    const [head, body] = copyClause(this.written.head, this.written.body).args;
    return { head: goalTerm(this.predicate.name, (head as Struct).args), body };
  }
}

const HEAD_TUPLE = 2;

/** It holds the number of slots, the body's operand, and the head's tuple. */
function bytecodeForInstances(head: Term[], body: Term): Bytecode | undefined {
  const occurrences = new Occurrences([...head, body]);
  if (!occurrences.suitsTemplates) return undefined;
  const maker = new TemplateMaker(occurrences);
  const code: unknown[] = [undefined, undefined];
  writeTuple(code, maker.makeAll(head));
  code[1] = code[writeTuple(code, [maker.make(body)]) + 1];
  code[0] = maker.slotCount;
  return code.slice();
}

function copyClause(head: Term[], body: Term): Struct {
  return copyTerm(new Struct(':-', [new Struct('', head), body])) as Struct;
}
