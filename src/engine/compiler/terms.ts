// The code that builds and matches terms.
import type { Bundle } from '../../../lang/terms/terms.js';
import { Kind, type Template } from '../database/template.js';
import type { Routine } from './unit.js';

/** Each level of a pattern repeats the code that builds the levels below it, so deeper ones are built and unified. */
const MAX_MATCH_DEPTH = 4;

/** A statement that dereferences a local. A shared function has met every kind of term, so V8 need not start again on meeting another. */
export function follow(local: string): string {
  return `${local}=deref(${local});`;
}

/** An expression that makes an instance of the template. */
export function build(routine: Routine, template: Template): string {
  const { unit } = routine;
  const args = (): string => template.args.map((arg) => build(routine, arg)).join(',');
  switch (template.kind) {
    case Kind.Anonymous:
      return 'newVariable()';
    case Kind.First:
      return `(${routine.slot(template.slot)}=newVariable())`;
    case Kind.Repeated:
      return routine.slot(template.slot);
    case Kind.Structure:
      return `struct(${unit.constant(template.name)},${args()})`;
    case Kind.Atomic:
    case Kind.Constant:
      return unit.constant(template.source);
    case Kind.Bundle:
      return `(${routine.slot(template.slot)}=new Bundle(${unit.constant((template.source as Bundle).layout)},[${args()}]))`;
    case Kind.Qualified:
      return `qualifiedBy(${unit.constant(template.name)},${args()})`;
  }
}

/** Names a local that holds an instance of the template, dereferenced. */
export function followed(routine: Routine, template: Template): string {
  const term = routine.temporary(build(routine, template));
  if (template.kind === Kind.Repeated) routine.emit(follow(term));
  return term;
}

export function isCompound(template: Template): boolean {
  return template.kind !== Kind.Bundle && template.args.length > 0;
}

/** Writes the unification of a value with a template. `fail` is the statement that gives up. */
export function match(routine: Routine, template: Template, value: string, fail: string, depth = 0): void {
  const { kind } = template;
  if (kind === Kind.Anonymous) return;
  if (kind === Kind.First) return routine.emit(`${routine.slot(template.slot)}=${value};`);
  if (kind === Kind.Repeated) return routine.emit(`if(!unifyRepeated(${value},${build(routine, template)}))${fail}`);
  const term = routine.temporary(value);
  routine.emit(follow(term));
  matchFollowed(routine, template, term, fail, depth);
}

/**
 * The same for a dereferenced local, and a template that is no variable. With `isSelected`, the term is known to have
 * the template's functor unless it is a variable, a bundle or a float.
 */
export function matchFollowed(
  routine: Routine,
  template: Template,
  term: string,
  fail: string,
  depth: number,
  isSelected = false,
): void {
  const bind = `if(!unifyWithValue(${term},${build(routine, template)}))${fail}`;
  if (template.kind === Kind.Atomic) {
    const compare = isSelected ? '' : `else if(${term}!==${build(routine, template)})${fail}`;
    routine.emit(`if(typeof ${term}==='object'){${bind}}${compare}`);
  } else if (template.kind === Kind.Structure && depth < MAX_MATCH_DEPTH) {
    routine.emit(`if(${term} instanceof Struct){`);
    if (!isSelected) routine.emit(`if(!(${hasFunctor(routine, term, template)}))${fail}`);
    const args = routine.temporary(`${term}.args`);
    template.args.forEach((arg, i) => match(routine, arg, `${args}[${i}]`, fail, depth + 1));
    routine.emit(`}else ${isSelected ? '' : `if(typeof ${term}!=='object')${fail}else `}${bind}`);
  } else {
    routine.emit(bind);
  }
}

/** A test that a structure has the pattern's name and arity. */
export function hasFunctor(routine: Routine, structure: string, { name, args }: Template): string {
  return `${structure}.name===${routine.unit.constant(name)}&&${structure}.args.length===${args.length}`;
}
