// Macros that are called as `@name(Arguments)`, in Regulus and in ALE. A macro with several definitions stands for each.
import { copyTerm } from '../../../lang/terms/copy.js';
import { deref, isStruct, struct, Var, type Struct, type Term } from '../../../lang/terms/terms.js';
import { inTrial } from '../../../lang/terms/trail.js';
import { canUnifyFinite, unify, unifyFinite } from '../../../lang/terms/unify.js';
import { argumentsOf, cite, indicator, isCallable, replaced } from '../clause-terms.js';
import type { Names } from '../draft.js';
import { Untranslatable } from '../notes.js';

const MOST_DEPTH = 100;
const MOST_EXPANSIONS = 20_000;

export class Macros {
  /** Each definition is `Head = Body`. */
  private readonly definitions = new Map<string, Term[]>();
  private readonly defaults = new Map<string, Term[]>();

  /** A default definition counts only for a call that no other definition fits. */
  define(head: Term, body: Term, isDefault = false): void {
    const table = isDefault ? this.defaults : this.definitions;
    const definition = struct('=', head, body);
    if (!table.get(indicator(head))?.push(definition)) table.set(indicator(head), [definition]);
  }

  /** Copies of the term with its macros written out, one for each choice among their definitions. */
  expansions(term: Term): Term[] {
    const found: Term[] = [];
    let steps = 0;
    const expand = (root: Term, calls: MacroCall[]): void => {
      if (calls.length === 0) return void found.push(copyTerm(root));
      const [{ goal, result, depth }, ...others] = calls;
      if (depth > MOST_DEPTH || ++steps > MOST_EXPANSIONS) throw new Untranslatable('its macros do not come to an end');
      for (const [head, body] of this.fitting(goal)) {
        inTrial(() => {
          unifyFinite(head, goal);
          const inner: MacroCall[] = [];
          unify(result, withoutCalls(body, depth + 1, inner));
          expand(root, [...inner, ...others]);
        });
      }
    };
    const calls: MacroCall[] = [];
    expand(withoutCalls(term, 0, calls), calls);
    return found;
  }

  private fitting(goal: Term): Term[][] {
    for (const table of [this.definitions, this.defaults]) {
      const copies = (table.get(indicator(goal)) ?? []).map((definition) => argumentsOf(copyTerm(definition)));
      const fitting = copies.filter(([head]) => canUnifyFinite(head, goal));
      if (fitting.length > 0) return fitting;
    }
    throw new Untranslatable(`no definition of a macro fits @${cite(goal)}`);
  }
}

/** A call that is still to be written out, and the variable that stands in its place. */
interface MacroCall {
  readonly goal: Term;
  readonly result: Var;
  readonly depth: number;
}

function withoutCalls(term: Term, depth: number, calls: MacroCall[]): Term {
  return replaced(term, (part) => {
    // `f=@macro` is read as one operator.
    const isValue =
      isStruct(part, '=@', 2) && typeof deref(part.args[0]) === 'string' && isCallable(deref(part.args[1]));
    if (!isStruct(part, '@', 1) && !isValue) return undefined;
    const { args } = part as Struct;
    const result = new Var();
    calls.push({ goal: deref(args[args.length - 1]), result, depth });
    return isValue ? struct('=', args[0], result) : result;
  });
}

/** The clause of a passage once for each way to write out its macros, with the author's names for its variables. */
export function expandedClause(term: Term, names: Names, macros: Macros): [Term, Names][] {
  return macros.expansions(struct('named', term, ...names.values())).map((expansion) => {
    const [clause, ...values] = argumentsOf(expansion);
    return [clause, new Map([...names.keys()].map((name, i) => [name, values[i]]))];
  });
}
