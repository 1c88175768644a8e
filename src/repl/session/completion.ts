import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { quoteAtom } from '../../../lang/syntax/writer/writer.js';
import { bundledGrammars } from '../../index.js';
import { Hierarchy } from '../../lsp/names/hierarchy.js';
import { indexText } from '../../lsp/names/occurrences.js';
import { LIMIT_NAMES } from '../../operations/limits.js';
import type { Option, OptionName } from '../../operations/options.js';
import { COMMAND_NAMES, commandHead, COMMANDS, type Argument, type CommandName } from '../commands/table.js';
import type { Completion } from '../protocol.js';
import { fromHome } from '../commands/arguments.js';
import type { Session } from './session.js';

const NAME = /[\p{L}\p{N}\p{M}_]*$/u;
const WORD = /\S*$/;
const PATH = /(?:\\ |\S)*$/;
/** Enough to see the word being typed, and little enough to search from every place. */
const TAIL = 500;
/** Goals whose argument is a file. */
const IN_FILE_NAME = /(?:\b(?:consult|reconsult|include|ensure_loaded|use_module|see|open)\(|^\s*\[)'([^']*)$/;

function among(text: string, pattern: RegExp, choices: (typed: string) => Iterable<string>): Completion {
  const typed = pattern.exec(text.slice(-TAIL))?.[0] ?? '';
  const candidates = [...new Set(choices(typed))].filter((choice) => choice.startsWith(typed)).sort();
  return { start: text.length - typed.length, candidates };
}

function spaced(names: readonly string[], before = ''): string[] {
  return names.map((name) => `${before}${name} `);
}

/** What is in the folder that `typed` names so far. A folder ends in a slash and a file in `end`. */
function paths(typed: string, end: string, escape = (name: string): string => name): string[] {
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
  const path = fromHome(folder.replaceAll('\\ ', ' ')) || '.';
  try {
    return readdirSync(path)
      .filter(
        (name) => (folder + escape(name)).startsWith(typed) && (!name.startsWith('.') || typed.length > folder.length),
      )
      .map(
        (name) =>
          folder + escape(name) + (statSync(join(path, name), { throwIfNoEntry: false })?.isDirectory() ? '/' : end),
      );
  } catch {
    return [];
  }
}

function files(text: string, others: string[] = []): Completion {
  return among(text, PATH, (typed) => [...paths(typed, ' ', (name) => name.replaceAll(' ', '\\ ')), ...spaced(others)]);
}

/** `member/2` is offered as `member(`. */
function calls(indicators: readonly string[]): string[] {
  return indicators.map((indicator) => indicator.replace(/\/0$/, '').replace(/\/\d+$/, '('));
}

function opened(predicates: readonly string[]): string[] {
  return predicates.map((name) => `${quoteAtom(name)}(`);
}

/** Inside a sign's brackets: its features, or the values of the feature just typed. */
function inSign({ program: { grammar } }: Session, text: string): Completion | undefined {
  const typed = `${text.slice(-TAIL)}x`;
  const place = indexText(typed)
    .at(-1)
    ?.occurrences.find(({ end }) => end === typed.length);
  if (place?.role !== 'feature' && place?.role !== 'value') return undefined;
  const clauses = grammar.loaded.statements.map(({ clause: { location, start, end } }) =>
    location.source.text.slice(start, end),
  );
  const hierarchy = new Hierarchy(clauses.flatMap(indexText).flatMap(({ occurrences }) => occurrences));
  const { role, owner = '' } = place;
  const features = hierarchy.featuresOf(owner).map((name) => `${quoteAtom(name)}:`);
  const completion = among(text, NAME, () => [
    ...features,
    ...(role === 'value' ? hierarchy.valuesOf(owner).map(quoteAtom) : []),
  ]);
  return completion.candidates.length > 0 ? completion : undefined;
}

function inTerms(session: Session, text: string): Completion {
  const file = IN_FILE_NAME.exec(text.slice(-TAIL))?.[1];
  if (file !== undefined) return among(text, /[^']*$/, () => paths(file, "'"));
  const { goals, categories, words, predicates, types } = session.program.grammar.names();
  const isGoal = !/[([]|--->/.test(text);
  return (
    inSign(session, text) ??
    among(text, NAME, (typed) => {
      if (typed === '') return [];
      const names = [...calls(goals), ...(isGoal ? [] : categories)];
      const isMet = names.some((name) => name.startsWith(typed));
      return isMet ? names : [...categories, ...types, ...opened(predicates), ...words.map(quoteAtom)];
    })
  );
}

function inArgument(session: Session, text: string, command: CommandName, takes: Argument): Completion {
  if (typeof takes !== 'string') return among(text, WORD, () => takes);
  if (takes === 'files') return files(text, command === 'load' ? bundledGrammars() : []);
  if (takes === 'command') return among(text, NAME, () => [...COMMAND_NAMES, 'keys']);
  if (takes === 'limit') return among(text, WORD, () => spaced([...LIMIT_NAMES.keys()]));
  if (takes === 'clauses') return inTerms(session, text);
  const { words, categories, predicates, types } = session.program.grammar.names();
  if (takes === 'words') return among(text, WORD, () => spaced(words));
  if (takes === 'bag' || /\s--bag\s/.test(text)) return among(text, NAME, () => words);
  if (takes === 'types') return among(text, NAME, () => types);
  if (takes !== 'input')
    return inSign(session, text) ?? among(text, NAME, () => [...categories, ...(takes === 'term' ? types : [])]);
  const mayBeSentence = COMMANDS[command].options?.sentence && !/\(|\s:\s/.test(text);
  return among(text, NAME, () => [...opened(predicates), ...(mayBeSentence ? spaced(words) : [])]);
}

/** What could follow `text`, which is all that stands before the cursor. */
export function complete(session: Session, text: string): Completion {
  if (text === '' && session.examples.length > 0) return { start: 0, candidates: session.examples };
  if (/^\s*(\?-\s*)?(:[a-z]*)?$/.test(text)) return among(text, /(:[a-z]*)?$/, () => spaced(COMMAND_NAMES, ':'));
  const head = commandHead(text);
  if (head === undefined) return inTerms(session, text);
  if (head.name === undefined) return { start: 0, candidates: [] };
  const { takes = [], options = {} } = COMMANDS[head.name];
  if (/\s--?[a-z]*$/.test(text)) return among(text, WORD, () => spaced(Object.keys(options), '--'));
  const word = /\s--([a-z]+) +(?:\\ |\S)*$/.exec(text)?.[1];
  const { value, choices }: Partial<Option> = options[word as OptionName] ?? {};
  if (value === undefined) return inArgument(session, text, head.name, takes);
  if (value === 'FILE') return files(text);
  return inArgument(
    session,
    text,
    head.name,
    value === 'CAT' ? 'categories' : value === 'WORDS' ? 'words' : spaced(choices ?? []),
  );
}
