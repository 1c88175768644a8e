import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { BINARY, CONSTANTS, UNARY } from '../../src/engine/arithmetic/functions.js';
import { predicateIndicator } from '../../src/engine/builtins/arguments.js';
import { libraryPath, packagePath, STANDARD_LIBRARIES } from '../../src/engine/loading/libraries.js';
import { Prolog } from './prolog.js';

const page = readFileSync(packagePath('docs/prolog.md'), 'utf8');
const section = page.slice(page.indexOf('## Predicates'), page.indexOf('## Differences'));
const quoted = (text) => [...text.matchAll(/`([^`]+)`/g)].map(([, name]) => name.replace('\\|', '|'));

test('the reference lists every predicate, and no other', () => {
  const listed = quoted(section).filter((name) => /^\S+\/\d$/.test(name));
  assert.equal(listed.sort(), new Prolog().engine.predicateNames().sort());
});

test('the reference lists every arithmetic function', () => {
  [CONSTANTS, UNARY, BINARY].forEach((functions, arity) => {
    assert.equal(
      quoted(section.split('\n').find((line) => line.startsWith(`| ${arity} |`))).sort(),
      [...functions.keys()].sort(),
    );
  });
});

test('each library defines and exports what it is loaded for', () => {
  const { engine } = new Prolog();
  for (const [name, indicators] of STANDARD_LIBRARIES) {
    const { exports, own } = engine.loader.loadLibrary(name);
    const exported = exports.map(predicateIndicator);
    assert.equal(exported.map((parts) => parts.join('/')).sort(), indicators.split(/\s+/).sort());
    for (const parts of exported) assert.ok(own.get(...parts)?.clauses.all.size, parts.join('/'));
  }
});

test("the sample queries in the libraries' comments succeed", () => {
  for (const name of STANDARD_LIBRARIES.keys()) {
    const samples = [...readFileSync(libraryPath(name), 'utf8').matchAll(/^% {2}\?- (.*)\.$/gm)];
    assert.ok(samples.length > 0, name);
    for (const [, goal] of samples)
      assert.not.match(new Prolog('', { input: ['a line.'] }).ask(`once((${goal} ))`), /^(no$|throws)/, goal);
  }
});

test.run();
