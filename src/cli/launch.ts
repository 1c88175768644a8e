#!/usr/bin/env node
// The built `grm`. It runs the bundle of main.ts, which lies beside it. Compiling that would be much of
// a short run, so the build saves V8's bytecode for the functions that most runs call.
import { isAscii } from 'node:buffer';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const filename = join(__dirname, 'main.cjs');
const bytes = readFileSync(filename);
const source = bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');

// V8 checks little more than the source's length, so bytecode is tied here to the hash on the bundle's first line, and to one Node.
const stamp = Buffer.from(
  `${source.slice(0, source.indexOf('\n'))} ${process.version} ${process.platform} ${process.arch}\n`,
);
const savedFile = join(__dirname, 'main.bytecode');
const saved = existsSync(savedFile) ? readFileSync(savedFile) : undefined;
const script = new Script(source, {
  filename,
  cachedData: saved?.subarray(0, stamp.length).equals(stamp) ? saved.subarray(stamp.length) : undefined,
});

/** What there is to save, once the command has run. */
export function bytecode(): Buffer {
  return Buffer.concat([stamp, script.createCachedData()]);
}

/** These parts of Node are slow to load, and most runs use none of them. The bundle imports them by name, never whole. */
const SELDOM_USED = ['node:child_process', 'node:crypto', 'node:timers/promises', 'node:v8'];
const load: (name: string) => Record<string | symbol, unknown> = require;

function loadWhenUsed(name: string): unknown {
  return SELDOM_USED.includes(name) ? new Proxy({}, { get: (_, key) => load(name)[key] }) : load(name);
}

script.runInThisContext()(loadWhenUsed, filename);
