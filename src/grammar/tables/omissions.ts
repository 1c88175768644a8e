// The charts work without tables, only more slowly. This decides when they should, and keeps the reasons for --stats.
import { LimitError } from '../../../lang/diagnostics/errors.js';
import { productionsOf } from '../backbone/productions.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { oncePerRules } from '../once-per-grammar.js';

export type ChartTable = 'the outer domains' | 'FIRST and FOLLOW';

const reasonsOf = oncePerRules<LoadedGrammar, Map<ChartTable, string>>(() => new Map());

export function omit(grammar: LoadedGrammar, table: ChartTable, reason: string): undefined {
  reasonsOf(grammar).set(table, reason);
  return undefined;
}

/** Compiles a table for a chart, unless it could be wrong or there is no memory for it. */
export function compileOrOmit<Table>(
  grammar: LoadedGrammar,
  table: ChartTable,
  compile: () => Table,
): Table | undefined {
  if (productionsOf(grammar).goals.changesTerms)
    return omit(grammar, table, 'a goal in a rule overwrites part of a term');
  try {
    reasonsOf(grammar).delete(table);
    return compile();
  } catch (error) {
    if (!(error instanceof LimitError) || error.limit !== 'memory') throw error;
    return omit(grammar, table, 'there was not enough memory to compile them');
  }
}

/** A sentence for each table that a chart has done without. */
export function omittedTables(grammar: LoadedGrammar): string[] {
  return [...reasonsOf(grammar)].map(([table, reason]) => `${table} were not used: ${reason}`);
}
