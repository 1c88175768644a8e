import { GrmError, type Source } from '../../lang/diagnostics/errors.js';
import { DEFAULT_LIMITS, type Limits } from '../../lang/diagnostics/limits.js';
import { readSource, sourceFromText } from '../../lang/diagnostics/source.js';
import { copyTerm } from '../../lang/terms/copy.js';
import { chooseHelpers, renameOwnLex } from './convert/carried-clauses.js';
import { statementsOf, type Passage } from './draft.js';
import { bareCategoryWriter } from './convert/feature-structures.js';
import { writeGrammar } from './write/grm-writer.js';
import { noteLooseEnds } from './convert/loose-ends.js';
import { checkOutput, writeWhole } from './write/output-file.js';
import { definedBy } from './read/source-program.js';
import { readGrammar, type Reading } from './reading.js';
import type { PortReport } from './report.js';
import { hasPredicates, likelySemantics, SemanticsMover } from './convert/semantics/flat-semantics.js';
import { withIndex } from './convert/semantics/start-index.js';
import { cite } from './clause-terms.js';
import { builtInTest, verify } from './verify/verify.js';

export { DIALECTS, type Dialect } from './read/dialect-names.js';
export type { Note, NoteKind } from './notes.js';
export { differs, formatPortReport, type PortReport, type Verdict, type VerifiedSentence } from './report.js';

/** A path, or a text. */
export type PortSource = string | { text: string; name?: string };

export interface PortOptions {
  /** The file to write. Without it, the grammar is only in the report. */
  output?: string;
  /** Replace the output if it exists. */
  force?: boolean;
  dialect?: string;
  start?: string;
  /** Where the old categories hold flat predicates: `last`, an argument's number, or a path of features. */
  semantics?: string;
  /** Sentences, one a line, to try on both the original and the port. */
  verify?: PortSource;
  limits?: Partial<Limits>;
  /** Called every few milliseconds while verifying. It may throw `Interrupted`. */
  onProgress?(stage: string): void;
}

function sourceOf(from: PortSource, limits: Limits): Source {
  return typeof from === 'string' ? readSource(from, limits) : sourceFromText(from.name ?? '<text>', from.text);
}

function predicatesOf(passages: Passage[]): string[] {
  return [...new Set(passages.flatMap(({ clause }) => (clause ? [definedBy(clause.term)] : [])))];
}

function convert(reading: Reading, named: string[], semantics: string | undefined): PortReport {
  const { dialect, files, passages, program, declared } = reading;
  const mover = semantics === undefined ? undefined : new SemanticsMover(semantics, passages, program, reading.start);
  mover?.move();
  const leftBehind = chooseHelpers(passages, program);
  noteLooseEnds(passages, program, dialect === 'dcg' || dialect === 'gulp', builtInTest());
  const renamedLex = renameOwnLex(passages, program);
  const statements = statementsOf(passages);
  const stripped = mover?.strip(copyTerm(reading.start));
  const [start, index] = stripped === undefined ? [reading.start] : (withIndex(stripped, statements) ?? [stripped]);
  return {
    dialect,
    files,
    text: writeGrammar({ passages, files: named, declared, start, index, leftBehind }),
    start: cite(bareCategoryWriter(statements)(start)),
    rules: statements.filter(({ kind }) => kind === 'rule').length,
    entries: statements.filter(({ kind }) => kind === 'entry').length,
    helpers: predicatesOf(passages.filter(({ role, statements: kept }) => role === 'program' && kept.length > 0)),
    unfolded: predicatesOf(passages.filter(({ role }) => role === 'unfolded')),
    leftBehind,
    renamedLex,
    generates: statements.some(hasPredicates),
    likelySemantics: mover ? undefined : likelySemantics(statements),
    notes: passages.flatMap(({ notes }) => notes),
  };
}

/** Turns a grammar in an old dialect into a .grm grammar. Nothing of the original is run, unless `verify` asks for that. */
export function portGrammar(from: PortSource | PortSource[], options: PortOptions = {}): PortReport {
  const { output, force = false } = options;
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const sources = [from].flat().map((source) => sourceOf(source, limits));
  if (sources.length === 0) throw new GrmError('name a file to port');
  const sentences = options.verify === undefined ? undefined : sourceOf(options.verify, limits);
  let reading: Reading;
  let report: PortReport;
  try {
    reading = readGrammar(sources, limits, options);
    if (output !== undefined) checkOutput(output, [...reading.files, ...(sentences ? [sentences.name] : [])], force);
    report = convert(
      reading,
      sources.map(({ name }) => name),
      options.semantics,
    );
  } catch (error) {
    if (error instanceof RangeError && /stack/i.test(error.message)) {
      throw new GrmError(`a term in ${sources[0].name} is too large or too deeply nested to port`);
    }
    throw error;
  }
  if (output !== undefined) writeWhole(output, report.text);
  const ported = { text: report.text, name: output ?? '<port>' };
  return {
    ...report,
    output,
    verified: sentences && verify(sentences, reading, ported, { limits, onProgress: options.onProgress }),
  };
}
