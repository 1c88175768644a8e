// One rule of Regulus, `np:[sem=S, num=N] --> ?the, noun:[sem=S, num=N].`, once its macros are written out.
import { Layout } from '../../../../lang/terms/layout.js';
import { operands, valueAt } from '../../../../lang/terms/signs.js';
import { Bundle, isStruct, listItems, NIL, sign, struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { variablesOf } from '../../../../lang/terms/traverse.js';
import { unify } from '../../../../lang/terms/unify.js';
import { argumentsOf, cite, joined } from '../../clause-terms.js';
import { bundleAt } from '../../convert/feature-structures.js';
import { item, termsOf, type Item, type Names, type Rule } from '../../draft.js';
import { Untranslatable } from '../../notes.js';
import { evaluated } from './semantic-values.js';
import type { ValueSpaces } from './value-spaces.js';

export const SEMANTIC_FEATURES = ['sem', 'gsem'];

/** The name and the features of `np:[num=N]`. A macro may have put a list of features inside the list. */
export function categoryParts(term: Term): [string, [string, Term][]] {
  const [name, features] = isStruct(term, ':', 2) ? argumentsOf(term) : [];
  const pairsIn = (part: Term): [string, Term][] => {
    const [feature, value] = argumentsOf(part);
    if (isStruct(part, '=', 2) && typeof feature === 'string') return [[feature, value]];
    const items = listItems(part);
    if (items === undefined) throw new Untranslatable(`${cite(part)} is not feature=value`);
    return items.flatMap(pairsIn);
  };
  if (typeof name !== 'string') throw new Untranslatable(`${cite(term)} is not a category such as np:[num=N]`);
  return [name, pairsIn(features)];
}

/** The categories that a rule is written with, the mother first. */
export function writtenCategories(rule: Term): Term[] {
  const inBody = (body: Term): Term[] =>
    operands(body, ',', ';').flatMap((part) =>
      isStruct(part, '?', 1) ? inBody(part.args[0]) : isStruct(part, ':', 2) ? [part] : [],
    );
  const [mother, body] = argumentsOf(rule);
  return [mother, ...inBody(body)];
}

export interface Declarations {
  readonly spaces: ValueSpaces;
  /** The features of each category. */
  readonly categories: Map<string, Set<string>>;
  readonly ignoredFeatures: Set<Term>;
}

/** `[value=S]` as a bundle, so that a path can name its parts. */
function globalSlots(value: Term): Term {
  const slots = listItems(value)?.map((slot) => (isStruct(slot, '=', 2) ? argumentsOf(slot) : []));
  const names = slots?.map(([name]) => name).filter((name) => typeof name === 'string') ?? [];
  if (slots === undefined || names.length === 0 || new Set(names).size < slots.length) return value;
  return new Bundle(
    Layout.of(names),
    slots.map(([, slotValue]) => slotValue),
  );
}

function semanticVariables(body: Item[]): Var[] {
  return termsOf(body, 'category').flatMap((daughter) => variablesOf(valueAt(daughter, ['sem']) ?? NIL));
}

class RuleTranslator {
  /** Goals that give a variable the values that are conjoined with it. */
  private readonly restrictions: Term[] = [];

  constructor(private readonly declarations: Declarations) {}

  rule(clause: Term, names: Names): Rule {
    const [mother, written] = argumentsOf(clause);
    const body = this.items(written);
    const goals: Term[] = [];
    const given = new Set<Term>(semanticVariables(body));
    const category = this.sign(mother, (value) => evaluated(value, given, goals), true);
    const needed = new Set([category, ...goals].flatMap(variablesOf));
    const items = [
      ...withMissingValues(body, needed),
      ...[...this.restrictions, ...goals].map((goal) => item('goal', goal)),
    ];
    return { kind: 'rule', category, body: items, names };
  }

  private items(body: Term): Item[] {
    return operands(body, ',').flatMap((part): Item[] => {
      if (isStruct(part, '?', 1)) return [{ kind: 'choice', branches: [this.items(part.args[0]), []] }];
      if (isStruct(part, ';', 2))
        return [{ kind: 'choice', branches: operands(part, ';').map((branch) => this.items(branch)) }];
      if (isStruct(part, ':', 2))
        return [
          item(
            'category',
            this.sign(part, (value) => value, false),
          ),
        ];
      if (typeof part === 'object') throw new Untranslatable(`${cite(part)} is neither a word nor a category`);
      return part === NIL ? [] : [item('word', part)];
    });
  }

  private sign(term: Term, semantic: (value: Term) => Term, isMother: boolean): Term {
    const { categories, ignoredFeatures } = this.declarations;
    const [name, pairs] = categoryParts(term);
    const features = new Map<string, Term[]>();
    for (const [feature, value] of pairs)
      if (!ignoredFeatures.has(feature)) features.set(feature, [...(features.get(feature) ?? []), value]);
    if (isMother && !features.has('sem') && categories.get(name)?.has('sem')) features.set('sem', [NIL]);
    const values = [...features].map(([feature, all]) =>
      feature === 'gsem'
        ? globalSlots(semantic(all[0]))
        : feature === 'sem'
          ? semantic(all[0])
          : this.value(name, feature, all),
    );
    return sign(name, new Bundle(Layout.of([...features.keys()]), values));
  }

  /** A variable that is conjoined with values stands at the feature, and a goal restricts it. */
  private value(category: string, feature: string, written: Term[]): Term {
    const conjuncts = written.flatMap((value) => operands(value, '/\\'));
    const [variable, ...others] = conjuncts.filter((part) => part instanceof Var);
    for (const other of others) unify(variable, other);
    const constants = conjuncts
      .filter((part) => !(part instanceof Var))
      .map((part) => this.declarations.spaces.expression(feature, part));
    if (variable === undefined) return joined(',', constants, NIL);
    const having = (value: Term): Term => sign(category, bundleAt([feature], value) as Bundle);
    if (constants.length > 0)
      this.restrictions.push(struct('=', having(variable), having(joined(',', constants, NIL))));
    return variable;
  }
}

/** Where an alternative lacks a phrase whose semantics the mother uses, that semantics is `[]`. */
function withMissingValues(body: Item[], needed: Set<Var>): Item[] {
  return body.map((part) => {
    if (part.kind !== 'choice') return part;
    const elsewhere = semanticVariables(body.filter((other) => other !== part));
    const open = new Set(
      semanticVariables([part]).filter((variable) => needed.has(variable) && !elsewhere.includes(variable)),
    );
    const branches = part.branches.map((branch) => {
      const missing = [...open].filter((variable) => !semanticVariables(branch).includes(variable));
      return [
        ...withMissingValues(branch, open),
        ...missing.map((variable) => item('goal', struct('=', variable, NIL))),
      ];
    });
    return { ...part, branches };
  });
}

export function regulusRule(clause: Term, names: Names, declarations: Declarations): Rule {
  return new RuleTranslator(declarations).rule(clause, names);
}
