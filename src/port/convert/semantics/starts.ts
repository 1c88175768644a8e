// Decides what the ported grammar starts from, and where its meaning is.
import { GrmError } from '../../../../lang/diagnostics/errors.js';
import { readTerm } from '../../../../lang/syntax/reader.js';
import { copyTerm } from '../../../../lang/terms/copy.js';
import { categoryName } from '../../../../lang/terms/signs.js';
import { deref, struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { isConstant, variablesOf } from '../../../../lang/terms/traverse.js';
import { unify } from '../../../../lang/terms/unify.js';
import { argumentsOf, cite, freshName, isCallable } from '../../clause-terms.js';
import { appendStatements, categoriesOf, item, statementsOf, type Start } from '../../draft.js';
import { builtInTest } from '../../old-program.js';
import type { Finish, MeaningPlace } from '../../read/dialect.js';
import { usesIn } from '../../read/source-program.js';
import type { Reading } from '../../reading.js';
import { FlatSemantics } from './flat-semantics.js';
import { likelySemantics } from './likely-place.js';
import { meaningPlaces, semanticPath } from './semantic-place.js';
import { withIndex } from './start-index.js';

export interface Semantics {
  readonly kind: 'none' | 'flat' | 'term';
  readonly starts: Start[];
  /** The start categories as the original has them, each with its meaning if a place was named. */
  readonly originals: Start[];
}

/** The goal of `--finish`, with the variable that it takes and the one that it gives. */
function readFinish(option: string, { operators, program }: Reading): Finish {
  const { term, variables } = readTerm({ name: '--finish', text: option }, { operators, signs: false });
  const goal = typeof term === 'string' ? struct(term, new Var(), new Var()) : term;
  const all = variablesOf(goal);
  const named = variables.size > 1 ? [...variables].filter(([name]) => name[0] !== '_').map(([, value]) => value) : all;
  const isConventional = variables.has('T') && variables.has('M');
  const [built, meaning] = isConventional ? [variables.get('T'), variables.get('M')] : [named[0], named.at(-1)];
  if (!isCallable(goal) || built === undefined || meaning === undefined || built === meaning)
    throw new GrmError(
      `--finish takes a goal that makes the meaning M from the term T, such as 'convert(T, M)', not "${option}"`,
    );
  const isBuiltIn = builtInTest();
  const missing = usesIn(goal).find(({ key }) => key !== '' && !program.defines(key) && !isBuiltIn(key));
  if (missing !== undefined)
    throw new GrmError(`--finish: the predicate ${missing.key} is not defined. Name the file that defines it too`);
  return { goal, built, meaning };
}

function finished({ category, meaning: built }: MeaningPlace, finish: Finish | undefined): Start {
  if (finish === undefined) return { category, meaning: built, names: new Map([['M', built]]) };
  const [goal, given, meaning] = argumentsOf(copyTerm(struct('finish', finish.goal, finish.built, finish.meaning)));
  unify(given, built);
  return {
    category,
    meaning,
    finish: goal,
    names: new Map([
      ['T', built],
      ['M', meaning],
    ]),
  };
}

/** Gives a start category the arguments that the port has added, and sees to it that the deferred goals are run. */
function asPorted(start: Start, reading: Reading): Start {
  const category = reading.extra.reduce((known, added) => added.added(known, added.atStart()), start.category);
  if (!reading.deferral?.extra.applyTo(reading.deferral.extra.removed(category))) return { ...start, category };
  const goals = argumentsOf(deref(category)).at(-1) as Term;
  const names = new Map([...(start.names ?? []), ['Goals', goals]]);
  if (start.meaning !== undefined)
    return { ...start, category, names, finish: start.finish ? struct(',', goals, start.finish) : goals };
  const taken = new Set(statementsOf(reading.passages).flatMap(categoriesOf).map(categoryName));
  const top = freshName(`whole_${categoryName(category)}`, (name) => taken.has(name));
  const body = [item('category', category), item('goal', struct('call', goals))];
  appendStatements(reading.passages, 'The goals that need values from above run when the sentence is complete.', [
    { kind: 'rule', category: top, body, names },
  ]);
  return { category: top };
}

function noSuchPlace(option: string, reading: Reading): GrmError {
  const likely = reading.findings.likelySemantics ?? likelySemantics(reading);
  const hint = likely === undefined ? '' : `. Its meaning seems to be at ${likely}`;
  return new GrmError(`--semantics ${option}: the start category ${cite(reading.starts[0])} has no such place${hint}`);
}

/** Moves flat predicates into the entries. Any other meaning stays in the categories, and the start says where. */
export function settleSemantics(reading: Reading, option?: string, finishOption?: string): Semantics {
  const { passages, program, findings, extra } = reading;
  if (option === undefined) {
    if (finishOption !== undefined)
      throw new GrmError('--finish needs --semantics, which says where the term is that it takes');
    const originals = reading.starts.map((category) => ({ category }));
    return { kind: 'none', starts: originals.map((start) => asPorted(start, reading)), originals };
  }
  const path = semanticPath(option);
  const places = reading.starts.flatMap((start) =>
    findings.meaningAt
      ? (findings.meaningAt(start, path) ?? [])
      : meaningPlaces(start, path, statementsOf(passages), extra),
  );
  const mayBeFlat = finishOption === undefined && extra.length === 0 && !findings.isNeverFlat;
  const flat = mayBeFlat ? new FlatSemantics(path, passages, program, reading.starts) : undefined;
  if (flat?.isFlat()) {
    flat.move();
    const starts = reading.starts.map((start): Start => {
      const stripped = flat.strip(copyTerm(start));
      const [category, index] = withIndex(stripped, statementsOf(passages)) ?? [stripped];
      return { category, index, names: new Map(index ? [['Index', index]] : []) };
    });
    return {
      kind: 'flat',
      starts,
      originals: places.length > 0 ? places : reading.starts.map((category) => ({ category })),
    };
  }
  if (places.length === 0) throw noSuchPlace(option, reading);
  if (places.some(({ meaning }) => !(deref(meaning) instanceof Var) && isConstant(meaning)))
    throw new GrmError(`--semantics ${option}: the start category ${cite(reading.starts[0])} has a fixed value there`);
  const own = findings.keepMeanings?.(passages);
  const finish = finishOption === undefined ? own : readFinish(finishOption, reading);
  const originals = places.map((place) => finished(place, finish));
  return { kind: 'term', starts: originals.map((start) => asPorted(start, reading)), originals };
}
