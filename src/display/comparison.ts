import type { Stats } from '../workbench/lazy.js';
import { table } from './text/table.js';

/** What one pruning mode cost, or the limit that it ran into. */
export type Measure = { mode: string } & (Pick<Stats, 'edges' | 'built' | 'ms'> | { limit: string });

const EIGHTHS = ' ▏▎▍▌▋▊▉';
/** Columns that the names, the figures and the gaps take. */
const BESIDE_BARS = 44;

function bar(value: number, most: number, width: number): string {
  const eighths = most > 0 ? Math.max(1, Math.round((8 * width * value) / most)) : 0;
  return '█'.repeat(eighths >> 3) + EIGHTHS[eighths & 7].trim();
}

/** For each mode, the edges that it kept, then bars for the edges that it built in all its passes and for its time. */
export function drawComparison(measures: Measure[], width: number): string {
  const room = Math.max(4, Math.min(30, (width - BESIDE_BARS) >> 1));
  const done = measures.filter((measure) => 'built' in measure);
  const [mostBuilt, mostMs] = [Math.max(...done.map(({ built }) => built)), Math.max(...done.map(({ ms }) => ms))];
  const time = (ms: number): string => ms.toFixed(mostMs < 10 ? 2 : mostMs < 1000 ? 1 : 0);
  const asEdges = (figure: number | string): string => String(figure).padStart(Math.max(5, String(mostBuilt).length));
  const asTime = (figure: string): string => figure.padStart(time(mostMs).length);
  const rows = measures.map((measure) =>
    'limit' in measure
      ? [measure.mode, '', '', `over the limit on ${measure.limit}`]
      : [
          measure.mode,
          asEdges(measure.edges),
          asEdges(measure.built),
          bar(measure.built, mostBuilt, room),
          asTime(time(measure.ms)),
          bar(measure.ms, mostMs, room),
        ],
  );
  return table([['prune', asEdges('kept'), asEdges('built'), '', asTime('ms')], ...rows], { width });
}
