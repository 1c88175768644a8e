// The commands that show what the chart did, and why.
import { GrmError, LimitError } from '../../../lang/diagnostics/errors.js';
import { counted } from '../../../lang/diagnostics/wording.js';
import { hasTermMeanings } from '../../chart/meanings/directive.js';
import { PRUNE_MODES, type PruneMode } from '../../chart/results.js';
import { isDiscarded } from '../../display/edge-labels.js';
import { drawComparison, formatStats, type Measure } from '../../display/index.js';
import * as inspection from '../../operations/inspection.js';
import { oneOf } from '../../operations/options.js';
import type { Question } from '../../operations/questions.js';
import { remark } from '../session/messages.js';
import type { Asked, Session } from '../session/session.js';
import { unquoted, type Arguments } from './arguments.js';
import { contextOf, deliveringContext, withFormat } from './output.js';
import { lastOutcome, optionsFor, questionFor, searchAgain } from './questions.js';

/** Quick searches are repeated for this long, and the best time counts. */
const TIMING_MS = 500;

/** The question becomes the last one, so that the next command needs no input. */
function take(session: Session, given: Arguments, kind: Question['kind'] | 'either'): Asked {
  const asked = questionFor(session, given, kind);
  if (given.text !== '' && asked.text !== session.last?.text) {
    session.last = { ...asked, results: [] };
    session.lastTree = undefined;
  }
  return asked;
}

export function explain(session: Session, given: Arguments): void {
  const asked = take(session, given, 'either');
  inspection.explain(contextOf(session), asked, optionsFor(session, asked, given.options));
}

export function phrase(session: Session, { text, options }: Arguments): void {
  const last = lastOutcome(session);
  if (last.kind === 'sentence') throw new GrmError(':phrase asks about generation. Use :generate first');
  if (text === '') throw new GrmError('give :phrase the words of a phrase');
  inspection.explain(contextOf(session), last, optionsFor(session, last, { ...options, phrase: unquoted(text) }));
}

export function chart(session: Session, given: Arguments, kind: Question['kind'] = 'semantics'): void {
  const asked = take(session, given, kind);
  const options = withFormat(optionsFor(session, asked, given.options));
  const edges = inspection.chart(deliveringContext(session, options), asked, options);
  if (edges.length === 0 || options.format === 'dot') return;
  const discarded = edges.filter(isDiscarded).length;
  const advice = discarded > 0 ? ' :phrase WORDS says why.' : '';
  remark(session.channel, `${counted(edges.length - discarded, 'edge')} kept, ${discarded} discarded.${advice}`);
}

function measure(session: Session, asked: Asked, mode: PruneMode): Measure {
  session.channel.poll(`timing --prune ${mode}`);
  try {
    const search = searchAgain(session, asked, { prune: mode });
    search.count();
    return { mode, ...search.stats };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return { mode, limit: error.limit };
  }
}

/** The modes take turns, so that none gains from running after the others. */
function bestMeasures(session: Session, asked: Asked): Measure[] {
  const started = performance.now();
  const best = PRUNE_MODES.map((mode) => measure(session, asked, mode));
  while (performance.now() - started < TIMING_MS) {
    for (const [place, old] of best.entries()) {
      const again = 'ms' in old ? measure(session, asked, PRUNE_MODES[place]) : old;
      if ('ms' in old && 'ms' in again && again.ms < old.ms) best[place] = again;
    }
  }
  return best;
}

export function compare(session: Session, given: Arguments): void {
  const { channel } = session;
  const asked = take(session, given, 'semantics');
  if (asked.kind !== 'bag' && hasTermMeanings(session.grammar.loaded))
    throw new GrmError('the pruning modes are for flat semantics and bags, and the meanings of this grammar are terms');
  // One run beforehand compiles the domains, which no mode should pay for.
  const first = searchAgain(session, asked, { prune: 'both' });
  first.count();
  channel.print(drawComparison(bestMeasures(session, asked), channel.width), (safe) =>
    safe.replace(/[\u2588-\u258f]+/g, channel.palette.feature),
  );
  for (const omission of first.stats.omittedTables ?? []) remark(channel, omission);
}

export function prune(session: Session, { bare }: Arguments): void {
  if (bare !== '') session.prune = oneOf(PRUNE_MODES, bare, ':prune');
  if (bare === '') session.channel.print(`prune ${session.prune}`);
  else remark(session.channel, `Pruning is now ${session.prune}.`);
}

export function stats(session: Session, { bare }: Arguments): void {
  if (bare !== '') {
    session.showsStats = oneOf(['on', 'off'], bare, ':stats') === 'on';
    return remark(session.channel, `Statistics are ${bare}.`);
  }
  const last = lastOutcome(session);
  const search = last.search ?? searchAgain(session, last);
  if (last.search === undefined) search.count();
  return session.channel.print(formatStats(search.stats));
}
