// The start directives for `--start`, which generates or parses a phrase of some category in place of a sentence.
import { GrmError } from '../../lang/diagnostics/errors.js';
import { nearNames } from '../../lang/diagnostics/near-names.js';
import { suggestion } from '../../lang/diagnostics/wording.js';
import { copyTerm } from '../../lang/terms/copy.js';
import { categoryName, isSign, type Path, places, termWithPath, valueAt } from '../../lang/terms/signs.js';
import { deref, list, listItems, Struct, type Term, Var } from '../../lang/terms/terms.js';
import { inTrial } from '../../lang/terms/trail.js';
import { canUnifyFinite, unifyFinite } from '../../lang/terms/unify.js';
import type { LoadedGrammar } from './loaded-grammar.js';
import { isHidden, type Start } from './rules/rules.js';

/** The same start with other terms, which `change` makes of its sign, index, meaning and goal together. */
export function mapStart(start: Start, change: (terms: Term) => Term): Start {
  const { sign, index, meaning, location } = start;
  const parts = [sign, index ?? 'none', meaning?.term ?? 'none', meaning?.goal ?? 'none'];
  const changed = listItems(change(list(parts))) as Term[];
  return {
    sign: changed[0],
    index: index === undefined ? undefined : changed[1],
    meaning: meaning && { term: changed[2], goal: meaning.goal === undefined ? undefined : changed[3] },
    location,
  };
}

/** A bare name stands for the plain terms of that name too, whatever their arguments. */
function categoriesFor(wanted: Term, known: readonly Term[]): Term[] {
  if (typeof wanted !== 'string') return [wanted];
  const arities = known
    .map(deref)
    .filter((category) => categoryName(category) === wanted)
    .map((category) => (category instanceof Struct ? category.args.length : 0));
  return [...new Set(arities)].map((arity) =>
    arity === 0
      ? wanted
      : new Struct(
          wanted,
          Array.from({ length: arity }, () => new Var()),
        ),
  );
}

/** A phrase has its index where a sentence has its own, if phrases of its category have that path. */
function withIndex(grammar: LoadedGrammar, category: Term, like: readonly Term[]): { sign: Term; index?: Term } {
  const paths: Path[] = grammar.starts.flatMap(({ sign, index }) =>
    [...places(sign)].filter(([part]) => index !== undefined && part === deref(index)).map(([, path]) => path),
  );
  const path = [...paths, ...grammar.indexPaths].find((each) => like.some((sign) => valueAt(sign, each) !== undefined));
  if (path === undefined) return { sign: category };
  const sign = copyTerm(category);
  const index = new Var();
  const example = like.find((each) => valueAt(each, path) !== undefined) as Term;
  const [indexed, value] = inTrial(
    () =>
      listItems(
        unifyFinite(sign, termWithPath(example, path, index)) ? copyTerm(list([sign, index])) : list([]),
      ) as Term[],
  );
  return indexed === undefined ? { sign: category } : { sign: indexed, index: value };
}

export function startsFor(grammar: LoadedGrammar, wanted: Term): Start[] {
  grammar.requireGrammar();
  const known = [...grammar.rules.map(({ mother }) => mother), ...grammar.lexicon.classes.all.map(({ sign }) => sign)];
  const { location } = grammar.starts[0] ?? grammar.statements[0].clause;
  const starts = categoriesFor(wanted, known).flatMap((category): Start[] => {
    const like = known.filter(
      (each) => canUnifyFinite(each, category) && (isSign(deref(each)) || categoryName(each) !== undefined),
    );
    if (like.length === 0) return [];
    const declared = grammar.starts.flatMap((start) =>
      inTrial(() => (start.meaning && unifyFinite(start.sign, category) ? [mapStart(start, copyTerm)] : [])),
    );
    if (declared.length > 0) return declared;
    if (grammar.starts.some(({ meaning }) => meaning))
      return [{ sign: category, meaning: { term: category }, location }];
    return [{ ...withIndex(grammar, category, like), location }];
  });
  if (starts.length > 0) return starts;
  const names = known.filter((each) => !isHidden(each)).flatMap((each) => categoryName(each) ?? []);
  const hint = suggestion(nearNames(categoryName(wanted) ?? '', names));
  throw new GrmError(`no rule or entry gives the start category ${grammar.show(wanted)}${hint}`);
}
