import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readNumber } from '../../lang/syntax/lexer/literals.js';
import { TermParser } from '../../lang/syntax/parser/parser.js';
import { endsClause, Reader } from '../../lang/syntax/reader.js';
import { Float } from '../../lang/terms/terms.js';
import { canonical, operatorsWith, read, readAll } from './notation.js';

function reads(title, cases, options = {}) {
  test(title, () => {
    for (const [text, expected] of cases) assert.is(canonical(text, options), expected, text);
  });
}

test('the grammar passes the validations that start-up skips', () => {
  assert.not.throws(() => new TermParser({ validate: true }));
});

reads('operators group by priority and associativity', [
  ['a :- b, c ; d -> e', ":-(a,;(','(b,c),->(d,e)))"],
  ['1 - 2 - 3 * 4 ^ 5 ^ 6', '-(-(1,2),*(3,^(4,^(5,6))))'],
  ['a:b:c + d', ':(a,:(b,+(c,d)))'],
  ['\\+ a = b, c', "','(\\+(=(a,b)),c)"],
  ['- a ^ b * c', '*(-(^(a,b)),c)'],
  [':- dynamic a/1, b/2', ":-(dynamic(','(/(a,1),/(b,2))))"],
  ['X = (a, b)', "=(X,','(a,b))"],
  ['X=(a,b)', "=(X,','(a,b))"],
  ['=(a, b)', '=(a,b)'],
  ['\\+ (a, b)', "\\+(','(a,b))"],
]);

reads('a minus that touches a number is its sign', [
  ['-1', '-1'],
  ['- 1', '-(1)'],
  ['-(1)', '-(1)'],
  ['a-1', '-(a,1)'],
  ['a - -1', '-(a,-1)'],
  ['-2.5', '-2.5'],
  ['-0', '0'],
  ['-1^2', '^(-1,2)'],
]);

reads('an operator may be an atom', [
  ['f(-, +, mod, :-)', 'f(-,+,mod,:-)'],
  ['[-|-]', '[-|-]'],
  ['- = a', '=(-,a)'],
  ['X = -', '=(X,-)'],
  ['- - a', '-(-(a))'],
  ['dynamic mod/2', 'dynamic(/(mod,2))'],
  ['* = *', '=(*,*)'],
  ['table, public', "','(table,public)"],
  ['\\+ = b', '=(\\+,b)'],
]);

reads('what old programs wrote is read', [
  ['( a | b )', ';(a,b)'],
  ['X = \\+ a', '=(X,\\+(a))'],
  ['f(a :- b, c)', 'f(:-(a,b),c)'],
  ['[a->b, c]', '[->(a,b),c]'],
  ["'\\+'", '\\+'],
  ["0''", '39'],
  ["0' ", '32'],
]);

reads(
  'user-defined operators of every type',
  [
    ['`a ++ ++ & `b', '&(++(++(`(a))),`(b))'],
    ['not not a', 'not(not(a))'],
    ['a ! ! b', '!(!(a),b)'],
    ['a → b', '→(a,b)'],
  ],
  {
    operators: operatorsWith(
      [100, 'fx', '`'],
      [200, 'yf', '++'],
      [700, 'xfy', '&'],
      [900, 'fy', 'not'],
      [300, 'xf', '!'],
      [400, 'xfx', '!'],
      [800, 'xfx', '→'],
    ),
  },
);

reads('numbers', [
  ["0'a", '97'],
  ["0'''", '39'],
  ["0'\\n", '10'],
  ["0'犬", '29356'],
  ['0xFF', '255'],
  ['0b101', '5'],
  ['0o17', '15'],
  ["36'z", '35'],
  ['1.5e3', '1500.0'],
  ['1.0E-7', '1.0e-7'],
  ['123456789012345678901234567890', '123456789012345678901234567890'],
  ['0xFFFFFFFFFFFFFFFF', '18446744073709551615'],
]);

reads('names in any script, and quoted ones', [
  ['f(größe, 犬, हिन्दी, Ärger, 𠮷)', 'f(größe,犬,हिन्दी,Ärger,𠮷)'],
  ["'it''s'", "'it\\'s'"],
  ["'\\x41\\\\101\\\\u0041'", "'AAA'"],
  ["'a\\\nb'", 'ab'],
  ['[ ]', '[]'],
  ['{ }', '{}'],
  ['{a, b}', "{}(','(a,b))"],
  ['[](a)', '[](a)'],
  ['__proto__', '__proto__'],
  ['constructor(toString)', 'constructor(toString)'],
  ['a /* b */ + % c\n d', '+(a,d)'],
  ['a+/* b */c', '+(a,c)'],
]);

test('double quotes follow the flag', () => {
  assert.equal(
    ['codes', 'chars', 'atom'].map((doubleQuotes) => canonical('"a""b"', { doubleQuotes })),
    ['[97,34,98]', `[a,'"',b]`, `'a"b'`],
  );
  assert.is(canonical('"ab"'), '[97,98]');
});

test('a clause knows its variables, its place and the places of its parts', () => {
  const text = '% first\na.\n\n  foo(X, Y, _Z, _) :- /* why */\n    bar(X).  % last\n';
  const {
    clauses: [, clause],
  } = readAll(text, { comments: true });
  assert.equal([...clause.variables.keys()], ['X', 'Y', '_Z']);
  assert.equal(clause.singletons, ['Y']);
  assert.equal([clause.location.line, clause.location.column], [4, 3]);
  assert.is(text.slice(clause.start, clause.end), 'foo(X, Y, _Z, _) :- /* why */\n    bar(X).');
  const { line, column } = clause.locate(clause.term.args[1]);
  assert.equal([line, column], [5, 5]);
  assert.equal(
    clause.comments.map((comment) => comment.text),
    ['/* why */'],
  );
});

test('an operator that is declared between two clauses acts on the second', () => {
  const options = { operators: operatorsWith(), signs: false };
  const reader = new Reader({ name: 'test', text: 'a. b likes c.' });
  reader.next(options);
  options.operators.add(700, 'xfx', 'likes');
  assert.is(reader.next(options).term.name, 'likes');
  assert.is(reader.next(options), undefined);
});

test('only a full stop ends a clause', () => {
  const { clauses, errors } = readAll(
    "#!/usr/bin/env grm\na('. ', \"b. \", 0'. , 1.5) :- X =.. Y. % c. d\n/* e. */ f.% g\nh.",
  );
  assert.equal([clauses.length, errors], [3, []]);
  assert.equal(['a.', 'a. b', "a('. ", 'a /* . ', 'a', 'X =.. ', '% a.'].map(endsClause), [
    true,
    true,
    true,
    false,
    false,
    false,
    false,
  ]);
});

test('in plain Prolog a quoted text may run over lines', () => {
  const { clauses, errors } = readAll("help :- write('One.\nTwo.').\nnext.", { signs: false });
  assert.equal(errors, []);
  assert.equal([clauses[0].term.args[1].args[0], clauses[1].term], ['One.\nTwo.', 'next']);
});

test('a term may end in a full stop, or not', () => {
  assert.equal([read('a').term, read('a.').term, read(' a . % b').term], ['a', 'a', 'a']);
  assert.throws(() => read('a. b'), /more follows/);
  assert.throws(() => read(' '), /a term is missing/);
});

test('the number that a text spells', () => {
  assert.equal([' 12', '-0x1F', '+1.5', "0'a", '1 ', 'a', '', '-', '1e999'].map(readNumber), [
    12,
    -31,
    new Float(1.5),
    97,
    undefined,
    undefined,
    undefined,
    undefined,
    undefined,
  ]);
});

test.run();
