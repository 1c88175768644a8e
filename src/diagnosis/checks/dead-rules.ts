// Rules that their features or goals keep out of every sentence.
import type { Diagnostic } from '../../../lang/diagnostics/errors.js';
import { deref, isStruct, Struct, struct, type Term } from '../../../lang/terms/terms.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { unifyFinite, canUnifyFinite } from '../../../lang/terms/unify.js';
import { compileBackbone } from '../../grammar/backbone/backbone.js';
import { addTo } from '../../grammar/multimap.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { daughtersOf, type Rule } from '../../grammar/rules/rules.js';
import { categoryName, operands } from '../../../lang/terms/signs.js';
import { attemptGoal } from '../attempts.js';
import { isSchema, reachedNames, categoriesOf } from './categories.js';
import { shortly } from '../clashes.js';
import { finding, locateTerm } from './finding.js';
import { SignSet } from './mismatch.js';
import { inTrial } from '../../../lang/terms/trail.js';

const NEVER = 'this rule can never apply';
const MOST_TRIES = 20_000;

/** Daughters that nothing fits, and mothers that fit nowhere. */
export function misfits(grammar: LoadedGrammar): Diagnostic[] {
  const { uses } = categoriesOf(grammar);
  const made = new SignSet(grammar, [
    ...grammar.rules.map(({ mother }) => mother),
    ...grammar.lexicon.classes.all.map(({ sign }) => sign),
  ]);
  const wanted = new SignSet(
    grammar,
    uses.map(({ term }) => term),
  );
  const unfilled = uses.flatMap(({ term, name, clause, rule }) => {
    const why = name === undefined ? undefined : made.mismatch(term, 'defined');
    const what = rule
      ? `${NEVER}: no rule or entry fits its daughter ${name}`
      : `no rule or entry fits the start sign ${name}`;
    return why === undefined ? [] : [{ name, found: finding(`${what}: ${why}`, locateTerm(clause, term, name)) }];
  });
  const reached = reachedNames(grammar);
  const unwanted = grammar.rules.flatMap(({ mother, location }) => {
    const name = categoryName(mother);
    const isNews =
      name !== undefined &&
      grammar.starts.length > 0 &&
      reached.has(name) &&
      !unfilled.some((each) => each.name === name);
    const why = isNews ? wanted.mismatch(mother, 'used') : undefined;
    return why === undefined
      ? []
      : [finding(`${NEVER}: no rule or start sign takes the ${name} that it builds: ${why}`, location)];
  });
  return [...unfilled.map(({ found }) => found), ...unwanted];
}

/** Goals that fail however the daughters bind them. */
export function hopelessGoals(grammar: LoadedGrammar): Diagnostic[] {
  const heads = new Map<string, Term[]>();
  const key = ({ name, args }: Struct): string => `${name}/${args.length}`;
  for (const { clause } of grammar.statements) {
    const term = deref(clause.term);
    const head = deref(isStruct(term, ':-', 2) ? term.args[0] : term);
    if (head instanceof Struct) addTo(heads, key(head), head);
  }
  const fails = (goal: Term): boolean => attemptGoal(grammar, goal, 1, () => true)?.length === 0;
  const isHopeless = (goal: Term): boolean => {
    if (!(goal instanceof Struct)) return goal === 'fail' || goal === 'false';
    if (goal.name === '=' && goal.args.length === 2) return !canUnifyFinite(goal.args[0], goal.args[1]);
    if (heads.get(key(goal))?.every((head) => !canUnifyFinite(head, goal)) !== true) return false;
    return fails(struct('predicate_property', goal, 'dynamic')) && fails(copyTerm(goal));
  };
  return grammar.rules.flatMap(({ items, clause }) =>
    items
      .flatMap(({ kind, term }) => (kind === 'goal' ? operands(term, ',') : []))
      .filter(isHopeless)
      .map((goal) => finding(`${NEVER}: the goal ${shortly(grammar, goal)} always fails`, locateTerm(clause, goal))),
  );
}

/** The daughter at which every way to fill a rule stops, and why. Undefined if there is a way. */
function obstacle(rule: Rule, built: SignSet): string | undefined {
  const daughters = daughtersOf(rule);
  const unfed = daughters.find((term) => !built.fits(term));
  if (unfed !== undefined) {
    const why = built.mismatch(unfed, 'built');
    return `no ${categoryName(unfed)} that can be built fits its daughter${why === undefined ? '' : `: ${why}`}`;
  }
  let furthest = { at: -1, why: '' };
  let tries = MOST_TRIES;
  const fill = (at: number): boolean => {
    if (at === daughters.length || tries < 0) return true;
    const why = at > furthest.at ? built.mismatch(daughters[at], 'built') : undefined;
    if (why !== undefined) furthest = { at, why };
    return built
      .namesakes(daughters[at])
      .some((sign) => --tries < 0 || inTrial(() => unifyFinite(daughters[at], copyTerm(sign)) && fill(at + 1)));
  };
  return fill(0)
    ? undefined
    : `its ${categoryName(daughters[furthest.at])} never agrees with the daughters before it: ${furthest.why}`;
}

/**
 * Rules whose daughters each fit something, but never together or never in a sentence. Only the lowest are named, since the rules
 * that want their mothers die with them. A schema of a lexicalised grammar may just be waiting for its words.
 */
export function unusedRules(grammar: LoadedGrammar): Diagnostic[] {
  const { instances, nodes, top, isCoarse } = compileBackbone(grammar);
  if (isCoarse) return [];
  const used = new Set(instances.map(({ rule }) => rule?.location));
  const built = new SignSet(
    grammar,
    nodes.map(({ sign }) => sign),
  );
  const dead = grammar.rules
    .filter((rule) => !used.has(rule.location) && !isSchema(rule))
    .map((rule) => ({ rule, why: obstacle(rule, built) }));
  const stuck = dead.filter(({ why }) => why !== undefined);
  const supplies = (lower: Rule, upper: Rule): boolean =>
    daughtersOf(upper).some((term) => canUnifyFinite(term, copyTerm(lower.mother)));
  const lowest = stuck.filter(
    ({ rule }) =>
      !stuck.some((other) => other.rule !== rule && supplies(other.rule, rule) && !supplies(rule, other.rule)),
  );
  const blamed = [lowest, stuck, dead].find(({ length }) => length > 0) ?? [];
  const findings = new Map(
    blamed.map(({ rule: { location, mother }, why }) => [
      location,
      finding(`${NEVER}: ${why ?? `no sentence has a place for the ${categoryName(mother)} that it builds`}`, location),
    ]),
  );
  if (findings.size > 0 || grammar.starts.length === 0 || instances.some(({ mother }) => mother.node === top))
    return [...findings.values()];
  return [finding('no phrase that the rules and entries can build fits a start sign', grammar.starts[0].location)];
}
