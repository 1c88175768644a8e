// Runs the examples of README.md and docs/. Each page has a scratch folder of its own, which holds a copy of grammars/.
//   ```console           lines `$ command`, each followed by its standard output and then its standard error
//   ```repl [FILE...]    typed lines start with `?- `, or with `|  ` when they go on; the rest is what the REPL answers
//   ```js                a program that imports 'grm', followed by a ```text block of what it prints
//   ```ANY file=NAME     a file for the examples below it
// Words on the command line choose pages: node --import tsx test/docs/examples.test.ts tutorial
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { program, root, scratch, settings } from '../cli/command.js';
import { anchors, commands, comparable, links, matches, readPage } from './markdown.js';

const TYPED = /^(\?- |\| {2})/;

const tools = join(scratch, 'bin');
mkdirSync(tools);
writeFileSync(join(tools, 'grm'), '#!/bin/sh\nexec "$GRM_NODE" "$GRM_PROGRAM" "$@"\n', { mode: 0o755 });
writeFileSync(join(tools, 'npx'), '#!/bin/sh\nexec "$@"\n', { mode: 0o755 });
mkdirSync(join(scratch, 'node_modules'));
symlinkSync(root, join(scratch, 'node_modules/grm'));
const env = {
  ...settings.env,
  PATH: tools + delimiter + process.env.PATH,
  GRM_NODE: process.execPath,
  GRM_PROGRAM: program,
};

function shell(folder, command, input = '') {
  const { stdout, stderr, error } = spawnSync('sh', ['-c', command], {
    ...settings,
    cwd: folder,
    env,
    input,
    encoding: 'utf8',
    maxBuffer: 1 << 26,
  });
  if (error && error.code !== 'EPIPE') throw error;
  return stdout + stderr;
}

function expectOutput(actual, expected, what) {
  if (!matches(actual, expected)) assert.fixture(comparable(actual), comparable(expected), what);
}

function runConsole(folder, { text }) {
  const runs = commands(text).map((example) => ({ ...example, actual: shell(folder, example.command) }));
  for (const { command, output, actual } of runs) expectOutput(actual, output, `$ ${command}`);
}

function runRepl(folder, { text, attributes }) {
  const lines = text.split('\n');
  const typed = lines.filter((line) => TYPED.test(line)).map((line) => `${line.replace(/^\| {2}/, '')}\n`);
  const filled = (output) => output.filter((line) => line.trim() !== '').join('\n');
  const actual = shell(folder, `grm repl ${attributes.join(' ')} 2>&1`, typed.join(''));
  expectOutput(
    filled(actual.split('\n')),
    filled(lines.filter((line) => !TYPED.test(line))),
    'the answers of the REPL',
  );
}

function runProgram(folder, { text }, next) {
  writeFileSync(join(folder, 'example.mjs'), text);
  expectOutput(
    shell(folder, '"$GRM_NODE" example.mjs'),
    next?.language === 'text' ? next.text : '',
    'the output of the program',
  );
}

function runnerFor({ language, attributes, text }) {
  const name = attributes.find((attribute) => attribute.startsWith('file='))?.slice('file='.length);
  if (name !== undefined) {
    return (folder) => {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    };
  }
  return { console: runConsole, repl: runRepl, js: /from 'grm'/.test(text) ? runProgram : undefined }[language];
}

function isBroken(page, link) {
  const [path, anchor] = decodeURI(link).split('#');
  const target = path === '' ? join(root, page) : join(root, dirname(page), path);
  if (!existsSync(target)) return true;
  return (
    anchor !== undefined &&
    target.endsWith('.md') &&
    !anchors(readPage(readFileSync(target, 'utf8')).prose).includes(anchor)
  );
}

const wanted = process.argv.slice(2);
const pages = [
  ...readdirSync(root),
  ...readdirSync(join(root, 'docs'), { recursive: true })
    .map((name) => `docs/${name}`)
    .sort(),
].filter((page) => page.endsWith('.md') && (wanted.length === 0 || wanted.some((word) => page.includes(word))));

for (const page of pages) {
  const { blocks, prose } = readPage(readFileSync(join(root, page), 'utf8'));
  const folder = join(scratch, page.replaceAll('/', '-'));
  cpSync(join(root, 'grammars'), join(folder, 'grammars'), { recursive: true });

  test(`${page}: links lead somewhere`, () => {
    assert.equal(
      links(prose).filter((link) => !/^[a-z]+:/.test(link) && isBroken(page, link)),
      [],
    );
  });

  // A file is written as part of the example that follows it, so that only examples count as tests.
  let steps = [];
  blocks.forEach((block, i) => {
    const run = runnerFor(block);
    if (run !== undefined) steps.push(() => run(folder, block, blocks[i + 1]));
    if (![runConsole, runRepl, runProgram].includes(run)) return;
    const example = steps;
    steps = [];
    test(`${page}:${block.line}`, () => example.forEach((step) => step()));
  });
}

test.run();
