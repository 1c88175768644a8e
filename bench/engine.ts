// The engine's speed on the workloads of engine.pl: on a fresh engine, and again once the clauses are compiled.
import { fileURLToPath } from 'node:url';
import { DEFAULT_LIMITS } from '../lang/diagnostics/limits.js';
import { struct } from '../lang/terms/terms.js';
import { Engine, type Embedder } from '../src/engine/engine.js';

const PROGRAM = fileURLToPath(new URL('engine.pl', import.meta.url));
const WARM_RUNS = 3;

const WORKLOADS = new Map([
  ['reverse', 'naive reverse, 8 million inferences'],
  ['arithmetic', 'tak(24, 16, 8)'],
  ['search', 'all 352 ways to place 9 queens'],
  ['parsing', '429 parses by a DCG, 20 times'],
  ['database', '100,000 facts asserted and retracted'],
  ['tabling', 'a left-recursive closure of 90,000 pairs'],
  ['loop', '100 million tail calls'],
]);

const HOST: Embedder = {
  write: console.log,
  writeError: console.error,
  readLine: () => undefined,
  warn: console.error,
  poll: () => undefined,
};

function milliseconds(engine: Engine, name: string): number {
  const start = performance.now();
  const query = engine.query(struct('workload', name));
  if (!query.next()) throw new Error(`the workload ${name} gave a wrong result`);
  query.close();
  return performance.now() - start;
}

export function benchEngine(): void {
  const row = (label: string, first: string, warm: string): void =>
    console.log(`${label.padEnd(44)}${first.padStart(10)}${warm.padStart(10)}`);
  row('Engine', 'first ms', 'warm ms');
  for (const [name, description] of WORKLOADS) {
    const engine = new Engine(HOST, DEFAULT_LIMITS);
    engine.consultFile(PROGRAM);
    const first = milliseconds(engine, name);
    const warm = Math.min(...Array.from({ length: WARM_RUNS }, () => milliseconds(engine, name)));
    row(description, first.toFixed(0), warm.toFixed(0));
  }
}
