// Edges and warm times for each pruning mode, on each sample grammar.
import { loadGrammar, type Grammar, type PruneMode, type Stats } from 'grm';
import { CORPUS, SAMPLES } from './samples.js';
import { medianTime } from './timing.js';

const MODES: readonly PruneMode[] = ['none', 'internal', 'external', 'both'];
const BATCH = 20;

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
  const cells = MODES.map((prune) => {
    const milliseconds = medianTime(101, () => generateAll(grammar, batch, prune)) / batch.length;
    return `${total(prune, 'built')} / ${milliseconds.toFixed(3)}`.padStart(14);
  });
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
