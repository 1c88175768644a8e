import { copyTerm } from '../../../lang/terms/copy.js';
import { categoryName, pathTerm, readPath, valueAt } from '../../../lang/terms/signs.js';
import { Bundle, deref, list, listItems, struct, type Term } from '../../../lang/terms/terms.js';
import { canUnifyFinite, unify } from '../../../lang/terms/unify.js';
import type { GrammarProgram } from '../program.js';
import type { Item } from '../rules/rules.js';
import { signTriples, type TableName } from './sign-triples.js';

function defineSignAccess({ engine }: GrammarProgram): void {
  engine.define('triples', 'path_value', 3, ([sign, path, value]) => {
    const steps = readPath(path);
    const found = steps && valueAt(sign, steps);
    return found !== undefined && unify(value, found);
  });
  engine.define(
    'triples',
    'same_token',
    2,
    ([left, right]) => !(deref(left) instanceof Bundle) || deref(left) === deref(right),
  );
  engine.define('triples', 'category_name', 2, ([sign, name]) => {
    const found = categoryName(sign);
    return found !== undefined && unify(name, found);
  });
}

/** An item as a rule writes it. */
function itemTerm({ kind, term }: Item): Term {
  return kind === 'category' ? term : kind === 'word' ? list([term]) : struct('{}', term);
}

function defineGrammarAccess(program: GrammarProgram): void {
  const { engine } = program;
  engine.defineSolutions('paper', 'loaded_rule', 2, function* ([mother]) {
    const { grammar } = program;
    const wanted = grammar.category(mother);
    for (const rule of grammar.rules) {
      const [own, body] = listItems(copyTerm(list([rule.mother, list(rule.items.map(itemTerm))]), true)) as Term[];
      // A name that stands for its sign has nothing to be bound.
      if (wanted === deref(mother)) yield [own, body];
      else if (canUnifyFinite(wanted, own)) yield [mother, body];
    }
  });
  engine.defineSolutions('domains', 'compiled', 4, function* ([table, left, right]) {
    const { grammar } = program;
    const [wantedLeft, wantedRight] = [left, right].map((side) => grammar.category(side));
    const [keepsLeft, keepsRight] = [wantedLeft !== deref(left), wantedRight !== deref(right)];
    const [isLeft, isRight] = [wantedLeft, wantedRight].map((wanted) => (sign: Term) => canUnifyFinite(wanted, sign));
    for (const triple of signTriples(grammar, deref(table) as TableName, isLeft, isRight)) {
      const bindings = list(triple.bindings.map(([from, to]) => struct('=', pathTerm(from), pathTerm(to))));
      yield [table, keepsLeft ? left : copyTerm(triple.left), keepsRight ? right : copyTerm(triple.right), bindings];
    }
  });
}

/** Gives the modules of lang/library/method what they need to know of the grammar, and offers their predicates to the program. */
export function defineLibraryPredicates(program: GrammarProgram): void {
  defineSignAccess(program);
  defineGrammarAccess(program);
  const { engine } = program;
  engine.offerLibrary('triples', ['shared_indices/4', 'cross/3', 'subsume_union/3', 'fixed_point/3']);
  engine.offerLibrary('domains', [
    'inner/3',
    'outer/3',
    'inner_equations/1',
    'outer_equations/1',
    'first/2',
    'follow/2',
  ]);
  engine.offerLibrary('paper', [
    'grammar_rule/2',
    'inner_equations/2',
    'inner_domains/2',
    'outer_equations/2',
    'initialise_outer_domains/2',
    'outer_domains/2',
  ]);
}
