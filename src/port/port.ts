import { GrmError, type Source } from '../../lang/diagnostics/errors.js';
import { DEFAULT_LIMITS, type Limits } from '../../lang/diagnostics/limits.js';
import { sourceFromText } from '../../lang/diagnostics/source.js';
import { operands } from '../../lang/terms/signs.js';
import { host, readSource } from '../host/index.js';
import { safeHost } from '../host/safe.js';
import { cite, indicator, isCallable } from './clause-terms.js';
import { chooseHelpers, renameOwnLex } from './convert/carried-clauses.js';
import { bareCategoryWriter } from './convert/feature-structures.js';
import { noteLooseEnds } from './convert/loose-ends.js';
import { likelySemantics } from './convert/semantics/likely-place.js';
import { settleSemantics, type Semantics } from './convert/semantics/starts.js';
import { statementsOf, type Passage } from './draft.js';
import { builtInTest } from './old-program.js';
import { definedBy } from './read/source-program.js';
import { skipUnread } from './read/unread-clauses.js';
import { readGrammar, type Reading } from './reading.js';
import { isSuccess, type PortReport } from './report.js';
import { tryPort } from './verify/trial.js';
import { verify } from './verify/verify.js';
import { writeGrammar } from './write/grm-writer.js';
import { checkOutput, writeWhole } from './write/output-file.js';

export { DIALECTS, type Dialect } from './read/dialect-names.js';
export type { Note, NoteKind } from './notes.js';
export {
  differs,
  formatPortReport,
  type PortReport,
  type Trial,
  type Verdict,
  type VerifiedSentence,
} from './report.js';

/** A path, or a text. */
export type PortSource = string | { text: string; name?: string };

export interface PortOptions {
  /** The file to write. Without it, the grammar is only in the report. */
  output?: string;
  /** Replace the output if it exists. */
  force?: boolean;
  dialect?: string;
  start?: string;
  /** Where the start category holds its meaning: `last`, an argument's number, or a path of features. */
  semantics?: string;
  /** The old program's goal that makes the meaning M from the term T at that place, such as `betaConvert(T, M)`. */
  finish?: string;
  /** Whether to load the result and take some of its sentences round through their meanings. By default it is tried. */
  trial?: boolean;
  /** Sentences, one a line, to try on both the original and the port. */
  verify?: PortSource;
  /** For files that are not trusted: they can consult only files beside and below those named. */
  safe?: boolean;
  limits?: Partial<Limits>;
  /** Called every few milliseconds while the result is tried or verified. It may throw `Interrupted`. */
  onProgress?(stage: string): void;
}

function sourceOf(from: PortSource, limits: Limits): Source {
  return typeof from === 'string' ? readSource(from, limits) : sourceFromText(from.name ?? '<text>', from.text);
}

function predicatesOf(passages: Passage[]): string[] {
  return [...new Set(passages.flatMap(({ clause }) => (clause ? [definedBy(clause.term)] : [])))];
}

function convert(reading: Reading, named: string[], { kind, starts }: Semantics): PortReport {
  const { dialect, files, passages, program, declared, findings } = reading;
  const deferred = reading.deferral?.goals ?? [];
  const goals = [
    ...deferred,
    ...starts.flatMap(({ finish }) => (finish === undefined ? [] : operands(finish, ','))),
  ].filter(isCallable);
  skipUnread(reading.unread, passages, program, dialect, goals);
  const leftBehind = chooseHelpers(passages, program, goals);
  noteLooseEnds(passages, program, dialect, builtInTest());
  const renamedLex = renameOwnLex(passages, program);
  const statements = statementsOf(passages);
  const bare = bareCategoryWriter(statements);
  return {
    dialect,
    files,
    text: writeGrammar({ passages, files: named, declared, starts, leftBehind }),
    start: starts.map(({ category }) => cite(bare(category))).join(' or '),
    rules: statements.filter((statement) => statement.kind === 'rule').length,
    entries: statements.filter((statement) => statement.kind === 'entry').length,
    helpers: predicatesOf(passages.filter(({ role, statements: kept }) => role === 'program' && kept.length > 0)),
    unfolded: predicatesOf(passages.filter(({ role }) => role === 'unfolded')),
    deferred: [...new Set(deferred.map((goal) => indicator(goal)))],
    leftBehind,
    renamedLex,
    semantics: kind,
    generates: false,
    likelySemantics: kind === 'none' ? (findings.likelySemantics ?? likelySemantics(reading)) : undefined,
    notes: passages.flatMap(({ notes }) => notes),
  };
}

/**
 * Turns a grammar in an old dialect into a .grm grammar. None of the original's directives is run. Its goals run when the
 * result is tried or verified, and then they can reach no file.
 */
export function portGrammar(from: PortSource | PortSource[], options: PortOptions = {}): PortReport {
  const { output, force = false } = options;
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const running = { limits, onProgress: options.onProgress };
  const sources = [from].flat().map((source) => sourceOf(source, limits));
  if (sources.length === 0) throw new GrmError('name a file to port');
  const sentences = options.verify === undefined ? undefined : sourceOf(options.verify, limits);
  const { files } = options.safe
    ? safeHost(
        host,
        [from].flat().filter((source) => typeof source === 'string'),
      )
    : host;
  let reading: Reading;
  let semantics: Semantics;
  let report: PortReport;
  try {
    reading = readGrammar(sources, { ...options, ...running, files });
    if (output !== undefined) checkOutput(output, [...reading.files, ...(sentences ? [sentences.name] : [])], force);
    semantics = settleSemantics(reading, options.semantics, options.finish);
    report = convert(
      reading,
      sources.map(({ name }) => name),
      semantics,
    );
  } catch (error) {
    if (error instanceof RangeError && /stack/i.test(error.message)) {
      throw new GrmError(`a term in ${sources[0].name} is too large or too deeply nested to port`);
    }
    throw error;
  }
  if (output !== undefined) writeWhole(output, report.text);
  // The name tells the loader that the text is a grammar, whatever the output is called.
  const ported = { text: report.text, name: output?.endsWith('.grm') ? output : '<port>' };
  const trial = options.trial === false ? undefined : tryPort(ported, semantics.kind, running);
  return {
    ...report,
    output,
    trial,
    generates: semantics.kind !== 'none' && trial !== undefined && isSuccess(trial),
    verified: sentences && verify(sentences, reading, semantics, ported, running),
  };
}
