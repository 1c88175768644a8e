// `plural lex_rule In **> Out if Goal morphs (X, y) becomes (X, ies), X becomes (X, s).`
import { operands } from '../../../../lang/terms/signs.js';
import { isStruct, list, listItems, NIL, struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { argumentsOf, cite, clauseOf } from '../../clause-terms.js';
import { Untranslatable } from '../../notes.js';
import { definiteGoals } from './clauses.js';
import type { Describer } from './descriptions.js';

/** How many lexical rules ALE applies one after another, unless the grammar says otherwise. */
export const USUAL_DEPTH = 2;

/** The lexicon of a grammar with lexical rules. Of a rule's patterns, the first that fits the word is used. */
export function closureClauses(depth: number): string {
  return `
lex(Word, Sign, []) :- base_entry(Word0, Sign0), derived_entry(${depth}, Word0, Sign0, Word, Sign).
derived_entry(_, Word, Sign, Word, Sign).
derived_entry(Depth, Word0, Sign0, Word, Sign) :-
    Depth > 0, lexical_rule(Name, Sign0, Sign1),
    atom_chars(Word0, Letters0), once(morph(Name, Letters0, Parts)), append(Parts, Letters), atom_chars(Word1, Letters),
    Left is Depth - 1, derived_entry(Left, Word1, Sign1, Word, Sign).`;
}

/** A pattern as a list of lists of letters. A variable stands for any letters. */
function patternParts(pattern: Term): Term {
  const letters = (part: Term): Term =>
    typeof part === 'object' || part === NIL ? part : list(Array.from(String(part)));
  return list(operands(pattern, ',').map(letters));
}

function morphClause(name: string, morph: Term): Term {
  const [change, condition] = isStruct(morph, 'when', 2) ? argumentsOf(morph) : [morph];
  if (!isStruct(change, 'becomes', 2)) throw new Untranslatable(`${cite(morph)} is not Pattern becomes Pattern`);
  const [before, after] = argumentsOf(change).map(patternParts);
  // Each call of append/3 takes one part off letters that are known, so matching ends.
  const goals: Term[] = [];
  const letters = (listItems(before) as Term[]).reduceRight((rest, part) => {
    const known = listItems(part);
    if (known !== undefined) return list(known, rest);
    const whole = new Var();
    goals.unshift(struct('append', part, rest, whole));
    return whole;
  });
  return clauseOf(struct('morph', name, letters, after), condition === undefined ? goals : [...goals, condition]);
}

/** `written` is what follows `lex_rule`. */
export function lexicalRuleClauses(name: string, written: Term, describer: Describer): Term[] {
  const [rule, morphs] = isStruct(written, 'morphs', 2) ? argumentsOf(written) : [];
  const [change, body] = rule !== undefined && isStruct(rule, 'if', 2) ? argumentsOf(rule) : [rule, 'true'];
  if (change === undefined || !isStruct(change, '**>', 2))
    throw new Untranslatable('a lexical rule is written  name lex_rule In **> Out morphs Patterns');
  const goals: Term[] = [];
  const before = describer.term(change.args[0], goals);
  goals.push(...definiteGoals(body, describer));
  const after = describer.term(change.args[1], goals);
  return [
    clauseOf(struct('lexical_rule', name, before, after), goals),
    ...operands(morphs, ',').map((morph) => morphClause(name, morph)),
  ];
}
