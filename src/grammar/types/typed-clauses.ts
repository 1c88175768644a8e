// The engine stores clauses as plain terms, which cannot hold typed variables. So each sign of a clause that needs types is
// replaced by a variable, and a goal before it unifies that variable with a fresh copy of the typed sign. For example,
//
//     lex(W, np[case:C], []) :- form(W, C).        runs as        lex(W, S, []) :- '$typed'(7, [S, C]), form(W, C).
import { copyTerm } from '../../../lang/terms/copy.js';
import { isSign } from '../../../lang/terms/signs.js';
import { Bundle, deref, list, Struct, struct, type Term, Var } from '../../../lang/terms/terms.js';
import { inTrial } from '../../../lang/terms/trail.js';
import { someCell, variablesOf } from '../../../lang/terms/traverse.js';
import { unify } from '../../../lang/terms/unify.js';
import { areVariants } from '../../../lang/terms/variants.js';
import { conjunction, mapGoals } from '../goals/bodies.js';
import { headAndBody } from '../statements.js';
import { TypeClash } from './faults.js';
import type { TypeSystem } from './type-system.js';

export const TYPED = '$typed';

/** The term with a variable in place of each outermost sign or bundle, which `signs` gathers. */
function withoutSigns(term: Term, signs: Map<Term, Var>): Term {
  const node = deref(term);
  if (isSign(node) || node instanceof Bundle) {
    if (!signs.has(node)) signs.set(node, new Var());
    return signs.get(node) as Var;
  }
  if (!(node instanceof Struct) || !hasSigns(node)) return node;
  return new Struct(
    node.name,
    node.args.map((argument) => withoutSigns(argument, signs)),
  );
}

function hasSigns(term: Term): boolean {
  return someCell(term, (cell) => cell instanceof Bundle);
}

export class TypedClauses {
  private readonly templates: Term[] = [];

  constructor(
    private readonly types: TypeSystem,
    private readonly onClash: (clash: TypeClash) => void,
  ) {}

  /** What the goal `'$typed'(Number, Terms)` does. */
  instantiate(number: number, terms: Term): boolean {
    return number < this.templates.length && unify(terms, copyTerm(this.templates[number]));
  }

  /** A goal that unifies the terms with a fresh copy of these typed values. */
  goalFor(terms: readonly Term[], values: readonly Term[]): Term {
    return struct(TYPED, this.templates.push(copyTerm(list(values))) - 1, list(terms));
  }

  /** The clause as it is to run. `sharesSigns` says that its goals may share parts of signs, which are then typed all at once. */
  clause(term: Term, sharesSigns: boolean): Term {
    if (!hasSigns(term)) return term;
    const [head, body] = headAndBody(term);
    if (sharesSigns) {
      const [whole, goals] = this.part(struct(':-', head, body)) as [Struct, Term[]];
      return goals.length === 0 ? term : struct(':-', whole.args[0], conjunction([...goals, whole.args[1]]));
    }
    const [typedHead, goals] = this.part(head);
    const typedBody = this.goal(body);
    return goals.length === 0 && typedBody === body
      ? term
      : struct(':-', typedHead, conjunction([...goals, typedBody]));
  }

  goal(body: Term, sharesSigns = false): Term {
    const typed = (goal: Term): Term => {
      const [plain, goals] = this.part(goal);
      return conjunction([...goals, plain]);
    };
    return sharesSigns ? typed(body) : mapGoals(body, typed);
  }

  /** A head or a goal without its signs, and the goals that supply them. It is left alone if types make no difference to it. */
  private part(term: Term): [Term, Term[]] {
    const signs = new Map<Term, Var>();
    const plain = withoutSigns(term, signs);
    if (signs.size === 0) return [term, []];
    const variables = variablesOf(list([...signs.keys()]));
    const written = copyTerm(list([...signs.keys(), ...variables]));
    try {
      return inTrial(() => {
        const typer = this.types.typer();
        const typed = [...[...signs.keys()].map((sign) => typer.term(sign)), ...variables];
        if (areVariants(written, list(typed))) return [term, []];
        const terms = [...signs.values(), ...variables];
        if (typer.goals.length === 0) return [plain, [this.goalFor(terms, typed)]];
        const goal = new Var();
        return [plain, [this.goalFor([goal, ...terms], [conjunction(typer.goals), ...typed]), struct('call', goal)]];
      });
    } catch (fault) {
      if (!(fault instanceof TypeClash)) throw fault;
      this.onClash(fault);
      return [plain, ['fail']];
    }
  }
}
