import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadGrammar } from '../../src/index.js';
import { flat, inline } from './grammars.js';

const SOUND = `:- start(s[index:E], E).
s[index:E] ---> np[index:X, case:nom, num:N], vp[index:E, subj:X, num:N].
np[index:X, num:N] ---> det[index:X, num:N], n[index:X, num:N].
vp[index:E, subj:X, num:N] ---> v[index:E, subj:X, num:N, frame:bare].
vp[index:E, subj:X, num:N] ---> v[index:E, subj:X, num:N, frame:object, obj:Y], np[index:Y, case:acc].
vp[index:E, subj:X, num:N] ---> vp[index:E, subj:X, num:N], pp[index:E].
pp[index:E] ---> p[index:E, obj:Y], np[index:Y, case:acc].
lex(the, det[index:X], [def(X)]).
lex(owl, n[index:X, num:sg], [owl(X)]).
lex(owls, n[index:X, num:pl], [owl(X), plural(X)]).
lex(him, np[index:X, case:acc, num:sg], [he(X)]).
lex(he, np[index:X, case:nom, num:sg], [he(X)]).
lex(hears, v[index:E, subj:X, obj:Y, num:sg, frame:object], [hear(E, X, Y)]).
lex(hear, v[index:E, subj:X, obj:Y, num:pl, frame:object], [hear(E, X, Y)]).
lex(hoots, v[index:E, subj:X, num:sg, frame:bare], [hoot(E, X)]).
lex(near, p[index:E, obj:Y], [near(E, Y)]).
`;
const INPUT = 'e : def(o), owl(o), hear(e,o,h), he(h), near(e,p), def(p), owl(p), plural(p)';
const SENTENCE = 'the owl hears him near the owls';

/** The grammar with one line changed. */
function slipped(line, from, to) {
  const lines = SOUND.split('\n');
  assert.ok(lines[line - 1].includes(from));
  return inline(lines.with(line - 1, lines[line - 1].replaceAll(from, to)).join('\n'));
}

const findings = (grammar) => grammar.check().map(({ location, message }) => `${location.line}: ${message}`);

for (const [line, from, to, change] of [
  [13, 'frame:object', 'frame:objet', 'frame:objet to frame:object'],
  [13, 'hear(E, X, Y)', 'hear(X, E, Y)', 'hear(X,E,Y) to hear(E,X,Y)'],
  [6, 'pp[', 'ppp[', 'ppp[index:E] to pp[index:E]'],
  [7, 'pp[index:E] --->', 'ppp[index:E] --->', 'ppp[index:E] to pp[index:E]'],
  [2, 'vp[index:E, subj:X', 'vp[index:X, subj:E', 'vp[index:X,subj:E,num:N] to vp[index:E,subj:X,num:N]'],
  [5, 'Y', 'X', 'obj:Y'],
  [7, 'Y', 'y', 'obj:Y'],
  [7, '--->', '-->', 'write --->'],
]) {
  test(`an input that ${to} stops on line ${line} has that line as its first cause`, () => {
    const [cause] = slipped(line, from, to).explain(INPUT, { brief: true }).causes;
    assert.is(cause.location?.line, line, cause.summary);
    assert.ok(cause.summary.includes(change), cause.summary);
  });
}

test('a sentence that a slip stops has it as its first cause too', () => {
  for (const [line, from, to] of [
    [13, 'frame:object', 'frame:objet'],
    [16, 'p[', 'pr['],
    [7, '--->', '-->'],
  ])
    assert.is(slipped(line, from, to).explainParse(SENTENCE).causes[0].location?.line, line);
});

test('a sound grammar is not blamed for a faulty input or sentence', () => {
  const grammar = inline(SOUND);
  const items = INPUT.slice(4).split(/(?<=\)), /);
  const inputs = [
    ...items.map((_, at) => `e : ${items.toSpliced(at, 1).join()}`),
    INPUT.replace('near(e,p)', 'near(p,e)'),
    `${INPUT}, def(h)`,
  ];
  for (const input of inputs) assert.is.not(grammar.explain(input).causes[0].kind, 'grammar', input);
  for (const sentence of ['him hoots', 'the owls hears him', 'the owl hoots him', 'he hears'])
    assert.is.not(grammar.explainParse(sentence).causes[0].kind, 'grammar', sentence);
});

test('an unfinished rule that the input does not need is not blamed', () => {
  const grammar = inline(`${SOUND}vp[index:E, subj:X, num:N] ---> vp[index:E, subj:X, num:N], adv[index:E].`);
  assert.is(grammar.explain('e : owl(o), hoot(e,o)').causes[0].kind, 'missing-predicate');
});

test('trying edits leaves the grammar as it was', () => {
  const grammar = slipped(6, 'pp[', 'ppp[');
  const before = findings(grammar);
  grammar.explain(INPUT);
  grammar.add('% so that the rules are gathered again');
  assert.equal([findings(grammar), [...grammar.generate(INPUT)]], [before, []]);
});

for (const [line, from, to, ...expected] of [
  [7, '--->', '-->', /^7: .*write --->$/],
  [3, 'np[index:X, num:N] --->', 'np[num:N] --->', /^3: the mother np gets no index/],
  [16, ', [near(E, Y)]', '', /^16: this is lex\/2/, /^16: singleton variable E/, /^16: singleton variable Y/],
  [7, 'Y', 'y', /^7: y starts with a small letter.*write Y$/],
  [9, 'lex(owl,', 'lex(Owl,', /^9: Owl starts with a capital.*write 'Owl'$/],
  [11, 'case:acc', 'case:(acc;dat)', /^11: .*the feature case has no type/],
  [5, 'case:acc].', 'case:acc], {X \\= Y}.', /^5: .*write dif\/2/],
  [7, 'pp[index:E] --->', 'ppp[index:E] --->', /^7: unreachable category ppp.*did you mean pp\?$/],
  [3, 'det[', 'dett[', /^3: undefined category dett.*did you mean det\?$/],
]) {
  test(`check names ${to || 'lex/2'} on line ${line}, and nothing that follows from it`, () => {
    const found = findings(slipped(line, from, to)).sort((a, b) => a.includes('singleton') - b.includes('singleton'));
    assert.is(found.length, expected.length, found.join('\n'));
    expected.forEach((pattern, at) => assert.match(found[at], pattern, found[at]));
  });
}

test('check names a feature that is misspelt wherever it is asked for', () => {
  const found = findings(inline(SOUND.replaceAll('np[index:Y, case:', 'np[index:Y, cas:')));
  assert.equal(
    found.map((each) => each.replace(/ is never.*;/, ';')),
    [5, 7].map((line) => `${line}: the feature cas; did you mean case?`),
  );
});

test('a failed goal shows the value that decided it', () => {
  const grammar = inline(`${SOUND}s[index:E] ---> np[index:E, num:N], ['!'], {atom(N), N == pl}.`);
  assert.match(
    flat(grammar.explainParse('he !')),
    /the goal \{N==pl\} fails .* as sg==pl .* num = sg in "he" .*my.grm:12:1/,
  );
});

test('a waiting goal that fails is named, and so are two types that clash', () => {
  const text = `:- type(agr, [sg3, non3sg]). :- type(non3sg, [sg1, pl]). :- features(np, [agr:agr]). :- features(v, [agr:agr]).
    :- start(s). s ---> np[agr:A], adv*, v[agr:A].
    lex(she, np[agr:sg3], []). lex(we, np[agr:pl], []). lex(now, adv, []). lex(row, v[agr:non3sg], []). lex(sit, v[agr:A], []) :- dif(A, sg3).`;
  assert.match(
    flat(inline(text).explainParse('she row')),
    /^agr = sg3 in "she" \(np\), but agr = non3sg in "row" \(v\)/,
  );
  assert.match(
    flat(inline(text).explainParse('she sit')),
    /^the waiting goal dif\(sg3,sg3\) fails when "sit" \(v\) meets "she"/,
  );
  const afterRepetition = flat(inline(text).explainParse('she now now row'));
  assert.match(afterRepetition, /^agr = sg3 in "she" \(np\), but agr = non3sg in "row" \(v\)/);
  assert.not.match(afterRepetition, '$part');
});

test('a line of hundreds of words is explained, and running out of time names the limit', () => {
  const line = 'the '.repeat(400);
  assert.is(loadGrammar('paper').explainParse(line, { brief: true }).causes[0].kind, 'largest-phrases');
  const hurried = loadGrammar('paper', { limits: { explaining: 0.001 } });
  assert.match(flat(hurried.explainParse(line)), 'the limit is --max-explaining 0.001');
});

test('explaining ends where a goal would not', () => {
  const grammar = loadGrammar({ text: ':- start(s).\ns ---> [a], x(L), {length(L, N), N < 3}.\nx([b]) ---> [b].' });
  assert.ok(grammar.explainParse('a').causes.length > 0);
});

test('a predicate that only a rule with the wrong arrow means is traced to that rule', () => {
  const grammar = inline(
    ':- start(s(E), E).\ns(E) ---> v(E), pp(E).\npp(E) --> [in], means([in(E)]).\nlex(go, v(E), [go(E)]).',
  );
  const [cause] = grammar.explain('e : go(e), in(e)').causes;
  assert.match(cause.summary, 'write --->');
  assert.is(cause.location.line, 3);
});

test('check says that any_order takes one list', () => {
  const [found] = findings(inline(':- start(s).\ns ---> any_order(a, b), a, b.\nlex(a, a, []).\nlex(b, b, []).'));
  assert.match(found, 'any_order takes one list');
});

test('useless entries are not blamed where a grammar has them for many words', () => {
  const stems = ['dog', 'cat', 'owl'].map(
    (noun) => `lex(${noun}, stem(X, ${noun}), [${noun}(X)]).\nlex(${noun}s, n(X), [${noun}(X)]).`,
  );
  const grammar = inline(`:- start(s(E), E).
    s(E) ---> det(X), n(X), v(E, X).
    lex(the, det(X), [def(X)]).
    lex(sleep, v(E, X), [sleep(E, X)]).
    ${stems.join('\n')}`);
  assert.match(grammar.explain('e : dog(d), sleep(e,d)').causes[0].summary, 'such as def(d)');
});

test('a feature that many entries have is no slip for one with another first letter', () => {
  const entries = ['kim', 'lee', 'sal'].map(
    (name) => `lex(${name}, np[cog_st:old], []).\nlex(${name}s, np[arg_st:none], []).`,
  );
  assert.equal(findings(inline(`:- start(s).\ns ---> np[cog_st:old].\n${entries.join('\n')}`)), []);
});

test.run();
