// Tries a ported grammar on sentences of its own, so that the report claims only what has been seen to work.
import { LimitError, type Source } from '../../../lang/diagnostics/errors.js';
import { loadGrammar, type Grammar } from '../../workbench/grammar.js';
import type { Semantics } from '../convert/semantics/starts.js';
import { reasonOf, type RunOptions } from '../old-program.js';
import type { Trial } from '../report.js';

const SENTENCES = 12;
/** The most words in a sentence. The longer limit is for grammars that have too few short sentences. */
const LENGTHS = [7, 16];
/** How many readings of a sentence are generated from, and how many sentences are taken from each. */
const READINGS = 2;
const MOST_RESULTS = 500;
/** Seconds for one step. No further sentence is begun once the round trips have taken that long. */
const SECONDS = 6;

/** The shortest first, since a slow grammar gets through only the first few. */
function derived(grammar: Grammar): string[] {
  const sentences = new Set<string>();
  try {
    for (const length of LENGTHS) {
      if (sentences.size >= SENTENCES / 2) break;
      for (const sentence of grammar.sample({ max: SENTENCES, seed: 1, length }))
        if (sentence !== '') sentences.add(sentence);
    }
  } catch (error) {
    if (!(error instanceof LimitError) || sentences.size === 0) throw error;
  }
  return [...sentences].slice(0, SENTENCES).sort((one, other) => one.length - other.length);
}

/** Why the sentence does not come back, if it does not. Its meanings are added to `meanings`. */
function failure(
  sentence: string,
  grammar: Grammar,
  kind: Semantics['kind'],
  meanings: Set<string>,
): string | undefined {
  const readings = [...grammar.parse(sentence, { max: kind === 'none' ? 1 : READINGS })];
  if (readings.length === 0) return 'it does not parse';
  if (kind === 'none') return undefined;
  for (const { semantics, predicates } of readings) {
    if (kind === 'flat' && predicates.length === 0) return 'it has no predicates';
    meanings.add(semantics);
    const results: string[] = [];
    for (const result of grammar.generate(semantics, { max: MOST_RESULTS }))
      if (results.push(result) && result === sentence) break;
    if (results.includes(sentence)) continue;
    if (results.length === MOST_RESULTS) return `it is not among the first ${MOST_RESULTS} sentences for ${semantics}`;
    return `${semantics} generates ${results.length === 0 ? 'nothing' : `other sentences only, such as "${results[0]}"`}`;
  }
  return undefined;
}

export function tryPort(ported: Source, kind: Semantics['kind'], { limits, onProgress }: RunOptions): Trial {
  const trial: Trial = { returned: [], failed: [] };
  let stage = 'it does not load';
  try {
    const grammar = loadGrammar(ported, {
      limits: { ...limits, time: Math.min(limits.time, SECONDS) },
      onProgress,
      safe: true,
    });
    stage = 'no sentence could be derived';
    const sentences = derived(grammar);
    if (sentences.length === 0)
      return { ...trial, problem: `no sentence of up to ${LENGTHS.at(-1)} words could be derived` };
    const meanings = new Set<string>();
    const deadline = performance.now() + SECONDS * 1000;
    for (const sentence of sentences) {
      let reason: string | undefined;
      try {
        reason = failure(sentence, grammar, kind, meanings);
      } catch (error) {
        reason = reasonOf(error);
      }
      if (reason === undefined) trial.returned.push(sentence);
      else trial.failed.push({ sentence, reason });
      if (performance.now() > deadline) break;
    }
    const [only] = meanings;
    const saysNothing =
      meanings.size === 1 && (/^[A-Z]$/.test(only) || trial.returned.length + trial.failed.length > SENTENCES / 2);
    return saysNothing
      ? { ...trial, problem: `every sentence that was tried means ${only}, so the place may be the wrong one` }
      : trial;
  } catch (error) {
    return { ...trial, problem: `${stage}: ${reasonOf(error)}` };
  }
}
