// Tries a ported grammar on sentences of its own, so that the report claims only what has been seen to work.
import type { Source } from '../../../lang/diagnostics/errors.js';
import { loadGrammar, type Grammar } from '../../workbench/grammar.js';
import type { Semantics } from '../convert/semantics/starts.js';
import { reasonOf, type RunOptions } from '../old-program.js';
import type { Trial } from '../report.js';

const SENTENCES = 12;
/** The most words in a sentence. The longer limit is for grammars that have too few short sentences. */
const LENGTHS = [8, 16];
/** How many readings of a sentence are generated from, and how many sentences are taken from each. */
const READINGS = 2;
const MOST_RESULTS = 500;
/** Seconds for one step, and for all of the sentences together. */
const STEP_SECONDS = 10;
const TRIAL_SECONDS = 15;

function derived(grammar: Grammar): string[] {
  const sentences = new Set<string>();
  for (const length of LENGTHS) {
    if (sentences.size >= SENTENCES / 2) break;
    for (const sentence of grammar.sample({ max: SENTENCES, seed: 1, length }))
      if (sentence !== '') sentences.add(sentence);
  }
  return [...sentences].slice(0, SENTENCES);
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
    const results = grammar.generate(semantics, { max: MOST_RESULTS });
    let other: string | undefined;
    for (const result of results) if ((other = result) === sentence) break;
    if (other === sentence) continue;
    if (other === undefined) return `${semantics} generates nothing`;
    return results.more
      ? `it is not among the first ${MOST_RESULTS} sentences for ${semantics}`
      : `${semantics} generates "${other}" instead`;
  }
  return undefined;
}

export function tryPort(ported: Source, kind: Semantics['kind'], { limits, onProgress }: RunOptions): Trial {
  const trial = { returned: [] as string[], failed: [] as Trial['failed'] };
  let stage = 'it does not load';
  try {
    const grammar = loadGrammar(ported, {
      limits: { ...limits, time: Math.min(limits.time, STEP_SECONDS) },
      onProgress,
      safe: true,
    });
    stage = 'no sentence could be derived';
    const sentences = derived(grammar);
    if (sentences.length === 0)
      return { ...trial, problem: `no sentence of up to ${LENGTHS.at(-1)} words could be derived` };
    const meanings = new Set<string>();
    const deadline = performance.now() + TRIAL_SECONDS * 1000;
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
    const isEmpty = kind === 'term' && meanings.size > 0 && [...meanings].every((meaning) => /^[A-Z]$/.test(meaning));
    return isEmpty ? { ...trial, problem: 'no sentence that was tried has a value at that place' } : trial;
  } catch (error) {
    return { ...trial, problem: `${stage}: ${reasonOf(error)}` };
  }
}
