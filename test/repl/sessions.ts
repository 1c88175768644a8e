// Drives the REPL as its users do: through a pipe, or key by key.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { DEFAULT_LIMITS } from '../../lang/diagnostics/limits.js';
import { readLines } from '../../src/repl/line-reader.js';

export const PAPER = 'grammars/paper.grm';
export const WHITE_CAT = 's : def(d), dog(d), see(s,d,c), past(s), def(c), cat(c), white(c)';
export const KAY = readFileSync('grammars/kay.grm', 'utf8');

export const folder = mkdtempSync(join(tmpdir(), 'grm-repl-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

export function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

export function setupFor(files, limits = {}) {
  return { files, limits: { ...DEFAULT_LIMITS, ...limits }, prune: 'both', stats: false };
}

export async function until(holds, describe) {
  for (const deadline = Date.now() + 30_000; !holds(); await sleep(5)) {
    if (Date.now() > deadline) throw new Error(`gave up waiting: ${describe()}`);
  }
}

export function openPipe(files = [], limits = {}) {
  const streams = { stdin: new PassThrough(), stdout: new PassThrough(), stderr: new PassThrough() };
  const seen = { out: '', err: '' };
  streams.stdout.setEncoding('utf8').on('data', (text) => (seen.out += text));
  streams.stderr.setEncoding('utf8').on('data', (text) => (seen.err += text));
  const finished = readLines(setupFor(files, limits), streams);
  return {
    /** Resolves to what the lines print. */
    async ask(lines) {
      Object.assign(seen, { out: '', err: '' });
      streams.stdin.write(`${lines}\nDone = done.\n`);
      await until(
        () => seen.out.endsWith('Done = done\n'),
        () => seen.out + seen.err,
      );
      return { out: seen.out.slice(0, -'Done = done\n'.length), err: seen.err };
    },
    async end(input) {
      streams.stdin.end(input);
      return { status: await finished, ...seen };
    },
  };
}

export function runScript(input, files = [], limits = {}) {
  return openPipe(files, limits).end(input);
}
