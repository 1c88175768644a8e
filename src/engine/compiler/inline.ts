// The code for built-ins that have at most one solution. The commonest are spelled out, and the others are called.
import type { Predicate } from '../database/predicate.js';
import { Kind, type Template } from '../database/template.js';
import { areSafeIntegers, calculate } from './arithmetic.js';
import { builtinName, COMPARISONS } from './goals.js';
import { build, followed, isCell, isStructure, match } from './terms.js';
import type { Routine } from './unit.js';

const isAtomic = (term: string): string => `!(${isCell(term)}||${isStructure(term)})`;

/** Each gives the test of a dereferenced term. */
export const TYPE_TESTS = new Map<string, (term: string) => string>([
  ['var/1', (term) => `${isCell(term)}&&${term} instanceof Var`],
  ['nonvar/1', (term) => `!(${isCell(term)}&&${term} instanceof Var)`],
  ['atom/1', (term) => `typeof ${term}==='string'`],
  ['integer/1', (term) => `typeof ${term}==='number'||typeof ${term}==='bigint'`],
  ['number/1', (term) => `typeof ${term}==='number'||typeof ${term}!=='string'&&${isAtomic(term)}`],
  ['atomic/1', isAtomic],
  ['compound/1', isStructure],
]);

/** The largest structure that compiled code makes without asking whether there is memory for it. */
const MAX_SMALL_ARITY = 255;

function blame(routine: Routine, predicate: Predicate): string {
  return `machine.culprit=${routine.unit.constant(predicate)}`;
}

export function writeEvaluation(routine: Routine, is: Predicate, [expression, result]: Template[], fail: string): void {
  match(routine, result, calculate(routine, expression, blame(routine, is)), fail);
}

export function writeTest(routine: Routine, predicate: Predicate, args: readonly Template[], fail: string): void {
  const name = builtinName(predicate);
  const typeTest = TYPE_TESTS.get(name);
  const comparison = COMPARISONS.get(name);
  const callWith = (values: readonly string[]): string =>
    `${blame(routine, predicate)};if(!${routine.unit.constant(predicate.test)}(${values.join(',')}))${fail}`;
  const argument = (arg: Template): string =>
    arg.kind === Kind.Repeated ? `deref(${build(routine, arg)})` : build(routine, arg);

  if (typeTest !== undefined) {
    routine.emit(`if(!(${typeTest(followed(routine, args[0]))}))${fail}`);
  } else if (comparison !== undefined) {
    const [x, y] = args.map((arg) => calculate(routine, arg, blame(routine, predicate)));
    routine.emit(
      `if(!(${areSafeIntegers(x, y)}?${x}${comparison}${y}:compareNumbers(${x},${y})${comparison}0))${fail}`,
    );
  } else if (name === '==/2' || name === '\\==/2') {
    const [x, y] = args.map((arg) => followed(routine, arg));
    const constant = args.find((arg) => arg.kind === Kind.Atomic);
    const type = `'${typeof constant?.source}'`;
    const same = constant ? `typeof ${x}===${type}&&typeof ${y}===${type}&&${x}===${y}` : `identical(${x},${y})===true`;
    routine.emit(`if(${name === '==/2' ? '!' : ''}(${same}))${fail}`);
  } else if (name === 'arg/3') {
    const [position, term] = [followed(routine, args[0]), followed(routine, args[1])];
    routine.emit(`if(typeof ${position}==='number'&&${isStructure(term)}){`);
    routine.emit(`if(${position}<1||${position}>${term}.args.length)${fail}`);
    match(routine, args[2], `${term}.args[${position}-1]`, fail);
    routine.emit(`}else{${callWith([position, term, argument(args[2])])}}`);
  } else if (name === 'functor/3' && args[0].kind === Kind.First) {
    const [term, functor, arity] = args.map((arg) => followed(routine, arg));
    routine.emit(
      `if(typeof ${functor}==='string'&&typeof ${arity}==='number'&&${arity}>0&&${arity}<=${MAX_SMALL_ARITY})`,
    );
    routine.emit(`${routine.slot(args[0].slot)}=${term}.ref=skeleton(${functor},${arity});`);
    routine.emit(`else{${callWith([term, functor, arity])}}`);
  } else if (name === 'functor/3') {
    const term = followed(routine, args[0]);
    routine.emit(`if(${isStructure(term)}){`);
    match(routine, args[1], `${term}.name`, fail);
    match(routine, args[2], `${term}.args.length`, fail);
    routine.emit(`}else{${callWith([term, argument(args[1]), argument(args[2])])}}`);
  } else {
    routine.emit(callWith(args.map(argument)));
  }
}
