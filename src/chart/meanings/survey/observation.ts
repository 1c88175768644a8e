// Takes one derivation apart, to see what the rules round each phrase ask of it and what each goal does.
import { copyTerm } from '../../../../lang/terms/copy.js';
import { deref, list, Struct, Var, type Cell, type Term } from '../../../../lang/terms/terms.js';
import { inTrial } from '../../../../lang/terms/trail.js';
import { cellsOf, variablesOf } from '../../../../lang/terms/traverse.js';
import { unifyFinite } from '../../../../lang/terms/unify.js';
import { wordTerm } from '../../../grammar/lexicon/words.js';
import type { LoadedGrammar } from '../../../grammar/loaded-grammar.js';
import type { Rule } from '../../../grammar/rules/rules.js';
import { ForestNode, SolvedGoal, WokenGoals, type PackedDerivation, type Part } from '../../forest/forest.js';
import { Active, type Phrase } from '../../sampling/bottom-up/edge-store.js';
import { appliedTo, directivesOf, finished, renamed, type Directive } from '../directive.js';

/** A phrase's own sign, beside what the rest of its sentence says of it. */
export interface Context {
  readonly sign: Term;
  readonly demand: Term;
  /** The variables and bundles of the demand that some goal is given. */
  readonly givenToGoals: ReadonlySet<Cell>;
}

/** What one goal was given by the phrases below it, and what it bound. */
export interface GoalCall {
  /** As it was called. */
  readonly goal: Term;
  readonly inputs: readonly Term[];
  readonly output: Term;
}

export interface Observation {
  readonly meaning: Term;
  /** The meaning before the finishing goal ran. */
  readonly unfinished: Term;
  readonly contexts: Context[];
  readonly calls: GoalCall[];
  /** The phrases and the rules of the derivation. */
  readonly used: (ForestNode | Rule)[];
}

function copies(terms: readonly Term[]): Term[] {
  return (copyTerm(new Struct('', [...terms])) as Struct).args;
}

/** One part for each item of the rule. */
function partsOf({ parts }: PackedDerivation): readonly Part[] {
  const [first] = parts;
  const own = parts.filter((part) => !(part instanceof WokenGoals));
  return first instanceof Active ? [...partsOf(first.derivations[0]), ...own.slice(1)] : own;
}

function valuesOf(variables: readonly Var[]): Term[] {
  return copies(variables).filter((value) => !(deref(value) instanceof Var));
}

class Observer {
  readonly contexts: Context[] = [];
  readonly calls: GoalCall[] = [];
  readonly used: (ForestNode | Rule)[] = [];

  constructor(private readonly grammar: LoadedGrammar) {}

  /** `goals` holds the goals that will run on this phrase's values, and shares variables with the demand. */
  phrase(node: ForestNode, demand: Term, goals: Term): void {
    const { sign, derivations } = node;
    const givenToGoals = cellsOf(goals);
    this.contexts.push({ sign: sign as Term, demand, givenToGoals });
    // The latest derivation is the likeliest to be new, but only the first is sure not to contain the phrase itself.
    const chosen = derivations[this.used.includes(node) ? 0 : derivations.length - 1];
    const { rule } = chosen;
    this.used.push(node, ...(rule === undefined ? [] : [rule]));
    const parts = partsOf(chosen);
    if (rule === undefined || !parts.some((part) => part instanceof ForestNode)) return;
    this.goals(rule, parts);
    parts.forEach((part, place) => {
      if (!(part instanceof ForestNode)) return;
      const [wanted, later] = inTrial(() => {
        unifyFinite(rule.mother, demand);
        parts.forEach((other, at) => {
          if (at < place || (at > place && !(other instanceof SolvedGoal))) this.fill(rule, at, other);
        });
        const own = rule.items.filter(({ kind }, at) => kind === 'goal' && at > place).map(({ term }) => term);
        return copies([this.grammar.category(rule.items[place].term), list([...own, ...givenToGoals])]);
      });
      this.phrase(part, wanted, later);
    });
  }

  private goals(rule: Rule, parts: readonly Part[]): void {
    const variables = rule.items.map(({ kind, term }) => (kind === 'goal' ? variablesOf(term) : []));
    inTrial(() =>
      parts.forEach((part, at) => {
        if (!(part instanceof SolvedGoal)) return this.fill(rule, at, part);
        const inputs = valuesOf(variables[at]);
        const goal = copyTerm(rule.items[at].term);
        const unbound = variablesOf(rule.items[at].term);
        this.fill(rule, at, part);
        this.calls.push({ goal, inputs, output: copyTerm(new Struct('', unbound)) });
      }),
    );
  }

  private fill({ items }: Rule, at: number, part: Part): void {
    const { term } = items[at];
    if (typeof part === 'string') unifyFinite(term, wordTerm(part));
    else if (part instanceof SolvedGoal) unifyFinite(term, copyTerm(part.goal));
    else unifyFinite(this.grammar.category(term), copyTerm((part as Phrase).sign));
  }
}

function observeUnder(grammar: LoadedGrammar, sentence: Phrase, directive: Directive): Observation[] {
  const applied = appliedTo(grammar, directive, sentence.sign).at(0);
  if (applied === undefined) return [];
  const unfinished = copyTerm(applied.meaning);
  const [solution] = finished(grammar, applied);
  if (solution === undefined) return [];
  const observer = new Observer(grammar);
  const { sign, goal } = renamed(directive);
  observer.phrase(sentence, sign, goal ?? 'true');
  if (goal !== undefined) {
    const variables = variablesOf(goal);
    inTrial(() => {
      unifyFinite(sign, sentence.sign);
      observer.calls.push({ goal: copyTerm(goal), inputs: valuesOf(variables), output: solution.meaning });
    });
  }
  const { contexts, calls, used } = observer;
  return [{ meaning: solution.meaning, unfinished, contexts, calls, used }];
}

export function observe(grammar: LoadedGrammar, sentence: Phrase): Observation[] {
  return directivesOf(grammar).flatMap((directive) => observeUnder(grammar, sentence, directive));
}
