// Faults that show in the names of categories alone.
import type { Diagnostic, Location } from '../../../lang/diagnostics/errors.js';
import { nearNames } from '../../../lang/diagnostics/near-names.js';
import type { Clause } from '../../../lang/syntax/reader.js';
import { deref, Struct, Var, type Term, struct, NIL } from '../../../lang/terms/terms.js';
import { variablesOf, eachSubterm } from '../../../lang/terms/traverse.js';
import { addTo } from '../../grammar/multimap.js';
import type { Entry } from '../../grammar/lexicon/lexicon.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { daughtersOf, type Rule, isHidden } from '../../grammar/rules/rules.js';
import { categoryName } from '../../../lang/terms/signs.js';
import { finding, locateTerm } from './finding.js';
import { distinct, series, suggestion } from '../../../lang/diagnostics/wording.js';
import { oncePerGrammar } from '../../grammar/once-per-grammar.js';
import { usageOf } from '../slips/occurrences.js';
import { type LexicalClass } from '../../grammar/lexicon/lexical-classes.js';

/** A category that a rule or a start directive asks for. */
export interface Use {
  readonly term: Term;
  readonly name: string | undefined;
  readonly clause: Clause;
  readonly rule?: Rule;
}

/** Whether some category of the rule is left to the words to name. */
export function isSchema(rule: Rule): boolean {
  return [rule.mother, ...daughtersOf(rule)].some((term) => categoryName(term) === undefined);
}

function namesWithin(terms: readonly Term[]): string[] {
  const names = new Set<string | undefined>();
  for (const term of terms) eachSubterm(term, (part) => names.add(categoryName(part)));
  return [...names].filter((name) => name !== undefined);
}

/** Who defines and who uses each category name. */
class Categories {
  readonly uses: Use[];
  readonly rules = new Map<string | undefined, Rule[]>();
  /** One entry of each distinct sign. */
  readonly entries = new Map<string | undefined, Entry[]>();
  readonly defined: Set<string>;
  /** The names that a variable mother or daughter might come to have: those inside signs, and in the clauses that goals call. */
  readonly embedded: readonly string[];

  constructor(grammar: LoadedGrammar) {
    const { rules, starts, statements, lexicon } = grammar;
    const clauseAt = (location: Location): Clause =>
      (statements.find(({ clause }) => clause.location === location) ?? statements[0]).clause;
    this.uses = [
      ...starts.map(({ sign, location }) => ({ term: sign, name: categoryName(sign), clause: clauseAt(location) })),
      ...rules.flatMap((rule) =>
        daughtersOf(rule).map((term) => ({ term, name: categoryName(term), clause: rule.clause, rule })),
      ),
    ];
    for (const rule of rules) addTo(this.rules, categoryName(rule.mother), rule);
    const met = new Set<LexicalClass>();
    for (const entry of lexicon.entries)
      if (met.size < met.add(entry.lexicalClass).size) addTo(this.entries, categoryName(entry.sign), entry);
    // An open class has no listed entry, so one without words stands for it.
    for (const lexicalClass of lexicon.classes.all.filter(({ isOpen }) => isOpen)) {
      const { sign, indices } = lexicalClass;
      const solution = struct('open_lex', NIL, sign, NIL);
      addTo(this.entries, categoryName(sign), {
        words: [],
        sign,
        predicates: [],
        indices,
        lexicalClass,
        cost: 0,
        solution,
      });
    }
    const schemata = rules.filter(isSchema);
    const hasGoals = schemata.some(({ items }) => items.some(({ kind }) => kind === 'goal'));
    this.embedded =
      schemata.length === 0
        ? []
        : namesWithin([
            ...lexicon.classes.all.map(({ sign }) => sign),
            ...rules.map(({ mother }) => mother),
            ...(hasGoals ? statements.filter((each) => !each.start).map(({ clause }) => clause.term) : []),
          ]);
    const isOpen = this.rules.has(undefined) || this.entries.has(undefined);
    const own = [...this.rules.keys(), ...this.entries.keys()].filter((name) => name !== undefined);
    this.defined = new Set([
      ...own,
      ...(isOpen ? this.embedded : []),
      ...(this.entries.has(undefined) ? this.uses.flatMap(({ name }) => name ?? []) : []),
    ]);
  }
}

export const categoriesOf = oncePerGrammar((grammar: LoadedGrammar) => new Categories(grammar));

/** With any other number of arguments than one, these are read as categories. */
const TAKE_LISTS = ['any_order', 'means'];

/** A finding about the category of this name. */
type Named = Diagnostic & { readonly name: string };

export function undefinedCategories(grammar: LoadedGrammar): Named[] {
  const { uses, defined } = categoriesOf(grammar);
  return uses.flatMap(({ term, name, clause, rule }) => {
    // A schema, like backward application, may be waiting for its first word.
    const isWaiting =
      rule !== undefined && deref(rule.mother) instanceof Var && variablesOf(term).includes(deref(rule.mother) as Var);
    if (name === undefined || defined.has(name) || isWaiting) return [];
    const asWord =
      typeof term === 'string' && grammar.lexicon.beginningWith(name).length > 0 ? `; a word is written [${name}]` : '';
    const asGoal = grammar.engine.predicateNames().includes(`${name}/${term instanceof Struct ? term.args.length : 0}`)
      ? '; a goal is written in {braces}'
      : '';
    const asConstruct = TAKE_LISTS.includes(name) ? `; ${name} takes one list, as in ${name}([..., ...])` : '';
    const advice = asConstruct || suggestion(nearNames(name, defined)) || asWord || asGoal;
    return [
      {
        ...finding(`undefined category ${name}: no rule or entry defines it${advice}`, locateTerm(clause, term, name)),
        name,
      },
    ];
  });
}

function definedAt(grammar: LoadedGrammar, name: string): Location | undefined {
  const { rules, entries } = categoriesOf(grammar);
  const [entry] = entries.get(name) ?? [];
  return rules.get(name)?.[0].location ?? (entry && grammar.lexicon.locate(entry.solution));
}

/** The names that the start signs lead to. A variable daughter might be anything, so then all are. */
export function reachedNames(grammar: LoadedGrammar): Set<string | undefined> {
  const { rules, defined } = categoriesOf(grammar);
  const reached = new Set(grammar.starts.map(({ sign }) => categoryName(sign)));
  for (const name of reached) {
    for (const rule of [...(rules.get(name) ?? []), ...(rules.get(undefined) ?? [])])
      for (const term of daughtersOf(rule)) reached.add(categoryName(term));
  }
  return reached.has(undefined) || grammar.starts.every(({ sign }) => !defined.has(categoryName(sign) ?? ''))
    ? new Set(defined)
    : reached;
}

function unreachableCategories(grammar: LoadedGrammar): (Named & { readonly users: readonly string[] })[] {
  const { rules, entries, uses } = categoriesOf(grammar);
  const reached = reachedNames(grammar);
  const wanted = distinct(uses.flatMap(({ name }) => name ?? []));
  return distinct([...rules.keys(), ...entries.keys()]).flatMap((name) => {
    if (name === undefined || reached.has(name) || isHidden(name)) return [];
    const users = distinct(
      uses.flatMap((use) => (use.name === name && use.rule ? (writtenMother(grammar, use.rule) ?? []) : [])),
    ).filter((user) => user !== name);
    const why =
      users.length > 0
        ? `only the unreachable ${series(users, 'and', 3)} ${users.length > 1 ? 'use' : 'uses'} it`
        : 'no start sign leads to it';
    const near =
      users.length > 0
        ? []
        : nearNames(
            name,
            wanted.filter((other) => reached.has(other) && categoriesOf(grammar).defined.has(other)),
          );
    const message = `unreachable category ${name}: ${why}${name.length > 2 ? suggestion(near) : ''}`;
    return [{ ...finding(message, definedAt(grammar, name)), name, users }];
  });
}

/** A hidden category is part of the rule that it was made from. */
function writtenMother(grammar: LoadedGrammar, { mother, clause }: Rule): string | undefined {
  const whole = isHidden(mother)
    ? grammar.rules.find((rule) => rule.clause === clause && !isHidden(rule.mother))
    : undefined;
  return categoryName(whole?.mother ?? mother);
}

/**
 * Undefined and unreachable categories, without those that follow from another or are `explained` already. One misspelling
 * often makes one of each, and then the name that fewer clauses have is the one reported.
 */
export function misnamedCategories(grammar: LoadedGrammar, explained: ReadonlySet<string>): Diagnostic[] {
  const usage = usageOf(grammar);
  let missing = undefinedCategories(grammar).filter(({ name }) => !explained.has(name));
  const unreachable = unreachableCategories(grammar);
  const roots = unreachable.filter(({ users, name }) => users.length === 0 && !explained.has(name));
  const findings: Diagnostic[] = [];
  for (const { severity, message, location, name } of roots) {
    const [meant] = nearNames(
      name,
      missing.map((each) => each.name),
    );
    const isRarer =
      meant !== undefined &&
      (usage.count('anywhere', name) - usage.count('anywhere', meant) || meant.length - name.length) < 0;
    if (isRarer) missing = missing.filter((each) => each.name !== meant);
    if (meant === undefined || isRarer)
      findings.push({ severity, message: isRarer ? message + suggestion([meant]) : message, location });
  }
  // Categories that only use each other have no root to stand for them.
  const below = new Set([
    ...explained,
    ...unreachable.filter(({ users }) => users.length === 0).map(({ name }) => name),
  ]);
  for (const upper of below) for (const { name, users } of unreachable) if (users.includes(upper)) below.add(name);
  const rest = [...missing, ...unreachable.filter(({ name }) => !below.has(name))];
  return [...findings, ...rest.map(({ severity, message, location }) => ({ severity, message, location }))];
}

/** Categories whose every rule needs, in the end, that category again. */
export function unproductiveCategories(grammar: LoadedGrammar): Diagnostic[] {
  const { rules, entries, embedded } = categoriesOf(grammar);
  if (entries.has(undefined)) return [];
  const barren = new Set(
    [...rules.keys()].filter(
      (name) => name !== undefined && !entries.has(name) && !(rules.has(undefined) && embedded.includes(name)),
    ),
  );
  const needs = (rule: Rule): (string | undefined)[] =>
    daughtersOf(rule)
      .map(categoryName)
      .filter((name) => barren.has(name));
  for (let before = Infinity; barren.size < before;) {
    before = barren.size;
    for (const name of barren) if (rules.get(name)?.some((rule) => needs(rule).length === 0)) barren.delete(name);
  }
  return [...barren].flatMap((name) => {
    const below = new Set(rules.get(name)?.flatMap(needs));
    const direct = [...below] as string[];
    for (const other of below)
      rules
        .get(other)
        ?.flatMap(needs)
        .forEach((next) => below.add(next));
    // One that merely needs an unproductive category will be mended with it.
    if (!below.has(name) || isHidden(name ?? '')) return [];
    const why = `it has no entry, and each of its rules needs ${series(
      direct.map((other) => (other === name ? `another ${name}` : `the unproductive ${other}`)),
      'or',
      3,
    )}`;
    return [finding(`unproductive category ${name}: ${why}`, definedAt(grammar, name as string))];
  });
}
