// Regulus: categories with finite-valued features, macros, and semantic values that are joined by `concat`.
import { bareSign, valueAt } from '../../../../lang/terms/signs.js';
import { Bundle, isStruct, list, listItems, struct, type Term } from '../../../../lang/terms/terms.js';
import { directiveOf } from '../../../grammar/statements.js';
import { argumentsOf, categoryKey, cite, indicator } from '../../clause-terms.js';
import { grammarCalls } from '../../convert/carried-clauses.js';
import { helpersFrom } from '../../convert/new-clauses.js';
import { isMother } from '../../convert/start/start.js';
import {
  appendStatements,
  helper,
  isUnclaimed,
  prependStatements,
  rulesOf,
  type ClausePassage,
  type Names,
  type Passage,
  type Statement,
} from '../../draft.js';
import { translate, Untranslatable } from '../../notes.js';
import type { Findings, PrologDialect } from '../../read/dialect.js';
import type { SourceProgram } from '../../read/source-program.js';
import { expandedClause, Macros } from '../macros.js';
import { categoryParts, regulusRule, SEMANTIC_FEATURES, writtenCategories, type Declarations } from './rules.js';
import { FUNCTION_CLAUSES } from './semantic-values.js';
import { ValueSpaces } from './value-spaces.js';

/** Declarations that are read apart from the others, or that concern only the compilation of a speech recogniser. */
const IDLE = [
  'feature_instantiation_schedule/1',
  'ignore_item/1',
  'ignore_feature/1',
  'top_level_category/1',
  'external_grammar/2',
];

interface Written {
  readonly passage: ClausePassage;
  readonly term: Term;
}

/** The clauses without their labels, apart from those whose label is to be ignored. */
function itemsOf(passages: Passage[], program: SourceProgram): Written[] {
  const ignored = program.clauses('ignore_item/1').map((clause) => argumentsOf(clause)[0]);
  return passages.filter(isUnclaimed).flatMap((passage) => {
    let { term } = passage.clause;
    if (directiveOf(term) !== undefined) return [];
    passage.role = 'comment';
    const label = /^(frequency_)?labelled_item\/2$/.test(indicator(term)) ? argumentsOf(term)[0] : undefined;
    if (label !== undefined) term = argumentsOf(term)[1];
    if (isStruct(term, 'dynamic_lexicon', 1)) term = argumentsOf(term)[0];
    return ignored.includes(label as Term) ? [] : [{ passage, term }];
  });
}

function declare(term: Term, { spaces, categories }: Declarations): void {
  const [name, content] = argumentsOf(term);
  if (isStruct(term, 'feature_value_space', 2)) spaces.declareSpace(name, content);
  else if (isStruct(term, 'feature', 2)) spaces.declareFeature(name, content);
  else if (isStruct(term, 'category', 2) && typeof name === 'string') {
    const flattened = (part: Term): Term[] => listItems(part)?.flatMap(flattened) ?? [part];
    const features = flattened(content).filter((feature) => typeof feature === 'string');
    categories.set(name, new Set([...(categories.get(name) ?? []), ...features]));
  } else if (!IDLE.includes(indicator(term)))
    throw new Untranslatable(`${cite(term)} is no rule, and no declaration that grm knows`);
}

/** Adds what a rule uses to the declarations, so that the port loads even where they are incomplete. */
function noticeUses(rule: Term, { spaces, categories }: Declarations): void {
  for (const [name, pairs] of writtenCategories(rule).map(categoryParts)) {
    const features = categories.get(name) ?? new Set();
    categories.set(name, features);
    for (const [feature, value] of pairs) {
      features.add(feature);
      if (!SEMANTIC_FEATURES.includes(feature)) spaces.notice(feature, value);
    }
  }
}

function directives({ spaces, categories, ignoredFeatures }: Declarations): Statement[] {
  const types = spaces.declarations(new Set(categories.keys()));
  const typed = (feature: string): Term => {
    const type = SEMANTIC_FEATURES.includes(feature) ? undefined : spaces.typeOf(feature);
    return type === undefined ? feature : struct(':', feature, type);
  };
  const features = [...categories].map(([name, all]) =>
    struct('features', name, list([...all].filter((feature) => !ignoredFeatures.has(feature)).map(typed))),
  );
  return [...types, ...features].map((directive) => helper(struct(':-', directive)));
}

function read(passages: Passage[], program: SourceProgram): Findings {
  const items = itemsOf(passages, program);
  const named = (key: string): Term[] =>
    items.filter(({ term }) => indicator(term) === key).map(({ term }) => argumentsOf(term)[0]);
  const declarations = {
    spaces: new ValueSpaces(),
    categories: new Map(),
    ignoredFeatures: new Set(named('ignore_feature/1')),
  };
  const macros = new Macros();
  const isMacro = ({ term }: Written): boolean => /^(default_)?macro\/2$/.test(indicator(term));
  for (const { term } of items.filter(isMacro))
    macros.define(argumentsOf(term)[0], argumentsOf(term)[1], isStruct(term, 'default_macro', 2));

  const rules = new Map<ClausePassage, [Term, Names][]>();
  for (const { passage, term } of items.filter((written) => !isMacro(written))) {
    translate(passage, () => {
      const clauses = expandedClause(term, passage.clause.variables, macros);
      for (const [clause] of clauses) if (!isStruct(clause, '-->', 2)) declare(clause, declarations);
      rules.set(
        passage,
        clauses.filter(([clause]) => isStruct(clause, '-->', 2)),
      );
      return [];
    });
  }
  for (const [passage, clauses] of rules) {
    translate(passage, () => {
      for (const [clause] of clauses) noticeUses(clause, declarations);
      return [];
    });
    if (passage.notes.length > 0) rules.delete(passage);
  }
  const signature = directives(declarations);
  for (const [passage, clauses] of rules)
    translate(passage, () => clauses.map(([clause, names]) => regulusRule(clause, names, declarations)));
  prependStatements(passages, signature);

  const called = new Set(passages.flatMap(grammarCalls).map(({ key }) => key));
  const functions = [...FUNCTION_CLAUSES].filter(([key]) => called.has(key)).flatMap(([, text]) => helpersFrom(text));
  if (functions.length > 0)
    appendStatements(passages, "Regulus's functions. A value that is missing is [].", functions);

  const tops = named('top_level_category/1')
    .filter((name) => typeof name === 'string')
    .map(bareSign)
    .filter((top) => isMother(top, passages));
  const top = rulesOf(passages).find(
    ({ category }) => tops.length === 0 || categoryKey(category) === categoryKey(tops[0]),
  );
  const slots = top && valueAt(top.category, ['gsem']);
  return {
    starts: (option) =>
      option === undefined
        ? tops.length > 0
          ? tops
          : undefined
        : declarations.categories.has(option)
          ? [bareSign(option)]
          : undefined,
    likelySemantics:
      slots instanceof Bundle ? (slots.values.length === 1 ? `gsem:${slots.layout.names[0]}` : 'gsem') : undefined,
    isNeverFlat: true,
  };
}

export const regulus: PrologDialect = { hasSigns: true, detect: () => false, read };
