// Gathers the rules that the charts use: the `--->` clauses that the program has now, expanded and typed.
import { GrmError } from '../../../lang/diagnostics/errors.js';
import { limitReached } from '../../../lang/diagnostics/limits.js';
import { locationAt } from '../../../lang/diagnostics/locations.js';
import { sourceFromText } from '../../../lang/diagnostics/source.js';
import type { Clause } from '../../../lang/syntax/reader.js';
import { copyBounded, copyTerm } from '../../../lang/terms/copy.js';
import { CONS, deref, list, listItems, NIL, Struct, struct, type Term } from '../../../lang/terms/terms.js';
import { inTrial } from '../../../lang/terms/trail.js';
import { usersClauses } from '../../engine/database/rewriting.js';
import type { LexicalClass } from '../lexicon/lexical-classes.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { headAndBody, type Statement } from '../statements.js';
import { TypeClash, TypeFault } from '../types/faults.js';
import { readRules } from './bodies.js';
import { DAUGHTERS_LIBRARY, Expander, type ExpansionContext, type HiddenEntry } from './expansion.js';
import { ListPlaces } from './list-places.js';
import { type Item, type Rule, termsOf, withTerms } from './rules.js';
import { Dependencies } from '../goals/dependencies.js';
import { conjunction, indicatorOf } from '../goals/bodies.js';
import { hasWaitingGoals } from '../../../lang/terms/waiting.js';

export interface RuleSet {
  readonly rules: readonly Rule[];
  readonly entries: readonly HiddenEntry[];
}

export interface GatheredRules extends RuleSet {
  /** What another `--->` term would add, if it stood in a statement's place. */
  rulesOf(term: Term, statement: Statement): RuleSet;
}

/** A `--->` term without conditions. */
interface Instance {
  readonly mother: Term;
  readonly body: Term;
  readonly clause: Clause;
  readonly isBundled: boolean;
  /** Its alternatives, if they were read when it was loaded. */
  readonly rules?: readonly Rule[];
}

/** An asserted rule stands in no file, so messages quote it from a source of its own. */
function assertedClause(grammar: LoadedGrammar, term: Term): Clause {
  const source = sourceFromText('asserted rule', grammar.show(term));
  const location = locationAt(source, 0);
  const end = source.text.length;
  return { term, variables: new Map(), singletons: [], location, start: 0, end, locate: () => undefined, comments: [] };
}

function instancesOf(
  grammar: LoadedGrammar,
  term: Term,
  statement: Statement | undefined,
  isAsLoaded = true,
): Instance[] {
  const clause = statement?.clause ?? assertedClause(grammar, term);
  const isBundled = statement?.isBundled ?? false;
  const [head, condition] = headAndBody(term) as [Struct, Term];
  if (condition === 'true') {
    const [mother, body] = head.args;
    const rules = isAsLoaded && statement?.clause.term === term ? statement.rules : undefined;
    return [{ mother, body, clause, isBundled, rules }];
  }
  const { limits } = grammar.monitor;
  const instances: Instance[] = [];
  const take = (cost: number): void => {
    grammar.monitor.tick();
    const copy = copyBounded(head.args, limits.signDepth);
    if (copy === undefined) throw limitReached('signDepth', limits, 'this rule is too deep', clause.location);
    if (instances.length >= limits.entries)
      throw limitReached('entries', limits, "this rule's condition has too many solutions", clause.location);
    const body = cost === 0 ? copy[1] : struct(',', copy[1], struct('{}', struct(':', 'system', struct('cost', cost))));
    instances.push({ mother: copy[0], body, clause, isBundled });
  };
  grammar.solve(condition, take, () => clause.location);
  return instances;
}

/** The `--->` clauses of `.grm` files, and those that were asserted. A `.pl` file's are its own affair. */
function livingInstances(grammar: LoadedGrammar): Instance[] {
  const written = new Map(grammar.statements.filter(({ rules }) => rules).map((each) => [each.clause.location, each]));
  return usersClauses(grammar.engine.program, '--->', 2).flatMap((stored) => {
    if (stored.location === undefined) return instancesOf(grammar, stored.term, undefined);
    const statement = written.get(stored.location);
    return statement === undefined ? [] : instancesOf(grammar, grammar.program.clauses.runnable(statement), statement);
  });
}

function expansionContext(
  grammar: LoadedGrammar,
  instances: readonly Instance[],
  lexicalClasses: () => readonly LexicalClass[],
): ExpansionContext {
  const bundled = new Set(instances.filter(({ isBundled }) => isBundled).map(({ clause }) => clause));
  let ownCategories: Set<string> | undefined;
  let places: ListPlaces | undefined;
  const signs = (): Term[] => lexicalClasses().map(({ sign }) => sign);
  const isOwnCategory = (indicator: string, clause: Clause): boolean => {
    ownCategories ??= new Set(
      [...instances.map(({ mother }) => deref(mother)), ...signs()].flatMap((category) =>
        category instanceof Struct
          ? [`${category.name}/${category.args.length}`]
          : category === NIL
            ? [`${CONS}/2`]
            : [],
      ),
    );
    return ownCategories.has(indicator) && !bundled.has(clause);
  };
  return {
    isOwnCategory,
    isList(variable, clause) {
      if (isOwnCategory(`${CONS}/2`, clause)) return 'never';
      places ??= new ListPlaces([
        ...instances.map(({ mother, body }) => struct('--->', mother, body)),
        ...grammar.statements.filter(({ rules }) => !rules).map(({ clause: { term } }) => term),
        ...signs(),
      ]);
      return places.isList(variable);
    },
    needLibrary: () => grammar.engine.useLibrary(DAUGHTERS_LIBRARY),
  };
}

/** A rule with its signs typed, and the goals of their constraints at its end. One that can never hold is left out. */
function typedRule(grammar: LoadedGrammar, written: Rule, warns: boolean): Rule[] {
  const { types } = grammar;
  const isCategory = (at: number): boolean => at === 0 || written.items[at - 1].kind === 'category';
  const terms = termsOf(written).map((term, at) => (isCategory(at) ? grammar.asSign(term) : term));
  if (types === undefined) return [withTerms(written, terms)];
  const goalItem = (term: Term): Item => ({ kind: 'goal', term });
  try {
    return inTrial(() => {
      const typer = types.typer();
      const rule = withTerms(written, listItems(typer.term(list(terms))) as Term[]);
      const goals = types.constraintGoals(list(termsOf(rule).filter((_, at) => isCategory(at))));
      const whole = { ...rule, items: [...typer.goals.map(goalItem), ...rule.items, ...goals.map(goalItem)] };
      return [withTerms(whole, listItems(copyTerm(list(termsOf(whole)), true)) as Term[])];
    });
  } catch (fault) {
    if (!(fault instanceof TypeFault)) throw fault;
    if (!(fault instanceof TypeClash)) throw new GrmError(fault.message, written.location);
    if (warns) grammar.program.warnOnce(`this rule can never apply: ${fault.message}`, written.location);
    return [];
  }
}

/** The rules as they were before some clauses were added, when nothing else has changed since. */
export interface EarlierRules {
  readonly ruleSet: GatheredRules;
  readonly classCount: number;
  readonly added: readonly Statement[];
}

/** Whether the added clauses only give more words of known classes: they are facts that no rule can come to call. */
export function stillHold(
  grammar: LoadedGrammar,
  { ruleSet, classCount, added }: EarlierRules,
  classes: readonly LexicalClass[],
): boolean {
  const clauses = added.map(({ clause }) => headAndBody(clause.term));
  if (classes.length !== classCount || added.some(({ rules }) => rules) || clauses.some(([, body]) => body !== 'true'))
    return false;
  const changed = new Set(clauses.map(([head]) => indicatorOf(head)));
  const goals = [
    ...ruleSet.rules.flatMap(({ items }) => items.filter(({ kind }) => kind === 'goal').map(({ term }) => term)),
    ...grammar.statements.filter(({ rules }) => rules).map(({ clause }) => headAndBody(clause.term)[1]),
    ...(grammar.types?.signature.constraints.map(({ goal }) => goal ?? 'true') ?? []),
    ...grammar.starts.map(({ meaning }) => meaning?.goal ?? 'true'),
  ];
  const signs = list([...ruleSet.rules.flatMap(termsOf), ...classes.map(({ sign }) => sign)]);
  if (changed.has('open_lex/3') || hasWaitingGoals(signs)) return false;
  return !new Dependencies(grammar.engine, changed).mayDependOn(conjunction(goals));
}

export function gatherRules(grammar: LoadedGrammar, lexicalClasses: () => readonly LexicalClass[]): GatheredRules {
  const instances = livingInstances(grammar);
  const expander = new Expander(expansionContext(grammar, instances, lexicalClasses));
  const expand = (some: readonly Instance[]): RuleSet => {
    for (const { mother, body, clause, rules } of some) {
      const plain = rules ?? readRules(mother, body, clause);
      if (expander.isNeeded(body, clause)) expander.expand(mother, body, clause);
      else for (const rule of plain) expander.rules.push(rule);
    }
    const rules = expander.rules.splice(0).flatMap((rule) => typedRule(grammar, rule, some === instances));
    return { rules, entries: expander.entries.splice(0) };
  };
  return { ...expand(instances), rulesOf: (term, statement) => expand(instancesOf(grammar, term, statement, false)) };
}
