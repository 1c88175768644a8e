// From files to rules and entries, whatever the dialect.
import { GrmError, type Source } from '../../lang/diagnostics/errors.js';
import type { Limits } from '../../lang/diagnostics/limits.js';
import type { Operator } from '../../lang/syntax/operators.js';
import type { Term } from '../../lang/terms/terms.js';
import { splitIndicator } from '../engine/database/predicate.js';
import { proposeHelpers } from './convert/carried-clauses.js';
import { isNltkFile, looksLikeNltk, refuseForeignDialect } from './read/detection.js';
import { DIALECT_TITLES, DIALECTS, type Dialect } from './read/dialect-names.js';
import type { Original, PrologDialect } from './read/dialect.js';
import { arrow } from './dialects/arrow.js';
import { dcg } from './dialects/dcg/dcg.js';
import { facts } from './dialects/facts.js';
import { gulp } from './dialects/gulp.js';
import { readNltk } from './dialects/nltk/nltk.js';
import { patr } from './dialects/patr/patr.js';
import { mapStatements, statementsOf, type Passage } from './draft.js';
import { lexicalised } from './convert/lexicon.js';
import { Modes } from './convert/modes.js';
import { SourceProgram } from './read/source-program.js';
import { PrologFiles } from './read/prolog-files.js';
import { rulesAsRead } from './dialects/recogniser.js';
import { isMother, startCategory, unknownStart } from './convert/start.js';
import { categoryKey } from './clause-terms.js';

/** In the order of detection: the parser that comes with a PATR grammar, for one, is a DCG. */
const PROLOG_DIALECTS = new Map<Dialect, PrologDialect>([
  ['patr', patr],
  ['arrow', arrow],
  ['facts', facts],
  ['gulp', gulp],
  ['dcg', dcg],
]);
const ALIASES = new Map([
  ['cfg', 'nltk'],
  ['fcfg', 'nltk'],
  ['arrows', 'arrow'],
  ['rules', 'facts'],
  ['rule-word', 'facts'],
]);

export interface Reading {
  readonly dialect: Dialect;
  readonly files: string[];
  readonly passages: Passage[];
  readonly program: SourceProgram;
  readonly declared: Operator[];
  readonly start: Term;
  /** Reads the files afresh, since porting binds the terms that it reads. */
  original(): Original;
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

/** Makes the entries. It refuses a grammar of which nothing is left, and says why for each clause. */
function sortIntoEntries(passages: Passage[], files: string[], program: SourceProgram, dialect: Dialect): void {
  if (statementsOf(passages).length === 0) {
    const reasons = passages
      .flatMap(({ notes }) => notes)
      .map(({ message, location }) => ({ severity: 'error' as const, message, location }));
    throw reasons.length > 0 ? new GrmError(reasons) : noGrammar(files, program, dialect);
  }
  const modes = new Modes(program);
  mapStatements(passages, (statement, passage) =>
    statement.kind === 'rule' ? lexicalised(statement, passage, modes) : statement,
  );
}

function readNltkGrammar(sources: Source[], limits: Limits, startOption?: string): Reading {
  const { passages, start = '' } = readNltk(sources, limits, startOption);
  const files = sources.map(({ name }) => name);
  const program = new SourceProgram([]);
  sortIntoEntries(passages, files, program, 'nltk');
  if (!isMother(start, passages)) throw unknownStart(startOption ?? splitIndicator(categoryKey(start))[0], passages);
  return {
    dialect: 'nltk',
    files,
    passages,
    program,
    declared: [],
    start,
    original: () => rulesAsRead(readNltk(sources, limits).passages),
  };
}

function readPrologGrammar(sources: Source[], limits: Limits, named?: Dialect, startOption?: string): Reading {
  const { passages, files, declared, options } = new PrologFiles(sources, limits, named);
  const program = new SourceProgram(passages);
  const [dialect, reader] =
    [...PROLOG_DIALECTS].find(([name, known]) => (named ? name === named : known.detect(program))) ?? [];
  if (dialect === undefined || reader === undefined) throw noGrammar(files, program);
  reader.read(passages, program);
  sortIntoEntries(passages, files, program, dialect);
  proposeHelpers(passages);
  reader.finish?.(passages);
  const original = (): Original => {
    const fresh = new PrologFiles(sources, limits, named).passages;
    return reader.original(fresh, new SourceProgram(fresh));
  };
  return {
    dialect,
    files,
    passages,
    program,
    declared,
    start: startCategory(passages, program, options.operators, startOption),
    original,
  };
}

export function readGrammar(sources: Source[], limits: Limits, options: { dialect?: string; start?: string }): Reading {
  if (options.dialect === undefined) sources.filter((source) => !isNltkFile(source)).forEach(refuseForeignDialect);
  const isGulpFile = sources.some(({ name }) => /\.glp$/i.test(name));
  const named =
    options.dialect !== undefined
      ? dialectNamed(options.dialect)
      : sources.some(looksLikeNltk)
        ? 'nltk'
        : isGulpFile
          ? 'gulp'
          : undefined;
  return named === 'nltk'
    ? readNltkGrammar(sources, limits, options.start)
    : readPrologGrammar(sources, limits, named, options.start);
}
