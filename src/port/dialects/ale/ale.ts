// Carpenter and Penn's Attribute Logic Engine: typed feature structures, rules, lexical rules and definite clauses.
import { GrmError } from '../../../../lang/diagnostics/errors.js';
import type { Operators } from '../../../../lang/syntax/operators.js';
import { readTerm } from '../../../../lang/syntax/reader.js';
import { bundleOf } from '../../../../lang/terms/sharing.js';
import { isSign, operands, valueAt } from '../../../../lang/terms/signs.js';
import { isStruct, list, listItems, NIL, struct, Var, type Struct, type Term } from '../../../../lang/terms/terms.js';
import { unify } from '../../../../lang/terms/unify.js';
import { directiveOf, headAndBody } from '../../../grammar/statements.js';
import { isSubset, NO_LEAVES, type Leaves } from '../../../grammar/types/hierarchy.js';
import { argumentsOf, cite, clauseOf, freshName, indicator, isCallable, withArguments } from '../../clause-terms.js';
import { helpersFrom } from '../../convert/new-clauses.js';
import { isTellingName } from '../../convert/semantics/likely-place.js';
import {
  appendStatements,
  helper,
  isUnclaimed,
  termsOf,
  type ClausePassage,
  type Names,
  type Passage,
  type Statement,
} from '../../draft.js';
import { note, translate, Untranslatable } from '../../notes.js';
import { OldProgram, programClauses, reasonOf, type RunOptions } from '../../old-program.js';
import type { MeaningPlace, PrologDialect, ReaderOptions } from '../../read/dialect.js';
import { expandedClause, Macros } from '../macros.js';
import { definiteClause, lexicalEntry, phraseRule, typeConstraint } from './clauses.js';
import { Describer, type Setting } from './descriptions.js';
import { closureClauses, lexicalRuleClauses, USUAL_DEPTH } from './lexical-rules.js';
import { AleSignature, isTypeDefinition, typeName } from './signature.js';

const CONSTRUCTS = new Set(
  'sub/2 intro/2 cons/2 --->/2 rule/2 lex_rule/2 macro/2 if/2 +++>/2 empty/1 ext/1 semantics/1'.split(' '),
);

interface AleClause {
  readonly passage: ClausePassage;
  readonly term: Term;
}

/** ALE's clauses are Prolog facts, so a Prolog body may compute them. Such a clause stands for each of its solutions. */
function aleClauses(passages: Passage[], options: RunOptions): AleClause[] {
  let program: OldProgram | undefined;
  const clauses = programClauses(passages);
  return passages.filter(isUnclaimed).flatMap((passage) => {
    const [head, body] = headAndBody(passage.clause.term);
    if (!CONSTRUCTS.has(indicator(head))) return [];
    passage.role = 'grammar';
    try {
      const terms = body === 'true' ? [head] : (program ??= new OldProgram(clauses, options)).solutions(head, body);
      return terms.map((term) => ({ passage, term }));
    } catch (error) {
      note(passage, 'untranslated', `left out: its Prolog body does not run: ${reasonOf(error)}`);
      return [];
    }
  });
}

class AleGrammar {
  private readonly macros = new Macros();
  private readonly setting: Setting;
  private readonly ruleNames = new Set<string>();
  private readonly hasLexicalRules: boolean;
  /** The types of the rules' mothers and of the entries. */
  private readonly categories: Leaves[] = [];
  private readonly startDescriptions = new Map<Term, Term>();

  constructor(
    private readonly clauses: AleClause[],
    private readonly operators: Operators,
  ) {
    const signature = new AleSignature(
      clauses.filter(({ term }) => isTypeDefinition(term)).map(({ passage, term }) => [passage, term]),
    );
    signature.declare();
    const extensional = this.argumentsOfAll('ext/1')
      .flatMap(([types]) => listItems(types) ?? [])
      .reduce<Leaves>((all, type) => all | (signature.leavesOf(typeName(type) ?? '') ?? NO_LEAVES), NO_LEAVES);
    const functions = new Set(this.argumentsOfAll('+++>/2').map(([head]) => indicator(head)));
    this.setting = { signature, extensional, functions };
    this.hasLexicalRules = this.argumentsOfAll('lex_rule/2').length > 0;
    for (const [head, body] of this.argumentsOfAll('macro/2')) this.macros.define(head, body);
  }

  translate(passages: Passage[]): void {
    for (const { passage, term } of this.clauses) {
      if (isTypeDefinition(term) || isStruct(term, 'macro', 2)) continue;
      const before = passage.statements;
      translate(passage, () =>
        expandedClause(term, passage.clause.variables, this.macros).flatMap(([clause, names]) =>
          this.statements(clause, names),
        ),
      );
      passage.statements.unshift(...before);
    }
    const directives = this.setting.signature.signDirectives().map((directive) => helper(directive));
    if (directives.length > 0)
      appendStatements(passages, 'The values of these types are signs, also where they have no features.', directives);
    if (!this.hasLexicalRules) return;
    const depth = passages
      .flatMap(({ clause }) => operands((clause && directiveOf(clause.term)) ?? 'true', ','))
      .flatMap((goal) => (isStruct(goal, 'lex_rule_depth', 1) ? argumentsOf(goal) : []))
      .findLast((value) => typeof value === 'number');
    const clauses = helpersFrom(closureClauses(this.ruleNames.size === 0 ? 0 : (depth ?? USUAL_DEPTH)));
    appendStatements(
      passages,
      'The lexicon is the base entries, and all that the lexical rules make of them.',
      clauses,
    );
  }

  /** ALE's parser takes a phrase of any type. The start is the most specific type that all phrases have, or several. */
  starts(option?: string): Term[] {
    const { hierarchy } = this.setting.signature;
    const all = this.categories.reduce((union, leaves) => union | leaves, NO_LEAVES);
    const covering = hierarchy.names.filter((name) => isSubset(all, hierarchy.leavesOf(name) as Leaves));
    const least = covering.find((name) =>
      covering.every((other) => isSubset(hierarchy.leavesOf(name) as Leaves, hierarchy.leavesOf(other) as Leaves)),
    );
    const descriptions =
      option !== undefined
        ? [readTerm({ name: '--start', text: option }, { operators: this.operators, signs: false }).term]
        : least !== undefined
          ? [least]
          : hierarchy.cover(all);
    return descriptions.map((description) => {
      const start = this.startSign(description);
      if (typeof start === 'string') throw new GrmError(`the grammar cannot start from ${cite(description)}: ${start}`);
      this.startDescriptions.set(start, description);
      return start;
    });
  }

  meaningAt(start: Term, path: string[]): MeaningPlace | undefined {
    // The description of the start may itself say something about the meaning.
    const described = valueAt(start, path);
    if (described !== undefined && bundleOf(described) !== undefined) return { category: start, meaning: described };
    const meaning = new Var();
    const place = path.reduceRight<Term>((inner, feature) => struct(':', feature, inner), meaning);
    const category = this.startSign(struct(',', this.startDescriptions.get(start) as Term, place), meaning);
    return typeof category === 'string' ? undefined : { category, meaning };
  }

  /** The path that the predicate of `semantics` reads, or else a feature with a telling name that all phrases lead to. */
  likelySemantics(): string | undefined {
    const [name] = this.argumentsOfAll('semantics/1')[0] ?? [];
    const [head] = this.argumentsOfAll('if/2').find(([candidate]) => indicator(candidate) === `${name}/2`) ?? [NIL];
    const steps = operands(argumentsOf(head)[0] ?? NIL, ':');
    if (steps.length > 1 && steps.at(-1) instanceof Var) return steps.slice(0, -1).join(':');
    const { signature } = this.setting;
    const agenda = this.categories.slice(0, 1).map((type) => ({ type, path: [] as string[] }));
    const seen = new Set<string>();
    for (const { type, path } of agenda) {
      for (const feature of signature.featuresOf(type).filter((other) => seen.size < seen.add(other).size)) {
        if (isTellingName(feature)) return [...path, feature].join(':');
        agenda.push({ type: signature.valuesOf(feature, type), path: [...path, feature] });
      }
    }
    return undefined;
  }

  /** The sign, or why there is none. */
  private startSign(description: Term, meaning: Term = NIL): Struct | string {
    try {
      const goals: Term[] = [];
      const [copy, copiedMeaning] = argumentsOf(this.macros.expansions(struct('start', description, meaning))[0]);
      unify(copiedMeaning, meaning);
      const start = new Describer(this.setting, list([copy, meaning])).term(copy, goals);
      return goals.length === 0 && isSign(start) ? start : 'it must be a plain description of one type of sign';
    } catch (error) {
      if (error instanceof Untranslatable) return error.message;
      throw error;
    }
  }

  private statements(clause: Term, names: Names): Statement[] {
    const describer = new Describer(this.setting, clause);
    const [left, right] = argumentsOf(clause);
    switch (indicator(clause)) {
      case 'rule/2':
        if (!isStruct(right, '===>', 2)) throw new Untranslatable('a rule is written  name rule Mother ===> Daughters');
        this.categories.push(describer.typeOf(right.args[0]));
        return [phraseRule(right.args[0], right.args[1], names, describer)];
      case 'empty/1':
        return [lexicalEntry(NIL, left, names, describer)];
      case '--->/2': {
        const entry = lexicalEntry(left, right, names, describer);
        this.categories.push(describer.typeOf(right));
        const base = clauseOf(struct('base_entry', entry.words, entry.category), termsOf(entry.body, 'goal'));
        return [this.hasLexicalRules ? helper(base, names) : entry];
      }
      case 'lex_rule/2': {
        const name = freshName(typeName(left) ?? 'rule', (candidate) => this.ruleNames.has(candidate));
        const clauses = lexicalRuleClauses(name, right, describer);
        this.ruleNames.add(name);
        return clauses.map((term) => helper(term, names));
      }
      case 'cons/2':
        return [helper(typeConstraint(left, right, describer, this.setting.signature), names)];
      case 'if/2':
        return [helper(definiteClause(left, right, describer), names)];
      case '+++>/2':
        return [
          helper(
            definiteClause(
              isCallable(left) ? withArguments(left, [...argumentsOf(left), right]) : left,
              'true',
              describer,
            ),
            names,
          ),
        ];
      default:
        return [];
    }
  }

  private argumentsOfAll(key: string): Term[][] {
    return this.clauses.filter(({ term }) => indicator(term) === key).map(({ term }) => argumentsOf(term));
  }
}

export const ale: PrologDialect = {
  hasSigns: true,
  detect: () => false,

  read(passages, _program, options) {
    const { operators, ...running } = options as ReaderOptions;
    const grammar = new AleGrammar(aleClauses(passages, running), operators);
    grammar.translate(passages);
    return {
      hasEntries: true,
      isNeverFlat: true,
      starts: (option) => grammar.starts(option),
      meaningAt: (start, path) => grammar.meaningAt(start, path),
      likelySemantics: grammar.likelySemantics(),
    };
  },
};
