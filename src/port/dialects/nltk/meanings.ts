// What NLTK does to values while it parses: it joins concatenations, and reduces lambda terms and DRSs.
import { bundleOf } from '../../../../lang/terms/sharing.js';
import { operands, places, valueAt } from '../../../../lang/terms/signs.js';
import { Bundle, deref, isStruct, list, NIL, struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { cellsOf } from '../../../../lang/terms/traverse.js';
import { canUnify, unify } from '../../../../lang/terms/unify.js';
import { categoryKey, indicator, subterms } from '../../clause-terms.js';
import { bundleAt } from '../../convert/feature-structures.js';
import { concatenated, helpersFrom } from '../../convert/new-clauses.js';
import { Slots, visitSlots } from '../../convert/slots.js';
import {
  appendStatements,
  categoriesOf,
  item,
  mapStatements,
  statementsOf,
  type Entry,
  type Passage,
  type Rule,
  type Statement,
} from '../../draft.js';
import type { Finish } from '../../read/dialect.js';
import { statementTerm } from '../../statement-terms.js';

/** What NLTK's `simplify` does beyond beta reduction. */
const SIMPLIFYING = `
simplified(Term, Term) :- \\+ compound(Term), !.
simplified(Term, Simple) :-
    Term =.. [Name|Arguments], maplist(simplified, Arguments, Parts), Whole =.. [Name|Parts],
    ( simple_form(Whole, Form) -> Simple = Form ; Simple = Whole ).
simple_form(merge(First, Second), drs(Referents, Conditions)) :-
    nonvar(First), nonvar(Second), First = drs(Referents1, Conditions1), Second = drs(Referents2, Conditions2),
    append(Referents1, Referents2, Referents), append(Conditions1, Conditions2, Conditions).
simple_form(app(Function, Argument), Applied) :-
    callable(Function), Function \\= app(_, _), Function =.. Parts, append(Parts, [Argument], All), Applied =.. All.
`;

/** Whether a feature has a bare constant, such as `<dog>`, as a value that some rule applies or passes to a function. */
function appliesConstants(statements: Statement[]): boolean {
  const slots = new Slots(statements.map(statementTerm));
  const applied = ['app/2 0', 'app/2 1'].map((slot) => slots.classOf(slot));
  let found = false;
  for (const statement of statements) {
    visitSlots(statementTerm(statement), (part, slot, isFeature) => {
      found ||= isFeature && typeof part === 'string' && applied.includes(slots.classOf(slot));
    });
  }
  return found;
}

/** Rewrites the values of the features that are concatenated anywhere, so that each is one flat list. */
class Concatenations {
  private readonly slots: Slots;
  private readonly sequences: string;
  /** For each category, the paths at which a rule takes a sequence from it. */
  private readonly taken = new Map<string, Map<string, string[]>>();

  constructor(statements: Statement[]) {
    this.slots = new Slots(statements.map(statementTerm));
    this.slots.join('+/2 0', '+/2 1');
    for (const statement of statements)
      visitSlots(statementTerm(statement), (part, slot, isFeature) => {
        if (isFeature && isStruct(part, '+', 2)) this.slots.join(slot, '+/2 0');
      });
    this.sequences = this.slots.classOf('+/2 0');
    for (const daughter of statements.flatMap((statement) => categoriesOf(statement).slice(1))) {
      const paths = this.taken.get(categoryKey(daughter)) ?? new Map<string, string[]>();
      this.taken.set(categoryKey(daughter), paths);
      for (const [value, path] of places(daughter))
        if (value instanceof Var && this.holdsSequence(path.at(-1))) paths.set(path.join(':'), path.map(String));
    }
  }

  rewritten(statement: Rule | Entry): Rule | Entry {
    // A mother that says nothing where a sequence is taken from it adds nothing to that sequence.
    for (const path of this.taken.get(categoryKey(statement.category))?.values() ?? []) {
      const features = bundleOf(deref(statement.category)) as Bundle;
      if (valueAt(features, path) === undefined && canUnify(features, bundleAt(path, NIL)))
        unify(features, bundleAt(path, NIL));
    }
    const goals: Term[] = [];
    for (const bundle of categoriesOf(statement).flatMap((category) => [...cellsOf(category)])) {
      if (!(bundle instanceof Bundle)) continue;
      bundle.layout.names.forEach((name, slot) => {
        if (this.holdsSequence(name))
          bundle.values[slot] = concatenated(operands(bundle.values[slot], '+').map(asList), goals);
      });
    }
    return { ...statement, body: [...statement.body, ...goals.map((goal) => item('goal', goal))] };
  }

  private holdsSequence(feature: string | number | undefined): boolean {
    return this.slots.classOf(`${feature}:`) === this.sequences;
  }
}

function asList(value: Term): Term {
  return value instanceof Var || value === NIL || isStruct(value, '.', 2) ? value : list([value]);
}

/** Prepares the grammar for meanings that are terms, and gives the goal that reduces them, if they need one. */
export function keepNltkMeanings(passages: Passage[]): Finish | undefined {
  const statements = statementsOf(passages);
  const functors = new Set(
    statements
      .flatMap(categoriesOf)
      .flatMap(subterms)
      .map((part) => indicator(part)),
  );
  if (functors.has('+/2')) {
    const concatenations = new Concatenations(statements);
    mapStatements(passages, (statement) =>
      statement.kind === 'helper' ? statement : concatenations.rewritten(statement),
    );
    for (const passage of passages) passage.notes = passage.notes.filter(({ kind }) => kind !== 'concatenation');
  }
  const [built, reduced, meaning] = [new Var(), new Var(), new Var()];
  if (functors.has('merge/2') || appliesConstants(statements)) {
    appendStatements(passages, 'Merged DRSs become one, and app(dog, X) becomes dog(X).', helpersFrom(SIMPLIFYING));
    return {
      built,
      meaning,
      goal: struct(',', struct('beta_reduce', built, reduced), struct('simplified', reduced, meaning)),
    };
  }
  return functors.has('app/2') ? { built, meaning, goal: struct('beta_reduce', built, meaning) } : undefined;
}
