import { GrmError, Interrupted } from '../../../lang/diagnostics/errors.js';
import { drawTree, oneLine, plainTree, statsLine, toJson } from '../../display/index.js';
import { formatExplanation, type Reading, type Search } from '../../index.js';
import { isBlank } from '../script.js';
import { wholeNumber, type Arguments } from './arguments.js';
import { folded, remark, report } from '../session/messages.js';
import { explanationOf, pruneFor, questionFor, searchFor } from './questions.js';
import type { Outcome, Question, Session } from '../session/session.js';
import { paintTree } from './trees.js';
import { readSource } from '../../host/index.js';

type Results = Search<string> | Search<Reading>;

const USUAL_MAX = 100;

function textOf(result: string | Reading): string {
  return typeof result === 'string' ? result : result.semantics;
}

function plural({ kind }: Question): string {
  return kind === 'sentence' ? 'readings' : 'sentences';
}

/** For a person the results are numbered, since `:tree`, `:parse` and `:generate` take those numbers. */
function list({ channel }: Session, search: Results, { kind, results }: Outcome): void {
  const { palette, screen } = channel;
  const paint = kind === 'sentence' ? channel.highlighted : palette.strong;
  for (const result of search) {
    const number = String(results.push(textOf(result))).padStart(2);
    const numbered = (safe: string): string => {
      const lines = folded(channel, ' '.repeat(number.length + 1) + safe).slice(number.length + 1);
      return `${palette.quiet(number)} ${paint(lines)}`;
    };
    channel.print(oneLine(textOf(result)), screen.frontend === 'terminal' ? numbered : undefined);
  }
}

/** Returns whether there were more. */
function listTrees({ channel }: Session, search: Results, { results }: Outcome): boolean {
  const derivations = search.derivations();
  const seen = new Set<string>();
  for (const { text, tree } of derivations) {
    if (!seen.has(text)) results.push(text);
    seen.add(text);
    channel.print(oneLine(text), channel.palette.strong);
    channel.print(`${drawTree(tree, { width: channel.width })}\n`, paintTree(channel));
  }
  return derivations.more;
}

function printJson({ channel }: Session, search: Results, outcome: Outcome, withTrees: boolean): void {
  const results = Array.from<string | Reading>(search);
  outcome.results = results.map(textOf);
  const trees = withTrees
    ? Array.from(search.derivations(), ({ text, tree }) => ({ text, tree: plainTree(tree) }))
    : undefined;
  channel.print(toJson({ [plural(outcome)]: results, more: search.more, trees, stats: search.stats }));
}

function sayWhyNot(session: Session, question: Question, given: Arguments): void {
  const { channel } = session;
  const verdict = `no ${plural(question)}:`;
  const reason = formatExplanation(explanationOf(session, question, { prune: pruneFor(session, given), brief: true }));
  channel.note(`${verdict} ${reason}`, (safe) => folded(channel, safe).replace(verdict, channel.palette.warning));
  if (session.isTimeFor('explain')) remark(channel, ':explain says more.');
}

function answer(session: Session, question: Question, given: Arguments): void {
  const { channel } = session;
  const max = given.has('all') ? undefined : wholeNumber(given.value('max') ?? String(USUAL_MAX), '--max');
  const search = searchFor(session, question, pruneFor(session, given), max);
  const outcome: Outcome = { ...question, results: [] };
  const total = given.has('count') || given.command === 'count' ? search.count() : undefined;
  // Counting the last input leaves its list standing.
  if (total === undefined || session.last?.text !== question.text) session.last = outcome;
  session.lastTree = undefined;
  let more = false;
  if (total !== undefined)
    channel.print(given.has('json') ? `{"count":${total},"stats":${toJson(search.stats)}}` : String(total));
  else if (given.has('json')) printJson(session, search, outcome, given.has('trees'));
  else if (given.has('trees')) more = listTrees(session, search, outcome);
  else {
    list(session, search, outcome);
    more = search.more;
  }
  outcome.stats = { ...search.stats };
  if (more) remark(channel, `There are more than ${max}: see --max, --all and :count.`);
  if (Number(total ?? outcome.results.length) === 0) sayWhyNot(session, question, given);
  if (session.showsStats || given.has('stats')) remark(channel, statsLine(outcome.stats));
  if (outcome.results.length > 0 && session.isTimeFor('next')) {
    remark(
      channel,
      `Next: :tree draws a derivation, ${question.kind === 'sentence' ? ':generate' : ':chart and :compare show the pruning, :parse'} goes back.`,
    );
  }
}

/** A bad line does not stop the rest. */
function answerBatch(session: Session, path: string, kind: Question['kind'], given: Arguments): void {
  const { channel, program } = session;
  const source = readSource(path, program.sources.limits);
  for (const [place, text] of source.text.split('\n').entries()) {
    if (isBlank(text)) continue;
    if (channel.screen.frontend !== 'script') remark(channel, text);
    try {
      answer(session, { kind, text }, given);
    } catch (error) {
      if (!(error instanceof GrmError) || error instanceof Interrupted) throw error;
      for (const fault of error.diagnostics) {
        const isInLine = fault.location === undefined || fault.location.source.text.trim() === text.trim();
        report(
          channel,
          isInLine ? { ...fault, location: { source, line: place + 1, column: fault.location?.column ?? 1 } } : fault,
        );
      }
    }
  }
}

function searching(kind: Question['kind']): (session: Session, given: Arguments) => void {
  return (session, given) => {
    const batch = given.path('batch');
    if (batch === undefined) return answer(session, questionFor(session, given, kind), given);
    if (given.text !== '') throw new GrmError('give an input or --batch FILE, but not both');
    return answerBatch(session, batch, given.has('bag') ? 'bag' : kind, given);
  };
}

export const generate = searching('semantics');
export const bag = searching('bag');
export const parse = searching('sentence');

export function count(session: Session, given: Arguments): void {
  answer(session, questionFor(session, given, 'either'), given);
}
