import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Interrupted } from '../../../lang/diagnostics/errors.js';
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

/** Runs a goal with a user who gives these answers, and returns the prompts with the answers, and the goal's result. */
function session(goal, answers, program = PROGRAM) {
  const prolog = new Prolog(program);
  const pending = answers.split(' ');
  prolog.engine.host.askTracer = (prompt) => {
    const answer = pending.shift();
    prolog.errors += `${prompt}${answer}\n`;
    return answer === 'enter' ? '' : answer;
  };
  const result = prolog.ask(goal);
  assert.equal(pending, []);
  const lines = prolog.errors.replace(/_\d+/g, '_').split('\n').slice(0, -1);
  return [...lines.map((line) => line.trim()), result];
}

test('skip hides the inside of a call, and Enter creeps', () => {
  assert.equal(session('trace, big(X), X > 0', 's enter c c'), [
    'Call: (1) big(_) ? s',
    'Exit: (1) big(2) ? enter',
    'Call: (1) 2>0 ? c',
    'Exit: (1) 2>0 ? c',
    'X = 2',
  ]);
});

test('retry undoes a call from its exit and from its failure', () => {
  assert.equal(session('trace, once(n(X))', 'c c r c c retry s c').slice(2), [
    'Exit: (2) n(1) ? r',
    'Call: (2) n(_) ? c',
    'Exit: (2) n(1) ? c',
    'Exit: (1) once(n(1)) ? retry',
    'Call: (1) once(n(_)) ? s',
    'Exit: (1) once(n(1)) ? c',
    'X = 1',
  ]);
  assert.equal(session('trace, n(3)', 'c r c c').slice(1, 3), ['Fail: (1) n(3) ? r', 'Call: (1) n(3) ? c']);
});

test('fail gives up a call with all its other solutions', () => {
  assert.equal(session('trace, n(X)', 'c f c'), [
    'Call: (1) n(_) ? c',
    'Exit: (1) n(1) ? f',
    'Fail: (1) n(_) ? c',
    'no',
  ]);
});

test('leap goes to the next spy point, from which one can creep, or see the calls that led there', () => {
  assert.equal(session('spy(n/1), trace, big(2)', 'l g l c n'), [
    'Call: (1) big(2) ? l',
    '*  Call: (2) n(2) ? g',
    '(1) big(2)',
    '(2) n(2)',
    '*  Call: (2) n(2) ? l',
    '*  Exit: (2) n(2) ? c',
    'Call: (2) 2>1 ? n',
    'yes',
  ]);
});

test('abort ends the query past any catch, and an unknown command gets help', () => {
  assert.throws(
    () => session('catch((trace, big(_)), _, true)', 'a'),
    (error) => error instanceof Interrupted,
  );
  assert.match(session('trace, n(2)', '? n').join('\n'), /s +skip .*\n(.*\n)+Call: \(1\) n\(2\) \? n/);
});

test('leash chooses the ports that ask', () => {
  assert.equal(session('leash([exit]), trace, n(2)', 'c'), ['Call: (1) n(2)', 'Exit: (1) n(2) ? c', 'yes']);
});

test('a skip ends when an exception leaves the call', () => {
  const lines = session('trace, catch(boom, _, n(2))', 'c s c c c', `${PROGRAM} boom :- n(1), throw(ball).`);
  assert.equal(lines.slice(1, 3), ['Call: (2) boom ? s', 'Call: (2) n(2) ? c']);
});

test('a clause that has run often is traced from where it calls trace/0', () => {
  const prolog = new Prolog(`${PROGRAM} maybe(On) :- ( On == on -> trace ; true ), n(2).`);
  prolog.ask('forall(between(1, 20, _), maybe(off))');
  assert.equal(ports(prolog, 'maybe(on), notrace'), ['  Call: (1) n(2)', '  Exit: (1) n(2)']);
});

test.run();
