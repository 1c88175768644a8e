// ALE's rules, entries, constraints and definite clauses.
import { Layout } from '../../../../lang/terms/layout.js';
import { isSign, operands } from '../../../../lang/terms/signs.js';
import { Bundle, isStruct, NIL, sign, struct, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { conjunction } from '../../../grammar/goals/bodies.js';
import { isSubset, type Leaves } from '../../../grammar/types/hierarchy.js';
import {
  argumentsOf,
  cite,
  clauseOf,
  indicator,
  isCallable,
  joined,
  replaced,
  withArguments,
} from '../../clause-terms.js';
import { item, type Entry, type Item, type Names, type Rule } from '../../draft.js';
import { Untranslatable } from '../../notes.js';
import { OUTPUT } from '../../read/rule-bodies.js';
import type { Describer } from './descriptions.js';
import { typeName, type AleSignature } from './signature.js';

const CONTROL = new Set([',/2', ';/2', '->/2', '\\+/1']);

/** The goals for the body of a definite clause. The equations of each call's arguments come just before that call. */
export function definiteGoals(body: Term, describer: Describer): Term[] {
  return operands(body, ',').flatMap((goal): Term[] => {
    if (goal === 'true') return [];
    if (!isCallable(goal)) throw new Untranslatable(`${cite(goal)} is not a goal`);
    const args = argumentsOf(goal);
    if (CONTROL.has(indicator(goal)))
      return [
        withArguments(
          goal,
          args.map((part) =>
            joined(
              ',',
              describer.tentatively(() => definiteGoals(part, describer)),
              'true',
            ),
          ),
        ),
      ];
    if (isStruct(goal, 'prolog', 1)) return operands(args[0], ',').filter((call) => !OUTPUT.has(indicator(call)));
    const equations: Term[] = [];
    const terms = args.map((argument) => describer.term(argument, equations));
    return [...equations, isStruct(goal, '=@', 2) ? struct('==', ...terms) : withArguments(goal, terms)];
  });
}

export function definiteClause(head: Term, body: Term, describer: Describer): Term {
  if (!isCallable(head)) throw new Untranslatable(`${cite(head)} cannot be the head of a clause`);
  const equations: Term[] = [];
  const terms = argumentsOf(head).map((argument) => describer.term(argument, equations));
  return clauseOf(withArguments(head, terms), [...equations, ...definiteGoals(body, describer)]);
}

/** The kind of a part of a rule's body, and its description or goal. `cat> a:b` is read as `(cat>a):b`. */
function bodyPart(part: Term): [string, Term] {
  const [left, right] = argumentsOf(part);
  if (isStruct(part, '>', 2) && typeof left === 'string') return [left, right];
  if (!(part instanceof Struct) || part.args.length !== 2 || !(left instanceof Struct))
    throw new Untranslatable(`${cite(part)} lacks its cat>, cats>, sem_head> or goal>`);
  const [kind, inner] = bodyPart(left);
  return [kind, struct(part.name, inner, right)];
}

/** The equations up to the first goal become the rule's conditions, so that the tables see whole signs. */
export function phraseRule(mother: Term, written: Term, names: Names, describer: Describer): Rule {
  const conditions: Term[] = [];
  const category = describer.term(mother, conditions);
  const body: Item[] = [];
  let hasGoal = false;
  for (const [kind, content] of operands(written, ',').map(bodyPart)) {
    const goals: Term[] = [];
    if (kind === 'goal' || kind === 'sem_goal') {
      hasGoal = true;
      body.push(...definiteGoals(content, describer).map((goal) => item('goal', goal)));
    } else if (['cat', 'cats', 'sem_head'].includes(kind)) {
      const term = describer.term(content, hasGoal ? goals : conditions);
      // In a rule's body a list that is written out would be words.
      const listed = kind === 'cats' && !(term instanceof Var) ? new Var() : undefined;
      if (listed !== undefined) goals.push(struct('=', listed, term));
      body.push(...goals.map((goal) => item('goal', goal)), item('category', listed ?? term));
    } else throw new Untranslatable(`${kind}> is no part of a rule`);
  }
  return { kind: 'rule', category, body, names, conditions };
}

export function lexicalEntry(words: Term, description: Term, names: Names, describer: Describer): Entry {
  if (typeof words === 'object') throw new Untranslatable(`${cite(words)} is not a word`);
  const goals: Term[] = [];
  const category = describer.term(description, goals);
  return { kind: 'entry', words, category, predicates: NIL, body: goals.map((goal) => item('goal', goal)), names };
}

/** A goal that takes the whole structure gets a sign that shares the type's features, but not the type, which would bring the constraint on again. */
export function typeConstraint(type: Term, written: Term, describer: Describer, signature: AleSignature): Term {
  const leaves: Leaves | undefined = signature.leavesOf(typeName(type) ?? '');
  if (leaves === undefined) throw new Untranslatable(`the signature has no type ${cite(type)}`);
  if (!signature.isDeclarable(leaves))
    throw new Untranslatable('only a type of signs can have a constraint, and not a list or bot');
  const [description, body] = isStruct(written, 'goal', 2) ? argumentsOf(written) : [written, 'true'];
  const goals: Term[] = [];
  let pattern = describer.term(description, goals, leaves);
  if (pattern instanceof Var || describer.typeOf(struct(',', type, description)) !== leaves) {
    const names = signature.featuresOf(leaves);
    const values = names.map(() => new Var());
    const whole = (category: Term): Term => sign(category, new Bundle(Layout.of(names), [...values]));
    goals.unshift(struct('=', pattern, whole(new Var())));
    pattern = whole(String(type));
  }
  goals.push(...definiteGoals(body, describer));
  const withoutOwnType = (goal: Term): Term =>
    replaced(goal, (part) => {
      const own = isSign(part) ? signature.hierarchy.interpret(part.args[0]) : undefined;
      if (own === undefined || !isSubset(own, leaves)) return undefined;
      if (own !== leaves)
        throw new Untranslatable(`the constraint names a type below its own, ${cite(argumentsOf(part)[0])}`);
      return sign(new Var(), argumentsOf(part)[1] as Bundle);
    });
  return struct(':-', struct('constraint', pattern, ...(goals.length > 0 ? [withoutOwnType(conjunction(goals))] : [])));
}
