// What a command is to generate from or parse: its own argument, or what came before.
import { GrmError } from '../../../lang/diagnostics/errors.js';
import { counted } from '../../../lang/diagnostics/wording.js';
import { hasTermMeanings } from '../../chart/meanings/directive.js';
import type { Options } from '../../operations/options.js';
import { kindByLook, kindNamed, searchFor, type Question, type Results } from '../../operations/questions.js';
import type { Asked, Outcome, Session } from '../session/session.js';
import { unquoted, type Arguments } from './arguments.js';
import { usageOf } from './table.js';

/** The start of a tree such as `[s [np kim] ran]`. In a list, a comma would come before the first space. */
const BRACKETED_TREE = /^\[[^\s,'(]+ /;

/** The options that belong to a question, and so hold again when a later command takes it up. */
export function questionOptions({ start, text, defaults }: Options): Options {
  return { start, text, defaults };
}

/** The session's settings, then the question's own options, then those of the command. */
export function optionsFor(session: Session, { options }: Pick<Asked, 'options'>, given: Options = {}): Options {
  return { prune: session.prune, ...options, ...given };
}

export function searchAgain(session: Session, asked: Asked, given?: Options): Results {
  return searchFor(session.grammar, asked, optionsFor(session, asked, given));
}

export function lastOutcome({ last }: Session): Outcome {
  if (last === undefined) throw new GrmError('there is no result yet. Use :generate or :parse first');
  if (last.isSample) throw new GrmError('the last sentences were sampled. Take one of them with :parse N first');
  return last;
}

export function resultNumbered({ kind, results }: Outcome, number: number): string {
  const noun = kind === 'sentence' ? 'reading' : 'sentence';
  if (number < 1 || number > results.length)
    throw new GrmError(`there is no ${noun} ${number}: the last search listed ${counted(results.length, noun)}`);
  return results[number - 1];
}

/** A reading without predicates is written as its tree, which is no input. */
function requirePredicates(semantics: string): void {
  if (!BRACKETED_TREE.test(semantics)) return;
  const advice = 'Give the entries predicates, or the grammar a meaning directive. :bag orders words without either';
  throw new GrmError(`that reading has no predicates, so there is nothing to generate from. ${advice}`);
}

/** An input may come in the quotes that a shell needed. `'John'` and `'a', 'b'` are atoms. */
function withoutShellQuotes(text: string, kind: Question['kind']): string {
  return kind === 'sentence' || /[(,]/.test(text) ? unquoted(text) : text;
}

/** The results of one direction are inputs to the other, so a number picks one of them, and nothing at all the first. */
export function questionFor(session: Session, given: Arguments, wanted: Question['kind'] | 'either'): Asked {
  const { last, grammar } = session;
  const { text } = given;
  const named = kindNamed(given.options) ?? wanted;
  const turnsRound =
    last !== undefined && (named === 'either' ? text !== '' : (named === 'sentence') !== (last.kind === 'sentence'));
  const options = questionOptions({ ...last?.options, ...given.options });
  if (turnsRound && named !== 'bag' && last.results.length > 0 && /^\d*$/.test(text)) {
    const result = resultNumbered(last, Number(text || 1));
    if (last.kind === 'sentence' && !hasTermMeanings(grammar.loaded)) requirePredicates(result);
    return { kind: last.kind === 'sentence' ? 'semantics' : 'sentence', text: result, options };
  }
  if (text === '') {
    if (last === undefined || last.isSample || turnsRound)
      throw new GrmError(`there is no input yet. Type ${usageOf(given.command).replace(/[[\]]/g, '')}`);
    return { kind: last.kind, text: last.text, options };
  }
  const kind = named === 'either' ? kindByLook(unquoted(text), grammar) : named;
  return { kind, text: withoutShellQuotes(text, kind), options: questionOptions(given.options) };
}
