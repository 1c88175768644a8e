// From files to rules and entries, whatever the dialect.
import { GrmError, type Source } from '../../lang/diagnostics/errors.js';
import { Operators, type Operator } from '../../lang/syntax/operators.js';
import { categoryName } from '../../lang/terms/signs.js';
import type { Term } from '../../lang/terms/terms.js';
import type { Files } from '../host/index.js';
import { proposeHelpers } from './convert/carried-clauses.js';
import { deferGoals, type Deferral } from './convert/top-down/deferred-goals.js';
import { Dictionary } from './convert/entries/dictionary.js';
import { boundGrowth } from './convert/top-down/growth.js';
import { lexicalised } from './convert/entries/lexicon.js';
import { Modes } from './convert/entries/modes.js';
import { isMother, startCategories, unknownStart } from './convert/start/start.js';
import { ale } from './dialects/ale/ale.js';
import { arrow } from './dialects/arrow.js';
import { dcg } from './dialects/dcg/dcg.js';
import { differenceLists } from './dialects/dcg/difference-lists.js';
import { facts } from './dialects/facts.js';
import { gulp } from './dialects/gulp.js';
import { keepNltkMeanings } from './dialects/nltk/meanings.js';
import { readNltk } from './dialects/nltk/nltk.js';
import { patr } from './dialects/patr/patr.js';
import { rulesAsRead } from './dialects/recogniser.js';
import { regulus } from './dialects/regulus/regulus.js';
import { xg } from './dialects/xg/xg.js';
import { mapStatements, statementsOf, type Passage } from './draft.js';
import type { ExtraArguments } from './extra-arguments.js';
import type { RunOptions } from './old-program.js';
import { isNltkFile, markedDialect, refuseForeignDialect } from './read/detection.js';
import { DIALECT_TITLES, DIALECTS, type Dialect } from './read/dialect-names.js';
import type { Findings, Original, PrologDialect } from './read/dialect.js';
import { PrologFiles } from './read/prolog-files.js';
import { SourceProgram } from './read/source-program.js';
import { unreadError, type UnreadClause } from './read/unread-clauses.js';

/** In the order of detection: the parser that comes with a PATR grammar, for one, is a DCG. */
const PROLOG_DIALECTS = new Map<Dialect, PrologDialect>([
  ['patr', patr],
  ['xg', xg],
  ['regulus', regulus],
  ['ale', ale],
  ['arrow', arrow],
  ['facts', facts],
  ['gulp', gulp],
  ['dcg', dcg],
  ['difference-lists', differenceLists],
]);
const ALIASES = new Map([
  ['cfg', 'nltk'],
  ['fcfg', 'nltk'],
  ['arrows', 'arrow'],
  ['rules', 'facts'],
  ['rule-word', 'facts'],
  ['extraposition', 'xg'],
]);

export interface Reading {
  readonly dialect: Dialect;
  readonly files: string[];
  readonly passages: Passage[];
  readonly program: SourceProgram;
  readonly declared: Operator[];
  readonly operators: Operators;
  readonly unread: UnreadClause[];
  /** The start categories, with the author's arguments only. */
  readonly starts: Term[];
  readonly findings: Findings;
  readonly deferral?: Deferral;
  /** The arguments that have been added to the author's, in the order in which they stand. */
  readonly extra: ExtraArguments[];
  /** Reads the files afresh, since porting binds the terms that it reads. Undefined if grm cannot run the dialect. */
  original(hasTermMeanings: boolean): Original | undefined;
}

export interface ReadingOptions extends RunOptions {
  readonly dialect?: string;
  readonly start?: string;
  /** Where consulted files are looked for. */
  readonly files: Files;
}

function dialectNamed(option: string): Dialect {
  const name = option.toLowerCase();
  const dialect = DIALECTS.find((known) => known === (ALIASES.get(name) ?? name));
  if (dialect === undefined)
    throw new GrmError(`there is no dialect ${option}. The dialects are ${DIALECTS.join(', ')}`);
  return dialect;
}

function noGrammar(files: string[], program: SourceProgram, dialect?: Dialect): GrmError {
  const keys = program.keys().filter((key) => key !== '');
  const found =
    keys.length === 0
      ? 'nothing but comments and directives'
      : `only clauses for ${keys.slice(0, 6).join(', ')}${keys.length > 6 ? ' and others' : ''}`;
  const wanted =
    dialect === undefined
      ? `in a dialect that grm can port (${DIALECTS.join(', ')})`
      : `in the dialect ${dialect} (${DIALECT_TITLES[dialect]})`;
  return new GrmError(`no grammar ${wanted} stands in ${files.join(', ')}: found ${found}`);
}

/** Refuses a grammar of which nothing is left, and says why for each clause. */
function requireRules(passages: Passage[], otherwise: () => GrmError): void {
  if (statementsOf(passages).some(({ kind }) => kind !== 'helper')) return;
  const reasons = passages
    .flatMap(({ notes }) => notes)
    .map(({ message, location }) => ({ severity: 'error' as const, message, location }));
  throw reasons.length > 0 ? new GrmError(reasons) : otherwise();
}

function sortIntoEntries(passages: Passage[], modes: Modes, dictionary: Dictionary): void {
  mapStatements(passages, (statement, passage) =>
    statement.kind === 'rule' ? lexicalised(statement, passage, modes, dictionary) : statement,
  );
}

function readNltkGrammar(sources: Source[], options: ReadingOptions): Reading {
  const { limits, start: option } = options;
  const { passages, start = '' } = readNltk(sources, limits, option);
  const files = sources.map(({ name }) => name);
  const program = new SourceProgram([]);
  requireRules(passages, () => noGrammar(files, program, 'nltk'));
  sortIntoEntries(passages, new Modes(program), new Dictionary(program, passages, options));
  if (!isMother(start, passages)) throw unknownStart(option ?? categoryName(start) ?? '', passages);
  const original = (hasTermMeanings: boolean): Original => {
    const fresh = readNltk(sources, limits).passages;
    if (hasTermMeanings) keepNltkMeanings(fresh);
    return rulesAsRead(fresh);
  };
  const findings = { keepMeanings: keepNltkMeanings };
  const operators = new Operators();
  return {
    dialect: 'nltk',
    files,
    passages,
    program,
    declared: [],
    operators,
    unread: [],
    starts: [start],
    findings,
    extra: [],
    original,
  };
}

function readPrologGrammar(sources: Source[], options: ReadingOptions, named?: Dialect): Reading {
  const {
    passages,
    files,
    declared,
    unread,
    options: { operators },
  } = new PrologFiles(sources, options.limits, options.files, named);
  const program = new SourceProgram(passages);
  const [dialect, reader] =
    [...PROLOG_DIALECTS].find(([name, known]) => (named ? name === named : known.detect(program))) ?? [];
  if (dialect === undefined || reader === undefined)
    throw unread.length > 0 ? unreadError(unread) : noGrammar(files, program);
  const findings = reader.read(passages, program, { ...options, operators });
  requireRules(passages, () => (unread.length > 0 ? unreadError(unread) : noGrammar(files, program, dialect)));
  const chooseStarts = (): Term[] =>
    findings.starts?.(options.start) ?? startCategories(passages, program, operators, options.start, findings.extra);

  // Where the categories are plain terms they are final by now, and can take one more argument for deferred goals.
  const modes = new Modes(program);
  const dictionary = new Dictionary(program, passages, options);
  const starts = reader.hasSigns ? undefined : chooseStarts();
  const threaded = starts?.map((start) => findings.extra?.added(start, findings.extra.atStart()) ?? start);
  const deferral = threaded && deferGoals(passages, threaded, program, modes, dictionary);
  if (!findings.hasEntries) sortIntoEntries(passages, modes, dictionary);
  if (threaded) boundGrowth(passages, threaded);
  proposeHelpers(passages);
  reader.finish?.(passages);

  const original = (): Original | undefined => {
    const fresh = new PrologFiles(sources, options.limits, options.files, named).passages;
    return reader.original?.(fresh, new SourceProgram(fresh));
  };
  const extra = [findings.extra, deferral?.extra].filter((added) => added !== undefined);
  return {
    dialect,
    files,
    passages,
    program,
    declared,
    operators,
    unread,
    starts: starts ?? chooseStarts(),
    findings,
    deferral,
    extra,
    original,
  };
}

export function readGrammar(sources: Source[], options: ReadingOptions): Reading {
  if (options.dialect === undefined) sources.filter((source) => !isNltkFile(source)).forEach(refuseForeignDialect);
  const named = options.dialect === undefined ? markedDialect(sources) : dialectNamed(options.dialect);
  return named === 'nltk' ? readNltkGrammar(sources, options) : readPrologGrammar(sources, options, named);
}
