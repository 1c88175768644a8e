// What a command is to generate from or parse: its own argument, or what came before.
import { GrmError } from '../../../lang/diagnostics/errors.js';
import { looksLikeSentence } from '../../display/index.js';
import { counted } from '../../../lang/diagnostics/wording.js';
import type { Explanation, Reading, Search } from '../../index.js';
import { usageOf, type PruneMode } from './table.js';
import { unquoted, type Arguments } from './arguments.js';
import type { Outcome, Question, Session } from '../session/session.js';

export function pruneFor(session: Session, given: Arguments): PruneMode {
  return (given.value('prune') as PruneMode | undefined) ?? session.prune;
}

export function lastOutcome({ last }: Session): Outcome {
  if (last === undefined) throw new GrmError('there is no result yet. Use :generate or :parse first');
  return last;
}

export function resultNumbered({ kind, results }: Outcome, number: number): string {
  const noun = kind === 'sentence' ? 'reading' : 'sentence';
  if (number < 1 || number > results.length)
    throw new GrmError(`there is no ${noun} ${number}: the last search listed ${counted(results.length, noun)}`);
  return results[number - 1];
}

/** An input may come in the quotes that a shell needed. `'John'` and `'a', 'b'` are atoms. */
function withoutShellQuotes(text: string, kind: Question['kind']): string {
  return kind === 'sentence' || /[(,]/.test(text) ? unquoted(text) : text;
}

/** The results of one direction are inputs to the other, so a number picks one of them, and nothing at all the first. */
export function questionFor(session: Session, given: Arguments, wanted: Question['kind'] | 'either'): Question {
  const { last, grammar } = session;
  const { text } = given;
  const named = given.has('bag') ? 'bag' : given.has('sentence') ? 'sentence' : wanted;
  const turnsRound =
    last !== undefined && (named === 'either' ? text !== '' : (named === 'sentence') !== (last.kind === 'sentence'));
  if (turnsRound && named !== 'bag' && last.results.length > 0 && /^\d*$/.test(text)) {
    return { kind: last.kind === 'sentence' ? 'semantics' : 'sentence', text: resultNumbered(last, Number(text || 1)) };
  }
  if (text === '') {
    if (last === undefined || turnsRound)
      throw new GrmError(`there is no input yet. Type ${usageOf(given.command).replace(/[[\]]/g, '')}`);
    return { kind: last.kind, text: last.text };
  }
  const kind = named !== 'either' ? named : looksLikeSentence(unquoted(text), grammar) ? 'sentence' : 'semantics';
  return { kind, text: withoutShellQuotes(text, kind) };
}

export function searchFor(
  { grammar }: Session,
  { kind, text }: Question,
  prune: PruneMode,
  max?: number,
): Search<string> | Search<Reading> {
  return kind === 'sentence'
    ? grammar.parse(text, { max })
    : grammar.generate(text, { prune, bag: kind === 'bag', max });
}

export function explanationOf(
  { grammar }: Session,
  { kind, text }: Question,
  options: { prune: PruneMode; brief?: boolean; phrase?: string },
): Explanation {
  return kind === 'sentence'
    ? grammar.explainParse(text, { brief: options.brief })
    : grammar.explain(text, { ...options, bag: kind === 'bag' });
}
