import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { rolesOf } from '../../src/repl/highlight.js';
import { file, openPipe } from './sessions.js';

const TYPED = `:- type(case, [nom, acc, dat]).
:- type(agr, [sg3, non3sg]).
:- type(non3sg, [sg1, pl]).
:- type(singular, [sg1, sg3]).
:- type(nominal, [np, n]).
:- features(nominal, [index, case:case, agr:agr]).
:- label(np[agr:pl], plural).
:- start(s[index:E], E).
s[index:E] ---> np[index:X, case:nom], v[index:E, subj:X].
np[index:X, case:C, agr:A] ---> n[index:X, case:C, agr:A].
lex(owls, n[index:X, case:(nom;acc), agr:pl], [owl(X)]).
lex(hoot, v[index:E, subj:X], [hoot(E, X)]).
`;
const repl = openPipe([file('typed.grm', TYPED)]);
const out = async (lines) => (await repl.ask(lines)).out;

test(':type draws a type among its parents and subtypes, with the features that it inherits', async () => {
  assert.is(await out(':type non3sg'), ' agr\n  │\nnon3sg\n ┌┴─┐\nsg1 pl\n');
  assert.is(await out(':type sg1'), 'non3sg singular\n  └───┬───┘\n     sg1\n');
  assert.match(await out(':type np'), /^case +case +nominal$/m);
  assert.is(await out(':type'), 'case, agr, singular, nominal\n');
  assert.match((await repl.ask(':type nomnal')).err, 'did you mean nominal?');
});

test(':type as dot has every type above and below, once', async () => {
  assert.equal((await out(':type sg1 --format dot')).match(/(?<=label=")\w+/g).sort(), [
    'agr',
    'non3sg',
    'sg1',
    'singular',
  ]);
});

test('matrices and answers show a typed value as it would be written', async () => {
  assert.match(await out(':lex owls'), /case +\(nom;acc\) +│/);
  assert.is(await out('lex(owls, n[case:C], _).'), 'C = (nom;acc)\n');
  assert.match(await out('lex(owls, n[case:C], _), S = f[a:C, b:C].\n:sign S'), /a +#1 \(nom;acc\).*\n.*b +#1 /);
});

test('the chart names a phrase by its label', async () => {
  assert.match(await out(':chart e : owl(x), hoot(e,x)'), /^\d+ +plural +owls/m);
});

test('--start holds for the commands that take up the last input', async () => {
  assert.match(
    await out(':parse --start np owls\n:generate\n:tree --format brackets'),
    /owl\(\w+\)\nowls\n\[plural \[n owls\]\]/,
  );
});

test('a declared type has a colour of its own', () => {
  const text = 'X = np[case:nom, mood:odd]';
  const roles = rolesOf(text, -1, new Set(['case', 'nom']));
  assert.equal(
    ['case', 'nom', 'odd'].map((name) => roles[text.indexOf(name)]),
    ['feature', 'type', undefined],
  );
});

test.after(() => repl.end());
test.run();
