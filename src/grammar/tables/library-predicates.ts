import { Bundle, deref, list, listItems, struct, Var, type Term } from '../../../lang/terms/terms.js';
import { unify } from '../../../lang/terms/unify.js';
import type { GrammarProgram } from '../program.js';
import { categoryName, pathTerm, readPath, valueAt } from '../../../lang/terms/signs.js';
import { Backbone, type Occurrence, compileBackbone } from '../backbone/backbone.js';
import { type Instantiation, underwayOf } from '../backbone/instantiation.js';
import { signTriples } from './sign-triples.js';
import type { TableName } from './tables.js';

function number(term: Term): number {
  return deref(term) as number;
}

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

function defineInstantiation(program: GrammarProgram): void {
  const { engine } = program;
  const underway = (): Instantiation => underwayOf(program.grammar).instantiation as Instantiation;
  engine.define('instances', 'rules', 1, ([rules]) => unify(rules, underway().ruleTerms()));
  engine.define('instances', 'node_count', 1, ([count]) => unify(count, underway().nodes.length));
  engine.define('instances', 'add_instance', 3, ([rule, mother, parts]) =>
    underway().add(number(rule), mother, listItems(parts) ?? []),
  );
  engine.defineSolutions('instances', 'daughter', 4, function* ([category, from, to]) {
    for (const [sign, node] of underway().daughters(category, number(from), number(to))) yield [sign, from, to, node];
  });
}

function defineBackbone(program: GrammarProgram): void {
  const { engine } = program;
  const backbone = (): Backbone => compileBackbone(program.grammar);
  engine.define('domains', 'instances', 1, ([instances]) =>
    unify(
      instances,
      list(
        backbone().instances.map(({ mother, daughters }) => {
          const variables: Var[] = [];
          const term = ({ node, indices }: Occurrence): Term =>
            struct(
              '-',
              node.id,
              list(indices.map((index, slot) => struct('-', slot + 1, (variables[index] ??= new Var())))),
            );
          return struct('instance', term(mother), list(daughters.map(term)));
        }),
      ),
    ),
  );
  engine.define('domains', 'lexical', 1, ([id]) => backbone().lexical.has(backbone().nodes[number(id)]));
  engine.define('first_follow', 'productions', 1, ([productions]) =>
    unify(
      productions,
      list(
        backbone().instances.map(({ mother, daughters }) =>
          struct('-', mother.node.id, list(daughters.map(({ node }) => node.id))),
        ),
      ),
    ),
  );
  engine.define('first_follow', 'nullable', 1, ([id]) => backbone().nullable.has(backbone().nodes[number(id)]));
  engine.defineSolutions('first_follow', 'spoken', 1, () => [...backbone().spoken].map(({ id }) => [id]));

  for (const library of ['domains', 'first_follow']) {
    engine.defineSolutions(library, 'solved', 4, function* ([table, left, right]) {
      const { grammar } = program;
      // A name that stands for its sign has nothing to be bound.
      const [wantedLeft, wantedRight] = [left, right].map((side) => grammar.category(side));
      const [keepsLeft, keepsRight] = [wantedLeft !== deref(left), wantedRight !== deref(right)];
      for (const triple of signTriples(grammar, deref(table) as TableName, wantedLeft, wantedRight)) {
        const bindings = list(triple.bindings.map(([from, to]) => struct('=', pathTerm(from), pathTerm(to))));
        yield [table, keepsLeft ? left : triple.left, keepsRight ? right : triple.right, bindings];
      }
    });
  }
}

/** Gives the modules of lang/library what they need to know of the grammar, and offers their predicates to the program. */
export function defineLibraryPredicates(program: GrammarProgram): void {
  defineSignAccess(program);
  defineInstantiation(program);
  defineBackbone(program);
  const { engine } = program;
  engine.offerLibrary('triples', ['shared_indices/4', 'cross/3', 'subsume_union/3', 'fixed_point/3']);
  engine.offerLibrary('domains', ['inner/3', 'outer/3', 'inner_equations/1', 'outer_equations/1']);
  engine.offerLibrary('first_follow', ['first/2', 'follow/2']);
}
