// Slips that show in the text of one clause. Each can make the other checks report its effects, so it says which names it explains.
import type { Diagnostic } from '../../../lang/diagnostics/errors.js';
import { quoteAtom } from '../../../lang/syntax/writer/writer.js';
import { categoryName, operands } from '../../../lang/terms/signs.js';
import { deref, isStruct, listItems, Struct, type Term, Var } from '../../../lang/terms/terms.js';
import { callsIn } from '../../grammar/goals/calls.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { directiveOf, headAndBody, type Statement } from '../../grammar/statements.js';
import { shortly } from '../clashes.js';
import { WRONG_ARROW, wrongArrowsOf } from '../slips/arrows.js';
import { type Occurrence, usageOf, isVariableName } from '../slips/occurrences.js';
import { finding, locateName, locateTerm } from './finding.js';
import { isIndexPlace } from './indices.js';

export interface SlipFinding extends Diagnostic {
  /** The categories and variables that other findings may complain of because of it. */
  readonly explains?: readonly string[];
}

function wrongArrows(grammar: LoadedGrammar): SlipFinding[] {
  return wrongArrowsOf(grammar).map(({ statement, mother, daughters }) => ({
    ...finding(WRONG_ARROW, statement.clause.location),
    explains: [mother, ...daughters],
  }));
}

/** Clauses of `lex` with another number of arguments than three, which nothing calls. */
export function miscountedEntries({ statements }: LoadedGrammar): (SlipFinding & { readonly head: Struct })[] {
  const entries = statements.flatMap(({ clause }) => {
    const [head] = headAndBody(clause.term);
    return head instanceof Struct && head.name === 'lex' && head.args.length !== 3 ? [{ head, clause }] : [];
  });
  const bodies = (entries.length === 0 ? [] : statements).flatMap(({ clause: { term }, rules = [] }) => [
    directiveOf(term) ?? headAndBody(term)[1],
    ...rules.flatMap(({ items }) => items.filter(({ kind }) => kind === 'goal').map((item) => item.term)),
  ]);
  const called = new Set(
    bodies.flatMap((body) => callsIn(body)).flatMap(({ name, arity }) => (name === 'lex' ? [arity] : [])),
  );
  return entries
    .filter(({ head }) => !called.has(head.args.length))
    .map(({ head, clause }) => {
      const advice = head.args.length === 2 ? '; for a word without predicates, add []' : '';
      const message = `this is lex/${head.args.length}, which is not an entry: lex/3 takes a word, a category and a list of predicates${advice}`;
      return { ...finding(message, clause.location), head, explains: [categoryName(head.args[1] ?? '') ?? ''] };
    });
}

/** A word with a capital is a variable, unless it is quoted. */
export function capitalWords({ statements }: LoadedGrammar): SlipFinding[] {
  return statements.flatMap(({ clause, rules = [] }) => {
    const [head] = headAndBody(clause.term);
    const words = isStruct(head, 'lex', 3)
      ? (listItems(head.args[0]) ?? [deref(head.args[0])])
      : rules.flatMap(({ items }) => items.filter(({ kind }) => kind === 'word').map(({ term }) => deref(term)));
    return clause.singletons
      .filter((name) => name.length > 1 && !name.startsWith('_') && words.includes(clause.variables.get(name) as Term))
      .map((name) => ({
        ...finding(
          `${name} starts with a capital, so it is a variable; for the word, write ${quoteAtom(name)}`,
          locateName(clause, name),
        ),
        explains: [name],
      }));
  });
}

/** A short name that only this clause has, where every other clause has a variable. */
function smallVariables(grammar: LoadedGrammar): SlipFinding[] {
  const usage = usageOf(grammar);
  const isSuspect = (statement: Statement, at: Occurrence): boolean => {
    if (typeof at.term !== 'string' || at.role !== 'value' || !/^\p{Ll}\d?$/u.test(at.name)) return false;
    const others = usage.namesAt(`by ${at.step}`, statement);
    return (
      usage.count('anywhere', at.name, statement) === 0 &&
      others.length > 0 &&
      others.every(isVariableName) &&
      isIndexPlace(grammar, at)
    );
  };
  return [...usage.byStatement].flatMap(([statement, occurrences]) =>
    [...new Set(occurrences.filter((at) => isSuspect(statement, at)).map(({ name }) => name))].map((name) => ({
      ...finding(
        `${name} starts with a small letter, so it is a constant and fits no other index; for a variable, write ${name.toUpperCase()}`,
        locateName(statement.clause, name),
      ),
      explains: [name.toUpperCase()],
    })),
  );
}

/** `(a;b)` or `\+ a` at a feature without a type, where other clauses have one of those values itself. */
function untypedDisjunctions(grammar: LoadedGrammar): SlipFinding[] {
  const usage = usageOf(grammar);
  return [...usage.byStatement].flatMap(([statement, occurrences]) =>
    occurrences.flatMap(({ term, step, unit }) => {
      if (step.includes(' ') || !(isStruct(term, ';', 2) || isStruct(term, '\\+', 1))) return [];
      const values = term.name === ';' ? operands(term, ';') : operands(term.args[0], ';');
      const isKnown = (value: Term): boolean => typeof value === 'string' && usage.count(`by ${step}`, value) > 0;
      const owner = categoryName(unit.holder[unit.at]) ?? 'np';
      const isTyped = grammar.types?.signature.features.get(step)?.some(({ value }) => value !== undefined);
      if (isTyped || !values.some(isKnown)) return [];
      const message = `${shortly(grammar, term)} is a plain term here, which matches no single value, because the feature ${step} has no type; declare one with :- type(${step}, [...]) and :- features(${owner}, [${step}:${step}, ...])`;
      return [finding(message, locateTerm(statement.clause, term))];
    }),
  );
}

/** In parsing, indices are variables, and `\=` fails of any two variables. */
function unequalIndices(grammar: LoadedGrammar): SlipFinding[] {
  return [...usageOf(grammar).byStatement].flatMap(([{ clause, rules }, occurrences]) => {
    const indices = new Set(
      rules && occurrences.filter((at) => at.term instanceof Var && isIndexPlace(grammar, at)).map(({ term }) => term),
    );
    const goals = new Set(occurrences.map(({ unit }) => deref(unit.holder[unit.at])));
    return [...goals]
      .filter((goal) => isStruct(goal, '\\=', 2) && goal.args.every((argument) => indices.has(deref(argument))))
      .map((goal) =>
        finding(
          '\\= always fails on indices in parsing, where they are variables; write dif/2, which waits for them',
          locateTerm(clause, goal),
        ),
      );
  });
}

export function textualSlips(grammar: LoadedGrammar): SlipFinding[] {
  return [wrongArrows, miscountedEntries, smallVariables, untypedDisjunctions, unequalIndices].flatMap(
    (check): SlipFinding[] => check(grammar),
  );
}
