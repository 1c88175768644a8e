import { counted } from '../../lang/diagnostics/wording.js';
import type { Stats } from '../workbench/lazy.js';

/** The figures on one line, then a line for each table that was done without. */
export function formatStats(stats: Stats): string {
  const { edges, built, active, prunedInternal, prunedExternal, useful, ms, omittedTables = [] } = stats;
  const figures = [
    `${counted(edges, 'edge')} (${useful} useful)`,
    ...(built > edges ? [`${built} built in all`] : []),
    `${active} active`,
    ...(prunedInternal + prunedExternal > 0
      ? [`pruned ${prunedInternal} internal and ${prunedExternal} external`]
      : []),
    `${ms.toFixed(ms < 100 ? 1 : 0)} ms`,
  ];
  return [figures.join(', '), ...omittedTables].join('\n');
}
