// Guesses the value of `--semantics` from the start category, for the report to suggest.
import { bundleOf } from '../../../../lang/terms/sharing.js';
import { valueAt, type Path } from '../../../../lang/terms/signs.js';
import { deref, listItems, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { variablesOf } from '../../../../lang/terms/traverse.js';
import { argumentsOf, categoryKey, cite, indicator, subterms } from '../../clause-terms.js';
import { categoriesOf, statementsOf, termsOf } from '../../draft.js';
import type { Reading } from '../../reading.js';
import { PositionClasses } from '../top-down/argument-flow.js';

/** Whether grammar writers use this name for a meaning. */
export function isTellingName(name: string): boolean {
  return /^(g?sem|semantics?|lf|logic|mean(ing)?|cont(ent)?|drs|form(ula)?|sense|interp\w*|preds|tree)$/i.test(name);
}

interface Candidate {
  readonly place: string;
  readonly score: number;
}

/** The features of a sign, or the pairs of a list, or else the arguments, each with its place and its path. */
function partsOf(mother: Term): { place: string; path: Path; name?: string }[] {
  const bundle = bundleOf(mother);
  if (bundle !== undefined) return bundle.layout.names.map((name) => ({ place: name, path: [name], name }));
  const args = argumentsOf(mother);
  return args.flatMap((argument, i) => {
    const pairs = listItems(argument) ?? [];
    const names = pairs.map((pair) => ([':/2', '=/2'].includes(indicator(pair)) ? argumentsOf(pair)[0] : undefined));
    if (names.length === 0 || !names.every((name) => typeof name === 'string'))
      return [{ place: i === args.length - 1 ? 'last' : String(i + 1), path: [i + 1] }];
    return names.map((name, at) => ({ place: name, path: [i + 1, ...Array<number>(at).fill(2), 1, 2], name }));
  });
}

/** A meaning has a telling name, or else it is where the grammar builds the most kinds of structure. */
export function likelySemantics(reading: Reading): string | undefined {
  const { starts, passages, program, extra } = reading;
  const statements = statementsOf(passages);
  const classes = new PositionClasses(statements, program);
  let best: Candidate | undefined;
  for (const statement of statements) {
    if (statement.kind === 'helper') continue;
    const mother = deref(extra.reduceRight((category, added) => added.removed(category), statement.category));
    if (categoryKey(mother) !== categoryKey(starts[0])) continue;
    const computed = termsOf(statement.body, 'goal').flatMap(variablesOf);
    for (const { place, path, name } of partsOf(mother)) {
      if (!((valueAt(starts[0], path.slice(0, 1)) ?? new Var()) instanceof Var)) continue;
      const value = valueAt(mother, path) as Term;
      const structures = classes.valuesAt(statement.category, path).filter((part) => typeof part === 'object');
      const richness = new Set(structures.flatMap(subterms).map((part) => indicator(part))).size;
      const isTelling = [name ?? '', cite(value, statement.names)].some(isTellingName);
      const score = richness + (isTelling ? 1000 : 0) + (computed.includes(value as Var) ? 10 : 0);
      if (score > 0 && score >= (best?.score ?? 0)) best = { place, score };
    }
  }
  if (best !== undefined) return best.place;
  // A meaning may be taken out of a daughter's, as in s(M) --> np(X), vp(X^M), so that nothing is built at its own place.
  const hasStructures = statements
    .flatMap(categoriesOf)
    .flatMap((category) => argumentsOf(category))
    .some((argument) => argument instanceof Struct);
  const [only, ...others] = bundleOf(starts[0]) === undefined ? argumentsOf(starts[0]) : [];
  return hasStructures && only instanceof Var && others.length === 0 ? 'last' : undefined;
}
