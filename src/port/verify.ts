// Runs the original on our engine beside the ported grammar.
import { GrmError, Interrupted, type Source } from '../../lang/syntax/errors.js';
import { DEFAULT_LIMITS, type Limits } from '../../lang/syntax/limits.js';
import { list, struct, type Term } from '../../lang/syntax/terms.js';
import { copyTerm } from '../engine/copy.js';
import { Engine } from '../engine/engine.js';
import { wordTerm } from '../grammar/words.js';
import { loadGrammar } from '../workbench/grammar.js';
import type { Reading } from './reading.js';
import type { Verdict, VerifiedSentence } from './report.js';

/** For one sentence. A left-recursive DCG never ends by itself. */
const MOST_STEPS = 1_000_000;

export interface VerifyOptions {
  readonly limits: Limits;
  readonly onProgress?: (stage: string) => void;
}

/** What the original prints is of no interest, and it has no input. */
function silentEngine({ limits, onProgress }: VerifyOptions): Engine {
  const ignore = (): undefined => undefined;
  return new Engine({ write: ignore, writeError: ignore, readLine: ignore, warn: ignore, poll: () => onProgress?.('verifying') }, limits);
}

/** Tells whether `name/arity` comes with grm. */
export function builtInTest(): (key: string) => boolean {
  let engine: Engine | undefined;
  return (key) => {
    const slash = key.lastIndexOf('/');
    return (engine ??= silentEngine({ limits: DEFAULT_LIMITS })).isDefined(key.slice(0, slash), Number(key.slice(slash + 1)));
  };
}

function judge(accepts: () => boolean): { verdict: Verdict; reason?: string } {
  try {
    return { verdict: accepts() ? 'accepted' : 'rejected' };
  } catch (error) {
    if (!(error instanceof GrmError) || error instanceof Interrupted) throw error;
    return { verdict: 'undecided', reason: error.diagnostics[0].message.split('\n')[0] };
  }
}

function originalRecogniser(reading: Reading, options: VerifyOptions): (words: Term[]) => boolean {
  const original = reading.original();
  const engine = silentEngine(options);
  const source = { name: reading.files[0], text: original.prelude ?? '' };
  engine.consultSource(source, 'pl');
  const place = { variables: new Map(), singletons: [], location: { source, line: 1, column: 1 }, start: 0, end: 0, locate: () => undefined, comments: [] };
  for (const term of original.clauses) judge(() => (engine.addClause({ ...place, term }), true));
  return (words) => {
    const query = engine.query(struct('once', original.goal(copyTerm(reading.start), list(words))), 'user', { maxSteps: MOST_STEPS });
    try {
      return query.next();
    } finally {
      query.close();
    }
  };
}

/** `sentences` has one a line, and may hold blank lines and `%` comments. A star before a sentence is ignored. */
export function verify(sentences: Source, reading: Reading, ported: Source, options: VerifyOptions): VerifiedSentence[] {
  const originalAccepts = originalRecogniser(reading, options);
  let grammar: ReturnType<typeof loadGrammar> | undefined;
  return sentences.text.split('\n').flatMap((line, i): VerifiedSentence[] => {
    const sentence = line.replace(/^\s*\*/, '').trim();
    if (sentence === '' || sentence[0] === '%') return [];
    const before = judge(() => originalAccepts(sentence.split(/\s+/).map(wordTerm)));
    const after = judge(() => [...(grammar ??= loadGrammar(ported, options)).parse(sentence, { max: 1 })].length > 0);
    return [{ sentence, location: { source: sentences, line: i + 1, column: 1 }, original: before.verdict, ported: after.verdict, reason: before.reason ?? after.reason }];
  });
}
