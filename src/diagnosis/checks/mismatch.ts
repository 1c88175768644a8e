import { Struct, type Term } from '../../../lang/terms/terms.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { Multimap } from '../../grammar/multimap.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { categoryName, isSign } from '../../../lang/terms/signs.js';
import { pathName, shortly } from '../clashes.js';
import { distinct, series } from '../../../lang/diagnostics/wording.js';
import { inTrial } from '../../../lang/terms/trail.js';
import { canUnifyFinite } from '../../../lang/terms/unify.js';
import { unifyLeniently } from '../../../lang/terms/clashes.js';

/** Copies of some signs, to try others against. */
export class SignSet {
  private readonly signs = new Multimap<string, Term>();

  constructor(
    private readonly grammar: LoadedGrammar,
    signs: readonly Term[],
  ) {
    for (const sign of signs) this.signs.add(categoryName(sign), copyTerm(sign));
  }

  namesakes(category: Term): readonly Term[] {
    return this.signs.matching(categoryName(category));
  }

  fits(category: Term): boolean {
    this.grammar.monitor.tick();
    return this.namesakes(category).some((sign) => canUnifyFinite(sign, category));
  }

  /** Why a category fits none of the signs of its name, which are `theirs` (as in "defined"). Undefined if it does, or there are none. */
  mismatch(own: Term, theirs: string): string | undefined {
    const { grammar } = this;
    const others = this.namesakes(own);
    if (others.length === 0 || this.fits(own)) return undefined;
    const differences = others.map((other) =>
      inTrial(() =>
        unifyLeniently(own, other).map(({ path, left, right }) => ({
          path: pathName(own, path),
          isWhole: path.length === 0,
          left: shortly(grammar, left),
          right: shortly(grammar, right),
        })),
      ),
    );
    const everywhere = differences[0].find(({ path }) =>
      differences.every((each) => each.some((other) => other.path === path)),
    );
    const first = everywhere ?? differences.reduce((best, each) => (each.length < best.length ? each : best))[0];
    const values = distinct(
      differences.flatMap((each) => each.filter(({ path }) => path === first.path).map(({ right }) => right)),
    );
    if (first.isWhole) {
      const shape = (term: Term): string =>
        isSign(term) ? 'a sign' : `${categoryName(term)}/${term instanceof Struct ? term.args.length : 0}`;
      return `it is ${shape(own)} here, but ${series(distinct(others.map(shape)), 'or')} where it is ${theirs}`;
    }
    return `${first.path} = ${first.left} here, but ${series(values, 'or', 4)} where ${everywhere ? 'it' : 'the nearest'} is ${theirs}`;
  }
}
