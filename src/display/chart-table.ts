import type { ChartEdge } from '../workbench/chart-edges.js';
import type { Room } from './text/columns.js';
import { signLabel, statusLabel, type Naming } from './edge-labels.js';
import { oneLine } from './text/one-line.js';
import { table } from './text/table.js';

/** With more predicates than this, coverage is listed and not drawn. */
const LONGEST_BAR = 19;

function bar(covers: readonly number[], length: number): string {
  return Array.from({ length }, (_, place) => (covers.includes(place) ? '█' : '·')).join('');
}

/** `1-3, 7`, counting from 1. */
function ranges(covers: readonly number[]): string {
  const runs: [number, number][] = [];
  for (const place of covers.toSorted((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run?.[1] === place) run[1]++;
    else runs.push([place + 1, place + 1]);
  }
  return runs.map(([from, to]) => (from === to ? from : `${from}-${to}`)).join(', ');
}

/** One row for each edge, with the input predicates that it covers and whether a validation discarded it. */
export function chartTable(edges: readonly ChartEdge[], { width, ...naming }: Room & Naming): string {
  const length = edges.reduce((most, { covers }) => Math.max(most, ...covers.map((place) => place + 1)), 0);
  const rows = edges.map((edge) => [
    String(edge.id),
    signLabel(edge.sign, naming),
    oneLine(edge.words),
    length <= LONGEST_BAR ? bar(edge.covers, length) : ranges(edge.covers),
    statusLabel(edge),
  ]);
  return table([['#', 'sign', 'words', 'covers', 'status'], ...rows], { width, header: true });
}
