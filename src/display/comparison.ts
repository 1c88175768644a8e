import { table } from './text/table.js';

/** What one pruning mode cost, or the limit that it ran into. */
export type Measure = { mode: string; edges: number; ms: number } | { mode: string; limit: string };

const EIGHTHS = ' ▏▎▍▌▋▊▉';
/** Columns that the names, the figures and the gaps take. */
const BESIDE_BARS = 40;

function bar(value: number, most: number, width: number): string {
  const eighths = most > 0 ? Math.max(1, Math.round((8 * width * value) / most)) : 0;
  return '█'.repeat(eighths >> 3) + EIGHTHS[eighths & 7].trim();
}

/** Edges and time side by side, each as bars against its largest. */
export function drawComparison(measures: Measure[], width: number): string {
  const room = Math.max(4, Math.min(30, (width - BESIDE_BARS) >> 1));
  const done = measures.filter((measure) => 'edges' in measure);
  const [mostEdges, mostMs] = [Math.max(...done.map(({ edges }) => edges)), Math.max(...done.map(({ ms }) => ms))];
  const time = (ms: number): string => ms.toFixed(mostMs < 10 ? 2 : mostMs < 1000 ? 1 : 0);
  const [edgesWidth, timeWidth] = [Math.max(5, String(mostEdges).length), Math.max(2, time(mostMs).length)];
  const rows = measures.map((measure) =>
    'limit' in measure
      ? [measure.mode, '', `over the limit on ${measure.limit}`]
      : [
          measure.mode,
          String(measure.edges).padStart(edgesWidth),
          bar(measure.edges, mostEdges, room),
          time(measure.ms).padStart(timeWidth),
          bar(measure.ms, mostMs, room),
        ],
  );
  return table([['prune', 'edges'.padStart(edgesWidth), '', 'ms'.padStart(timeWidth)], ...rows], { width });
}
