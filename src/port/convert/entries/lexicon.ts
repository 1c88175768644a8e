// Sorts a dialect's rules into entries and rules that a chart can run.
import { deref, list, NIL, struct, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { variablesOf } from '../../../../lang/terms/traverse.js';
import { argumentsOf, cite, indicator, replaced } from '../../clause-terms.js';
import { alternatives, item, termsOf, type Entry, type Item, type Passage, type Rule } from '../../draft.js';
import { note } from '../../notes.js';
import { statementTerm } from '../../statement-terms.js';
import type { Dictionary } from './dictionary.js';
import type { Modes } from './modes.js';

const MOST_ALTERNATIVES = 10_000;
const GENERATORS = new Map([
  ['memberchk/2', 'member'],
  ['==/2', '='],
]);

/** A variable that a goal binds, and that the mother does not show, is the words that a dictionary gives: `{entry(Words)}, Words`. */
export function lookedUpWords({ category, body }: Rule): Var | undefined {
  const [daughter, ...others] = termsOf(body, 'category').map(deref);
  if (
    !(daughter instanceof Var) ||
    others.length > 0 ||
    termsOf(body, 'word').length > 0 ||
    variablesOf(category).includes(daughter)
  ) {
    return undefined;
  }
  return termsOf(body, 'goal').some((goal) => variablesOf(goal).includes(daughter)) ? daughter : undefined;
}

/** `memberchk(W, [a, an])` and `W == the` test a word. `member/2` and `=/2` list the words that would pass. */
function asGenerator(goal: Term, words: Term[]): Term {
  return replaced(goal, (part) => {
    const generator = GENERATORS.get(indicator(part));
    const [tested, choices] = argumentsOf(part);
    if (generator === undefined) return /^[,;]\/2$/.test(indicator(part)) ? undefined : part;
    return words.includes(tested) && variablesOf(choices).length === 0 ? struct(generator, tested, choices) : part;
  });
}

function asEntry(rule: Rule, modes: Modes, dictionary: Dictionary): Entry | undefined {
  const { category, body, names } = rule;
  const spoken = termsOf(body, 'word');
  const lookedUp = lookedUpWords(rule);
  if (body.some(({ kind }) => kind === 'choice')) return undefined;
  if (lookedUp === undefined && (spoken.length === 0 || termsOf(body, 'category').length > 0)) return undefined;
  const words = lookedUp ?? (spoken.length === 1 ? spoken[0] : list(spoken));
  const known = new Set<Var>();
  const goals = termsOf(body, 'goal').map((goal) => asGenerator(goal, spoken.map(deref)));
  const order = goals.length === 0 ? goals : modes.ordered(goals, known, statementTerm(rule));
  if (order === undefined || !variablesOf(words).every((variable) => known.has(variable))) return undefined;
  const open = variablesOf(words);
  const listed = open.length === 0 ? [] : dictionary.listed(open, order);
  if (listed === undefined || listed.some((word) => word instanceof Var)) return undefined;
  // A dictionary may also list tokens that only the old program's reader makes, such as nb(3).
  const hasTokens = lookedUp === undefined && listed.some((word) => word instanceof Struct);
  const checked = [...order, ...(hasTokens ? open.map((word) => struct('atomic', word)) : [])];
  return { kind: 'entry', words, category, predicates: NIL, body: checked.map((goal) => item('goal', goal)), names };
}

/** Where a look-up cannot list its words, an entry takes those that can be guessed, and the rule keeps the others. */
function withGuessedWords(rule: Rule, dictionary: Dictionary): [Item[], Entry] | undefined {
  const { category, body, names } = rule;
  const spoken = termsOf(body, 'word');
  const [word, ...others] = variablesOf(list(spoken));
  if (word === undefined || others.length > 0 || body.some(({ kind }) => kind === 'choice' || kind === 'category'))
    return undefined;
  const goals = termsOf(body, 'goal');
  const guessed = goals.length === 0 ? [] : dictionary.guessed(word, goals);
  if (guessed.length === 0) return undefined;
  const isListed = struct('member', word, list(guessed));
  const words = spoken.length === 1 ? word : list(spoken);
  const entryBody = [isListed, ...goals].map((goal) => item('goal', goal));
  return [
    [...body, item('goal', struct('\\+', isListed))],
    { kind: 'entry', words, category, predicates: NIL, body: entryBody, names },
  ];
}

/** A goal that needs what a later daughter binds is moved behind that daughter. */
function bottomUp(
  body: Item[],
  known: Set<Var>,
  runs: (goal: Term, known: Set<Var>) => boolean,
  onStuck: (goal: Term) => void,
): Item[] {
  const placed: Item[] = [];
  const waiting: Term[] = [];
  for (const part of body) {
    if (part.kind === 'goal') waiting.push(part.term);
    else if (part.kind === 'choice') {
      const inner = part.branches.map((branch) => ({ branch, bound: new Set(known) }));
      placed.push({
        kind: 'choice',
        branches: inner.map(({ branch, bound }) => bottomUp(branch, bound, runs, onStuck)),
      });
      for (const { bound } of inner) for (const variable of bound) known.add(variable);
    } else {
      placed.push(part);
      for (const variable of variablesOf(part.term)) known.add(variable);
    }
    while (waiting.length > 0 && runs(waiting[0], known)) placed.push(item('goal', waiting.shift() as Term));
  }
  if (waiting.length > 0) onStuck(waiting[0]);
  return [...placed, ...waiting.map((goal) => item('goal', goal))];
}

function asChartRule(rule: Rule, passage: Passage, modes: Modes): Rule {
  const { names } = rule;
  const words = termsOf(rule.body, 'word');
  const open =
    termsOf(rule.body, 'category').length === 0 ? words.find((word) => deref(word) instanceof Var) : undefined;
  if (open !== undefined) {
    note(
      passage,
      'open-word',
      `the words that ${cite(open, names)} stands for cannot all be listed, so this stays a rule`,
    );
  }
  if (termsOf(rule.body, 'goal').length === 0) return rule;
  const context = statementTerm(rule);
  const onStuck = (goal: Term): void =>
    note(passage, 'top-down', `${cite(goal, names)} needs a value that only the rule above supplies`, goal);
  return {
    ...rule,
    body: bottomUp(rule.body, new Set(), (goal, known) => modes.mayRun(goal, known, context), onStuck),
  };
}

/** Each alternative that is words and look-ups alone becomes an entry. The others stay together in one rule. */
export function lexicalised(rule: Rule, passage: Passage, modes: Modes, dictionary: Dictionary): (Rule | Entry)[] {
  const [only] = rule.body;
  const branches = rule.body.length === 1 && only.kind === 'choice' ? only.branches : [rule.body];
  const entries: Entry[] = [];
  const phrasal: Item[][] = [];
  for (const branch of branches) {
    const bodies = (termsOf(branch, 'category').length === 0 && alternatives(branch, MOST_ALTERNATIVES)) || [branch];
    const found = bodies.map((body) => asEntry({ ...rule, body }, modes, dictionary));
    if (found.every((entry) => entry === undefined)) phrasal.push(branch);
    else found.forEach((entry, i) => (entry ? entries.push(entry) : phrasal.push(bodies[i])));
  }
  for (const entry of entries) {
    const helper = entry.body.length > 0 && modes.blindCutIn(termsOf(entry.body, 'goal'), statementTerm(entry));
    if (helper) note(passage, 'helper-cut', `the cut in ${helper} now acts before the word and its features are known`);
  }
  if (phrasal.length === 0) return entries;
  phrasal.forEach((body, i) => {
    const [rest, entry] = withGuessedWords({ ...rule, body }, dictionary) ?? [body];
    phrasal[i] = rest;
    if (entry !== undefined) entries.push(entry);
  });
  return [
    asChartRule(
      { ...rule, body: phrasal.length === 1 ? phrasal[0] : [{ kind: 'choice', branches: phrasal }] },
      passage,
      modes,
    ),
    ...entries,
  ];
}
