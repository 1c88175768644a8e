// Runs every *.test.ts whose path holds one of the arguments, each in a process of its own.
// uvu exits 0 when a hook throws, when a test throws a non-Error and when a file never calls
// test.run(), so the verdict comes from its counts and not from its exit status alone.
import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('.', import.meta.url));
const wanted = process.argv.slice(2);
const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  .filter((file) => /\.test\.tsx?$/.test(file) && (wanted.length === 0 || wanted.some((part) => file.includes(part))))
  .sort();

let passed = 0;
let failed = files.length === 0 ? 1 : 0;

function run(file) {
  const options = {
    cwd: join(folder, '..'),
    env: { ...process.env, NO_COLOR: '1' },
    maxBuffer: 1 << 26,
    timeout: 600_000,
  };
  return new Promise((resolve) => {
    execFile(process.execPath, ['--import', 'tsx', join(folder, file)], options, (error, out, err) =>
      resolve({ error, output: out + err }),
    ).stdin.end();
  });
}

async function work() {
  for (let file = files.shift(); file; file = files.shift()) {
    const { error, output } = await run(file);
    const count = (label) => Number(new RegExp(`^  ${label}: +(\\d+)`, 'm').exec(output)?.[1] ?? 0);
    const [total, good] = [count('Total'), count('Passed')];
    const bad = Math.max(total - good + count('Skipped'), error || total === 0 ? 1 : 0);
    passed += good;
    failed += bad;
    console.log(
      bad > 0 ? `FAIL ${file}\n${output || 'It ran no test. Does it call test.run()?'}` : `ok   ${file} (${good})`,
    );
  }
}

await Promise.all(Array.from({ length: Math.min(availableParallelism(), 4) }, work));
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
