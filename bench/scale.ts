// How time and memory grow with the input, the lexicon, a batch and a source file.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadGrammar } from 'grm';
import { CORPUS } from './samples.js';
import { coldRun, medianTime } from './timing.js';

function times(count: number, make: (position: number) => string): string[] {
  return Array.from({ length: count }, (_, position) => make(position));
}

function withAdjectives(count: number): string {
  const [{ text }] = loadGrammar('paper').query('findall(_A, adjective(_A), As)');
  return `e : def(d), ${(text.match(/[a-z]{2,}/g) ?? [])
    .slice(0, count)
    .map((adjective) => `${adjective}(d)`)
    .join(', ')}, dog(d), sleep(e,d), past(e)`;
}

function chain(length: number): string {
  return `e : name(j,John), see(e,j,x0), past(e), ${times(length, (i) => `def(x${i}), big(x${i}), dog(x${i})${i + 1 < length ? `, near(x${i},x${i + 1})` : ''}`).join(', ')}`;
}

/** The paper's grammar with this many more entries, one clause each. */
function lexicon(count: number): string {
  const entry = (i: number): string =>
    i % 2 === 0 ? `lex(n${i}, n[sem:arg1:X], [n${i}(X)]).` : `lex('N${i}', pn[sem:arg1:X], [name(X, 'N${i}')]).`;
  return [':- include(paper).', ...times(count, entry)].join('\n');
}

function benchInputs(): void {
  console.log(
    `First sentence with 20 adjectives, cold: ${coldRun(['generate', 'paper', withAdjectives(20), '--max', '1'])}`,
  );
  console.log(`--count with 12 adjectives, cold: ${coldRun(['generate', 'paper', withAdjectives(12), '--count'])}`);
  for (const count of [8, 9])
    console.log(
      `--all with ${count} adjectives, cold: ${coldRun(['generate', 'paper', withAdjectives(count), '--all'])}`,
    );
  const paper = loadGrammar('paper');
  const edges = [10, 20, 30].map((length) => {
    const search = paper.generate(chain(length));
    search.count();
    return search.stats.edges;
  });
  console.log(`Edges for a chain of 10, 20 and 30 phrases: ${edges.join(', ')}`);
}

function benchSizes(folder: string): void {
  for (const count of [2, 5000, 50_000]) {
    const file = join(folder, `${count}.grm`);
    writeFileSync(file, lexicon(count));
    const grammar = loadGrammar(file);
    const warm = medianTime(4001, () => [...grammar.generate(CORPUS[3])]);
    console.log(
      `${count} more entries: one input, warm, ${warm.toFixed(3)} ms; cold ${coldRun(['generate', file, CORPUS[3], '--no-cache'])}`,
    );
  }
  for (const count of [2000, 20_000]) {
    console.log(
      `A batch of ${count} inputs: ${coldRun(['generate', 'paper', '--batch', '-'], times(count, (i) => CORPUS[i % CORPUS.length]).join('\n'))}`,
    );
  }
  for (const count of [10_000, 100_000]) {
    const file = join(folder, `${count}.pl`);
    writeFileSync(file, times(count, (i) => `p${i % 100}(${i}, [a, b|T], f(T)) :- q(T, "text").`).join('\n'));
    console.log(`A source file of ${count} clauses: ${coldRun(['query', file, '--goal', 'true'])}`);
  }
}

export function benchScale(): void {
  benchInputs();
  const folder = mkdtempSync(join(tmpdir(), 'grm-bench-'));
  try {
    benchSizes(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
