import { formatLocation } from '../../lang/diagnostics/errors.js';
import type { TypeDescription } from '../workbench/types.js';
import type { Room } from './text/columns.js';
import { oneLine } from './text/one-line.js';
import { table } from './text/table.js';
import { drawFamily } from './trees/drawing.js';
import type { TreeNode } from './trees/walk.js';

/** Gives the description of a declared type. */
export type Describe = (name: string) => TypeDescription;

/** Whole levels of subtypes are drawn while there are no more than this many. The first level always is. */
const MOST_DRAWN = 40;

function levelsToDraw(name: string, describe: Describe): number {
  let levels = 0;
  for (let level = [name], drawn = 0; level.length > 0; levels++) {
    level = level.flatMap((each) => describe(each).subtypes);
    drawn += level.length;
    if (drawn > MOST_DRAWN) break;
  }
  return Math.max(levels, 1);
}

function subtypeTree(name: string, levels: number, describe: Describe): TreeNode {
  const { subtypes } = describe(name);
  if (subtypes.length === 0) return name;
  if (levels === 0) return `${name}…`;
  return { category: name, children: subtypes.map((subtype) => subtypeTree(subtype, levels - 1, describe)) };
}

/** A type between its parents and its subtypes, then its features and where its constraints stand. */
export function drawType(name: string, describe: Describe, room: Room): string {
  const { parents, features, constraints } = describe(name);
  const rows = features.map((feature) => [feature.name, feature.type ?? '', feature.from]);
  return [
    drawFamily(parents, subtypeTree(name, levelsToDraw(name, describe), describe), room),
    ...(rows.length > 0 ? [table([['feature', 'value', 'declared on'], ...rows], { ...room, header: true })] : []),
    ...(constraints.length > 0
      ? [constraints.map((at) => oneLine(`constraint at ${formatLocation(at)}`)).join('\n')]
      : []),
  ].join('\n\n');
}
