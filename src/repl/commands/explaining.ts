// The commands that show what the chart did, and why.
import { GrmError, LimitError } from '../../../lang/diagnostics/errors.js';
import type { Term } from '../../../lang/terms/terms.js';
import { chartDot, chartTable, statsLine } from '../../display/index.js';
import { counted } from '../../../lang/diagnostics/wording.js';
import { formatExplanation, type Explanation } from '../../index.js';
import { PRUNE_MODES, type PruneMode } from './table.js';
import { oneOf, unquoted, type Arguments } from './arguments.js';
import { drawComparison, type Measure } from '../../display/comparison.js';
import { folded, remark } from '../session/messages.js';
import { deliver, wantsDot } from './output.js';
import { explanationOf, lastOutcome, pruneFor, questionFor, searchFor } from './questions.js';
import type { Question, Session } from '../session/session.js';
import { paintTree } from './trees.js';

/** Quick searches are repeated for this long, and the best time counts. */
const TIMING_MS = 500;

function printExplanation({ channel }: Session, explanation: Explanation): void {
  channel.print(formatExplanation(explanation), (safe) =>
    folded(channel, safe.replace(/^\S.*/gm, channel.palette.strong)),
  );
}

/** The question becomes the last one, so that the next command needs no input. */
function take(session: Session, given: Arguments, kind: 'semantics' | 'either'): Question {
  const question = questionFor(session, given, kind);
  if (given.text !== '' && question.text !== session.last?.text) {
    session.last = { ...question, results: [] };
    session.lastTree = undefined;
  }
  return question;
}

export function explain(session: Session, given: Arguments): void {
  const question = take(session, given, given.has('phrase') ? 'semantics' : 'either');
  printExplanation(
    session,
    explanationOf(session, question, { prune: pruneFor(session, given), phrase: given.value('phrase') }),
  );
}

export function phrase(session: Session, given: Arguments): void {
  const last = lastOutcome(session);
  if (last.kind === 'sentence') throw new GrmError(':phrase asks about generation. Use :generate first');
  if (given.text === '') throw new GrmError('give :phrase the words of a phrase');
  printExplanation(
    session,
    explanationOf(session, last, { prune: pruneFor(session, given), phrase: unquoted(given.text) }),
  );
}

export function chart(session: Session, given: Arguments): void {
  const { channel, grammar } = session;
  const { good, error } = channel.palette;
  const asDot = wantsDot(given);
  const { kind, text } = take(session, given, 'semantics');
  const edges = grammar.chart(text, { prune: pruneFor(session, given), bag: kind === 'bag' });
  if (edges.length === 0) return remark(channel, 'The chart is empty. :explain says why.');
  const drawing = { width: channel.width, show: (term: Term) => grammar.show(term) };
  if (asDot) return deliver(session, given, chartDot(edges, drawing));
  const paint = (safe: string): string =>
    paintTree(channel)(safe.replace(/(?<= {2})useful$/gm, good).replace(/(?<= {2})(✗ )?discarded.*/g, error));
  deliver(session, given, chartTable(edges, drawing), paint);
  const discarded = edges.filter(({ status }) => status === 'internal' || status === 'external').length;
  const advice = discarded > 0 ? ' :phrase WORDS says why.' : '';
  return remark(channel, `${counted(edges.length - discarded, 'edge')} kept, ${discarded} discarded.${advice}`);
}

function measure(session: Session, question: Question, mode: PruneMode): Measure {
  session.channel.poll(`timing --prune ${mode}`);
  try {
    const search = searchFor(session, question, mode);
    search.count();
    return { mode, edges: search.stats.edges, ms: search.stats.ms };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return { mode, limit: error.limit };
  }
}

/** The modes take turns, so that none gains from running after the others. */
function bestMeasures(session: Session, question: Question): Measure[] {
  const started = performance.now();
  const best = PRUNE_MODES.map((mode) => measure(session, question, mode));
  while (performance.now() - started < TIMING_MS) {
    for (const [place, old] of best.entries()) {
      const again = 'ms' in old ? measure(session, question, PRUNE_MODES[place]) : old;
      if ('ms' in old && 'ms' in again && again.ms < old.ms) best[place] = again;
    }
  }
  return best;
}

export function compare(session: Session, given: Arguments): void {
  const { channel } = session;
  const question = take(session, given, 'semantics');
  // One run beforehand compiles the domains, which no mode should pay for.
  searchFor(session, question, 'both').count();
  channel.print(drawComparison(bestMeasures(session, question), channel.width), (safe) =>
    safe.replace(/[\u2588-\u258f]+/g, channel.palette.feature),
  );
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
  if (last.stats === undefined) {
    const search = searchFor(session, last, session.prune);
    search.count();
    last.stats = search.stats;
  }
  return session.channel.print(statsLine(last.stats));
}
