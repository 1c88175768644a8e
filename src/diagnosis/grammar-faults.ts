// Causes that lie in the grammar as a whole.
import { nearNames } from '../../lang/diagnostics/near-names.js';
import { undefinedCategories, categoriesOf } from './checks/categories.js';
import { shortly } from './clashes.js';
import { distinct, suggestion } from '../../lang/diagnostics/wording.js';
import { compileBackbone } from '../grammar/backbone/backbone.js';
import type { Entry } from '../grammar/lexicon/lexicon.js';
import type { LoadedGrammar } from '../grammar/loaded-grammar.js';
import { categoryName } from '../../lang/terms/signs.js';
import type { Cause } from './explanation.js';
import { entryWords, phraseName } from './naming.js';
import type { Ranked } from './lenient/near-misses.js';
import { COST } from './lenient/lenient-edges.js';

/** Given the entries for each part of an input or a sentence: the words that no sentence of the grammar has. */
export function deadWords(grammar: LoadedGrammar, choices: readonly (readonly Entry[])[]): Ranked[] {
  const backbone = compileBackbone(grammar);
  const usable = new Set(backbone.usable.all);
  const dead = choices.filter(
    (entries) => usable.size > 0 && entries.length > 0 && entries.every((entry) => !usable.has(backbone.nodeOf(entry))),
  );
  const used = categoriesOf(grammar).uses.flatMap(({ name }) => name ?? []);
  const causes = distinct(dead.map(([entry]) => entry))
    .slice(0, 3)
    .map((entry): Cause => {
      const name = categoryName(entry.sign) ?? '';
      const near = used.includes(name) || name.length < 3 ? [] : nearNames(name, used);
      return {
        kind: 'grammar',
        summary: `no rule brings ${phraseName(grammar, entryWords(entry), entry.sign)} into any sentence${suggestion(near)}`,
        details: [`it is ${shortly(grammar, entry.sign, 66)}`, '`grm check` may say why'],
        location: grammar.lexicon.locate(entry.solution),
      };
    });
  return causes.length === 0 ? [] : [{ cost: COST.deadWord, causes: [...grammarCauses(grammar), ...causes] }];
}

/** When nothing comes near a sentence, a misspelt category is a likely reason. */
export function grammarCauses(grammar: LoadedGrammar): Cause[] {
  return undefinedCategories(grammar)
    .slice(0, 3)
    .map(({ message, location }) => ({ kind: 'grammar', summary: message, details: [], location }));
}
