// Starting, and the commands that change what is loaded.
import { existsSync, statSync } from 'node:fs';
import { basename, parse as parsePath, resolve } from 'node:path';
import { GrmError, Interrupted } from '../../../lang/diagnostics/errors.js';
import type { Limits } from '../../../lang/diagnostics/limits.js';
import { table } from '../../display/index.js';
import { counted } from '../../../lang/diagnostics/wording.js';
import { bundledGrammar, bundledGrammars, Halt } from '../../index.js';
import type { Reply } from '../protocol.js';
import { LIMIT_NAMES, readLimit, writeLimit } from '../../operations/limits.js';
import { oneOf } from '../../operations/options.js';
import * as porting from '../../operations/porting.js';
import type { Arguments } from './arguments.js';
import { folded, remark, report, shortPath } from '../session/messages.js';
import { contextOf, deliver } from './output.js';
import { addClauses } from '../session/queries.js';
import type { Session } from '../session/session.js';
import { readSource } from '../../host/index.js';

/** The text of a grammar file, if the name stands for a plain file. Loading says what is wrong with any other. */
function grammarText(session: Session, file: string): string {
  const path = existsSync(file) ? file : [`${file}.grm`, bundledGrammar(file)].find((each) => each && existsSync(each));
  try {
    return path && /\.grm$/i.test(path) && statSync(path).isFile()
      ? readSource(path, session.program.sources.limits).text
      : '';
  } catch {
    return '';
  }
}

function isGrammar(session: Session, file: string): boolean {
  return /\.grm$/i.test(file) || grammarText(session, file) !== '';
}

function isWholeGrammar(session: Session, file: string): boolean {
  return /^\s*[:?]-\s*(start|include)\b/m.test(grammarText(session, file));
}

function names(files: string[]): string {
  return files.map(shortPath).join(', ');
}

/** Sums up what is loaded now. */
function announce(session: Session, verb: string, files: string[]): void {
  const { program, channel } = session;
  session.examples = program.sources.files.flatMap(
    (file) => grammarText(session, file).match(/(?<=^% *Try: +)\S.*/gm) ?? [],
  );
  if (channel.screen.frontend === 'script') return;
  const sizes = [
    [program.grammar.rules().length, 'rule'],
    [program.sources.typed.length, 'typed clause'],
  ] as const;
  const size = sizes
    .filter(([count]) => count > 0)
    .map(([count, noun]) => counted(count, noun))
    .join(', ');
  remark(channel, `${verb}${files.length > 0 ? ` ${names(files)}` : ''}${size && ` (${size})`}.`);
}

function suggestExamples({ channel, examples }: Session): void {
  if (examples.length === 0 || channel.screen.frontend === 'script') return;
  channel.note(
    `\nTry${channel.screen.frontend === 'terminal' ? ` ${examples.length > 1 ? 'these' : 'this'} (Tab types it for you)` : ''}:`,
  );
  for (const example of examples) channel.note(`   ${example}`, channel.highlighted);
  channel.note('');
}

/** False if it failed. A file that halts as it loads does not take a running session with it. */
function attempt({ channel, program }: Session, change: () => void): boolean {
  try {
    change();
    return true;
  } catch (error) {
    if (!(error instanceof Halt || error instanceof GrmError) || error instanceof Interrupted) throw error;
    const { diagnostics } = error instanceof Halt ? new GrmError('the program calls halt as it loads') : error;
    for (const diagnostic of diagnostics) report(channel, diagnostic);
    if (program.isLoaded && !program.isEmpty) remark(channel, 'The last good program stays loaded.');
    return false;
  }
}

export function start(session: Session, how: 'first' | 'again' | 'empty'): Reply {
  const { channel, program } = session;
  const { palette, screen } = channel;
  const { files } = program.sources;
  const greets = how === 'first' && screen.frontend !== 'script';
  const name = `grm ${session.setup.version ?? ''}`.trim();
  if (greets)
    channel.note(`${name}: from flat semantics to sentences, and back`, (safe) => safe.replace(name, palette.prompt));
  channel.flush();
  if (how === 'empty') return {};
  try {
    program.reload();
  } catch (error) {
    if (!(error instanceof GrmError) || error instanceof Interrupted) throw error;
    for (const diagnostic of error.diagnostics) report(channel, diagnostic);
    if (screen.frontend === 'script') return { exit: 2 };
    remark(channel, `Nothing is loaded. Saving ${names(files)} loads it, with any clauses that you type.`);
    return {};
  }
  if (!program.isEmpty) announce(session, 'Loaded', files);
  else if (greets)
    channel.note(`Give :load a file, or one of the bundled grammars: ${bundledGrammars().join(', ')}.`, (safe) =>
      folded(channel, safe),
    );
  if (greets) suggestExamples(session);
  return {};
}

/** Reloads if a file has been saved. */
export function refresh(session: Session): Reply {
  const saved = session.program.saved();
  if (saved.length > 0 && attempt(session, () => session.program.reload())) announce(session, 'Reloaded', saved);
  return {};
}

export function reload(session: Session): void {
  if (attempt(session, () => session.program.reload())) announce(session, 'Reloaded', session.program.sources.files);
}

function loadFiles(session: Session, wanted: string[], { also = false, dropping = [] as string[] } = {}): void {
  const { program, channel } = session;
  const isAmong = (file: string, files: string[]): boolean => files.some((each) => resolve(each) === resolve(file));
  const isWanted = (file: string): boolean => isAmong(file, wanted);
  const replaces = !also && wanted.some((file) => isWholeGrammar(session, file));
  const old = program.isLoaded ? program.sources.files : [];
  const dropped = old.filter(
    (file) => isAmong(file, dropping) || (replaces && !isWanted(file) && isGrammar(session, file)),
  );
  const files = [
    ...new Map(
      [...old.filter((file) => !dropped.includes(file)), ...wanted].map((file) => [resolve(file), file]),
    ).values(),
  ];
  if (!attempt(session, () => program.rebuild({ files }))) return;
  const others = files.filter((file) => !isWanted(file));
  announce(session, 'Loaded', wanted);
  if (dropped.length > 0 && channel.screen.frontend !== 'script')
    remark(channel, `It takes the place of ${names(dropped)}.`);
  if (others.length > 0 && channel.screen.frontend !== 'script')
    remark(channel, `Also loaded, until :unload: ${names(others)}.`);
  if (replaces && !old.some(isWanted)) suggestExamples(session);
}

export function load(session: Session, given: Arguments): void {
  if (given.paths.length > 0) return loadFiles(session, given.paths, { also: given.options.also });
  const files = session.program.grammar.files();
  return files.length > 0
    ? session.channel.print(files.map(shortPath).join('\n'))
    : remark(session.channel, 'No file is loaded.');
}

export function unload(session: Session, { paths }: Arguments): void {
  const { files } = session.program.sources;
  const dropped =
    paths.length === 0
      ? files
      : paths.map((path) => {
          const file =
            files.find((each) => resolve(each) === resolve(path)) ??
            files.find((each) => [basename(each), parsePath(each).name].includes(path));
          if (file === undefined)
            throw new GrmError(`${path} is not loaded${files.length > 0 ? `. These are: ${names(files)}` : ''}`);
          return file;
        });
  if (dropped.length === 0) throw new GrmError('no file is loaded');
  if (attempt(session, () => session.program.rebuild({ files: files.filter((file) => !dropped.includes(file)) })))
    announce(session, 'Unloaded', dropped);
}

export function add(session: Session, { text, bare }: Arguments): void {
  const facts = session.facts.texts.splice(0);
  if (bare === '' && facts.length === 0) throw new GrmError('give :add the clauses to add. See :help add');
  addClauses(session, bare === '' ? facts.join('\n') : text);
}

export function typed(session: Session, given: Arguments): void {
  const clauses = session.program.sources.typed;
  if (clauses.length === 0) return remark(session.channel, 'No clause has been typed in.');
  return deliver(session, given.options, clauses.join('\n'), session.channel.highlighted);
}

export function undo(session: Session, given: Arguments): void {
  const clauses = session.program.sources.typed;
  if (clauses.length === 0) throw new GrmError('there is no typed clause to take back');
  const all = given.options.all;
  if (!attempt(session, () => session.program.rebuild({ typed: all ? [] : clauses.slice(0, -1) }))) return;
  remark(session.channel, `Took back ${all ? `${counted(clauses.length, 'clause')}.` : clauses.at(-1)}`);
}

export function port(session: Session, { paths, options }: Arguments): void {
  if (paths.length === 0) throw new GrmError('give :port the files of the old grammar');
  const { output = `${parsePath(paths[0]).name}.grm` } = options;
  const { files } = porting.port(contextOf(session), paths, { ...options, output });
  // The port carries over its helpers, which would be defined twice beside the original.
  loadFiles(session, [output], { dropping: files });
}

export function limit(session: Session, { bare }: Arguments): void {
  const { program, channel } = session;
  const [word, ...value] = bare.replace(/^max-/, '').split(/\s+/);
  const shown = word === '' ? [...LIMIT_NAMES.keys()] : [oneOf([...LIMIT_NAMES.keys()], word, ':limit')];
  const limitNamed = (name: string): keyof Limits => LIMIT_NAMES.get(name) as keyof Limits;
  if (value.length > 0) {
    const amount = readLimit(limitNamed(word), value.join(' '), `:limit ${word}`);
    const limits = { ...program.sources.limits, [limitNamed(word)]: amount };
    if (!attempt(session, () => program.rebuild({ limits }))) return;
  }
  const rows = shown.map((name) => [name, writeLimit(program.sources.limits[limitNamed(name)])]);
  channel.print(table(rows, { width: channel.width }));
}
