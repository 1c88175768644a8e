import type { Diagnostic } from '../../../lang/diagnostics/errors.js';
import { isStruct, Var } from '../../../lang/terms/terms.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { compileBackbone } from '../../grammar/backbone/backbone.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { spelling } from '../../grammar/lexicon/words.js';
import { attemptGoal } from '../attempts.js';
import { categoriesOf } from './categories.js';
import { shortly } from '../clashes.js';
import { finding } from './finding.js';
import { SignSet } from './mismatch.js';
import { headAndBody } from '../../grammar/statements.js';

/** Each is derived again, to see whether its clause has other entries that are of use. */
const MOST_LOCATED = 30;

/** Clauses of `lex/3` none of whose entries can be part of a sentence. */
export function unusedEntries(grammar: LoadedGrammar): Diagnostic[] {
  const { lexicon, statements } = grammar;
  const backbone = compileBackbone(grammar);
  if (backbone.usable.all.length === 0) return [];
  const { entries, uses } = categoriesOf(grammar);
  const wanted = new SignSet(
    grammar,
    uses.map(({ term }) => term),
  );
  const usable = backbone.isCoarse
    ? wanted
    : new SignSet(
        grammar,
        backbone.usable.all.map(({ sign }) => sign),
      );
  const unused = [...entries.values()]
    .flat()
    .filter(({ sign }) => !usable.fits(sign))
    .slice(0, MOST_LOCATED);
  const byPlace = new Map(unused.map((entry) => [lexicon.locate(entry.solution), entry]));
  return [...byPlace].flatMap(([location, { sign, words }]) => {
    const statement = statements.find(({ clause }) => clause.location === location);
    const [head, body] = headAndBody(copyTerm(statement ? grammar.program.clauses.runnable(statement) : new Var()));
    if (!isStruct(head, 'lex', 3)) return [];
    if (
      attemptGoal(grammar, body, Infinity, () => usable.fits(grammar.category(head.args[1])))?.includes(true) !== false
    )
      return [];
    const why = wanted.mismatch(sign, 'used');
    const text = words.map((word) => spelling(word) ?? '_').join(' ');
    return [
      finding(
        `unreachable entry: no sentence can contain "${text}" as ${shortly(grammar, sign, 60)}${why === undefined ? '' : `: ${why}`}`,
        location,
      ),
    ];
  });
}
