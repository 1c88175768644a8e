import { Bundle, deref, list, struct, type Term, Var } from '../../../../lang/terms/terms.js';
import { standardError } from '../../runtime/errors.js';
import { residualGoals } from '../../runtime/residue.js';
import { unify } from '../../../../lang/terms/unify.js';
import { atomOf } from '../arguments.js';
import { action, det } from '../registry.js';
import { AttributedVar, bindQuietly, store, closeTrial, openTrial } from '../../../../lang/terms/trail.js';
import { currentEngine } from '../context.js';

function attributesOf(term: Term): ReadonlyMap<string, Term> {
  return term instanceof AttributedVar ? term.attributes : new Map();
}

/** Attributes never change. The variable is bound to one with the new attributes, which backtracking undoes like any binding. */
function replaceAttributes(variable: Var, attributes: ReadonlyMap<string, Term>): void {
  bindQuietly(variable, attributes.size > 0 ? new AttributedVar(variable, attributes) : new Var());
}

action('put_attr/3', (variable, module, value) => {
  if (!(variable instanceof Var)) throw standardError(struct('uninstantiation_error', variable));
  currentEngine().program.expectCoroutines();
  replaceAttributes(variable, new Map(attributesOf(variable)).set(atomOf(module), value));
});

det('get_attr/3', (variable, module, value) => {
  const found = attributesOf(variable).get(atomOf(module));
  return found !== undefined && unify(value, found);
});

action('del_attr/2', (variable, module) => {
  const attributes = new Map(attributesOf(variable));
  if (attributes.delete(atomOf(module))) replaceAttributes(variable as Var, attributes);
});

det('frozen/2', (term, goal) => {
  const goals = residualGoals(term);
  return unify(goal, goals.length === 0 ? 'true' : goals.reduceRight((rest, first) => struct(',', first, rest)));
});

det('attvar/1', (term) => term instanceof AttributedVar);

det('unifiable/3', (left, right, unifier) => {
  const before = store.trail.length;
  const mark = openTrial();
  const bound = unify(left, right) ? store.trail.slice(before) : undefined;
  const equations = bound?.flatMap((cell) =>
    cell instanceof Bundle ? [] : [struct('=', cell, deref(cell.ref as Term))],
  );
  closeTrial(mark);
  return equations !== undefined && unify(unifier, list(equations));
});
