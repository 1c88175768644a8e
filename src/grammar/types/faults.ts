// What is said of a sign that does not fit the declarations.
import { nearNames } from '../../../lang/diagnostics/near-names.js';
import { series, suggestion } from '../../../lang/diagnostics/wording.js';
import { writeTerm } from '../../../lang/syntax/writer/writer.js';
import { isSign, operands } from '../../../lang/terms/signs.js';
import { deref, isStruct, type Struct, type Term } from '../../../lang/terms/terms.js';
import { type Leaves, NO_LEAVES } from './hierarchy.js';
import type { Signature } from './signature.js';

/** A feature or a value that the declarations do not allow. Whoever knows the clause turns it into a located error. */
export class TypeFault extends Error {
  /** The innermost sign that holds the fault. */
  sign: Struct | undefined;
}

/** A sign whose names are all declared, but which breaks a constraint or gives one variable two types. */
export class TypeClash extends TypeFault {}

function brief(term: Term): string {
  return writeTerm(term, { quoted: true, maxDepth: 5, priority: 999, variableName: () => '_' });
}

export function undeclaredFeature(signature: Signature, feature: string, category: Leaves): TypeFault {
  const known = signature.featuresOf(category);
  const owners = [...new Set(signature.features.get(feature)?.map(({ owner }) => owner))];
  const hint =
    suggestion(nearNames(feature, known)) ||
    (owners.length > 0 ? `; it belongs to ${series(owners)}` : known.length > 0 ? `; it has ${series(known)}` : '');
  return new TypeFault(`${brief(signature.hierarchy.expression(category))} has no feature ${feature}${hint}`);
}

/** The names in a type expression. */
export function namesIn(expression: Term): Term[] {
  return operands(expression, ';', ',').flatMap((part) => (isStruct(part, '\\+', 1) ? namesIn(part.args[0]) : [part]));
}

export function valueOutsideType({ hierarchy }: Signature, feature: string, value: Term, type: Leaves): TypeFault {
  const written = deref(isSign(value) ? value.args[0] : value);
  const fits = (name: Term): boolean => ((hierarchy.interpret(name) ?? NO_LEAVES) & type) !== NO_LEAVES;
  const culprit = namesIn(written).find((name) => !fits(name));
  if (culprit === undefined) return new TypeFault(`${brief(written)} leaves no value for the feature ${feature}`);
  const allowed = hierarchy.names.filter(fits);
  const leaves = allowed.filter((name) => hierarchy.subtypesOf(name).length === 0);
  const hint =
    (typeof culprit === 'string' && suggestion(nearNames(culprit, allowed))) || `; it takes ${series(leaves, 'or')}`;
  return new TypeFault(`${brief(culprit)} is not a value of the feature ${feature}${hint}`);
}

export function emptyCategory(category: Term): TypeFault {
  return new TypeFault(`no category is ${brief(category)}`);
}

export function clashAt(feature: string, value: Term, type: Term): TypeClash {
  return new TypeClash(`the feature ${feature} takes ${brief(type)}, but its value is ${brief(value)} elsewhere`);
}
