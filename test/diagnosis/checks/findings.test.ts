import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { bundledGrammars, loadGrammar } from '../../../src/index.js';

const SOUND = `:- start(s[index:E], E).
s[index:E] ---> np[index:X, number:N, case:nom], vp[index:E, subject:X, number:N].
np[index:X, number:N] ---> det[index:X], n[index:X, number:N].
vp[index:E, subject:X, number:N] ---> v[index:E, subject:X, number:N, form:finite].
lex(the, det[index:X], [def(X)]).
lex(dog, n[index:X, number:sg], [dog(X)]).
lex(sleeps, v[index:E, subject:X, number:sg, form:finite], [sleep(E, X)]).
`;

const check = (text) =>
  loadGrammar({ text, name: 'my.grm' })
    .check()
    .map(({ location, message }) => `${location.line}:${location.column} ${message}`);

/** The added text starts on line 8. */
function finds(added, ...expected) {
  const findings = check(SOUND + added);
  assert.is(findings.length, expected.length, findings.join('\n'));
  expected.forEach((pattern, at) => assert.match(findings[at], pattern));
}

test('the grammars that come with grm have no findings', () => {
  for (const name of bundledGrammars())
    assert.equal(
      loadGrammar(name)
        .check()
        .map(({ message }) => message),
      [],
      name,
    );
});

test('undefined, unreachable and unproductive categories', () => {
  finds('np[index:X] ---> dett[index:X], n[index:X].', /^8:18 undefined category dett.*did you mean det\?/);
  finds('np[index:X] ---> the, n[index:X].', /^8:18 undefined category the.*\[the\]/);
  finds('pp[index:X] ---> [of], np[index:X].', /^8:1 unreachable category pp/);
  finds('lex(fast, adv[index:E], [fast(E)]).', /^8:1 unreachable category adv/);
  finds('n[index:X] ---> nn[index:X].\nnn[index:X] ---> det[index:X], nn[index:X].', /^9:1 unproductive category nn/);
  assert.match(check('s ---> [a].')[0], 'no start directive');
  assert.match(check(':- start(sentence).\ns ---> [a].')[0], /^1:10 undefined category sentence/);
});

test('rules that can never apply', () => {
  finds('vp[index:E] ---> v[index:E, form:base].', /^8:18 this rule can never apply.*form = base here, but finite/);
  finds('np[index:X, case:gen] ---> n[index:X].', /^8:1 this rule can never apply.*case = gen here, but nom/);
  finds('np[index:X] ---> n(X).', /^8:18 this rule can never apply.*n\/1 here, but a sign/);
  finds(
    'np[index:X] ---> n[index:X], {mass(dog)}.\nmass(water).',
    /^8:31 this rule can never apply: the goal mass\(dog\) always fails/,
  );
  finds(
    's[index:E] ---> np[index:X, number:pl], vp[index:E, subject:X].',
    /^8:1 this rule can never apply.*number = pl here, but sg/,
  );
  finds(
    's[index:E] ---> n[index:X, number:N], v[index:E, subject:X, form:N].',
    /^8:1 this rule can never apply: its v never agrees.*form = sg/,
  );
});

test('an entry that no rule takes', () => {
  finds(
    'lex(sleep, v[index:E, subject:X, form:finit], [sleep(E, X)]).',
    /^8:1 unreachable entry.*"sleep".*form = finit here, but finite/,
  );
  const lexicalised =
    ':- start(s(E), E).\nA ---> A/B, B.\nlex(go, s(E)/np(X), [go(E, X)]).\nlex(it, np(X), [it(X)]).\nlex(do, s(E)/npp(X), [do(E, X)]).';
  assert.match(check(lexicalised).join(), /^5:1 unreachable entry.*npp/);
});

test('slips in names', () => {
  finds(
    'lex(cat, n[index:X, numbr:sg], [cat(X)]).',
    /^8:21 the feature numbr is used only once; did you mean number\?/,
  );
  finds('lex(cat, n[index:X, number:Num], [cat(X)]). % Num', /^8:28 singleton variable Num/);
  finds(
    'n[index:X] ---> det[index:X], n[index:X], {\\+ (countable(X) ; atom(X, 1))}.\ncountible(_).',
    /^8:48 undefined predicate countable\/1; did you mean countible\/1/,
    /atom\/2; there is only atom\/1/,
  );
  assert.match(
    check(`${SOUND}lex(W, n[index:X], [p(X)]) :- nuon(W).\nnoun(cat).`).join('\n'),
    /8:31 undefined predicate nuon\/1; did you mean noun\/1/,
  );
});

test('incoherent rules', () => {
  finds('s[index:E] ---> np[], [and], s[index:E].', /^8:1 incoherent rule/);
});

test('loops that add no meaning', () => {
  finds('n[index:X] ---> [very], n[index:X].', /^8:1 loop of meaningless words.*"very"/);
  finds(
    's[index:E] ---> c[], cp[index:E].\ncp[index:E] ---> s[index:E].\nlex(that, c[], []).',
    /^[89]:1 loop of meaningless words.*line [89].*"that"/,
  );
  finds('n[index:X] ---> np[index:X].\nnp[index:X] ---> n[index:X].', /loop without words/);
  assert.match(
    check(':- start(s(_, E), E).\ns(f(N), E) ---> [so], s(N, E).\nlex(go, s(0, E), [go(E)]).').join(),
    'loop of meaningless words',
  );
  assert.match(
    check(':- start(s(E), E).\nA ---> A/B, B.\nlex(go, s(E), [go(E)]).\nlex(so, s(E)/s(E), []).').join(),
    'loop of meaningless words',
  );
});

test('what is not a fault', () => {
  finds('unused(X) :- member(X, [a]).');
  finds('lex(cat, n[index:X, furry:yes, arg1:_, arg2:_Unused], [cat(X)]).');
  finds(
    ':- dynamic extra/1.\nlex(W, n[index:X], [p(X)]) :- extra(W).\nlater :- assertz(memo(1)), memo(_), catch(optional, _, true).',
  );
  finds('n[index:X, marked:yes] ---> [very], n[index:X, marked:no].');
  finds('n[index:X, rank:R] ---> [very], n[index:X, rank:Q], {next(Q, R)}.\nnext(1, 2).');
  assert.equal(check(':- start(s).\ns ---> [a], s.\ns ---> [].'), []);
  assert.equal(
    check(
      ':- start(s(E), E).\nA ---> A/B, B.\nA ---> B, B-A.\nlex(go, s(E)/np(X), [go(E, X)]).\nlex(it, np(X), [it(X)]).',
    ),
    [],
  );
});

test.run();
