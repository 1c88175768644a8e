// Which predicates a goal calls, as far as its text shows.
import { operands } from '../../../lang/terms/signs.js';
import { CONS, deref, isStruct, NIL, Struct, type Term, Var } from '../../../lang/terms/terms.js';

export interface Call {
  readonly goal: Term;
  /** Undefined if the goal is a variable. */
  readonly name: string | undefined;
  /** With the arguments that `call/N`, `maplist/N` or a DCG add. */
  readonly arity: number;
}

const each = (keys: string, modes: string): [string, string][] => keys.split(' ').map((key) => [key, modes]);

/** For each argument that is a goal, how many arguments are added to it. `-` is data, and `/` the body of a DCG rule. */
const META_ARGUMENTS = new Map([
  ...each(',/2 ;/2 |/2 ->/2 *->/2 forall/2', '00'),
  ...each('\\+/1 not/1 once/1 ignore/1', '0'),
  ...each('findall/3 findall/4 bagof/3 setof/3 ^/2 :/2 freeze/2 when/2 aggregate_all/3', '-0'),
  ...each('include/3 exclude/3 partition/4', '1'),
  ...each('convlist/3 map_list_to_pairs/3', '2'),
  ...each('foldl/4 predsort/3', '3'),
  ...each('phrase/2 phrase/3', '/'),
  ...each('if/3', '000'),
  ...each('catch/3', '0-0'),
  ...[1, 2, 3, 4, 5, 6, 7, 8].flatMap((arity) => each(`call/${arity} maplist/${arity}`, `${arity - 1}`)),
]);

/** These only join goals, and are not themselves listed as calls. */
const CONNECTIVES = new Set([',/2', ';/2', '|/2', '->/2', '*->/2', '^/2', ':/2']);

/** Whether `callsIn` knows which arguments of this predicate are goals. */
export function hasKnownGoalArguments(name: string, arity: number): boolean {
  return META_ARGUMENTS.has(`${name}/${arity}`);
}

/** Every call in a goal, also those that it makes through `findall/3` and its like. */
export function callsIn(body: Term, extraArguments = 0): Call[] {
  return (extraArguments === 0 ? operands(body, ',', ';') : [deref(body)]).flatMap((goal): Call[] => {
    if (goal instanceof Var) return [{ goal, name: undefined, arity: extraArguments }];
    if (typeof goal === 'string') return [{ goal, name: goal, arity: extraArguments }];
    if (!(goal instanceof Struct)) return [];
    const { name, args } = goal;
    if (extraArguments > 0 && name === ':' && args.length === 2) return callsIn(args[1], extraArguments);
    if (name === '>>' && args.length === 2) return callsIn(args[1]);
    const key = `${name}/${args.length + extraArguments}`;
    const inner = [...((extraArguments === 0 && META_ARGUMENTS.get(key)) || '')].flatMap((mode, at) =>
      mode === '-' ? [] : mode === '/' ? callsInDcgBody(args[at]) : callsIn(args[at], Number(mode)),
    );
    return CONNECTIVES.has(key) ? inner : [{ goal, name, arity: args.length + extraArguments }, ...inner];
  });
}

export function callsInDcgBody(body: Term): Call[] {
  return operands(body, ',', ';', '|', '->').flatMap((part) => {
    if (isStruct(part, '{}', 1)) return callsIn(part.args[0]);
    if (isStruct(part, '\\+', 1)) return callsInDcgBody(part.args[0]);
    return part === '!' || part === NIL || isStruct(part, CONS, 2) ? [] : callsIn(part, 2);
  });
}
