// PATR and GULP have feature structures that stand anywhere. In a .grm file they stand only in signs.
import { unifyOrClash } from '../../../lang/terms/clashes.js';
import { Layout } from '../../../lang/terms/layout.js';
import { Bundle, deref, isStruct, NIL, sign, SIGN, Struct, Var, type Term } from '../../../lang/terms/terms.js';
import { isCyclic } from '../../../lang/terms/traverse.js';
import { directiveOf } from '../../grammar/statements.js';
import { categoryKey, cite, indicator, replaced, subterms } from '../clause-terms.js';
import {
  categoriesOf,
  mapCategories,
  mapItems,
  mapStatements,
  statementsOf,
  type Passage,
  type Statement,
} from '../draft.js';
import { Untranslatable } from '../notes.js';
import { statementTerm } from '../statement-terms.js';
import { argumentSlot, Slots, visitSlots } from './slots.js';

/** The category of a feature structure that has none, such as an argument of a helper. */
export const PLAIN_STRUCTURE = 'fs';

/** The bundle that holds `value` at a path. */
export function bundleAt(path: string[], value: Term): Term {
  return path.reduceRight((inner, name) => new Bundle(Layout.of([name]), [inner]), value);
}

export function without({ layout, values }: Bundle, name: string): Bundle {
  return new Bundle(
    Layout.of(layout.names.filter((other) => other !== name)),
    values.filter((_, slot) => layout.names[slot] !== name),
  );
}

/** Says why two terms cannot be made one, or makes them one. */
export function equate(left: Term, right: Term, what = 'one value'): string | undefined {
  const clash = unifyOrClash(left, right);
  if (clash === undefined) return isCyclic(left) ? 'a feature structure would contain itself' : undefined;
  return `${clash.path.join(':') || what} cannot be both ${cite(clash.left)} and ${cite(clash.right)}`;
}

export function mustEquate(left: Term, right: Term, part?: Term): void {
  const problem = equate(left, right);
  if (problem !== undefined) throw new Untranslatable(`it can never apply, since ${problem}`, part);
}

/** Two signs cannot share all their features at once. So a structure that they share lists every feature that it could have. */
function spellOutShared(statement: Statement, slots: Slots, isSignSlot: (slot: string) => boolean): void {
  const places = new Map<Var | Bundle, { slot: string; isFeature: boolean }[]>();
  visitSlots(statementTerm(statement), (part, slot, isFeature) => {
    if (part instanceof Var || part instanceof Bundle)
      places.set(part, [...(places.get(part) ?? []), { slot, isFeature }]);
  });
  for (const [node, uses] of places) {
    const outside = uses.filter(({ isFeature }) => !isFeature);
    const isPassedWhole =
      node instanceof Var && outside.length === uses.length && !outside.some(({ slot }) => isSignSlot(slot));
    const names = slots.featuresAt(uses[0].slot);
    if (uses.length > 1 && outside.length > 0 && !isPassedWhole && names.length > 0) {
      unifyOrClash(
        node,
        new Bundle(
          Layout.of(names),
          names.map(() => new Var()),
        ),
      );
    }
  }
}

/**
 * Rewrites every feature structure as a sign or as a bundle inside one. `signOf` makes the sign for a category
 * `name(Structure)`. Only the categories that `isSign` accepts are given to it.
 */
export function structuresToSigns(
  passages: Passage[],
  isSign: (category: Struct, slots: Slots) => boolean,
  signOf: (name: string, features: Bundle) => Term,
): void {
  const statements = statementsOf(passages);
  const slots = new Slots(statements.map(statementTerm));
  const unary = statements
    .flatMap(categoriesOf)
    .map(deref)
    .filter((category) => category instanceof Struct && category.args.length === 1) as Struct[];
  const signSlots = new Set(unary.map((category) => argumentSlot(category, 0)));
  for (const category of unary) {
    const argument = deref(category.args[0]);
    if (!(argument instanceof Var || argument instanceof Bundle) || !isSign(category, slots)) {
      signSlots.delete(argumentSlot(category, 0));
    }
  }

  const done = new Set<Bundle>();
  const nested = (bundle: Bundle): Bundle => {
    if (done.size < done.add(bundle).size) {
      bundle.values
        .map(deref)
        .forEach((value, i) => (bundle.values[i] = value instanceof Bundle ? nested(value) : outside(value)));
    }
    return bundle;
  };
  const apart = (term: Term): Bundle =>
    term instanceof Bundle ? new Bundle(term.layout, [...nested(term).values]) : new Bundle(Layout.EMPTY, []);
  const outside = (term: Term): Term =>
    replaced(term, (part) =>
      part instanceof Bundle ? sign(PLAIN_STRUCTURE, apart(part)) : isStruct(part, SIGN, 2) ? part : undefined,
    );
  const category = (term: Term): Term => {
    const node = deref(term);
    return node instanceof Struct && signSlots.has(argumentSlot(node, 0))
      ? signOf(node.name, apart(deref(node.args[0])))
      : outside(node);
  };
  mapStatements(passages, (statement) => {
    spellOutShared(statement, slots, (slot) => signSlots.has(slot));
    if (statement.kind === 'helper') return { ...statement, term: outside(statement.term) };
    return mapCategories({ ...statement, body: mapItems(statement.body, 'goal', outside) }, category);
  });
}

/**
 * Writes `np[]` as `np` where that means the same. It does not where a name never has features and must still match
 * `C[...]`, or where categories are types.
 */
export function bareCategoryWriter(statements: Statement[]): (category: Term) => Term {
  const declaresTypes = (statement: Statement): boolean =>
    statement.kind === 'helper' && /^(type|features)\/2$/.test(indicator(directiveOf(statement.term) ?? NIL));
  if (statements.some(declaresTypes)) return deref;
  const isEmpty = (term: Struct): boolean => (deref(term.args[1]) as Bundle).values.length === 0;
  const signs = statements
    .flatMap(categoriesOf)
    .map(deref)
    .filter((term) => isStruct(term, SIGN, 2));
  const featured = new Set(signs.filter((term) => !isEmpty(term)).map(categoryKey));
  const isOpen = signs.some(({ args }) => deref(args[0]) instanceof Var);
  return (reference) => {
    const term = deref(reference);
    if (
      !isStruct(term, SIGN, 2) ||
      !isEmpty(term) ||
      typeof deref(term.args[0]) !== 'string' ||
      deref(term.args[0]) === '[]'
    ) {
      return term;
    }
    return !isOpen || featured.has(categoryKey(term)) ? term.args[0] : term;
  };
}

export function hasBundle(term: Term): boolean {
  return subterms(term).some((part) => part instanceof Bundle);
}
