import { GrmError } from '../../../lang/diagnostics/errors.js';
import { counted } from '../../../lang/diagnostics/wording.js';
import { appendToSuite } from '../../index.js';
import * as inspection from '../../operations/inspection.js';
import type { Arguments } from './arguments.js';
import { remark } from '../session/messages.js';
import { contextOf } from './output.js';
import { lastOutcome, optionsFor, searchAgain } from './questions.js';
import type { Session } from '../session/session.js';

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
export function save(session: Session, given: Arguments): void {
  const last = lastOutcome(session);
  const suite = suiteFor(session, given);
  const isSentence = last.kind === 'sentence';
  const search = searchAgain(session, last, { max: isSentence ? 1 : MOST_SAVED });
  const results = Array.from<unknown>(search);
  if (!isSentence && search.more)
    throw new GrmError(`this input has more than ${MOST_SAVED} sentences, too many to save`);
  const parses = results.length > 0;
  appendToSuite(
    suite,
    isSentence
      ? { sentence: last.text, parses }
      : { input: last.text, sentences: results as string[], bag: last.kind === 'bag' },
  );
  session.suite = suite;
  const what = isSentence
    ? `a sentence that must ${parses ? '' : 'not '}parse`
    : `the input with its ${counted(results.length, 'sentence')}`;
  remark(session.channel, `Added to ${suite}: ${what}.`);
}
