import { GrmError, Interrupted, LimitError, type Diagnostic } from '../../../lang/diagnostics/errors.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { misnamedCategories, unproductiveCategories } from './categories.js';
import { unusedEntries } from './dead-entries.js';
import { hopelessGoals, misfits, unusedRules } from './dead-rules.js';
import { finding } from './finding.js';
import { undefinedPredicates } from './goals.js';
import { meaninglessLoops } from './loops.js';
import { singletons, strayFeatures } from './spelling.js';
import { textualSlips, capitalWords } from './slips.js';
import { incoherentRules } from './indices.js';

function missingStart({ starts, rules, statements }: LoadedGrammar): Diagnostic[] {
  return starts.length > 0
    ? []
    : [
        finding(
          'the grammar has no start directive, such as :- start(s(E), E).',
          (rules[0] ?? statements[0].clause).location,
        ),
      ];
}

/** One slip can starve half the grammar. So the findings that a slip explains are left out, and the subtler ones wait until it is mended. */
function structuralFindings(grammar: LoadedGrammar): Diagnostic[] {
  const slips = textualSlips(grammar);
  const explained = new Set(slips.flatMap(({ explains = [] }) => explains));
  const isSlipped = (found: Diagnostic): boolean =>
    slips.some(
      ({ location }) => location?.source === found.location?.source && location?.line === found.location?.line,
    );
  const plain = [
    ...slips.map(({ severity, message, location }) => ({ severity, message, location })),
    ...misnamedCategories(grammar, explained),
    ...unproductiveCategories(grammar),
    ...[...misfits(grammar), ...hopelessGoals(grammar)].filter((found) => !isSlipped(found)),
  ];
  const rules = plain.length > 0 ? plain : unusedRules(grammar);
  return [
    ...rules,
    ...(rules.length > 0 ? [] : unusedEntries(grammar)),
    ...(slips.length > 0 ? [] : incoherentRules(grammar)),
    ...meaninglessLoops(grammar),
  ];
}

/** The likely mistakes in a grammar, in the order of its text. */
export function checkGrammar(grammar: LoadedGrammar): Diagnostic[] {
  if (grammar.statements.length === 0) grammar.requireStart();
  const capitals = capitalWords(grammar);
  const isCapital = ({ location }: Diagnostic): boolean =>
    capitals.some(
      (each) =>
        each.location?.source === location?.source &&
        each.location?.line === location?.line &&
        each.location?.column === location?.column,
    );
  const findings: Diagnostic[] = [
    ...capitals.map(({ severity, message, location }) => ({ severity, message, location })),
    ...singletons(grammar).filter((found) => !isCapital(found)),
    ...[missingStart, strayFeatures, undefinedPredicates].flatMap((check) => check(grammar)),
  ];
  try {
    findings.push(...structuralFindings(grammar));
  } catch (error) {
    // An error in lex/3 leaves no lexicon to check against, and is itself a finding.
    if (!(error instanceof GrmError) || error instanceof Interrupted || error instanceof LimitError) throw error;
    findings.push(...error.diagnostics);
  }
  const sources = [...new Set(grammar.statements.map(({ clause }) => clause.location.source))];
  const place = ({ location }: Diagnostic): number[] =>
    location ? [sources.indexOf(location.source), location.line, location.column] : [-1, 0, 0];
  const distinct = new Map(
    findings.map((each) => [`${place(each).join()} ${each.message}`, { each, at: place(each) }]),
  );
  return [...distinct.values()]
    .sort(({ at: a }, { at: b }) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2])
    .map(({ each }) => each);
}
