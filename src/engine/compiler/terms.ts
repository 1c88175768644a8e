import type { Struct } from '../../../lang/terms/terms.js';
import { BundlePattern, Pattern, Slot, type Template } from '../database/template.js';
import { Qualified } from './goals.js';
import type { Routine } from './unit.js';

/** Each level of a pattern repeats the code that builds the levels below it, so deeper ones are built and unified. */
const MAX_MATCH_DEPTH = 4;

/** A statement that follows a local's chain of bound variables. It leaves bundles to `unify` and `deref`. */
export function follow(local: string): string {
  return `while(${local} instanceof Var&&${local}.ref!==null)${local}=${local}.ref;`;
}

/** An expression that makes an instance of the template. */
export function build(routine: Routine, template: Template): string {
  const { unit, known } = routine;
  if (template instanceof Slot || template instanceof BundlePattern) {
    if (known.has(template.index)) return routine.slot(template.index);
    const value =
      template instanceof Slot
        ? 'new Var()'
        : `new Bundle(${unit.constant(template.layout)},[${buildAll(routine, template.args)}])`;
    return `(${routine.define(template.index)}=${value})`;
  }
  if (template instanceof Qualified) return `qualifiedBy(${buildAll(routine, template.args)})`;
  if (template instanceof Pattern)
    return `new Struct(${unit.constant(template.name)},[${buildAll(routine, template.args)}])`;
  return unit.constant(template);
}

function buildAll(routine: Routine, templates: readonly Template[]): string {
  return templates.map((template) => build(routine, template)).join(',');
}

/** Writes the unification of a value with a template. `fail` is the statement that gives up. */
export function match(routine: Routine, template: Template, value: string, fail: string, depth = 0): void {
  const { unit } = routine;
  if (template instanceof Slot && !routine.known.has(template.index)) {
    routine.emit(`${routine.define(template.index)}=${value};`);
    return;
  }
  const term = routine.temporary(value);
  if (typeof template !== 'object') {
    const constant = unit.constant(template);
    routine.emit(
      `${follow(term)}if(${term} instanceof Var)bind(${term},${constant});else if(${term}!==${constant})${fail}`,
    );
  } else if (template instanceof Slot) {
    const other = routine.slot(template.index);
    routine.emit(`${follow(term)}if(${term} instanceof Var&&!(${other} instanceof Var))bind(${term},${other});`);
    routine.emit(`else if(!unify(${term},${other}))${fail}`);
  } else if (template instanceof Pattern && depth < MAX_MATCH_DEPTH) {
    routine.emit(`${follow(term)}if(${term} instanceof Struct){if(!(${hasFunctor(routine, term, template)}))${fail}`);
    routine.branch(() => {
      const args = routine.temporary(`${term}.args`);
      template.args.forEach((arg, i) => match(routine, arg, `${args}[${i}]`, fail, depth + 1));
    });
    routine.emit(`}else if(${term} instanceof Var)bind(${term},${build(routine, template)});else ${fail}`);
  } else {
    routine.emit(`if(!unify(${term},${build(routine, template)}))${fail}`);
  }
}

/** A test that a structure has the template's name and arity. */
export function hasFunctor(routine: Routine, structure: string, template: Struct | Pattern): string {
  return `${structure}.name===${routine.unit.constant(template.name)}&&${structure}.args.length===${template.args.length}`;
}
