// Goals are programs, so what they do to a meaning cannot be read off the rules. The survey derives some sentences, the same
// ones each time, and watches.
import { isSign } from '../../../../lang/terms/signs.js';
import { Bundle, deref, Struct, type Term } from '../../../../lang/terms/terms.js';
import { eachSubterm } from '../../../../lang/terms/traverse.js';
import type { LoadedGrammar } from '../../../grammar/loaded-grammar.js';
import { oncePerGrammar } from '../../../grammar/once-per-grammar.js';
import { daughtersOf } from '../../../grammar/rules/rules.js';
import { directivesOf } from '../directive.js';
import { Frames } from '../filter/frames.js';
import { Reshaping } from '../filter/reshaping.js';
import { DeferredGoals } from './deferred-goals.js';
import { observeExamples } from './examples.js';
import { learnGoalEffects, onlyConcatenates } from './goal-effects.js';
import { learnFrames, openAll } from './inspection.js';
import { acceptsReduced, findLambdaNotation } from './lambda-notation.js';
import type { Observation } from './observation.js';

/** How a grammar builds its meanings. */
export interface Survey {
  readonly frames: Frames;
  readonly reshaping: Reshaping;
  /** Whether a list of pairs in an input stands for a bundle. */
  readonly hasBundles: boolean;
}

function hasBareBundle(term: Term): boolean {
  const node = deref(term);
  return node instanceof Bundle || (node instanceof Struct && !isSign(node) && node.args.some(hasBareBundle));
}

/** The names of the structures and the features in meanings, which can nest without end. */
function namesIn(observations: readonly Observation[]): Set<string> {
  const names = new Set<string>();
  for (const { meaning } of observations) {
    eachSubterm(meaning, (part) => {
      if (part instanceof Struct) names.add(part.name);
      else if (part instanceof Bundle) for (const name of part.layout.names) names.add(name);
    });
  }
  return names;
}

function survey(grammar: LoadedGrammar): Survey {
  const seen = observeExamples(grammar);
  const frames = new Frames(namesIn(seen));
  const patterns = [...grammar.rules.flatMap(daughtersOf), ...directivesOf(grammar).map(({ sign }) => sign)];
  for (const pattern of patterns) openAll(frames, frames.of(pattern), pattern);

  const reshaping = new Reshaping();
  const lambda = findLambdaNotation(seen);
  // A rule that takes an application apart must see it as it was built.
  if (lambda !== undefined && !frames.symbols.has(lambda.application)) {
    reshaping.lambda = lambda;
    reshaping.acceptsReduced = acceptsReduced(grammar, lambda, seen);
    reshaping.glue.add(lambda.abstraction).add(lambda.application);
  }
  const deferred = new DeferredGoals(grammar);
  const onlyTests = deferred.onlyTest(seen);
  if (onlyTests) deferred.disregard(frames);
  // The last call of an observation is that of the finishing goal.
  for (const { meaning, calls } of seen) learnGoalEffects(reshaping, meaning, onlyTests ? calls.slice(0, -1) : calls);
  deferred.generalise(reshaping);
  reshaping.concatenates = onlyConcatenates(reshaping, seen);

  for (const observation of seen) learnFrames(frames, reshaping, observation);
  for (const { sign } of grammar.lexicon.classes.all) frames.noteWritten(sign);
  for (const { mother } of grammar.rules) frames.noteWritten(mother);
  const hasBundles = seen.length > 0 ? seen.some(({ meaning }) => hasBareBundle(meaning)) : grammar.signNames.size > 0;
  return { frames, reshaping, hasBundles };
}

export const compileSurvey = oncePerGrammar((grammar: LoadedGrammar) =>
  grammar.monitor.during('surveying the meanings', () => survey(grammar)),
);
