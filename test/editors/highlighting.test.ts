import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { formatDiagnostic } from '../../lang/diagnostics/format.js';

const require = createRequire(import.meta.url);
const oniguruma = require('vscode-oniguruma');
const { Registry } = require('vscode-textmate');
const json = (path) => JSON.parse(readFileSync(new URL(`../../editors/vscode/${path}`, import.meta.url), 'utf8'));
const { contributes } = json('package.json');

await oniguruma.loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
const registry = new Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => json(contributes.grammars[0].path),
});
const grammar = await registry.loadGrammar(contributes.grammars[0].scopeName);

/** The pieces of a text whose innermost scope starts with `scope`. */
function pieces(text, scope) {
  let state = null;
  return text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens
      .filter(({ scopes }) => scopes.at(-1).startsWith(scope))
      .map(({ startIndex, endIndex }) => line.slice(startIndex, endIndex));
  });
}

test('the parts of a rule are told apart', () => {
  const rule = 'größe[sem:[arg1:X], comps:[np]] ---> C[num:sg], {m:f(X)}.  % why';
  assert.equal(pieces(rule, 'entity.name.type'), ['größe']);
  assert.equal(pieces(rule, 'entity.other.attribute-name'), ['sem', 'arg1', 'comps', 'num']);
  assert.equal(pieces(rule, 'variable'), ['X', 'C', 'X']);
  assert.equal(pieces(rule, 'keyword.control'), ['--->']);
  assert.equal(pieces(rule, 'comment'), ['% why']);
});

test('declarations show their types and features', () => {
  const text = ':- type(case, [nom,\n  acc]).\n:- features(np, [index, case:case]).\ns ---> any_order([a]), b*.';
  assert.equal(pieces(text, 'entity.name.type'), ['case', 'nom', 'acc', 'np', 'case']);
  assert.equal(pieces(text, 'entity.other.attribute-name'), ['index', 'case']);
  assert.equal(pieces(text, 'keyword.other'), ['any_order']);
});

test('a quote in a number, an escape or a comment opens nothing, and an unclosed one ends with its line', () => {
  const text = "a(0'', X1).\nb('it''s % \\'', X2). /* don't\n*/ c(X3, 'open\nd(X4).";
  assert.equal(pieces(text, 'variable'), ['X1', 'X2', 'X3', 'X4']);
});

test('the problem matcher takes a message apart, and passes over its excerpt', () => {
  const { regexp, ...groups } = contributes.problemMatchers[0].pattern;
  const location = { source: { name: 'C:\\my grammars\\a.grm', text: 'a:1:2: error: b' }, line: 1, column: 3 };
  const [first, ...others] = formatDiagnostic({ severity: 'warning', message: 'see b.grm:4:5: x', location })
    .split('\n')
    .map((line) => new RegExp(regexp).exec(line));
  assert.equal(
    Object.values(groups).map((group) => first[group]),
    ['C:\\my grammars\\a.grm', '1', '3', 'warning', 'see b.grm:4:5: x'],
  );
  assert.equal(others, [null, null]);
});

test.run();
