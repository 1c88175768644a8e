import type { Stats } from '../workbench/lazy.js';

export function statsLine({ edges, active, prunedInternal, prunedExternal, useful, ms }: Stats): string {
  const pruned =
    prunedInternal + prunedExternal > 0 ? `, pruned ${prunedInternal} internal and ${prunedExternal} external` : '';
  return `${edges} ${edges === 1 ? 'edge' : 'edges'} (${useful} useful), ${active} active${pruned}, ${ms.toFixed(ms < 100 ? 1 : 0)} ms`;
}
