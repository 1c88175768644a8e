// Edges and warm times for each pruning mode, on each sample grammar.
import { loadGrammar, type Grammar, type PruneMode, type Stats } from 'grm';
import { CORPUS, SAMPLES } from './samples.js';
import { median, medianTime } from './timing.js';

const MODES: readonly PruneMode[] = ['none', 'internal', 'external', 'both'];
const BATCH = 20;
const TURNS = 101;

function generateAll(grammar: Grammar, inputs: readonly string[], prune: PruneMode): Stats[] {
  return inputs.map((input) => {
    const search = grammar.generate(input, { prune });
    if (Array.from(search).length === 0) throw new Error(`nothing generates from ${input}`);
    return search.stats;
  });
}

function row(label: string, grammar: Grammar, inputs: readonly string[]): string {
  const total = (prune: PruneMode, field: 'built' | 'useful'): number =>
    generateAll(grammar, inputs, prune).reduce((sum, stats) => sum + stats[field], 0);
  const batch = Array.from({ length: Math.ceil(BATCH / inputs.length) }, () => inputs).flat();
  // The modes take turns, so that warming up and a busy machine fall on all of them alike.
  const turns = Array.from({ length: TURNS }, () =>
    MODES.map((prune) => medianTime(5, () => generateAll(grammar, batch, prune)) / batch.length),
  );
  const cells = MODES.map((prune, at) =>
    `${total(prune, 'built')} / ${median(turns.map((times) => times[at])).toFixed(3)}`.padStart(14),
  );
  return `${label.padEnd(16)}${cells.join('')}${(total('both', 'useful') / total('both', 'built')).toFixed(2).padStart(8)}`;
}

export function benchPruning(): void {
  console.log(
    'Edges built, kept or not / warm milliseconds for one input, and the share of those built by both that are useful',
  );
  console.log(`${''.padEnd(16)}${MODES.map((mode) => mode.padStart(14)).join('')}${'useful'.padStart(8)}`);
  for (const [name, inputs] of SAMPLES) console.log(row(name, loadGrammar(name), inputs));
  console.log(row('paper, longest', loadGrammar('paper'), CORPUS.slice(-1)));
}
