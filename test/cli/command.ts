// Runs the built command as a user would.
import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const program = join(root, JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).bin.grm);
export const scratch = mkdtempSync(join(tmpdir(), 'grm-test-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const settings = { cwd: scratch, env: { ...process.env, GRM_CACHE: join(scratch, 'cache') }, timeout: 120_000 };

/** Writes a file where the command runs, and returns its name. */
export function file(name, contents) {
  writeFileSync(join(scratch, name), contents);
  return name;
}

export function grmWithInput(input, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [program, ...args], {
    ...settings,
    input,
    encoding: 'utf8',
    maxBuffer: 1 << 26,
  });
  return { status, out: stdout, err: stderr, lines: stdout.split('\n').slice(0, -1) };
}

export function grm(...args) {
  return grmWithInput('', ...args);
}

export function startGrm(...args) {
  return spawn(process.execPath, [program, ...args], settings);
}
