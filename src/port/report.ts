import { formatLocation, type Location } from '../../lang/diagnostics/errors.js';
import { printable } from '../../lang/diagnostics/format.js';
import { counted } from '../../lang/diagnostics/wording.js';
import type { Note } from './notes.js';
import { DIALECT_TITLES, type Dialect } from './read/dialect-names.js';

/** `undecided` is a run that passed a limit or ended in an error. */
export type Verdict = 'accepted' | 'rejected' | 'undecided';

export interface VerifiedSentence {
  readonly sentence: string;
  readonly location: Location;
  readonly original: Verdict;
  readonly ported: Verdict;
  /** Why a run was undecided. */
  readonly reason?: string;
  /** Where both accept the sentence and a place was named: the meanings that only the one or the other gives it. */
  readonly meanings?: { readonly lost: string[]; readonly gained: string[] };
}

/** What came of loading the port, deriving sentences from it, and generating each from what it means. */
export interface Trial {
  /** The sentences that came back. */
  readonly returned: string[];
  readonly failed: { readonly sentence: string; readonly reason: string }[];
  /** Why the port could not be tried, or why the trial shows nothing. */
  readonly problem?: string;
}

export function isSuccess({ returned, failed, problem }: Trial): boolean {
  return problem === undefined && returned.length > 0 && failed.length === 0;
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
  /** The predicates of the goals that need a value from above, and so run when the sentence is complete. */
  readonly deferred: string[];
  /** Whether the meanings are flat predicates in the entries, or terms that a `meaning` directive points at. */
  readonly semantics: 'none' | 'flat' | 'term';
  readonly trial?: Trial;
  /** Whether every sentence of the trial came back from its meaning. */
  readonly generates: boolean;
  /** The value for `--semantics` that the grammar suggests, if none was given. */
  readonly likelySemantics?: string;
  readonly notes: Note[];
  readonly verified?: VerifiedSentence[];
}

/** How many notes of one kind the report shows. The grammar's text marks them all. */
const NOTES_SHOWN = 20;
const NAMES_SHOWN = 12;
const FAILURES_SHOWN = 3;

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

function semanticsLines({ semantics, likelySemantics }: PortReport): string[] {
  if (semantics === 'flat') return ['The meanings are flat predicates, which have moved into the entries.'];
  if (semantics === 'term')
    return ['The meanings are terms. They stay in the categories, and a meaning directive says where.'];
  return [
    'No meaning was named, so generation takes a bag of words (--bag).',
    likelySemantics === undefined
      ? 'To generate from meanings, give the entries predicates, as in lex(dog, n(X), [dog(X)]).'
      : `The start category seems to have one: port again with --semantics ${likelySemantics}.`,
  ];
}

function trialLines(trial: Trial, semantics: PortReport['semantics']): string[] {
  const { returned, failed, problem } = trial;
  if (problem !== undefined) return [`The port is not known to work: ${problem}.`];
  const tried = `Tried on ${counted(returned.length + failed.length, 'sentence')} of its own, such as "${returned[0] ?? failed[0].sentence}"`;
  if (isSuccess(trial)) {
    return [
      semantics === 'none'
        ? `${tried}: each parses.`
        : `${tried}: each parses, and is generated again from its meaning.`,
    ];
  }
  return [
    `${tried}: ${failed.length} did not ${semantics === 'none' ? 'parse' : 'come back from its meaning'}.`,
    ...failed.slice(0, FAILURES_SHOWN).map(({ sentence, reason }) => `  "${sentence}": ${reason}`),
  ];
}

export function differs({ original, ported, meanings }: VerifiedSentence): boolean {
  const changed = (meanings?.lost.length ?? 0) + (meanings?.gained.length ?? 0);
  return original !== 'undecided' && (original !== ported || changed > 0);
}

function verifiedLines({ location, sentence, original, ported, reason, meanings }: VerifiedSentence): string[] {
  const start = `${formatLocation(location)}: "${sentence}":`;
  if (meanings === undefined)
    return [`${start} ${original} by the original, ${ported} by the port${reason ? ` (${reason})` : ''}`];
  return [
    `${start} accepted by both, but the meanings differ`,
    ...meanings.lost.slice(0, FAILURES_SHOWN).map((meaning) => `  only in the original: ${meaning}`),
    ...meanings.gained.slice(0, FAILURES_SHOWN).map((meaning) => `  only in the port: ${meaning}`),
  ];
}

function verificationLines(verified: VerifiedSentence[]): string[] {
  const differing = verified.filter(differs);
  const undecided = verified.filter(({ original }) => original === 'undecided');
  const compared = verified.filter(({ meanings }) => meanings !== undefined).length;
  const agreeing = verified.length - differing.length - undecided.length;
  const counts = [
    `the same on ${agreeing}`,
    `different on ${differing.length}`,
    ...(undecided.length > 0 ? [`undecided on ${undecided.length}`] : []),
  ];
  return [
    '',
    `Verified ${counted(verified.length, 'sentence')}: ${counts.join(', ')}.`,
    ...(compared > 0 ? [`The meanings were compared too, for ${counted(compared, 'accepted sentence')}.`] : []),
    ...[...differing, ...undecided].flatMap(verifiedLines),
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
      ...listed('Deferred until the sentence is complete, since they need values from above', report.deferred),
      ...semanticsLines(report),
      ...(report.trial ? trialLines(report.trial, report.semantics) : []),
      ...noteLines(report.notes),
      ...(report.verified ? verificationLines(report.verified) : []),
    ].join('\n'),
  );
}
