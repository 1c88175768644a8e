import type { Location } from '../../../lang/diagnostics/errors.js';
import { deref, Struct, type Term, Var } from '../../../lang/terms/terms.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import type { Choice, Frame } from '../runtime/machine.js';
import type { Module } from './modules.js';
import type { Predicate } from './predicate.js';
import { instantiate, matchAll, Slot, type Slots, type Template, TemplateMaker } from './template.js';
import { isConstant } from '../../../lang/terms/traverse.js';
import { unifyAll } from '../../../lang/terms/unify.js';

/** Where a clause was read, and the file whose loading added it: the two differ under `include`. */
export interface Origin {
  readonly location: Location;
  readonly file: string;
}

export const ALIVE = 2 ** 30 - 1;
const NO_SLOTS: Slots = [];
const ANYTHING = new Slot(0);

export class StoredClause {
  /** The arguments of the head. */
  readonly head: Template[];
  readonly body: Template;
  readonly slotCount: number;
  readonly size: number;
  /** In place of templates, for a clause that is too big for them: the body and the head's arguments, copied at each use. */
  private readonly whole: { readonly parts: Struct; readonly isConstant: boolean } | undefined;
  /** The clause is visible to calls that began at a version of its predicate from `born` up to, but without, `died`. */
  born = 0;
  died = ALIVE;
  /** Uses since it was last without code. */
  heat = 0;
  /** The number by which a program refers to it, once it has asked for one. */
  reference = 0;
  /** The clause as its author wrote it, which is another only if this one was put in its place. */
  written: StoredClause = this;
  code: ((next: Frame, barrier: Choice, ...args: Term[]) => boolean) | undefined = undefined;

  /** `module` is where the body's goals are looked up. */
  constructor(
    readonly predicate: Predicate,
    readonly module: Module,
    args: readonly Term[],
    body: Term,
    readonly origin?: Origin,
  ) {
    const maker = new TemplateMaker();
    this.head = maker.makeAll(args);
    this.body = maker.make(body);
    this.slotCount = maker.slotCount;
    this.size = maker.size;
    this.whole = undefined;
    if (!maker.succeeded) {
      const parts = copyTerm(new Struct('', [...args, body])) as Struct;
      this.whole = { parts, isConstant: isConstant(parts) };
      this.head = args.map(deref).map((arg) => (typeof arg === 'object' ? ANYTHING : arg));
    }
  }

  get isFact(): boolean {
    return this.body === 'true';
  }

  /** Unifies a fresh instance's head with the arguments, and gives its body. */
  enter(args: readonly Term[]): Term | undefined {
    if (this.whole !== undefined) {
      const parts = (this.whole.isConstant ? this.whole.parts : (copyTerm(this.whole.parts) as Struct)).args;
      return unifyAll(args, parts) ? parts[args.length] : undefined;
    }
    const slots = this.slotCount === 0 ? NO_SLOTS : new Array<Term | undefined>(this.slotCount);
    return matchAll(this.head, args, slots) ? instantiate(this.body, slots) : undefined;
  }

  /** A fresh instance. */
  toTerms(): { head: Term; body: Term } {
    const args = this.head.map(() => new Var());
    const body = this.written.enter(args) as Term;
    return { head: args.length === 0 ? this.predicate.name : new Struct(this.predicate.name, args.map(deref)), body };
  }
}
