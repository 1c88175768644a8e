// A table of facts often supplies the value of a typed feature, as `form(sie, (nom;acc))` does in
//
//     lex(W, np[case:C], []) :- form(W, C).
//
// The fact's `(nom;acc)` is a plain term, and becomes a set of values only when it meets a typed variable. If C is `nom` by
// then, the two would not unify. So such a goal is called with a fresh typed variable, which is unified with C afterwards.
import { type Diagnostic } from '../../../lang/diagnostics/errors.js';
import { isSign, operands } from '../../../lang/terms/signs.js';
import { deref, isStruct, list, listItems, Struct, struct, type Term, Var } from '../../../lang/terms/terms.js';
import { inTrial } from '../../../lang/terms/trail.js';
import { eachSubterm, variablesOf } from '../../../lang/terms/traverse.js';
import { isTypedVar } from '../../../lang/terms/typed.js';
import { conjunction, mapGoals, indicatorOf } from '../goals/bodies.js';
import { addTo } from '../multimap.js';
import { directiveOf, headAndBody, type Statement } from '../statements.js';
import { namesIn, TypeFault, valueOutsideType } from './faults.js';
import type { TypeSystem } from './type-system.js';
import type { TypedClauses } from './typed-clauses.js';
import type { ValueType } from './value-types.js';

interface Fact {
  readonly args: readonly Term[];
  readonly statement: Statement;
}

export class FactTables {
  /** The predicates that have only facts. */
  private readonly facts = new Map<string, Fact[]>();
  /** For each table, the types of the arguments of each call that was rewritten or looked at. */
  private readonly calls = new Map<string, (ValueType | undefined)[][]>();

  constructor(
    private readonly types: TypeSystem,
    private readonly statements: readonly Statement[],
  ) {
    const withBodies = new Set<string>();
    for (const statement of statements) {
      const [head, body] = headAndBody(statement.clause.term);
      if (!(head instanceof Struct) || statement.rules || directiveOf(head) !== undefined) continue;
      if (body !== 'true') withBodies.add(indicatorOf(head));
      else addTo(this.facts, indicatorOf(head), { args: head.args.map(deref), statement });
    }
    for (const indicator of withBodies) this.facts.delete(indicator);
  }

  /** Changes whenever a table that was called with a typed variable gains or loses the need for a fresh one. */
  get key(): string {
    return [...this.facts]
      .flatMap(([indicator, facts]) =>
        facts[0].args.flatMap((_, at) =>
          facts.some(({ args }) => this.isSet(args[at])) ? [`${indicator}:${at}`] : [],
        ),
      )
      .join();
  }

  /** A clause or a rule in which the tables are called so that their sets of values work in any order of goals. */
  rewrite(term: Term, clauses: TypedClauses): Term {
    const [head, body] = headAndBody(term);
    const isRule = isStruct(head, '--->', 2) && body === 'true';
    if (!isRule && body === 'true') return term;
    const parts = isRule ? [head.args[0], ...operands(head.args[1], ',')] : [head, ...operands(body, ',')];
    let variables: Map<Term, ValueType> | undefined;
    const typeOf = (argument: Term): ValueType | undefined =>
      argument instanceof Var ? (variables ??= this.typedVariables(parts)).get(argument) : undefined;
    const inGoal = (goal: Term): Term => (goal instanceof Struct ? this.call(goal, typeOf, clauses) : goal);
    const inBraces = (part: Term): Term => {
      const goals = isStruct(part, '{}', 1) ? mapGoals(part.args[0], inGoal) : undefined;
      return goals === undefined || goals === deref((part as Struct).args[0]) ? part : struct('{}', goals);
    };
    const written = isRule ? deref(head.args[1]) : body;
    const rewritten = mapGoals(written, isRule ? inBraces : inGoal);
    if (rewritten === written) return term;
    return isRule ? struct('--->', head.args[0], rewritten) : struct(':-', head, rewritten);
  }

  /** The undeclared names in facts that only ever supply a typed feature. Call it when all clauses have been rewritten. */
  undeclaredValues(): Diagnostic[] {
    const mentions = new Map<string, number>();
    for (const { clause } of this.calls.size > 0 ? this.statements : [])
      eachSubterm(clause.term, (part) => {
        const indicator = part instanceof Struct ? indicatorOf(part) : '';
        if (this.calls.has(indicator)) mentions.set(indicator, (mentions.get(indicator) ?? 0) + 1);
      });
    return [...this.calls].flatMap(([indicator, calls]) => {
      const facts = this.facts.get(indicator) ?? [];
      if (mentions.get(indicator) !== facts.length + calls.length) return [];
      return facts.flatMap((fact) =>
        fact.args.flatMap((_, at) =>
          this.faultOf(
            fact,
            at,
            calls.map((call) => call[at]),
          ),
        ),
      );
    });
  }

  private faultOf({ args, statement }: Fact, at: number, wanted: (ValueType | undefined)[]): Diagnostic[] {
    const { signature } = this.types;
    const isUndeclared = (name: Term): boolean => typeof name === 'string' && !signature.hierarchy.leavesOf(name);
    if (!wanted.every((type) => type !== undefined && !type.traits.isOpen) || !namesIn(args[at]).some(isUndeclared))
      return [];
    const { leaves } = wanted[0] as ValueType;
    const feature = [...signature.features.values()].flat().find(({ value }) => value?.leaves === leaves)?.name;
    const { message } = valueOutsideType(signature, feature ?? 'that it is for', args[at], leaves);
    return [{ severity: 'error', message, location: statement.clause.location }];
  }

  /** Whether a term stands for more than a plain atom can, at a feature with a type. */
  private isSet(term: Term): boolean {
    const { hierarchy, signs } = this.types.signature;
    const leaves = hierarchy.interpret(term);
    if (leaves === undefined) return listItems(term)?.some((item) => isStruct(item, ':', 2)) ?? false;
    return hierarchy.soleLeaf(leaves) !== term || (leaves & signs) !== 0n;
  }

  /** The variables that the signs among these parts give a type. Parts in a branch are left out, as they may not be run. */
  private typedVariables(parts: readonly Term[]): Map<Term, ValueType> {
    const isBranch = (part: Term): boolean =>
      part instanceof Struct && /^([;|?*]|\*?->|\\\+|\{\}|any_order)$/.test(part.name);
    const certain = list(parts.filter((part) => !isBranch(deref(part))));
    const variables = variablesOf(certain);
    try {
      return inTrial(() => {
        this.types.typer().term(certain);
        return new Map(
          variables.flatMap((variable) => {
            const value = deref(variable);
            return isTypedVar(value) && (value.type as ValueType).leaves > 0n
              ? [[variable, value.type as ValueType]]
              : [];
          }),
        );
      });
    } catch (fault) {
      if (fault instanceof TypeFault) return new Map();
      throw fault;
    }
  }

  /** The values that a goal can give its argument, where they are written out. */
  private suppliedValues(goal: Struct, at: number): readonly Term[] {
    const facts = this.facts.get(indicatorOf(goal));
    if (facts !== undefined) return facts.map(({ args }) => args[at]);
    if (isStruct(goal, '=', 2)) return [deref(goal.args[1 - at])];
    return at === 0 && isStruct(goal, 'member', 2) ? (listItems(goal.args[1]) ?? []) : [];
  }

  private call(goal: Struct, typeOf: (argument: Term) => ValueType | undefined, clauses: TypedClauses): Term {
    const args = goal.args.map(deref);
    if (this.facts.has(indicatorOf(goal))) addTo(this.calls, indicatorOf(goal), args.map(typeOf));
    const before: Term[] = [];
    const after: Term[] = [];
    const loosened = args.map((argument, at) => {
      const suppliesSets =
        argument instanceof Var && this.suppliedValues(goal, at).some((value) => !isSign(value) && this.isSet(value));
      const type = suppliesSets ? typeOf(argument) : undefined;
      if (type === undefined) return argument;
      const fresh = new Var();
      before.push(clauses.goalFor([fresh], [type.fresh()]));
      after.push(struct('=', argument, fresh));
      return fresh;
    });
    return before.length === 0 ? goal : conjunction([...before, new Struct(goal.name, loosened), ...after]);
  }
}
