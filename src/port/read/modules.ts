// A ported grammar is one file. Where two modules of the original each define a predicate of one name, the one that the
// first file sees keeps the name, and the other is renamed along with the calls that reach it.
import { deref, isStruct, listItems, Struct, type Term } from '../../../lang/terms/terms.js';
import { splitIndicator } from '../../engine/database/predicate.js';
import { directiveOf, headAndBody } from '../../grammar/statements.js';
import { declaredParts, freshName, indicator, keyNamedBy, replaced } from '../clause-terms.js';
import type { ClausePassage } from '../draft.js';
import { definedBy, usesOf } from './source-program.js';

/** The keys in a list such as `[member/2, np//1]`. */
function keysIn(indicators: Term): string[] {
  return (listItems(indicators) ?? []).map(keyNamedBy);
}

export class SourceModule {
  readonly passages: ClausePassage[] = [];
  private readonly exported: string[];
  private readonly imports = new Map<string, SourceModule>();

  constructor(
    readonly name: string,
    exportList: Term,
  ) {
    this.exported = keysIn(exportList);
  }

  /** Without a list, it takes all that the other module exports. */
  import(from: SourceModule, wanted?: Term): void {
    if (from === this) return;
    for (const key of wanted === undefined || listItems(wanted) === undefined ? from.exported : keysIn(wanted))
      if (!this.imports.has(key)) this.imports.set(key, from);
  }

  /** Which of the modules that define a predicate a call from this one reaches. */
  resolve(key: string, owners: readonly SourceModule[]): SourceModule | undefined {
    const visited = new Set<SourceModule | undefined>([this]);
    for (const module of visited) {
      if (module === undefined || owners.includes(module)) return module;
      visited.add(module.imports.get(key));
    }
    return undefined;
  }
}

function isPlainClause({ clause }: ClausePassage): boolean {
  return directiveOf(clause.term) === undefined && !isStruct(clause.term, '-->', 2);
}

/** The predicates that may get clauses from elsewhere, and so are meant to be shared. */
function openPredicates(modules: readonly SourceModule[]): Set<string> {
  const declarations = modules
    .flatMap(({ passages }) => passages.flatMap(({ clause }) => directiveOf(clause.term) ?? []))
    .filter((directive) => ['dynamic/1', 'multifile/1'].includes(indicator(directive)));
  return new Set(declarations.flatMap(declaredParts).map(keyNamedBy));
}

/** `modules` begins with `user`. `main` is the module of the first file. */
export function separateModules(modules: readonly SourceModule[], main: SourceModule): void {
  const owners = new Map<string, SourceModule[]>();
  for (const module of modules) {
    for (const key of new Set(module.passages.filter(isPlainClause).map(({ clause }) => definedBy(clause.term))))
      owners.set(key, [...(owners.get(key) ?? []), module]);
  }
  const open = openPredicates(modules);
  const isShared = (key: string): boolean => (owners.get(key)?.length ?? 0) > 1 && !open.has(key);
  const newName = (key: string, caller: SourceModule): string | undefined => {
    if (!isShared(key)) return undefined;
    const defining = owners.get(key) as SourceModule[];
    const seenFrom = (module: SourceModule): SourceModule | undefined =>
      module.resolve(key, defining) ?? modules[0].resolve(key, defining);
    const keeper = seenFrom(main) ?? defining[0];
    const owner = seenFrom(caller) ?? keeper;
    const [name, arity] = splitIndicator(key);
    return owner === keeper
      ? undefined
      : freshName(`${owner.name}_${name}`, (other) => owners.has(`${other}/${arity}`));
  };
  if (![...owners.keys()].some(isShared)) return;
  for (const module of modules) {
    for (const passage of module.passages) {
      const { term } = passage.clause;
      if (directiveOf(term) !== undefined) continue;
      const head = isPlainClause(passage) ? [{ key: definedBy(term), goal: headAndBody(term)[0] }] : [];
      const names = new Map<Term, string>();
      for (const { key, goal } of [...head, ...usesOf(term)]) {
        const name = newName(key, module);
        if (name !== undefined) names.set(deref(goal), name);
      }
      const renamed = (part: Term): Term | undefined => {
        const name = names.get(part);
        if (name === undefined) return undefined;
        return part instanceof Struct
          ? new Struct(
              name,
              part.args.map((argument) => replaced(argument, renamed)),
            )
          : name;
      };
      if (names.size > 0) passage.clause = { ...passage.clause, term: replaced(term, renamed) };
    }
  }
}
