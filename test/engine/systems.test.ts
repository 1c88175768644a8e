// What large programs for SICStus, Quintus and SWI-Prolog rely on. Each library's own samples run in reference.test.ts.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { checkAnswers, Prolog, withFiles } from './prolog.js';

test('the syntax of other systems', () =>
  checkAnswers(
    `
  findall(_T, (claim(_C), _C =.. _T), L)    ==> L = [[holds,rain,today],[holds,frost]]
  title(T), mark(M), empty(E)               ==> T = 'long name', M = a_b, E = name
  raw(A), atom_length(A, N), atom_chars(A, [_|Cs])   ==> A = '\\\\it', N = 3, Cs = [i,t]
  atom_chars(A, "ab"), number_chars(N, "12"), atom_concat(x, 1, X)   ==> A = ab, N = 12, X = x1
`,
    `:- op(700, xfx, user:holds), op(700, xf, [holds]). :- module_transparent claim/1.
    claim(rain holds today). claim((frost holds)). empty(name()).
    title('long \\c
           name'). mark('a\\_b').
    :- prolog_flag(character_escapes, _, off). raw('\\it'). :- prolog_flag(character_escapes, _, on).`,
  ));

test('without escapes, what is written still reads back', () =>
  assert.is(new Prolog().written("A = 'a\\\\b''s', set_prolog_flag(character_escapes, off), writeq(A)"), "'a\\b''s'"));

test('backtracking undoes b_setval and update_mutable', () =>
  checkAnswers(`
  b_setval(n, 1), (b_setval(n, 2), fail ; b_getval(n, V))                     ==> V = 1
  b_setval(n, f(X)), b_getval(n, f(a))                                        ==> X = a
  (b_setval(n, 1), fail ; b_getval(n, _))                                     ==> throws existence_error(variable,n)
  create_mutable(0, _M), update_mutable(1, _M), (update_mutable(2, _M), update_mutable(3, _M) ; true), get_mutable(V, _M)   ==> V = 3 ; V = 1
  create_mutable(0, _M), copy_term(_M, _C), update_mutable(1, _M), get_mutable(V, _C)   ==> V = 0
`));

test('each change to the records, the global values or the flags is counted', () => {
  const prolog = new Prolog();
  const changes = (goal) => -prolog.engine.environment.changes + (prolog.ask(goal), prolog.engine.environment.changes);
  const goals = [
    'recorda(k, a)',
    'recorded(k, _, R), erase(R)',
    'bb_put(k, 1)',
    'bb_update(k, 1, 2)',
    'bb_delete(k, _)',
  ];
  for (const goal of [...goals, 'flag(k, N, N + 1)', 'set_prolog_flag(unknown, fail)'])
    assert.ok(changes(goal) > 0, goal);
  assert.is(changes('\\+ bb_get(j, _), \\+ recorded(k, _)'), 0);
});

test('a module hears of the binding of a variable with its attributes', () =>
  checkAnswers(
    `
  among(X, [a, b]), member(X, [c, b, a])                  ==> X = b ; X = a
  among(X, [a, b]), among(Y, [b, c]), X = Y               ==> X = b, Y = b
  among(X, [a]), among(Y, [c]), X = Y                     ==> no
`,
    `:- use_module(library(atts)). :- attribute among/1.
    among(X, Values) :- put_atts(X, among(Values)).
    verify_attributes(X, Other, Goals) :-
        get_atts(X, among(Mine)),
        (   nonvar(Other) -> memberchk(Other, Mine), Goals = []
        ;   get_atts(Other, among(Theirs)), intersection(Mine, Theirs, [Only]), Goals = [Other = Only]
        ).`,
  ));

test('time_out keeps every solution, and nests', () =>
  checkAnswers(`
  time_out(member(X, [a, b]), 10000, R)                   ==> X = a, R = success ; X = b, R = success
  time_out(time_out((repeat, fail), 60000, Inner), 5, R)  ==> R = time_out
`));

test('messages go through the hooks', () => {
  const prolog = new Prolog(`portray_message(warning, odd(W)) :- write(W).
    generate_message_hook(gap(W)) --> ['no entry for ~w'-[W], nl].`);
  prolog.ask('print_message(warning, odd(zog)), print_message(error, gap(zog)), print_message(silent, x)');
  assert.equal([prolog.output, prolog.errors], ['zog', 'error: no entry for zog\n']);
});

test('reading can go on after a syntax error, and counts lines', () => {
  const prolog = new Prolog('text(S) :- open_string("a b.\\nc.\\nd", S).');
  assert.is(prolog.ask('text(_S), read_term(_S, T, [syntax_errors(dec10)]), line_count(_S, N)'), 'T = c, N = 2');
  assert.is(prolog.warnings.length, 1);
  assert.is(prolog.ask('text(_S), read_term(_S, _, [syntax_errors(quiet)])'), 'no');
});

test('file names go by variables, aliases and a working folder that is not the process’s', () =>
  withFiles({ 'lib/words.pl': 'w(a).' }, (path) => {
    const [prolog, folder] = [new Prolog("file_search_path(data, '$ROOT/lib')."), process.cwd()];
    assert.is(prolog.ask(`setenv('ROOT', '${path('.')}'), consult(data(words)), w(X)`), 'X = a');
    assert.is(
      prolog.ask('absolute_file_name(data(words), P, [extensions([txt, pl]), access(read)])'),
      `P = '${path('lib/words.pl')}'`,
    );
    assert.is(prolog.ask("working_directory(_, '$ROOT'), make_directory(out), tell('out/x'), write(a), told"), 'yes');
    assert.is(prolog.ask("rename_file('out/x', 'out/y'), directory_files(out, L)"), "L = ['.',..,y]");
    assert.equal([readFileSync(path('out/y'), 'utf8'), process.cwd(), process.env.ROOT], ['a', folder, undefined]);
  }));

test('modules import all but some, export again, and tell what they hold', () => {
  const files = {
    'inner.pl': ':- module(inner, [a/1, b/1]). a(1). b(2). c(3).',
    'outer.pl': ':- module(outer, []). :- reexport(inner, except([b/1])).',
  };
  withFiles(files, (path) => {
    const prolog = new Prolog(`:- use_module('${path('outer')}').`);
    assert.is(prolog.ask('a(X), \\+ current_predicate(b/1), current_predicate(M:c/1)'), 'X = 1, M = inner');
    assert.is(
      prolog.ask('predicate_property(inner:P, exported), functor(P, N, _)'),
      'P = a(_), N = a ; P = b(_), N = b',
    );
    assert.is(prolog.ask('source_file(a(_), F), current_module(inner, F)'), `F = '${path('inner.pl')}'`);
  });
});

test('the algorithms on graphs agree with each other, and heaps and samsort with sorting', () => {
  const prolog = new Prolog(`:- use_module([library(ugraphs), library(heaps), library(samsort)]).
    agrees(Edges) :-
        vertices_edges_to_ugraph([], Edges, G), transitive_closure(G, Closure),
        forall(member(V-Ns, Closure), (findall(W, (path(V, G, P), last(P, U), member(U-W, Edges)), Ws), sort(Ws, Ns))),
        (   top_sort(G, Order) -> forall(member(A-B, Edges), (nth1(I, Order, A), nth1(J, Order, B), I < J))
        ;   member(V-Ns, Closure), memberchk(V, Ns) -> true
        ),
        reduce(G, Reduced), top_sort(Reduced, _),
        list_to_heap(Edges, Heap), heap_to_list(Heap, Pairs), keysort(Pairs, Pairs), msort(Pairs, Sorted), samsort(@<, Edges, Sorted).`);
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(5), fc.nat(5)), { maxLength: 9 }), (edges) =>
      assert.is(prolog.ask(`agrees([${edges.map((edge) => edge.join('-'))}])`), 'yes'),
    ),
    { seed: 1, numRuns: 100 },
  );
});

test.run();
