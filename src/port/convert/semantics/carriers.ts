// A carrier is a category that holds a part of the flat semantics. Each may hold it at a place of its own.
import { bundleOf } from '../../../../lang/terms/sharing.js';
import { deref, isStruct, Struct, type Term } from '../../../../lang/terms/terms.js';
import { argumentsOf, categoryKey } from '../../clause-terms.js';
import { categoriesOf, termsOf, type Rule, type Statement } from '../../draft.js';
import type { SourceProgram } from '../../read/source-program.js';
import { differenceList, PredicateBag } from './predicate-bags.js';
import { isPosition, split, type Split } from './semantic-place.js';

function looksLikePredicates(value: Term): boolean {
  return differenceList(value) !== undefined || (isStruct(value, '.', 2) && deref(value.args[0]) instanceof Struct);
}

/** The places where a daughter could hold its share: the one that the user named, and then its arguments or features. */
function candidatePaths(category: Term, named: string[]): string[][] {
  const term = deref(category);
  const steps = bundleOf(term)?.layout.names ?? argumentsOf(term).map((_, i) => String(i + 1));
  return [named, ...steps.map((step) => [step])];
}

/** Follows the semantics from the start category into the others, by what each mother's is made of. */
export class Carriers {
  private readonly paths = new Map<string, string[]>();

  constructor(
    private readonly named: string[],
    statements: Statement[],
    starts: Term[],
    private readonly program: SourceProgram,
  ) {
    const categories = statements.flatMap(categoriesOf);
    const startKeys = starts.map(categoryKey);
    const isFeature = !isPosition(named[0]);
    const seeds = [
      (category: Term): boolean => isFeature || startKeys.includes(categoryKey(category)),
      (category: Term): boolean => looksLikePredicates((split(category, named) as Split).semantics),
    ];
    for (const isSeed of seeds) {
      for (const category of categories) if (split(category, named) && isSeed(category)) this.add(category, named);
      for (let known = 0; known < this.paths.size;) {
        known = this.paths.size;
        for (const statement of statements) if (statement.kind === 'rule') this.spread(statement);
      }
    }
  }

  /** The semantics of a carrier, and the rest of it. */
  split(category: Term): Split | undefined {
    const path = this.paths.get(categoryKey(category));
    return path && split(category, path);
  }

  private add(category: Term, path: string[]): void {
    if (!this.paths.has(categoryKey(category))) this.paths.set(categoryKey(category), path);
  }

  /** A daughter is a carrier if its mother's semantics takes in one of its values. A mother is one if it takes in a carrier's. */
  private spread(rule: Rule): void {
    const [mother, ...daughters] = categoriesOf(rule);
    const isCarrier = this.paths.has(categoryKey(mother));
    const semantics = (isCarrier ? this.split(mother) : split(mother, this.named))?.semantics;
    if (semantics === undefined) return;
    const candidates = daughters.flatMap((daughter) => {
      const known = this.paths.get(categoryKey(daughter));
      return (known ? [known] : isCarrier ? candidatePaths(daughter, this.named) : []).flatMap((path) => {
        const value = split(daughter, path)?.semantics;
        return value === undefined ? [] : [{ daughter, path, value }];
      });
    });
    const goals = termsOf(rule.body, 'goal').map(deref);
    const { used } = new PredicateBag(
      semantics,
      candidates.map(({ value }) => value),
      goals,
      this.program,
    );
    for (const { daughter, path, value } of candidates) if (used.includes(value)) this.add(daughter, path);
    if (used.length > 0) this.add(mother, this.named);
  }
}
