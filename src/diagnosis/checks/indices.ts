// Rules that lose an index on the way up.
import type { Diagnostic } from '../../../lang/diagnostics/errors.js';
import { categoryName, type Path, places, valueAt } from '../../../lang/terms/signs.js';
import { type Term, Var } from '../../../lang/terms/terms.js';
import { cellsOf } from '../../../lang/terms/traverse.js';
import { compileBackbone } from '../../grammar/backbone/backbone.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { oncePerGrammar } from '../../grammar/once-per-grammar.js';
import { daughtersOf, isHidden, type Rule } from '../../grammar/rules/rules.js';
import { pathName } from '../clashes.js';
import type { Occurrence } from '../slips/occurrences.js';
import { categoriesOf } from './categories.js';
import { finding } from './finding.js';

/** A path's last feature, or the name and the number of its argument in a plain category. */
function stepOf(category: Term, path: Path): string {
  const last = path.at(-1);
  return typeof last === 'string' ? last : `${categoryName(valueAt(category, path.slice(0, -1)) ?? '')} ${last}`;
}

/** The features and arguments at which entries have indices, and those to which the rules pass them. */
const indexStepsOf = oncePerGrammar((grammar: LoadedGrammar): Set<string> => {
  const steps = new Set<string>();
  for (const { sign, indices } of grammar.lexicon.classes.all)
    for (const [part, path] of places(sign)) if (indices.includes(part as Var)) steps.add(stepOf(sign, path));
  const shared = grammar.rules.map((rule) =>
    [rule.mother, ...daughtersOf(rule)].flatMap((category) =>
      [...places(category)].flatMap(([part, path]) =>
        part instanceof Var && path.length > 0 ? [{ part, step: stepOf(category, path) }] : [],
      ),
    ),
  );
  for (let before = 0; before < steps.size;) {
    before = steps.size;
    for (const uses of shared) {
      const indices = new Set(uses.filter(({ step }) => steps.has(step)).map(({ part }) => part));
      for (const { part, step } of uses) if (indices.has(part)) steps.add(step);
    }
  }
  return steps;
});

export function isIndexPlace(grammar: LoadedGrammar, { step }: Occurrence): boolean {
  return indexStepsOf(grammar).has(step) || step.startsWith('predicate/');
}

/** The path at which every use of a rule's mother has an index, if the mother has nothing from its daughters there or anywhere. */
function lostIndex(grammar: LoadedGrammar, rule: Rule): Path | undefined {
  const { mother } = rule;
  const name = categoryName(mother);
  const uses = categoriesOf(grammar)
    .uses.filter((use) => use.name === name)
    .map(({ term }) => term);
  const steps = indexStepsOf(grammar);
  const indexPaths = (category: Term): [Term, Path][] =>
    [...places(category)].filter(
      ([part, path]) => part instanceof Var && path.length > 0 && steps.has(stepOf(category, path)),
    );
  if (name === undefined || isHidden(mother) || uses.length === 0) return undefined;
  const below = new Set(rule.items.flatMap(({ term }) => [...cellsOf(term)]));
  const isPassedUp = (path: Path): boolean =>
    path.some((_, length) => {
      const value = valueAt(mother, path.slice(0, length + 1));
      return (
        value !== undefined && (below.has(value as Var) || (length === path.length - 1 && !(value instanceof Var)))
      );
    });
  if (daughtersOf(rule).every((daughter) => indexPaths(daughter).length === 0)) return undefined;
  return indexPaths(uses[0])
    .map(([, path]) => path)
    .find((path) => !isPassedUp(path) && uses.every((use) => valueAt(use, path) instanceof Var));
}

/** Rules whose predicates no index connects. Where that is because a lower rule has lost the index, only that one is named. */
export function incoherentRules(grammar: LoadedGrammar): Diagnostic[] {
  const incoherent = compileBackbone(grammar).incoherentRules;
  const lost = (incoherent.length === 0 ? [] : grammar.rules).flatMap((rule) => {
    const path = lostIndex(grammar, rule);
    if (path === undefined) return [];
    const name = categoryName(rule.mother);
    const message = `the mother ${name} gets no index from its daughters at ${pathName(rule.mother, path)}, where the rules that use it expect one, so it will fit any index`;
    return [finding(message, rule.location)];
  });
  const message = 'incoherent rule: no index connects the predicates of its parts, so any two such parts will combine';
  return lost.length > 0 ? lost : incoherent.map((location) => finding(message, location));
}
