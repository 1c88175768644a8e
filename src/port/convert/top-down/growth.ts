// A rule such as `args(aux+Type) --> adverbs, args(Type)`, where the adverbs may be absent, ends in a DCG because the rule
// above gives it a finite value to take apart. A chart runs it the other way, and would wrap `aux+` round a value for ever.
import { counted } from '../../../../lang/diagnostics/wording.js';
import { copyTerm } from '../../../../lang/terms/copy.js';
import { deref, struct, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { canUnifyFinite } from '../../../../lang/terms/unify.js';
import { argumentsOf, categoryKey, cite, indicator, subterms } from '../../clause-terms.js';
import { item, mapStatements, rulesOf, type Item, type Passage, type Rule } from '../../draft.js';
import { note } from '../../notes.js';
import { inheritedVariables } from './argument-flow.js';

/** The mothers of the rules that can have no words. */
function nullableCategories(rules: Rule[]): Term[] {
  const nullable: Term[] = [];
  const waiting = new Set(rules);
  for (let known = -1; known < nullable.length;) {
    known = nullable.length;
    for (const rule of waiting)
      if (canBeEmpty(rule.body, nullable) && waiting.delete(rule)) nullable.push(copyTerm(rule.category));
  }
  return nullable;
}

function canBeEmpty(body: Item[], nullable: Term[]): boolean {
  return body.every((part) =>
    part.kind === 'choice'
      ? part.branches.some((branch) => canBeEmpty(branch, nullable))
      : part.kind === 'goal' ||
        (part.kind === 'category' && nullable.some((empty) => canUnifyFinite(empty, part.term))),
  );
}

/** How many times in a row a term has the wrapper's functor, along one argument. */
function nesting(term: Term, wrapper: Struct, position: number): number {
  let depth = 0;
  for (let part = term; indicator(part) === indicator(wrapper); part = argumentsOf(part)[position]) depth++;
  return depth;
}

/** Keeps each such rule from nesting its wrapper deeper than the original's own text does anywhere. */
export function boundGrowth(passages: Passage[], starts: Term[]): void {
  const rules = rulesOf(passages);
  const nullable = nullableCategories(rules);
  let inherited: Map<Rule, Set<Var>> | undefined;
  const written = (): Term[] => passages.flatMap(({ clause }) => (clause ? subterms(clause.term) : []));
  mapStatements(passages, (rule, passage) => {
    if (rule.kind !== 'rule') return rule;
    const at = rule.body.findIndex(
      (part) => part.kind === 'category' && categoryKey(part.term) === categoryKey(rule.category),
    );
    const recursion = rule.body[at];
    if (recursion?.kind !== 'category' || !canBeEmpty(rule.body.toSpliced(at, 1), nullable)) return rule;
    const guards = argumentsOf(deref(rule.category)).flatMap((wrapper, i): Item[] => {
      const inner = argumentsOf(deref(recursion.term))[i];
      const position = argumentsOf(wrapper).indexOf(inner);
      if (!(inner instanceof Var) || !(wrapper instanceof Struct) || wrapper.name === '.' || position < 0) return [];
      if (!(inherited ??= inheritedVariables(rules, starts)).get(rule)?.has(inner)) return [];
      const most = written().reduce<number>((deepest, term) => Math.max(deepest, nesting(term, wrapper, position)), 1);
      let tooDeep: Term = new Var();
      for (let depth = 0; depth < most; depth++)
        tooDeep = new Struct(
          wrapper.name,
          wrapper.args.map((_, slot): Term => (slot === position ? tooDeep : new Var())),
        );
      note(
        passage,
        'growth',
        `${cite(wrapper, rule.names)} could grow without words, so it now nests ${counted(most, 'time')} at most`,
      );
      return [item('goal', struct('\\+', struct('subsumes_term', tooDeep, inner)))];
    });
    return guards.length === 0 ? rule : { ...rule, body: rule.body.toSpliced(at + 1, 0, ...guards) };
  });
}
