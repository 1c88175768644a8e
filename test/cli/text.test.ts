import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { GrmError, loadGrammar } from '../../src/index.js';
import { file, grm, grmWithInput } from './command.js';

const ROWING = `:- start(s[index:E], E).
:- default(present(_)).
s[index:E] ---> np[index:X], v[index:E, subj:X].
lex(she, np[index:X], [she(X)]).
lex(rowed, v[index:E, subj:X], [row(E, X), past(E)]).
lex(rows, v[index:E, subj:X], [row(E, X), present(E)]).
`;
const TERMS = `:- meaning(s(M), M).
s(M) ---> np(X), vp(X, M).
lex(kim, np(kim), []).
lex(rows, vp(X, row(X)), []).
`;
const rowing = file('rowing.grm', ROWING);
const UNTENSED = 'e : she(x), row(e,x)';

test('say gives finished text and names the defaults, and generate adds them only on request', () => {
  const said = grm('say', rowing, UNTENSED);
  assert.equal([said.status, said.out, said.err], [0, 'She rows.\n', 'added by default: present(e)\n']);
  assert.is(grm('generate', rowing, UNTENSED).status, 1);
  const { sentences, added } = JSON.parse(grm('generate', rowing, UNTENSED, '--defaults', '--json').out);
  assert.equal([sentences, added], [['she rows'], ['present(e)']]);
});

test('a batch to say has one line for each input', () => {
  const { status, lines } = grmWithInput(`e : she(\ne : he(x)\n${UNTENSED}, past(e)\n`, 'say', rowing, '--batch', '-');
  assert.equal([status, lines], [2, ['', '', 'She rowed.']]);
});

test('the library says a reading, and throws the reason where there is no sentence', () => {
  const grammar = loadGrammar({ text: ROWING });
  const [reading] = grammar.parse('she rowed');
  assert.is(grammar.say(reading), 'She rowed.');
  assert.throws(
    () => grammar.say('e : she(x), rwo(e,x)'),
    (error) => error instanceof GrmError && /rwo.*row/.test(error.message),
  );
  assert.throws(
    () => grammar.say(undefined),
    (error) => error instanceof GrmError,
  );
});

test('the REPL saves what it said, and phrases, in a suite that holds the grammar to them', () => {
  const script = `:say ${UNTENSED}\n:save said.suite\n:generate --start np she(x)\n:save\n:parse she rows\n:save\n:test\n`;
  assert.match(grmWithInput(script, 'repl', rowing).out, /^She rows\.\nshe\n.*\n3 passed, 0 failed\n$/);
  const changed = file('changed.grm', ROWING.replace('default(present', 'default(past'));
  assert.match(
    grm('test', changed, 'said.suite').out,
    /missing: +She rows\.\n +unexpected: She rowed\.\n\n2 passed, 1 failed/,
  );
});

test('sample lists sentences, the same ones for the same seed, and with their readings', () => {
  const [once, again] = [1, 2].map(() => grm('sample', 'paper', '--seed', '0', '--max', '5').lines);
  assert.equal([new Set(once).size, again], [5, once]);
  const { sentences, readings } = JSON.parse(grm('sample', rowing, '--all', '--length', '2', '--json').out);
  assert.match(readings[sentences.indexOf('she rowed')][0].semantics, 'past(');
  assert.equal([grm('sample', rowing, '--length', '1').status, grm('sample', rowing, '--all').status], [1, 2]);
});

test('meanings that are terms go round in the REPL and in a suite', () => {
  const terms = file('terms.grm', TERMS);
  assert.is(grmWithInput(':parse kim rows\n:generate\n', 'repl', terms).out, 'row(kim)\nkim rows\n');
  assert.match(
    grm('test', terms, file('terms.suite', '+ kim rows\n> row(kim)\n= kim rows\n> row(lee)\n')).out,
    '3 passed',
  );
  assert.match(grm('generate', terms, 'row(kim)', '--chart').err, 'terms');
});

test.run();
