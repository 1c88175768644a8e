import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { formatExplanation, loadGrammar } from '../../../src/index.js';

const grammar = loadGrammar({
  text: `
    :- meaning(s(M), M).
    s(M) ---> np(X, Scope, M), vp(X, Scope).
    np(X, Scope, each(X, Kind, Scope)) ---> [each], n(X, Kind).
    np(pip, M, M) ---> [pip].
    n(X, otter(X)) ---> [otter].
    vp(X, dive(X)) ---> [dives].
    vp(X, say(X, M)) ---> [says], s(M).
    vp(X, M) ---> [bites], np(Y, bite(X, Y), M).`,
});
const explain = (input: string) => formatExplanation(grammar.explain(input));

test('a name that the grammar lacks is named, with a near one', () => {
  assert.match(explain('each(X, oter(X), dive(X))'), /oter[^]*otter/);
});

test('the smallest part that no phrase expresses is shown with its own variables', () => {
  const text = explain('say(pip, each(Who, otter(Who), dive(Who, pip)))');
  assert.match(text, 'dive(Who,pip)');
  assert.not.match(text, 'otter');
});

test('a part whose own parts are all expressed can be to blame', () => {
  assert.match(explain('say(pip, each(X, dive(X), otter(X)))'), 'each(X,dive(X),otter(X))');
});

test.run();
