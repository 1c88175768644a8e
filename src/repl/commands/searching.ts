// The commands that list sentences or readings.
import { GrmError } from '../../../lang/diagnostics/errors.js';
import { answerBatch, readBatch } from '../../operations/batch.js';
import type { Options } from '../../operations/options.js';
import { Status } from '../../operations/output.js';
import { kindNamed, type Question } from '../../operations/questions.js';
import * as sampling from '../../operations/sampling.js';
import { answer, say as sayOne, type Item, type SearchContext } from '../../operations/search.js';
import { SAYING } from '../../workbench/options.js';
import { remark } from '../session/messages.js';
import type { Session } from '../session/session.js';
import type { Arguments } from './arguments.js';
import { chart } from './explaining.js';
import { contextOf } from './output.js';
import { optionsFor, questionFor, questionOptions } from './questions.js';

/** A context that makes each search the session's last one. */
function rememberingContext(session: Session, options: Options, { isSaid = false } = {}): SearchContext {
  const onSearch: SearchContext['onSearch'] = ({ kind, text }, search) => {
    // Counting the last input leaves its list standing.
    const results = options.count && session.last?.text === text ? session.last.results : [];
    session.last = { kind, text, options: questionOptions(options), results, search, isSaid };
    session.lastTree = undefined;
    return results;
  };
  return Object.assign(contextOf(session), { onSearch });
}

function answerWithTips(session: Session, item: Item, options: Options): number {
  const { channel } = session;
  const status = answer(rememberingContext(session, options), item, { stats: session.showsStats, ...options });
  if (status === Status.nothing && session.isTimeFor('explain')) remark(channel, ':explain says more.');
  if (status === Status.result && !options.count && session.isTimeFor('next')) {
    const back = item.kind === 'sentence' ? ':generate' : ':chart and :compare show the pruning, :parse';
    remark(channel, `Next: :tree draws a derivation, ${back} goes back.`);
  }
  return status;
}

function searching(kind: Question['kind'], answerOne = answerWithTips): (session: Session, given: Arguments) => void {
  return (session, given) => {
    const { batch, chart: wantsChart } = given.options;
    if (wantsChart) return chart(session, given, kind);
    if (batch === undefined) {
      const asked = questionFor(session, given, kind);
      // A new list is made as this command says, and not as the last one was.
      const options = { start: asked.options.start };
      return void answerOne(session, asked, optionsFor(session, { options }, given.options));
    }
    if (given.text !== '') throw new GrmError('give an input or --batch FILE, but not both');
    const context = contextOf(session);
    answerBatch(context, readBatch(batch, context.limits), kindNamed(given.options) ?? kind, (item) => {
      if (session.channel.screen.frontend !== 'script') remark(session.channel, item.text);
      return answerOne(session, item, optionsFor(session, given));
    });
  };
}

export const generate = searching('semantics');
export const say = searching('semantics', (session, item, options) => {
  const context = rememberingContext(session, { ...options, ...SAYING }, { isSaid: true });
  return sayOne(context, item, { stats: session.showsStats, ...options });
});
export const bag = searching('bag');
export const parse = searching('sentence');

export function count(session: Session, given: Arguments): void {
  const asked = questionFor(session, given, 'either');
  answerWithTips(session, asked, optionsFor(session, asked, { ...given.options, count: true }));
}

export function sample(session: Session, { options }: Arguments): void {
  const results: string[] = [];
  session.last = { kind: 'semantics', text: '', options: questionOptions(options), results, isSample: true };
  session.lastTree = undefined;
  sampling.sample(contextOf(session), options, results);
}
