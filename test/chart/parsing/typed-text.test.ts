import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { KIM, load } from '../sample.js';

const readings = (grammar, sentence) => [...grammar.parse(sentence)].map(({ semantics }) => semantics);

function check(grammar, { accepts = [], rejects = [] }) {
  for (const sentence of accepts) assert.ok(readings(grammar, sentence).length > 0, `accepts ${sentence}`);
  for (const sentence of rejects) assert.equal(readings(grammar, sentence), [], `rejects ${sentence}`);
}

const POSSESSIVES = `${KIM}np(X) ---> np(Y), poss(Y, X), n(X).
  lex('''s', poss(Y, X), [poss(Y, X)]).  lex(straße, n(X), [street(X)]).  lex('o’clock', n(X), [hour(X)]).`;

test('quotes and brackets round a sentence are dropped in pairs', () => {
  check(load(KIM), {
    accepts: [
      '"Kim ran."',
      '“Kim ran”.',
      '(kim ran!)',
      '« Kim ran. »',
      '„Kim ran.“',
      '‘Kim ran’',
      '["Kim ran?"]',
      '¿Kim ran?',
    ],
    rejects: ['"kim ran', '(kim ran]', 'kim "ran"', '""'],
  });
});

test('quotes that the grammar writes are read as words first', () => {
  const grammar = load(`${KIM}s(E) ---> ['"'], s(E), close(E).\nlex('"', close(E), [quoted(E)]).`);
  assert.equal(readings(grammar, '"Kim ran"'), ['e1 : kim(x1), run(e1,x1), quoted(e1)']);
});

test('any apostrophe stands for any other, and soft hyphens vanish', () => {
  check(load(POSSESSIVES), {
    accepts: [
      'kim´s straße ran',
      'kim`s straße ran',
      'kimʼs straße ran',
      "kim's o'clock ran",
      'kim’s o’clock ran',
      'ki\u00adm ran',
    ],
  });
});

test('text in capitals is read in any case, but mixed text is not', () => {
  check(load(POSSESSIVES), { accepts: ['KIM RAN.', "KIM'S STRASSE RAN"], rejects: ['KIM ran', 'kim RAN'] });
});

test('the Turkish capitals İ and I are forgiven', () => {
  const grammar = load(':- start(s).\ns ---> ([ışık] ; [insan]), [geldi].');
  check(grammar, { accepts: ['İnsan geldi.', 'Işık geldi.', 'IŞIK GELDİ', 'Insan geldi'], rejects: ['İşık geldi'] });
});

test('a first capital is read as typed, and forgiven only if that gives no reading', () => {
  const grammar = load(
    ":- start(s).\ns ---> det(_), [otter] ; [will], name.\nlex('An', det(initial), []).\nlex(an, det(inner), []).\nlex('Will', name, []).",
  );
  assert.is(grammar.parse('An otter').count(), 1n);
  assert.equal(readings(grammar, 'Will Will'), ['[s will [name Will]]']);
});

test('a full stop that the grammar has is dropped only where it touches the last word', () => {
  check(load(":- start(u).\nu ---> [dive, '.'] ; [pip]."), {
    accepts: ['dive .', 'dive.', 'pip.'],
    rejects: ['pip .', 'dive'],
  });
  check(load(KIM), { accepts: ['kim ran .'] });
});

test('a variable word may have marks inside it', () => {
  const grammar = load(':- meaning(s(W), W).\ns(W) ---> [visit], [W], {atom(W)}.');
  assert.equal(readings(grammar, 'visit new_york'), ['new_york']);
  assert.equal(readings(grammar, 'Visit a/b.'), ["'a/b'"]);
});

test.run();
