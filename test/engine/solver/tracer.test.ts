import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Prolog } from '../prolog.js';

const PROGRAM = 'n(1). n(2). big(X) :- n(X), X > 1.';

function ports(prolog, goal) {
  prolog.errors = '';
  prolog.ask(goal);
  return prolog.errors.replace(/_\d+/g, '_').split('\n').slice(0, -1);
}

test('trace shows the four ports, also of predicates that had been compiled', () => {
  const prolog = new Prolog(PROGRAM);
  prolog.ask('forall(between(1, 500, _), big(_))');
  assert.equal(ports(prolog, 'trace, big(X), notrace'), [
    '  Call: (1) big(_)',
    '   Call: (2) n(_)',
    '   Exit: (2) n(1)',
    '   Call: (2) 1>1',
    '   Fail: (2) 1>1',
    '   Redo: (2) n(1)',
    '   Exit: (2) n(2)',
    '   Call: (2) 2>1',
    '   Exit: (2) 2>1',
    '  Exit: (1) big(2)',
  ]);
  assert.equal(ports(prolog, 'big(X)'), []);
});

test('a spy point shows one predicate', () => {
  const prolog = new Prolog(PROGRAM);
  assert.equal(ports(prolog, 'spy(n/1), big(3)'), ['* Call: (1) n(3)', '* Fail: (1) n(3)']);
  assert.equal(ports(prolog, 'nospy(n), big(3)'), []);
});

test("the library's inside is hidden, but not the goals that it calls back", () => {
  assert.equal(ports(new Prolog(PROGRAM), 'trace, maplist(n, [2]), notrace'), [
    '  Call: (1) maplist(n,[2])',
    '   Call: (2) n(2)',
    '   Exit: (2) n(2)',
    '  Exit: (1) maplist(n,[2])',
  ]);
});

test.run();
