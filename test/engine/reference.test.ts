import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { BINARY, CONSTANTS, UNARY } from '../../src/engine/arithmetic/functions.js';
import { predicateIndicator } from '../../src/engine/builtins/arguments.js';
import { packagePath, shippedNames, shippedText } from '../../src/host/index.js';
import { STANDARD_LIBRARIES } from '../../src/engine/loading/libraries.js';
import { Prolog } from './prolog.js';

const page = readFileSync(packagePath('docs/prolog.md'), 'utf8');
const section = page.slice(page.indexOf('## Predicates'), page.indexOf('## Libraries to import'));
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
    for (const parts of exported)
      assert.ok(own.get(...parts)?.clauses.all.size || own.get(...parts)?.isDynamic, parts.join('/'));
  }
});

test("the sample queries in the libraries' comments succeed", () => {
  const files = ['standard', 'structures', 'dialects'].flatMap((folder) => shippedNames(`lang/library/${folder}`));
  const faults = files.flatMap((file) => {
    const samples = [...shippedText(file).matchAll(/^% {2}\?- (.*)\.$/gm)].map(([, goal]) => goal);
    assert.ok(samples.length > 0, file);
    const prolog = new Prolog(`:- use_module(library(${basename(file, '.pl')})).`, {
      input: samples.map(() => 'a line.'),
    });
    assert.equal(prolog.warnings, []);
    return samples
      .map((goal) => `${goal}: ${prolog.ask(`once((${goal} ))`)}`)
      .filter((line) => /: (no$|throws)/.test(line));
  });
  assert.equal(faults, []);
});

test.run();
