// The code that builds and matches terms. It tells the kind of a term by its `Fields`, read on the spot. Each such place
// meets only a few kinds of term, so the JavaScript engine makes less code for it than for a shared function.
import type { Bundle } from '../../../lang/terms/terms.js';
import { Kind, type Template } from '../database/template.js';
import type { Routine } from './unit.js';

/** Each level of a pattern repeats the code that builds the levels below it, so deeper ones are built and unified. */
const MAX_MATCH_DEPTH = 4;

/** A statement that dereferences a local. Chains of more than one link are rare, and are left to a shared function. */
export function follow(local: string): string {
  const isBound = (term: string): string => `(ref=${term}.ref)!==undefined&&ref!==null`;
  return `if(${isBound(local)}&&${isBound(`(${local}=ref)`)})${local}=deref(ref);`;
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

/** A test that a dereferenced local is a variable or a bundle. */
export function isCell(term: string): string {
  return `(${term}.ref===null)`;
}

/** A test that it is a structure. */
export function isStructure(term: string): string {
  return `${term}.args!==undefined`;
}

export function isCompound(template: Template): boolean {
  return template.kind !== Kind.Bundle && template.args.length > 0;
}

/** Writes the unification of a value with a template. `fail` is the statement that gives up. */
export function match(routine: Routine, template: Template, value: string, fail: string, depth = 0): void {
  const { kind } = template;
  if (kind === Kind.Anonymous) return;
  if (kind === Kind.First) return routine.emit(`${routine.slot(template.slot)}=${value};`);
  const term = routine.temporary(value);
  routine.emit(follow(term));
  if (kind === Kind.Repeated) matchValues(routine, term, followed(routine, template), fail);
  else matchFollowed(routine, template, term, fail, depth);
}

/** Unifies two dereferenced locals. Most often both are atoms, or one needs only to be bound to the other. */
function matchValues(routine: Routine, left: string, right: string, fail: string): void {
  const binding = (cell: string, value: string): string =>
    `${isCell(cell)}&&${value}.ref===undefined?unifyWithValue(${cell},${value}):`;
  const atoms = `typeof ${left}==='string'&&typeof ${right}==='string'`;
  routine.emit(`if(${atoms}){if(${left}!==${right})${fail}}`);
  routine.emit(`else if((${binding(left, right)}${binding(right, left)}unify(${left},${right}))===false)${fail}`);
}

/**
 * The same for a dereferenced local, and a template that is no variable. With `isSelected`, the term is known to have
 * the template's functor unless it is a variable or a bundle.
 */
export function matchFollowed(
  routine: Routine,
  template: Template,
  term: string,
  fail: string,
  depth: number,
  isSelected = false,
): void {
  // Comparing with false is quicker than asking whether a value of unknown type is true.
  const fails = `unifyWithValue(${term},${build(routine, template)})===false`;
  const bind = `if(!${isCell(term)}||${fails})${fail}`;
  if (template.kind === Kind.Atomic) {
    const compare = isSelected ? '' : `if(${term}!==${build(routine, template)})${fail}`;
    routine.emit(`if(typeof ${term}==='${typeof template.source}'){${compare}}else ${bind}`);
  } else if (template.kind === Kind.Structure && depth < MAX_MATCH_DEPTH) {
    const args = routine.temporary(`${term}.args`);
    routine.emit(`if(${args}!==undefined){`);
    if (!isSelected) routine.emit(`if(!(${hasFunctor(routine, term, template)}))${fail}`);
    template.args.forEach((arg, i) => match(routine, arg, `${args}[${i}]`, fail, depth + 1));
    routine.emit(`}else ${bind}`);
  } else {
    routine.emit(`if(${fails})${fail}`);
  }
}

/** A test that a structure has the pattern's name and arity. */
export function hasFunctor(routine: Routine, structure: string, { name, args }: Template): string {
  return `${structure}.name===${routine.unit.constant(name)}&&${structure}.args.length===${args.length}`;
}
