import { GrmError } from '../../../lang/diagnostics/errors.js';
import { counted } from '../../../lang/diagnostics/wording.js';
import { appendToSuite, type Search, type SuiteItem } from '../../index.js';
import * as inspection from '../../operations/inspection.js';
import type { Arguments } from './arguments.js';
import { remark } from '../session/messages.js';
import { contextOf } from './output.js';
import { lastOutcome, optionsFor, searchAgain } from './questions.js';
import type { Outcome, Session } from '../session/session.js';

/** An item lists every sentence of its input, so one with more than this is no use in a suite. */
const MOST_SAVED = 1000;

function suiteFor(session: Session, { paths, command }: Arguments): string {
  const suite = paths[0] ?? session.suite;
  if (suite === undefined || paths.length > 1) throw new GrmError(`give :${command} the file of one suite`);
  return suite;
}

export function test(session: Session, given: Arguments): void {
  const suite = suiteFor(session, given);
  inspection.test(contextOf(session), suite, optionsFor(session, given));
  session.suite = suite;
}

/** The search is run again, since its list may have been cut short, or the grammar changed. */
function itemFor(session: Session, last: Outcome): SuiteItem {
  const { kind, text, isSaid = false } = last;
  const { start, defaults } = last.options;
  if (kind === 'sentence')
    return { start, sentence: text, parses: [...searchAgain(session, last, { max: 1 })].length > 0 };
  if (defaults && !isSaid)
    throw new GrmError('a suite takes defaults only for an input to say. Use :say, and then :save');
  const search = searchAgain(session, last, { text: isSaid, max: isSaid ? 1 : MOST_SAVED }) as Search<string>;
  const sentences = [...search];
  if (search.more && !isSaid) throw new GrmError(`this input has more than ${MOST_SAVED} sentences, too many to save`);
  return { start, input: text, sentences, bag: kind === 'bag', say: isSaid };
}

export function save(session: Session, given: Arguments): void {
  const last = lastOutcome(session);
  const suite = suiteFor(session, given);
  const item = itemFor(session, last);
  appendToSuite(suite, item);
  session.suite = suite;
  const what =
    'sentence' in item
      ? `a sentence that must ${item.parses ? '' : 'not '}parse`
      : `the input with its ${counted(item.sentences.length, 'sentence')}`;
  remark(session.channel, `Added to ${suite}: ${what}.`);
}
