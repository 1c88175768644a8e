// The faults of the lenient chart, in the grammar writer's terms.
import { formatLocation } from '../../../lang/diagnostics/errors.js';
import { nearNames } from '../../../lang/diagnostics/near-names.js';
import { deref, Struct, type Term, Var } from '../../../lang/terms/terms.js';
import { writeTerm } from '../../../lang/syntax/writer/writer.js';
import { categoriesOf } from '../checks/categories.js';
import { pathName, shortly } from '../clashes.js';
import { distinct, series, suggestion } from '../../../lang/diagnostics/wording.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { categoryName, isSign, places, type Path, operands, valueAt } from '../../../lang/terms/signs.js';
import { categoryLabel } from '../../chart/forest/derivations.js';
import { NEXT } from '../../chart/dotted-rules.js';
import type { Cause } from '../explanation.js';
import { freshRule, refind } from './fault-costs.js';
import { SENTENCE, inventoryOf } from '../inventory.js';
import { entryWords, edgeName, quoted, ruleOutline } from '../naming.js';
import { originOf, shownPlace } from './origins.js';
import { LenientEdge, wordsIn, type Fault, type Found } from './lenient-edges.js';
import type { RepairTarget } from './repair-target.js';
import { inTrial } from '../../../lang/terms/trail.js';
import { type Clash } from '../../../lang/terms/clashes.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { variablesOf } from '../../../lang/terms/traverse.js';
import { conjunction } from '../../grammar/goals/bodies.js';
import { isHidden, type Rule } from '../../grammar/rules/rules.js';
import { attemptGoal } from '../attempts.js';

type Of<Kind> = Extract<Fault, { kind: Kind }>;
type Wording = Pick<Cause, 'kind' | 'summary'> & Partial<Cause>;

/** A sign is shown whole if it takes no more than a line. */
const SHORT_SIGN = 76;

class FaultWriter {
  constructor(
    private readonly grammar: LoadedGrammar,
    private readonly target: RepairTarget,
  ) {}

  word(fault: Fault): Wording {
    switch (fault.kind) {
      case 'clash':
        return this.clash(fault);
      case 'goal':
        return this.goal(fault);
      case 'waiting':
        return this.waiting(fault);
      case 'missing':
        return this.missing(fault);
      case 'word':
        return this.ruleWord(fault);
      case 'order':
        return { kind: 'word-order', summary: `${this.name(fault.found)} must come after ${this.names(fault.before)}` };
    }
  }

  private name(edge: LenientEdge): string {
    return edgeName(this.grammar, edge);
  }

  private names(parts: readonly Found[]): string {
    const spoken = parts.filter((part) => wordsIn([part]).length > 0);
    return spoken.length === 1 && spoken[0] instanceof LenientEdge
      ? this.name(spoken[0])
      : quoted(wordsIn(spoken).join(' '));
  }

  /** `num = sg in "a" (det)` */
  private valueIn(whole: LenientEdge, wholePath: Path, value: Term): string {
    const [edge, path] = shownPlace(whole, wholePath);
    const shown = shortly(this.grammar, value);
    return `${isHidden(edge.sign) ? `the value ${shown}` : `${pathName(edge.sign, path)} = ${shown}`} in ${this.name(edge)}`;
  }

  private origin(edge: LenientEdge, path: Path, value: Term): string[] {
    const origin = path.length === 0 || this.target.indices.has(value) ? undefined : originOf(this.grammar, edge, path);
    return origin
      ? [
          `the value ${shortly(this.grammar, value)} comes from ${origin.name}${origin.location ? ` (${formatLocation(origin.location)})` : ''}`,
        ]
      : [];
  }

  /** With the later daughter in its place first, the clash shows up in the item that it comes from. */
  private clash({ rule, before, found }: Of<'clash'>): Wording {
    const { grammar } = this;
    const show = (value: Term): string => shortly(grammar, value);
    const has = (edge: LenientEdge, { path, right }: Clash): string => this.valueIn(edge, path, right);
    const terms = freshRule(rule);
    const wanter = rule.mother === SENTENCE ? 'the start sign' : 'the rule';
    const forwards = inTrial(() => {
      const copy = freshRule(rule);
      return [...before, found].map((part, dot) => refind(grammar, copy[NEXT + dot], part)).at(-1) as Clash[];
    });
    const sentences: string[] = [];
    const origins: (() => string[])[] = [];
    const edges = new Set<LenientEdge>();
    inTrial(() => {
      const wanted = show(terms[NEXT + before.length]);
      for (const clash of refind(grammar, terms[NEXT + before.length], found)) {
        sentences.push(
          clash.path.length === 0
            ? `${this.name(found)} is ${show(clash.right)}, but ${wanter} wants ${wanted}${arities(clash)}`
            : `${has(found, clash)}, but ${wanter} wants ${show(clash.left)}`,
        );
        origins.push(() => this.origin(found, clash.path, clash.right));
      }
      before.forEach((part, dot) => {
        for (const clash of refind(grammar, terms[NEXT + dot], part)) {
          const mirror = forwards.find(
            ({ left, right }) => show(left) === show(clash.right) && show(right) === show(clash.left),
          );
          if (mirror === undefined) continue;
          if (!(part instanceof LenientEdge)) {
            const giver = typeof part === 'string' ? 'the word is' : 'a goal of the rule gives';
            sentences.push(`${has(found, mirror)}, but ${giver} ${show(mirror.left)}`);
          } else {
            sentences.push(
              clash.path.length === 0 || mirror.path.length === 0
                ? this.selection(clash.path.length === 0 ? [found, mirror, part] : [part, clash, found])
                : `${has(part, clash)}, but ${has(found, mirror)}`,
            );
            origins.push(() => this.origin(part, clash.path, clash.right));
            edges.add(shownPlace(part, clash.path)[0]);
          }
          origins.push(() => this.origin(found, mirror.path, mirror.right));
        }
      });
    });
    const [plain] = forwards;
    const [summary = `${has(found, plain)}, but ${wanter} wants ${show(plain.left)}`, ...others] = distinct(sentences);
    const signs = [...edges, found]
      .filter(({ sign }) => !isHidden(sign))
      .map((edge) => [quoted(wordsIn(edge.parts).join(' ')), grammar.show(edge.sign)])
      .filter(([, sign]) => sign.length <= SHORT_SIGN)
      .map(([words, sign]) => `${words} is ${sign}`);
    return {
      kind: 'clash',
      summary,
      details: [
        ...others.map((other) => `also, ${other}`),
        ...signs,
        ...distinct(origins.slice(0, 2).flatMap((origin) => origin())),
      ],
    };
  }

  /** In a lexicalised grammar one daughter names the category of the other. */
  private selection([head, { path, right }, other]: [LenientEdge, Clash, LenientEdge]): string {
    return `${this.name(head)} wants ${shortly(this.grammar, right)} at ${pathName(head.sign, path)}, but finds ${this.name(other)}`;
  }

  private waiting({ before, found, goal }: Of<'waiting'>): Wording {
    const meeting = wordsIn(before).length === 0 ? 'is put in this rule' : `meets ${this.names(before)}`;
    return {
      kind: 'goal',
      summary: `the waiting goal ${shortly(this.grammar, goal, 60)} fails when ${this.name(found)} ${meeting}`,
    };
  }

  /** Of several goals in a row, the first that fails: its place, and the goal as the first solution of those before it binds it. */
  private deciding(goal: Term): [number, Term] {
    const goals = operands(goal, ',');
    let deciding: [number, Term] = [0, goals[0]];
    for (let at = 1; at < goals.length; at++) {
      const [bound] = attemptGoal(this.grammar, conjunction(goals.slice(0, at)), 1, () => copyTerm(goals[at])) ?? [];
      if (bound === undefined) break;
      deciding = [at, bound];
    }
    return deciding;
  }

  /** Where the daughters get the values of a goal's variables. */
  private valuesOf(written: Term, rule: Rule, before: readonly Found[]): string[] {
    return variablesOf(written).flatMap((variable) =>
      before.flatMap((part, dot) => {
        const [, path] = [...places(rule.items[dot].term)].find(([term]) => term === variable) ?? [];
        const value = part instanceof LenientEdge && path && valueAt(part.sign, path);
        if (!(part instanceof LenientEdge) || !path?.length || !value || value instanceof Var) return [];
        return [this.valueIn(part, path, value), ...this.origin(part, path, value)];
      }),
    );
  }

  private goal({ rule, before, goal: whole }: Of<'goal'>): Wording {
    const writtenGoals = operands(rule.items[before.length].term, ',');
    const [at, goal] = writtenGoals.length > 1 ? this.deciding(whole) : [0, deref(whole)];
    const where = wordsIn(before).length === 0 ? '' : ` for ${this.names(before)}`;
    const defined =
      goal instanceof Struct ? this.grammar.engine.clauseLocation(goal.name, goal.args.length) : undefined;
    const details = defined
      ? [`${(goal as Struct).name}/${(goal as Struct).args.length} is defined at ${formatLocation(defined)}`]
      : [];
    const names = new Map([...rule.clause.variables].map(([name, variable]) => [deref(variable), name]));
    const options = {
      operators: this.grammar.engine.operators,
      quoted: true,
      variableName: (variable: Term) => names.get(variable) ?? '_',
    };
    const [written, called] = [writeTerm(writtenGoals[at] ?? goal, options), shortly(this.grammar, goal, 60)];
    const summary =
      written.length > 40 || written === called
        ? `the goal {${called}} fails${where}`
        : `the goal {${written}} fails${where}, as ${called}`;
    return {
      kind: 'goal',
      summary,
      details: [...distinct(this.valuesOf(writtenGoals[at] ?? goal, rule, before)), ...details],
    };
  }

  private missing({ rule, before, category }: Of<'missing'>): Wording {
    const { grammar, target } = this;
    const dot = rule.items.findIndex(({ kind }, at) => kind === 'category' && before[at] === null);
    const isFirst = wordsIn(before.slice(0, dot)).length === 0;
    const place = isFirst ? `before ${this.names(before.slice(dot))}` : `after ${this.names(before.slice(0, dot))}`;
    const label = categoryLabel(grammar, category);
    const { defined } = categoriesOf(grammar);
    const name = categoryName(category);
    if (name !== undefined && !defined.has(name) && !grammar.types?.signature.isCategory(name)) {
      return {
        kind: 'grammar',
        summary: `${name} is wanted ${place}, but no rule or entry defines it${suggestion(nearNames(name, defined))}`,
      };
    }
    const examples = distinct(inventoryOf(grammar).entriesFor(category, 20).map(entryWords))
      .filter((words) => words !== '')
      .slice(0, 3);
    const such = series(
      examples.map((words) => quoted(words)),
      'or',
    );
    if (target.tokens !== undefined)
      return { kind: 'missing-phrase', summary: `${label} is missing ${place}${such && `, such as ${such}`}` };
    const [index] = [...places(category)].find(([term]) => target.indices.has(term)) ?? [];
    return {
      kind: 'missing-phrase',
      summary: `nothing in the input supplies the ${label}${index === undefined ? '' : ` for ${grammar.show(index)}`} that must come ${place}`,
      details: [
        `the rule wants ${shortly(grammar, category, SHORT_SIGN - 16)}`,
        ...(such ? [`${such} would fit`] : []),
      ],
    };
  }

  private ruleWord({ word, at, replaces }: Of<'word'>): Wording {
    const words = (this.target.tokens ?? []).map(([typed]) => typed);
    if (replaces)
      return { kind: 'missing-phrase', summary: `the rule wants "${word}" where the sentence has "${words[at]}"` };
    return {
      kind: 'missing-phrase',
      summary: `"${word}" is missing ${at === 0 ? 'at the start' : `after ${quoted(words.slice(Math.max(0, at - 3), at).join(' '))}`}`,
    };
  }
}

function arities({ left, right }: Clash): string {
  const count = (term: Term): number => (term instanceof Struct ? term.args.length : 0);
  if (isSign(left) !== isSign(right)) return ': a sign never unifies with a plain term';
  return isSign(left) || count(left) === count(right) ? '' : ', with another number of arguments';
}

export function describeFault(grammar: LoadedGrammar, target: RepairTarget, fault: Fault): Cause {
  const { details = [], ...wording } = new FaultWriter(grammar, target).word(fault);
  return { ...wording, location: fault.rule.location, details: [ruleOutline(grammar, fault.rule), ...details] };
}
