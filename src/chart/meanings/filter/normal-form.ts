// Beta reduction, as beta_reduce/2 in lang/library/standard/lambda.pl does it, for whichever constructors a grammar uses.
// The filter reduces every phrase that it looks at, for which the library predicate is too slow. No result rests on this twin:
// the meaning of each sentence is computed by the grammar's own goals.
import { Bundle, deref, isStruct, listItems, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { childrenOf, someCell } from '../../../../lang/terms/traverse.js';
import type { LambdaNotation } from './reshaping.js';

/** A term whose variables are still to be looked up. */
interface Closure {
  readonly term: Term;
  readonly environment: Environment | undefined;
}

/** What the bound variables stand for: an argument, or a fresh variable. */
interface Environment {
  readonly variable: Var;
  readonly value: Closure | Var;
  readonly outer: Environment | undefined;
}

const MOST_STEPS = 20_000;
const MOST_DEPTH = 1000;
const NO_VARIABLES: readonly Var[] = [];

/** The variables that a term such as `all(X, Body)` or `drs([X], Conditions)` introduces. */
function introducedBy({ args }: Struct): readonly Var[] {
  if (args.length < 2) return NO_VARIABLES;
  const first = deref(args[0]);
  if (first instanceof Var) {
    const isUsed = args.some((part, at) => at > 0 && someCell(part, (cell) => cell === first));
    return isUsed ? [first] : NO_VARIABLES;
  }
  const items = first instanceof Struct ? listItems(first) : undefined;
  return items?.every((item) => item instanceof Var) ? items : NO_VARIABLES;
}

/** A scope is the body of an abstraction or the argument of an application. Each use of it gets its own bound variables. */
class Reduction {
  steps = 0;
  private readonly introduced = new Map<Term, Var[]>();
  /** The variables that occur outside every scope that introduces them. */
  private readonly free = new Set<Var>();
  private readonly bundles = new Map<Bundle, Bundle>();

  constructor(
    private readonly lambda: LambdaNotation,
    whole: Term,
  ) {
    this.findIntroduced(whole, undefined);
    this.findFree(whole, []);
  }

  reduce(start: Closure, depth: number): Term {
    const { abstraction, application } = this.lambda;
    const pending: Closure[] = [];
    let { term, environment } = start;
    if (depth > MOST_DEPTH) this.steps = Infinity;
    while (++this.steps < MOST_STEPS) {
      term = deref(term);
      if (term instanceof Var) {
        let binding = environment;
        while (binding !== undefined && binding.variable !== term) binding = binding.outer;
        const value: Closure | Var = binding?.value ?? term;
        if (value instanceof Var) return this.applied(value, pending, depth);
        ({ term, environment } = this.enter(value));
      } else if (isStruct(term, application, 2)) {
        pending.push({ term: term.args[1], environment });
        term = term.args[0];
      } else if (isStruct(term, abstraction, 2) && deref(term.args[0]) instanceof Var) {
        const value = pending.pop() ?? new Var();
        const binding = { variable: deref(term.args[0]) as Var, value, outer: environment };
        const body = this.enter({ term: term.args[1], environment: binding });
        if (value instanceof Var) return new Struct(abstraction, [value, this.reduce(body, depth + 1)]);
        ({ term, environment } = body);
      } else {
        return this.applied(this.reduceParts(term, environment, depth + 1), pending, depth);
      }
    }
    return term;
  }

  private applied(head: Term, pending: readonly Closure[], depth: number): Term {
    let result = head;
    for (let at = pending.length - 1; at >= 0; at--)
      result = new Struct(this.lambda.application, [result, this.reduce(this.enter(pending[at]), depth + 1)]);
    return result;
  }

  private reduceParts(term: Term, environment: Environment | undefined, depth: number): Term {
    if (!(term instanceof Struct || term instanceof Bundle)) return term;
    const known = term instanceof Bundle && environment === undefined ? this.bundles.get(term) : undefined;
    if (known !== undefined) return known;
    const parts = childrenOf(term).map((part) =>
      typeof part === 'object' ? this.reduce({ term: part, environment }, depth) : part,
    );
    if (term instanceof Struct) return new Struct(term.name, parts);
    const bundle = new Bundle(term.layout, parts);
    if (environment === undefined) this.bundles.set(term, bundle);
    return bundle;
  }

  /** Renames the variables that a scope introduces, unless a scope round it has done so. */
  private enter(scope: Closure): Closure {
    let { environment } = scope;
    for (const variable of this.introduced.get(deref(scope.term)) ?? NO_VARIABLES) {
      let binding = environment;
      while (binding !== undefined && binding.variable !== variable) binding = binding.outer;
      if (binding === undefined && !this.free.has(variable))
        environment = { variable, value: new Var(), outer: environment };
    }
    return { term: scope.term, environment };
  }

  private isScoping(term: Term): term is Struct & { readonly args: [Term, Term] } {
    return isStruct(term, this.lambda.abstraction, 2) || isStruct(term, this.lambda.application, 2);
  }

  private findIntroduced(part: Term, found: Var[] | undefined): void {
    const term = deref(part);
    if (!(term instanceof Struct || term instanceof Bundle)) return;
    if (this.isScoping(term)) {
      const own: Var[] = [];
      this.findIntroduced(term.args[0], found);
      this.findIntroduced(term.args[1], own);
      if (own.length > 0) this.introduced.set(deref(term.args[1]), own);
      return;
    }
    if (found !== undefined && term instanceof Struct) found.push(...introducedBy(term));
    for (const child of childrenOf(term)) this.findIntroduced(child, found);
  }

  private findFree(part: Term, bound: Var[]): void {
    const term = deref(part);
    if (term instanceof Var && !bound.includes(term)) this.free.add(term);
    if (!(term instanceof Struct || term instanceof Bundle)) return;
    if (!this.isScoping(term)) return childrenOf(term).forEach((child) => this.findFree(child, bound));
    const outer = bound.length;
    const first = deref(term.args[0]);
    if (term.name === this.lambda.abstraction && first instanceof Var) bound.push(first);
    else this.findFree(first, bound);
    bound.push(...(this.introduced.get(deref(term.args[1])) ?? NO_VARIABLES));
    this.findFree(term.args[1], bound);
    bound.length = outer;
  }
}

function hasRedex(part: Term, lambda: LambdaNotation): boolean {
  const term = deref(part);
  if (!(term instanceof Struct || term instanceof Bundle)) return false;
  if (isStruct(term, lambda.application, 2) && isStruct(deref(term.args[0]), lambda.abstraction, 2)) return true;
  return childrenOf(term).some((child) => hasRedex(child, lambda));
}

/** The term with all its applications of abstractions carried out. One that seems to have no normal form stays as it is. */
export function normalForm(term: Term, lambda: LambdaNotation | undefined): Term {
  if (lambda === undefined || !hasRedex(term, lambda)) return term;
  const reduction = new Reduction(lambda, term);
  const result = reduction.reduce({ term, environment: undefined }, 0);
  return reduction.steps < MOST_STEPS ? result : term;
}
