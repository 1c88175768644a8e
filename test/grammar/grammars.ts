import * as assert from 'uvu/assert';
import { formatDiagnostic, loadGrammar } from '../../src/index.js';

/** A grammar from text. Its warnings gather in `warnings`. */
export function grammarOf(text, options = {}) {
  const warnings = [];
  const onWarning = ({ message, location }) => warnings.push(`${location?.line}: ${message}`);
  return Object.assign(loadGrammar({ text, name: 'test.grm' }, { onWarning, ...options }), { warnings });
}

/** Each sentence has exactly so many derivations. */
export function counts(grammar, expected) {
  const found = Object.keys(expected).map((sentence) => [sentence, Number(grammar.parse(sentence).count())]);
  assert.equal(Object.fromEntries(found), expected);
}

/** The input gives these sentences, each by one derivation, with pruning and without. */
export function generates(grammar, input, sentences) {
  for (const prune of ['none', 'both']) {
    assert.equal([...grammar.generate(input, { prune })].sort(), [...sentences].sort(), prune);
    assert.is(Number(grammar.generate(input, { prune }).count()), sentences.length, prune);
  }
}

export function answersOf(grammar, goal) {
  return [...grammar.query(goal)].map(({ text }) => text);
}

/** The work fails with a message that has these parts. */
export function refuses(work, ...parts) {
  let message = 'it threw nothing';
  try {
    work();
  } catch (error) {
    message = error.diagnostics?.map((diagnostic) => formatDiagnostic(diagnostic)).join('\n') ?? error.stack;
  }
  for (const part of parts) assert.ok(message.includes(part), `"${part}" is not in: ${message}`);
}
