import { deref, list, struct, type Term, Var } from '../../../../lang/terms/terms.js';
import { standardError } from '../../runtime/errors.js';
import { residualGoals } from '../../runtime/residue.js';
import { withAttributes } from '../../../../lang/terms/typed.js';
import { unify } from '../../../../lang/terms/unify.js';
import { atomOf } from '../arguments.js';
import { action, det } from '../registry.js';
import { AttributedVar, inTrial, store } from '../../../../lang/terms/trail.js';
import { currentEngine } from '../context.js';

function attributesOf(term: Term): ReadonlyMap<string, Term> {
  return term instanceof AttributedVar ? term.attributes : new Map();
}

action('put_attr/3', (variable, module, value) => {
  if (!(variable instanceof Var)) throw standardError(struct('uninstantiation_error', variable));
  currentEngine().program.expectCoroutines();
  withAttributes(variable, new Map(attributesOf(variable)).set(atomOf(module), value));
});

det('get_attr/3', (variable, module, value) => {
  const found = attributesOf(variable).get(atomOf(module));
  return found !== undefined && unify(value, found);
});

action('del_attr/2', (variable, module) => {
  const attributes = new Map(attributesOf(variable));
  if (attributes.delete(atomOf(module))) withAttributes(variable as Var, attributes);
});

det('frozen/2', (term, goal) => {
  const goals = residualGoals(term);
  return unify(goal, goals.length === 0 ? 'true' : goals.reduceRight((rest, first) => struct(',', first, rest)));
});

det('attvar/1', (term) => attributesOf(term).size > 0);

det('unifiable/3', (left, right, unifier) => {
  const before = store.trail.length;
  const equations = inTrial(() => {
    const bound = unify(left, right) ? store.trail.slice(before) : undefined;
    return bound?.flatMap((cell) => (cell instanceof Var ? [struct('=', cell, deref(cell.ref as Term))] : []));
  });
  return equations !== undefined && unify(unifier, list(equations));
});
