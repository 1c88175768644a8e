// Works out, without running anything, what a rule's semantics is made of.
import { operands } from '../../../../lang/terms/signs.js';
import { deref, isStruct, listItems, NIL, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { variablesOf } from '../../../../lang/terms/traverse.js';
import { headAndBody } from '../../../grammar/statements.js';
import { argumentsOf, indicator } from '../../clause-terms.js';
import type { SourceProgram } from '../../read/source-program.js';

const JOINERS = new Set(['=/2', 'append/2', 'append/3', 'flatten/2', 'union/3', 'ord_union/3']);
const CONJUNCTIONS = new Set([',/2', '&/2', 'and/2', '+/2', '/\\/2']);

/** `Front-Back`, also written with `/` or `\`. */
export function differenceList(term: Term): [Term, Term] | undefined {
  const [front, back] = argumentsOf(term);
  const isOpen = (end: Term): boolean => end instanceof Var || end === NIL || isStruct(end, '.', 2);
  return ['-/2', '//2', '\\/2'].includes(indicator(term)) && isOpen(front) && isOpen(back) ? [front, back] : undefined;
}

/** Is the goal's last argument just its other arguments put together? The author's own `conc/3` or `append3/4` counts. */
export function isJoiner(goal: Term, program: SourceProgram, asking = new Set<string>()): boolean {
  const key = indicator(goal);
  if (JOINERS.has(key)) return true;
  if (asking.has(key) || !program.defines(key)) return false;
  return program.clauses(key).some((clause) => {
    const [head, body] = headAndBody(clause);
    const args = argumentsOf(head);
    if (args.length === 3 && args[0] === NIL && args[1] === args[2] && args[1] instanceof Var) return true;
    const isPlain = args.length > 2 && args.every((argument) => argument instanceof Var);
    return isPlain && operands(body, ',').every((step) => isJoiner(step, program, new Set([...asking, key])));
  });
}

/** The semantics of one mother, taken apart. */
export class PredicateBag {
  /** Those that the rule adds itself. */
  readonly predicates: Term[] = [];
  /** The goals that did nothing but put the parts together. */
  readonly joiners = new Set<Term>();
  /** Variables that stand for a part, and come from no daughter. */
  readonly unknown: Var[] = [];
  /** The semantics of the daughters that the mother's takes in, once for each time. */
  readonly used: Term[] = [];

  constructor(
    semantics: Term,
    private readonly daughters: Term[],
    private readonly goals: Term[],
    private readonly program: SourceProgram,
  ) {
    const [front, back] = differenceList(semantics) ?? [semantics, NIL];
    this.add(front, back);
  }

  /** The semantics of the daughters that the mother's leaves out. */
  unused(): Term[] {
    return this.daughters.filter((daughter) => !this.used.includes(daughter));
  }

  private add(reference: Term, end: Term = NIL): void {
    let term = deref(reference);
    for (; isStruct(term, '.', 2) && !this.daughterAt(term); term = deref(term.args[1]))
      this.addElement(deref(term.args[0]));
    const daughter = this.daughterAt(term);
    if (daughter !== undefined) {
      this.used.push(daughter);
      const back = differenceList(daughter)?.[1];
      if (back !== undefined && this.used.length <= this.daughters.length) this.add(back, end);
    } else if (term === end || term === NIL || term === 'true') return;
    else if (term instanceof Var) this.addVariable(term);
    else if (CONJUNCTIONS.has(indicator(term))) for (const part of argumentsOf(term)) this.add(part);
    else this.predicates.push(term);
  }

  private daughterAt(term: Term): Term | undefined {
    return term instanceof Var
      ? this.daughters.find((daughter) => (differenceList(daughter)?.[0] ?? daughter) === term)
      : undefined;
  }

  private joinerOf(variable: Var): Term | undefined {
    return this.goals.find((goal) => {
      const args = argumentsOf(goal);
      return (
        !this.joiners.has(goal) &&
        (args.at(-1) === variable || (isStruct(goal, '=', 2) && args[0] === variable)) &&
        isJoiner(goal, this.program)
      );
    });
  }

  /** A variable in a list is one predicate, such as `=..` builds, unless it is a part. */
  private addElement(element: Term): void {
    if (element instanceof Var && !this.daughterAt(element) && !this.joinerOf(element)) this.predicates.push(element);
    else this.add(element);
  }

  private addVariable(variable: Var): void {
    const joiner = this.joinerOf(variable);
    if (joiner !== undefined) {
      this.joiners.add(joiner);
      for (const part of argumentsOf(joiner)) if (part !== variable) this.add(part);
    } else if (this.goals.some((goal) => this.bindsToOnePredicate(goal, variable))) this.predicates.push(variable);
    else this.unknown.push(variable);
  }

  private bindsToOnePredicate(goal: Term, variable: Var): boolean {
    const position = argumentsOf(goal).indexOf(variable);
    if (position < 0 || isStruct(goal, '=..', 2)) return position === 0;
    const values = this.program.clauses(indicator(goal)).map((clause) => argumentsOf(headAndBody(clause)[0])[position]);
    return values.length > 0 && values.every((value) => value instanceof Struct && listItems(value) === undefined);
  }

  /** Does a goal or a category that stays still look at a part of the semantics? */
  isInspectedBy(terms: Term[]): boolean {
    const parts = [
      ...this.daughters.flatMap((daughter) => differenceList(daughter) ?? [daughter]),
      ...[...this.joiners].flatMap(argumentsOf),
    ];
    return terms.flatMap(variablesOf).some((variable) => parts.includes(variable) && !this.unknown.includes(variable));
  }
}
