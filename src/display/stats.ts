import { counted } from '../../lang/diagnostics/wording.js';
import type { Stats } from '../workbench/lazy.js';

export function statsLine({
  edges,
  built,
  active,
  prunedInternal,
  prunedExternal,
  useful,
  ms,
  domains,
}: Stats): string {
  const parts = [
    `${counted(edges, 'edge')} (${useful} useful)`,
    ...(built > edges ? [`${built} built in all`] : []),
    `${active} active`,
    ...(prunedInternal + prunedExternal > 0
      ? [`pruned ${prunedInternal} internal and ${prunedExternal} external`]
      : []),
    `${ms.toFixed(ms < 100 ? 1 : 0)} ms`,
  ];
  return parts.join(', ') + (domains === false ? '\nthe domains were not compiled, so only the outline pruned' : '');
}
