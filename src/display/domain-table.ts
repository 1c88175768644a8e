import type { Triple } from '../workbench/triples.js';
import type { Room } from './text/columns.js';
import { table } from './text/table.js';

export function bindingTexts({ bindings }: Triple): string[] {
  return bindings.map(({ left, right }) => `${left} = ${right}`);
}

/** One row for each triple. Without a width to keep to, a row is one line, which suits `grep`. */
export function domainTable(triples: readonly Triple[], { width }: Room): string {
  const rows = triples.map((triple) => [
    triple.left,
    triple.right,
    bindingTexts(triple).join(width === Infinity ? ', ' : '\n') || 'none',
  ]);
  return table([['left', 'right', 'bindings'], ...rows], { width, header: true });
}
