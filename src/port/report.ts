import { printable } from '../../lang/diagnostics/format.js';
import { formatLocation, type Location } from '../../lang/diagnostics/errors.js';
import { counted } from '../../lang/diagnostics/wording.js';
import { DIALECT_TITLES, type Dialect } from './read/dialect-names.js';
import type { Note } from './notes.js';

/** `undecided` is a run that passed a limit or ended in an error. */
export type Verdict = 'accepted' | 'rejected' | 'undecided';

export interface VerifiedSentence {
  readonly sentence: string;
  readonly location: Location;
  readonly original: Verdict;
  readonly ported: Verdict;
  /** Why a run was undecided. */
  readonly reason?: string;
}

export interface PortReport {
  readonly dialect: Dialect;
  /** Every file that was read, the consulted ones too. */
  readonly files: string[];
  readonly output?: string;
  /** The ported grammar. */
  readonly text: string;
  readonly start: string;
  readonly rules: number;
  readonly entries: number;
  /** The predicates that were carried over, that were written into the entries, and that nothing needs. */
  readonly helpers: string[];
  readonly unfolded: string[];
  readonly leftBehind: string[];
  /** The new name of the original's own `lex/3`. */
  readonly renamedLex?: string;
  /** Whether the entries have predicates, so that the grammar generates from semantics. */
  readonly generates: boolean;
  /** The value for `--semantics` that the entries suggest. */
  readonly likelySemantics?: string;
  readonly notes: Note[];
  readonly verified?: VerifiedSentence[];
}

/** Of one kind. The grammar's text marks them all. */
const NOTES_SHOWN = 20;
const NAMES_SHOWN = 12;

function listed(title: string, names: string[]): string[] {
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : '';
  return names.length === 0 ? [] : [`${title}: ${names.slice(0, NAMES_SHOWN).join(', ')}${more}.`];
}

function noteLines(notes: Note[]): string[] {
  if (notes.length === 0) return [];
  const groups = [...new Set(notes.map(({ kind }) => kind))].map((kind) => notes.filter((note) => note.kind === kind));
  return [
    '',
    `${counted(notes.length, 'place needs', 'places need')} a look. Each is marked PORT: in the grammar.`,
    ...groups.flatMap((group) => [
      '',
      ...group.slice(0, NOTES_SHOWN).map(({ location, message }) => `${formatLocation(location)}: warning: ${message}`),
      ...(group.length > NOTES_SHOWN ? [`... and ${group.length - NOTES_SHOWN} more of this kind`] : []),
      ...group[0].advice.split('\n').map((sentence) => `  ${sentence}`),
    ]),
  ];
}

function semanticsLines({ generates, likelySemantics }: PortReport): string[] {
  if (generates) return ['The entries have predicates, so the grammar parses and generates.'];
  const state = 'The entries have no predicates yet, so the grammar parses, and generates from a bag of words (--bag).';
  if (likelySemantics !== undefined) {
    return [state, `The old lexicon seems to have them: port again with --semantics ${likelySemantics}.`];
  }
  return [
    state,
    'To generate from semantics, list them in the third argument of lex/3, as in lex(dog, n(X), [dog(X)]).',
    'If the old lexicon has them already, --semantics names their argument or feature.',
  ];
}

export function differs({ original, ported }: VerifiedSentence): boolean {
  return original !== 'undecided' && original !== ported;
}

function verificationLines(verified: VerifiedSentence[]): string[] {
  const differing = verified.filter(differs);
  const undecided = verified.filter(({ original }) => original === 'undecided');
  const line = ({ location, sentence, original, ported, reason }: VerifiedSentence): string =>
    `${formatLocation(location)}: "${sentence}": ${original} by the original, ${ported} by the port${reason ? ` (${reason})` : ''}`;
  const agreeing = verified.length - differing.length - undecided.length;
  const counts = [
    `the same on ${agreeing}`,
    `different on ${differing.length}`,
    ...(undecided.length > 0 ? [`undecided on ${undecided.length}`] : []),
  ];
  return [
    '',
    `Verified ${counted(verified.length, 'sentence')}: ${counts.join(', ')}.`,
    ...[...differing, ...undecided].map(line),
  ];
}

export function formatPortReport(report: PortReport): string {
  const { dialect, files, output, start, rules, entries, renamedLex } = report;
  return printable(
    [
      `Ported ${files.join(', ')} (${DIALECT_TITLES[dialect]})${output === undefined ? '' : ` to ${output}`}.`,
      `${counted(rules, 'rule')} and ${counted(entries, 'lex/3 clause')}. The start category is ${start}.`,
      ...listed('Carried over', report.helpers),
      ...(renamedLex === undefined ? [] : [`The original's own lex/3 is now ${renamedLex}/3.`]),
      ...listed('Macros written out', report.unfolded),
      ...listed('Left behind, since no rule or entry calls them', report.leftBehind),
      ...semanticsLines(report),
      ...noteLines(report.notes),
      ...(report.verified ? verificationLines(report.verified) : []),
    ].join('\n'),
  );
}
