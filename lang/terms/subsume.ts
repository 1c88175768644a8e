import { Bundle, deref, Float, Struct, type Term, Var } from './terms.js';
import { cellsOf } from './traverse.js';
import { unify } from './unify.js';
import { inTrial } from './trail.js';
import { isTypedVar, typeTermOf } from './typed.js';

let budget = 0;

/** A quick look that refutes most pairs: false only where `general` has something that `specific` lacks. */
function maySubsume(general: Term, specific: Term): boolean {
  general = deref(general);
  if (general instanceof Var || --budget < 0) return true;
  specific = deref(specific);
  if (general === specific || isTypedVar(specific)) return true;
  if (general instanceof Struct) {
    if (!(specific instanceof Struct) || general.name !== specific.name || general.args.length !== specific.args.length)
      return false;
    for (let i = 0; i < general.args.length; i++) if (!maySubsume(general.args[i], specific.args[i])) return false;
    return true;
  }
  if (!(general instanceof Bundle && specific instanceof Bundle)) return general instanceof Float;
  const { slots } = specific.layout.merge(general.layout);
  for (let i = 0; i < slots.length; i++) {
    const value = specific.values[slots[i]];
    if (value === undefined ? !(deref(general.values[i]) instanceof Var) : !maySubsume(general.values[i], value))
      return false;
  }
  return true;
}

/** Whether unifying the two would add nothing to `specific`. A feature that a bundle lacks counts as a variable of its own. */
export function subsumes(general: Term, specific: Term): boolean {
  budget = 500;
  if (!maySubsume(general, specific)) return false;
  const cells = cellsOf(specific);
  return inTrial(() => unify(general, specific) && stayDistinct(cells));
}

function stayDistinct(cells: Set<Var | Bundle>): boolean {
  const images = new Set<Term>();
  const isNew = (image: Term): boolean => images.size < images.add(image).size;
  const typeOf = (variable: Var): string | undefined => (isTypedVar(variable) ? variable.type.key : undefined);
  const isFree = (image: Term): boolean => image instanceof Var && typeTermOf(image) === undefined && isNew(image);
  const isSame = (variable: Var, image: Term): boolean =>
    image instanceof Var && typeOf(image) === typeOf(variable) && isNew(image);
  for (const cell of cells) {
    const image = deref(cell);
    if (cell instanceof Var ? !isSame(cell, image) : !isNew(image)) return false;
    if (cell instanceof Bundle && image instanceof Bundle && image.values.length > cell.values.length) {
      const gained = image.values.filter((_, slot) => cell.layout.slot(image.layout.names[slot]) < 0);
      if (!gained.every((value) => isFree(deref(value)))) return false;
    }
  }
  return true;
}
