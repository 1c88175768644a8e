import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Interrupted, LimitError } from '../../../lang/diagnostics/errors.js';
import { deref, struct, Var } from '../../../lang/terms/terms.js';
import { Halt } from '../../../src/engine/engine.js';
import { unify } from '../../../lang/terms/unify.js';
import { Prolog, withHotCalls } from '../prolog.js';

const PROGRAM = 'n(1). n(2). n(3). loop :- loop. grow(N) :- grow(s(N)), n(1).';

test('open queries are resumed in any order', () => {
  const { engine } = new Prolog(PROGRAM);
  const [x, y] = [new Var(), new Var()];
  const [first, second] = [engine.query(struct('n', x)), engine.query(struct('n', y))];
  const seen = [first, second, first, first, second].map(
    (query) => query.next() && `${deref(x)}${deref(y) === y ? '' : deref(y)}`,
  );
  assert.equal(seen, ['1', '11', '21', '31', '32']);
  assert.equal([first.isExhausted, second.isExhausted], [true, false]);
  second.close();
  assert.equal([deref(x), deref(y) === y, second.next(), first.next()], [3, true, false, false]);
});

test('foreign predicates run queries, draw solutions lazily, and are closed by a cut', () => {
  const prolog = new Prolog(PROGRAM);
  const events = [];
  prolog.engine.define('user', 'double', 2, ([n, twice]) => unify(twice, 2 * n));
  prolog.engine.defineSolutions('user', 'each', 1, function* () {
    const n = new Var();
    try {
      for (const query = prolog.engine.query(struct('n', n)); query.next(); yield [deref(n)]) events.push(deref(n));
    } finally {
      events.push('closed');
    }
  });
  assert.is(prolog.ask('each(N), double(N, D), D > 2, !'), 'N = 2, D = 4');
  assert.equal(events, [1, 2, 'closed']);
});

test('an endless query pauses, and can be interrupted past any catch', () => {
  let stop = false;
  const prolog = new Prolog(PROGRAM, {
    poll: () => {
      if (stop) throw new Interrupted();
    },
  });
  const query = prolog.engine.query(prolog.read('catch((repeat, fail ; loop), _, true)').term);
  assert.equal([query.step(), query.step()], ['paused', 'paused']);
  stop = true;
  assert.throws(
    () => query.next(),
    (error) => error instanceof Interrupted,
  );
  stop = false;
  assert.is(prolog.ask('n(3)'), 'yes');
});

test('a step limit ends a query and names what ran', () => {
  const prolog = new Prolog(PROGRAM);
  const query = prolog.engine.query(prolog.read('catch(loop, _, true)').term, 'user', { maxSteps: 10_000 });
  assert.throws(
    () => query.next(),
    (error) => error instanceof LimitError && /10000 steps in loop\/0/.test(error.message),
  );
});

test('halt leaves with its code', () => {
  assert.throws(
    () => new Prolog().ask('catch(halt(3), _, true)'),
    (error) => error instanceof Halt && error.code === 3,
  );
});

test('running out of memory is a resource error that names the predicate', () => {
  const prolog = new Prolog(PROGRAM, { limits: { memory: 100 } });
  assert.is(prolog.ask('catch(grow(0), error(E, Where), true), n(3)'), 'E = resource_error(memory), Where = grow/1');
  assert.is(prolog.ask('catch(findall(N, between(1, inf, N), _), error(E, _), true)'), 'E = resource_error(memory)');
  assert.throws(
    () => prolog.ask('grow(0)'),
    (error) => error instanceof LimitError && /resource error in grow\/1.*--max-memory 100/.test(error.message),
  );
  for (const goal of [
    'length(_, 1000000000)',
    'functor(_, f, 1000000000)',
    '_ is 7 ^ 7 ^ 77',
    'findall(X, repeat, _)',
  ]) {
    assert.is(prolog.ask(`catch(${goal}, error(resource_error(_), _), true)`), 'yes', goal);
  }
});

test('a loop with cuts, conditions and catch runs in constant memory', () => {
  const prolog = new Prolog(
    `
    pick(f(_)). pick(g(_)).
    count(0) :- !.
    count(N) :- pick(X), !, ( pick(Y) -> true ), catch(X = Y, _, true), M is N - 1, count(M).`,
    { limits: { memory: 70 } },
  );
  assert.is(prolog.ask('count(1500000)'), 'yes');
});

const DEEP = `
  size([], 0).
  size([_|T], N) :- size(T, M), N is M + 1.
  left(0, T, T) :- !.
  left(N, T0, T) :- M is N - 1, left(M, T0 + 1, T).
  goals(0, G, G) :- !.
  goals(N, G0, G) :- M is N - 1, goals(M, (G0, true), G).`;

test('recursion goes a million deep', () => {
  assert.is(new Prolog(DEEP).ask('length(_L, 1000000), size(_L, N)'), 'N = 1000000');
});

test('no built-in overflows on a long list or a deep term', () => {
  const prolog = new Prolog(DEEP);
  for (const make of ['length(_T, 50000), length(_U, 50000)', 'left(50000, _, _T), left(50000, _, _U)']) {
    const uses = `copy_term(_T, _C), _C =@= _T, subsumes_term(_T, _U), _T \\== _U, unify_with_occurs_check(_T, _U), _T == _U, acyclic_term(_T),
      assertz(kept(_T)), retract(kept(_K)), _K = _T, findall(_T, true, [_]), catch(throw(_T), _, true), numbervars(_T, 0, _), ground(_T),
      term_hash(_T, _), format(atom(_A), '~q', [_T]), atom_codes(_A, _Cs), msort(_Cs, _), _F =.. [f|_Cs], copy_term(_F, _F)`;
    assert.is(prolog.ask(`${make}, ${uses}`), 'yes', make);
  }
  assert.is(
    prolog.ask('left(50000, 0, _T), N is _T, goals(50000, true, _G), call(_G), assertz((long :- _G)), long'),
    'N = 50000',
  );
});

test('cyclic terms unify, compare and copy', () => {
  const prolog = new Prolog();
  const cycles = '_X = f(_X, _X, a), _Y = f(f(_Y, _Y, a), _Y, a), _Z = f(_Z, _Z, b), _L = [a|_L]';
  const uses = `_X = _Y, _X == _Y, _X \\= _Z, compare(_, _X, _Z), copy_term(_X, _C), _C == _X, _C =@= _Y, ground(_X), cyclic_term(_X),
    assertz(kept(_X)), kept(_Y), sort([_X, _Y], [_]), \\+ is_list(_L)`;
  assert.is(prolog.ask(`${cycles}, ${uses}`), 'yes');
  for (const goal of [
    'length(_L, _)',
    'atom_chars(_, _L)',
    '_E = _E + 1, _ is _E',
    '_G = (true, _G), _G',
    '_S = (a/1, _S), dynamic(_S)',
  ]) {
    assert.is(prolog.ask(`${cycles}, catch((${goal}), error(type_error(_, _), _), true)`), 'yes', goal);
  }
});

test('text in a clause is never run as JavaScript', () =>
  withHotCalls(0, () => {
    const atom = "'\\\\\"`${globalThis.leak=1}`*/\\n};globalThis.leak=1;//'";
    assert.is(new Prolog(`${atom}(${atom}(X), ${atom}) :- X = ${atom}.`).ask(`${atom}(_A, _B), arg(1, _A, _B)`), 'yes');
    assert.is(globalThis.leak, undefined);
  }));

test.run();
