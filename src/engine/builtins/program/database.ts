import { deref, isStruct, Struct, type Term, Var } from '../../../../lang/terms/terms.js';
import { indicator, permissionError, typeError } from '../../runtime/errors.js';
import { type Head, headOf, splitClause, storableBody, surveyBody } from '../../database/clauses.js';
import { type Frame, proceed } from '../../runtime/machine.js';
import type { Module } from '../../database/modules.js';
import type { Predicate } from '../../database/predicate.js';
import { eachClause } from '../../database/each-clause.js';
import { ALIVE, StoredClause } from '../../database/stored-clause.js';
import { unify } from '../../../../lang/terms/unify.js';
import { predicateIndicator, sequenceOf } from '../arguments.js';
import { currentEngine } from '../context.js';
import { action, BUILTINS, control, det, type Traits } from '../registry.js';
import { closeTrial, openTrial } from '../../../../lang/terms/trail.js';

const CLAUSE: Traits = { meta: [0] };
const ISO_CLAUSE: Traits = { iso: true, meta: [0] };

/** The program's predicate that a change would affect, if it has one. The standard's built-ins cannot be changed. */
function changeable(module: Module, name: string, arity: number): Predicate | undefined {
  const predicate = currentEngine().program.local(module, name, arity);
  if (predicate?.clauses !== undefined && (predicate.isUsers || module.isLibrary || predicate.isDynamic))
    return predicate;
  if (BUILTINS.get(name, arity)?.isStandard)
    throw permissionError('modify', 'static_procedure', indicator(name, arity));
  return undefined;
}

export function makeDynamic(module: Module, name: string, arity: number): Predicate {
  const predicate = changeable(module, name, arity) ?? currentEngine().program.define(module, name, arity);
  predicate.isDynamic = true;
  return predicate;
}

function add(term: Term, atEnd: boolean): StoredClause {
  const { program } = currentEngine();
  const { head, body, module } = splitClause(program, term);
  const storable = storableBody(body);
  const clause = new StoredClause(makeDynamic(head.module, head.name, head.args.length), module, head.args, storable);
  if (!clause.isFact) surveyBody(program, storable, module);
  program.add(clause, atEnd);
  return clause;
}

det('assertz/1', (clause) => add(clause, true) !== undefined, ISO_CLAUSE);
det('asserta/1', (clause) => add(clause, false) !== undefined, ISO_CLAUSE);
det('assert/1', (clause) => add(clause, true) !== undefined, CLAUSE);
det(
  'assert/2 assertz/2',
  (clause, reference) => unify(reference, currentEngine().records.reference(add(clause, true))),
  CLAUSE,
);
det(
  'asserta/2',
  (clause, reference) => unify(reference, currentEngine().records.reference(add(clause, false))),
  CLAUSE,
);

/** Unifies the head and the body with each clause in turn, and then asks `accept`. */
export function matchClauses(
  predicate: Predicate | undefined,
  args: Term[],
  body: Term,
  next: Frame,
  accept: (clause: StoredClause) => boolean,
): boolean {
  const visit = (clause: StoredClause): boolean => {
    const stored = clause.written.enter(args);
    return stored !== undefined && unify(body, stored) && accept(clause) && proceed(next);
  };
  return predicate?.clauses !== undefined && eachClause(predicate.clauses, args, visit, next);
}

function readable({ module, name, args }: Head, body: Term): Predicate | undefined {
  const predicate = currentEngine().program.visible(module, name, args.length);
  if (predicate === undefined && BUILTINS.get(name, args.length)) {
    throw permissionError('access', 'private_procedure', indicator(name, args.length));
  }
  if (!(body instanceof Var || body instanceof Struct || typeof body === 'string')) throw typeError('callable', body);
  return predicate;
}

control(
  'clause/2',
  (next, term, body) => {
    const head = headOf(currentEngine().program, term);
    return matchClauses(readable(head, body), head.args, body, next, () => true);
  },
  ISO_CLAUSE,
);

control(
  'clause/3',
  (next, term, body, reference) => {
    const { program, records } = currentEngine();
    if (reference instanceof Var) {
      const head = headOf(program, term);
      return matchClauses(readable(head, body), head.args, body, next, (clause) =>
        unify(reference, records.reference(clause)),
      );
    }
    const clause = records.clauseOf(reference);
    const parts = clause?.died === ALIVE ? clause.toTerms() : undefined;
    return (
      parts !== undefined && unify(program.unqualify(term)[0], parts.head) && unify(body, parts.body) && proceed(next)
    );
  },
  CLAUSE,
);

function remove(clause: StoredClause): true {
  currentEngine().program.remove(clause);
  return true;
}

control(
  'retract/1',
  (next, term) => {
    const { head, body } = splitClause(currentEngine().program, term);
    return matchClauses(changeable(head.module, head.name, head.args.length), head.args, body, next, remove);
  },
  ISO_CLAUSE,
);

action(
  'retractall/1',
  (term) => {
    const { module, name, args } = headOf(currentEngine().program, term);
    for (
      let link = makeDynamic(module, name, args.length).clauses?.candidates(args).first ?? null;
      link !== null;
      link = link.next
    ) {
      const mark = openTrial();
      if (link.clause.died === ALIVE && link.clause.enter(args) !== undefined) remove(link.clause);
      closeTrial(mark);
    }
  },
  ISO_CLAUSE,
);

/** Calls `use` for each predicate in a list or sequence of `Name/Arity`, any of which may name its module. */
export function eachIndicator(term: Term, use: (module: Module, name: string, arity: number) => void): void {
  const { program } = currentEngine();
  const [specification, context] = program.unqualify(term);
  for (const item of sequenceOf(specification)) {
    const [plain, module] = program.unqualify(item, context);
    // `m:p/1` reads as `m:(p/1)` or as `(m:p)/1`, according to the priority that the program gave the colon.
    const isPair = plain instanceof Struct && plain.args.length === 2;
    const [name, home] = isPair ? program.unqualify(plain.args[0], module) : [plain, module];
    use(
      home,
      ...predicateIndicator(
        home === module ? plain : new Struct((plain as Struct).name, [name, (plain as Struct).args[1]]),
      ),
    );
  }
}

function abolish(module: Module, name: string, arity: number): void {
  const predicate = changeable(module, name, arity);
  if (predicate !== undefined) currentEngine().program.abolish(predicate);
}

action('abolish/1', (specification) => eachIndicator(specification, abolish), ISO_CLAUSE);
action(
  'abolish/2',
  (qualified, arity) => {
    const [name, module] = currentEngine().program.unqualify(qualified);
    // SICStus 4 takes options in place of the arity.
    abolish(module, ...predicateIndicator(isStruct(name, '/', 2) ? name : new Struct('/', [name, deref(arity)])));
  },
  CLAUSE,
);
