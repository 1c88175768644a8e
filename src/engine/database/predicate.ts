import type { Term } from '../../../lang/terms/terms.js';
import { ClauseIndex } from './clause-index.js';
import type { Frame } from '../runtime/machine.js';
import { qualifiedBy } from './goals.js';
import type { Module } from './modules.js';

/** Runs a predicate, and then `next`. See `Frame` for what it returns. */
export type Code = (next: Frame, ...args: Term[]) => boolean;
/** A built-in with at most one solution. Its arguments come dereferenced. */
export type Test = (...args: Term[]) => boolean;

export class Predicate {
  // The fields that a call from the interpreter reads come first, to share a line of the processor's cache.
  /** The interpreter's table of the clauses, while a call needs nothing but to try them. */
  table: unknown[] | undefined = undefined;
  /** The calls of it, and the returns into its bodies, that have been interpreted since it was last reviewed or changed. */
  heat = 0;
  /** The heat at which to ask again whether to compile it. */
  reviewAt = 0;
  /** The most slots that one of its prepared clauses needs. */
  slotCount = 0;
  /** The engine's count of steps when the heat was last zero. */
  reviewedAt = 0;
  readonly name: string;
  readonly arity: number;
  readonly module: Module | undefined;
  readonly clauses: ClauseIndex | undefined;
  readonly resolve: Resolver;
  private readonly uncompiled: Code;
  /** What compiled callers call. */
  code: Code;
  test: Test | undefined = undefined;
  /** The positions of the arguments that name goals or clauses, and so need to know the caller's module. */
  meta: readonly number[] | undefined = undefined;
  /** Whether it has clauses that are not compiled. It is then quicker to call through `resolve` than through `code`. */
  isInterpreted: boolean;
  /** Whether it is a built-in of the ISO standard, which a program may redefine in a file but not assert. */
  isStandard = false;
  isDynamic = false;
  isMultifile = false;
  isTabled = false;
  /** Whether the goals that its clauses call or assert belong to its caller's module. */
  isTransparent = false;
  /** From `block/1`: a call waits while all the arguments of one of these sets are unbound. */
  blocks: readonly (readonly number[])[] | undefined = undefined;
  /** Code that was running at the time may still call it. Such a call looks its name up again. */
  isAbolished = false;
  /** A predicate written in TypeScript has no clauses, and a built-in has no module. */
  constructor(
    name: string,
    arity: number,
    uncompiled: Code,
    module?: Module,
    clauses?: ClauseIndex,
    resolve: Resolver = () => false,
  ) {
    this.slotCount = arity;
    this.code = this.uncompiled = uncompiled;
    this.isInterpreted = clauses !== undefined;
    this.name = name;
    this.arity = arity;
    this.module = module;
    this.clauses = clauses;
    this.resolve = resolve;
  }

  static withClauses(name: string, arity: number, module: Module, resolve?: Resolver): Predicate {
    const uncompiled: Code = (next, ...args) => predicate.resolve(predicate, args, next);
    const predicate: Predicate = new Predicate(name, arity, uncompiled, module, new ClauseIndex(arity), resolve);
    return predicate;
  }

  get indicator(): string {
    return `${this.name}/${this.arity}`;
  }

  /** Whether it belongs to the user's program. */
  get isUsers(): boolean {
    return this.clauses !== undefined && this.module?.isLibrary === false;
  }

  discardCode(): void {
    this.code = this.uncompiled;
    this.isInterpreted = this.clauses !== undefined;
    this.table = undefined;
    this.heat = this.reviewAt = 0;
  }

  /** Whether a call from the module must qualify the meta-arguments. A built-in takes `user` for granted. */
  needsQualifying(caller: Module): boolean {
    return this.meta !== undefined && (this.module !== undefined || caller.context !== 'user');
  }

  qualify(args: readonly Term[], caller: Module): Term[] {
    const qualified = args.slice();
    for (const position of this.meta ?? []) qualified[position] = qualifiedBy(caller.context, args[position]);
    return qualified;
  }
}

/** Runs a predicate's clauses. */
export type Resolver = (predicate: Predicate, args: readonly Term[], next: Frame) => boolean;

/** A map from name and arity. */
export class PredicateTable<Value> {
  private readonly byName = new Map<string, (Value | undefined)[]>();

  get(name: string, arity: number): Value | undefined {
    return this.byName.get(name)?.[arity];
  }

  set(name: string, arity: number, value: Value | undefined): void {
    let byArity = this.byName.get(name);
    if (byArity === undefined) this.byName.set(name, (byArity = []));
    byArity[arity] = value;
  }

  clear(): void {
    this.byName.clear();
  }

  entries(): [name: string, arity: number, value: Value][] {
    const entries: [string, number, Value][] = [];
    for (const [name, byArity] of this.byName) {
      byArity.forEach((value, arity) => value !== undefined && entries.push([name, arity, value]));
    }
    return entries;
  }

  values(): Value[] {
    return this.entries().map(([, , value]) => value);
  }
}

/** `name/arity` taken apart. */
export function splitIndicator(text: string): [name: string, arity: number] {
  const slash = text.lastIndexOf('/');
  return [text.slice(0, slash), Number(text.slice(slash + 1))];
}
