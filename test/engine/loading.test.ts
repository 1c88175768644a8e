import { writeFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { GrmError } from '../../lang/diagnostics/errors.js';
import { checkAnswers, Prolog, withFiles, withHotCalls } from './prolog.js';

function loaded(path) {
  const prolog = new Prolog();
  prolog.engine.consultFile(path);
  return prolog;
}

test('consult adds to a predicate with a warning and never doubles it, and reconsult replaces it', () => {
  withFiles({ 'a.pl': 'n(1). v(x). n(2).', 'b.pl': 'n(3).', 'c.pl': 'n(4).' }, (path) => {
    const prolog = loaded(path('a.pl'));
    assert.is(prolog.ask(`['${path('b')}'], consult('${path('b')}'), findall(_N, n(_N), L)`), 'L = [1,2,3]');
    assert.match(prolog.warnings[0], 'n/1 has clauses in a.pl');
    assert.is(prolog.ask(`reconsult('${path('c')}'), findall(_N, n(_N), L), v(V)`), 'L = [4], V = x');
  });
});

test('a multifile predicate spans files in silence', () =>
  withFiles({ 'a.pl': ':- multifile n/1. n(1). :- [-b].', 'b.pl': 'n(2).' }, (path) => {
    const prolog = loaded(path('a.pl'));
    assert.equal([prolog.ask('n(X)'), prolog.warnings], ['X = 1 ; X = 2', []]);
  }));

test('a predicate that the program asserts or retracts anywhere is dynamic', () =>
  checkAnswers(
    `
  seen_word(_)                              ==> no
  last(_, _)                                ==> no
  tagged(_)                                 ==> no
  forget, known(X)                          ==> X = b
`,
    `remember(W) :- findall(x, assert((seen_word(W) :- true)), _), assertz(last(word, W)).
    tag(W) :- Fact = tagged(W), asserta(Fact).
    known(a). known(b).
    forget :- retract(known(a)).`,
  ));

test('an unknown predicate suggests near names', () => {
  const prolog = new Prolog('sentence(a).');
  assert.throws(
    () => prolog.engine.query(prolog.read('sentense(X)').term).next(),
    /unknown predicate sentense\/1\. Did you mean sentence\/1/,
  );
  assert.throws(
    () => prolog.engine.query('sentence').next(),
    /unknown predicate sentence\/0\. Did you mean sentence\/1/,
  );
});

test("a program's own definitions and operators win for it, and leave the library alone", () =>
  checkAnswers(
    `
  append(a, b, X), atom_length(a, Y), writeln(Z)        ==> X = mine, Y = mine, Z = mine
  append([[a], [b]], L), lists:append([a], [b], L)      ==> L = [a,b]
  setof(X, member(X, [b, a]), L), phrase(s, W)          ==> L = [a,b], W = [a,b]
  maplist(add, [a], L), sum_list([1], S)                ==> L = [mine], S = 1
`,
    `:- op(100, fx, -), op(1150, xfy, -), op(1100, xfx, ^).
    append(_, _, mine). atom_length(_, mine). writeln(mine). add(_, mine). add(_, _, mine).
    s --> [a], [b].`,
  ));

test('a later definition takes effect in code that is compiled already', () =>
  withHotCalls(0, () => {
    const prolog = new Prolog('size(N) :- atom_length(abc, N).');
    assert.is(prolog.ask('size(N)'), 'N = 3');
    prolog.engine.addClause(prolog.read('atom_length(_, mine)'));
    prolog.engine.addClause(prolog.read('size(more)'));
    assert.is(prolog.ask('size(N)'), 'N = mine ; N = more');
  }));

test('an arrow of priority 255 binds more loosely than the comma', () =>
  checkAnswers(
    `
  (s ---> Body)                             ==> Body = (np,vp) ; Body = (a,b;c)
`,
    '?- op(255, xfx, --->). s ---> np, vp. s ---> a, b ; c.',
  ));

test('not may be written as an operator', () =>
  checkAnswers(
    `
  absent(c), \\+ absent(a)                  ==> yes
`,
    'absent(X) :- not member(X, [a, b]).',
  ));

test('a bad directive is a warning in a legacy file, and an error in a grammar', () => {
  const prolog = new Prolog('?- library(dec10).\n:- fail.\n(a, b).\nok.');
  assert.equal(
    prolog.warnings.map((warning) => warning.split(' ').slice(0, 3).join(' ')),
    ['1: unknown predicate', '2: the directive', '3: permission error:'],
  );
  assert.is(prolog.ask('ok'), 'yes');
  assert.throws(
    () => new Prolog('ok.\n:- nonsense.', { kind: 'grm' }),
    /program\.grm:2:1: unknown predicate nonsense\/0/,
  );
});

test('a syntax error costs one clause of plain Prolog', () => {
  const prolog = new Prolog('n(1).\nn(2 3).\nn(4).');
  assert.is(prolog.ask('n(X)'), 'X = 1 ; X = 4');
  assert.equal(prolog.warnings, [
    '2: syntax error: a comma or an operator is missing before 3 (the clause is skipped)',
  ]);
});

test("the syntax errors of all a grammar's files are reported together", () =>
  withFiles({ 'a.grm': 'a(.\n:- [b].\nc c.', 'b.grm': 'ok.\nb).' }, (path) => {
    assert.throws(
      () => loaded(path('a.grm')),
      (error) => {
        assert.instance(error, GrmError);
        assert.equal(
          error.diagnostics.map(({ location }) => `${location.source.name.at(-5)}${location.line}`),
          ['a1', 'b2', 'a3'],
        );
        return true;
      },
    );
  }));

test('consulting a file again keeps the predicates that it no longer defines, and loading it again drops them', () =>
  withFiles({ 'main.pl': ':- [part].', 'part.pl': 'gone(1). kept(1). :- dynamic d/1. d(1).' }, (path) => {
    const prolog = loaded(path('main.pl'));
    writeFileSync(path('part.pl'), 'kept(2). :- dynamic d/1.');
    assert.is(prolog.ask(`consult('${path('part')}'), gone(X), kept(Y), \\+ d(_)`), 'X = 1, Y = 2');
    prolog.engine.consultFile(path('main.pl'));
    assert.is(prolog.ask('\\+ gone(_), kept(Y)'), 'Y = 2');
  }));

test('consult(user) reads clauses from the input', () => {
  const prolog = new Prolog('', { input: ['w(a). w(', 'b).', 'end_of_file. rest.'] });
  assert.is(prolog.ask('[user], findall(_W, w(_W), L), read(Next)'), 'L = [a,b], Next = rest');
});

test('the end of a file is expanded, and an expansion can end the file', () => {
  const collecting = `:- dynamic seen_word/1.
    term_expansion(noun(W), []) :- assertz(seen_word(W)).
    term_expansion(end_of_file, [nouns(Ws), end_of_file]) :- findall(W, seen_word(W), Ws).
    noun(owl). noun(elk).`;
  assert.is(new Prolog(collecting).ask('nouns(L)'), 'L = [owl,elk]');
  assert.is(new Prolog('term_expansion(stop, [n(1), end_of_file, n(2)]). stop. n(3).').ask('n(X)'), 'X = 1');
});

test('goal expansion reaches into control constructs and grammar rules, and ends', () =>
  checkAnswers(
    `
  p(L)                                      ==> L = [6]
  s([], [])                                 ==> yes
  clause(q, Body)                           ==> Body = (log,work)
  expand_goal(\\+ twice(1, 3), G)            ==> G = (\\+ 3 is 2*1)
`,
    `goal_expansion(twice(X, Y), user, Y is 2 * X).
    goal_expansion(work, (log, work)).
    p(L) :- findall(Y, (fail ; twice(3, Y)), L).
    s --> {twice(1, 2)}.
    q :- work.`,
  ));

test('a file is found from the one that names it, in any letter case and encoding', () => {
  const files = {
    'main.pl': ":- consult('sub/words').",
    'Sub/WORDS.PL': Buffer.from('% old\rw(gr\xf6\xdfe).\r:- [more].\r', 'latin1'),
    'Sub/more': 'm.',
  };
  withFiles(files, (path) => {
    const prolog = loaded(path('main.pl'));
    assert.is(prolog.ask('w(X), m'), 'X = größe');
    assert.is(prolog.engine.loadedFiles().length, 3);
  });
});

test('a grammar anywhere can include a bundled one', () => {
  const { engine } = new Prolog();
  engine.onClause = ({ term }) => term.name === ':-' && term.args[0].name === 'start';
  engine.consultSource({ name: 'mine.grm', text: 'index_paths(_). :- include(kay).' }, 'grm');
  assert.ok(engine.isDefined('lex', 3));
});

test('files that load each other come to an end', () =>
  withFiles({ 'a.pl': ':- [b]. a.', 'b.pl': ':- [a]. b.', 'c.grm': ':- include(c).' }, (path) => {
    assert.is(loaded(path('a.pl')).ask('a, b'), 'yes');
    assert.throws(() => loaded(path('c.grm')), /includes itself/);
  }));

test('term expansion, conditions, initialization and end_of_file', () => {
  const prolog = new Prolog(`
    :- initialization((word(W), write(W))).
    term_expansion(words(Ws), Clauses) :- findall(word(W), member(W, Ws), Clauses).
    words([a, b]).
    :- if(fail). word(no) no. :- elif(true). word(c). :- else. word(no). :- endif.
    end_of_file.
    word(no).`);
  assert.equal([prolog.output, prolog.ask('word(W)')], ['a', 'W = a ; W = b ; W = c']);
});

test('modules have their own names, and export operators', () => {
  const files = {
    'main.pl': ':- use_module(lists), use_module(other, [two/1]). helper(user). sample(a ==> b). mine(yes).',
    'lists.pl': `:- module(lists, [one/1, twice/1, note/0, op(700, xfx, ==>)]). :- op(700, xfx, <==). :- meta_predicate twice(0).
      helper(lists). one(X) :- maplist(helper, [X]). twice(G) :- G, G. note :- assertz(noted).`,
    'other.pl': ':- module(other, [two/1, three/1]). helper(other). two(X) :- findall(Y, helper(Y), [X]). three(3).',
  };
  withFiles(files, (path) => {
    const prolog = loaded(path('main.pl'));
    assert.is(
      prolog.ask('one(A), two(B), helper(C), other:three(D), twice(helper(E)), other:mine(F)'),
      'A = lists, B = other, C = user, D = 3, E = user, F = yes',
    );
    assert.is(prolog.ask('three(_)'), 'throws existence_error(procedure,three/1)');
    assert.is(prolog.ask('note, lists:noted, \\+ current_predicate(noted/0), last([a], L)'), 'L = a');
    assert.is(prolog.ask('sample(S), \\+ current_op(_, _, <==)'), 'S = (a==>b)');
    assert.equal(prolog.warnings, []);
  });
});

test('listing shows the program and the library', () => {
  const prolog = new Prolog(':- dynamic p/1. p(X) :- q(X, _). p(a).');
  assert.is(prolog.written('listing(p)'), ':- dynamic p/1.\np(A) :-\n    q(A, _).\np(a).\n\n');
  assert.match(prolog.written('listing(append/3)'), 'append([], A, A).');
});

test.run();
