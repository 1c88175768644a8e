// Sorts a dialect's rules into entries and rules that a chart can run.
import { deref, list, NIL, struct, Var, type Term } from '../../../lang/terms/terms.js';
import { alternatives, item, termsOf, type Entry, type Item, type Passage, type Rule } from '../draft.js';
import type { Modes } from './modes.js';
import { note } from '../notes.js';
import { statementTerm } from '../statement-terms.js';
import { argumentsOf, cite, indicator, replaced, variablesIn } from '../clause-terms.js';

const MOST_ALTERNATIVES = 10_000;
const TWINS = new Map([
  ['memberchk/2', 'member'],
  ['==/2', '='],
]);

/** A variable that a goal binds, and that the mother does not show, is the words that a dictionary gives: `{entry(Words)}, Words`. */
function lookedUpWords({ category, body }: Rule): Var | undefined {
  const [daughter, ...others] = termsOf(body, 'category').map(deref);
  if (
    !(daughter instanceof Var) ||
    others.length > 0 ||
    termsOf(body, 'word').length > 0 ||
    variablesIn(category).includes(daughter)
  ) {
    return undefined;
  }
  return termsOf(body, 'goal').some((goal) => variablesIn(goal).includes(daughter)) ? daughter : undefined;
}

/** `memberchk(W, [a, an])` and `W == the` test a word. Their twins list the words that would pass. */
function asGenerator(goal: Term, words: Term[]): Term {
  return replaced(goal, (part) => {
    const twin = TWINS.get(indicator(part));
    const [tested, choices] = argumentsOf(part);
    if (twin === undefined) return /^[,;]\/2$/.test(indicator(part)) ? undefined : part;
    return words.includes(tested) && variablesIn(choices).length === 0 ? struct(twin, tested, choices) : part;
  });
}

function asEntry(rule: Rule, modes: Modes): Entry | undefined {
  const { category, body, names } = rule;
  const spoken = termsOf(body, 'word');
  const lookedUp = lookedUpWords(rule);
  if (body.some(({ kind }) => kind === 'choice')) return undefined;
  if (lookedUp === undefined && (spoken.length === 0 || termsOf(body, 'category').length > 0)) return undefined;
  const words = lookedUp ?? (spoken.length === 1 ? spoken[0] : list(spoken));
  const known = new Set<Var>();
  const goals = termsOf(body, 'goal').map((goal) => asGenerator(goal, spoken.map(deref)));
  const order = goals.length === 0 ? goals : modes.ordered(goals, known, statementTerm(rule));
  if (order === undefined || !variablesIn(words).every((variable) => known.has(variable))) return undefined;
  return { kind: 'entry', words, category, predicates: NIL, body: order.map((goal) => item('goal', goal)), names };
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
      for (const variable of variablesIn(part.term)) known.add(variable);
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
    note(passage, 'open-word', `the words that ${cite(open, names)} stands for cannot be listed, so this stays a rule`);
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
export function lexicalised(rule: Rule, passage: Passage, modes: Modes): (Rule | Entry)[] {
  const [only] = rule.body;
  const branches = rule.body.length === 1 && only.kind === 'choice' ? only.branches : [rule.body];
  const entries: Entry[] = [];
  const phrasal: Item[][] = [];
  for (const branch of branches) {
    const bodies = (termsOf(branch, 'category').length === 0 && alternatives(branch, MOST_ALTERNATIVES)) || [branch];
    const found = bodies.map((body) => asEntry({ ...rule, body }, modes));
    if (found.every((entry) => entry === undefined)) phrasal.push(branch);
    else found.forEach((entry, i) => (entry ? entries.push(entry) : phrasal.push(bodies[i])));
  }
  for (const entry of entries) {
    const helper = entry.body.length > 0 && modes.blindCutIn(termsOf(entry.body, 'goal'), statementTerm(entry));
    if (helper) note(passage, 'helper-cut', `the cut in ${helper} now acts before the word and its features are known`);
  }
  if (phrasal.length === 0) return entries;
  return [
    asChartRule(
      { ...rule, body: phrasal.length === 1 ? phrasal[0] : [{ kind: 'choice', branches: phrasal }] },
      passage,
      modes,
    ),
    ...entries,
  ];
}
