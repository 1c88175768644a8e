import { Layout } from '../../terms/layout.js';
import { SyntaxFault } from '../syntax-fault.js';
import { Bundle, isStruct, listItems, Struct, type Term, Var } from '../../terms/terms.js';
import { writeTerm } from '../writer/writer.js';
import { isCyclic } from '../../terms/traverse.js';
import { unifyOrClash } from '../../terms/clashes.js';

type Pair = Struct & { readonly args: [string, Term] };

/** A feature that a bundle gives twice. */
interface Repeat {
  readonly pair: Pair;
  readonly first: Term;
  readonly second: Term;
}

function isPair(term: Term): term is Pair {
  return isStruct(term, ':', 2) && typeof term.args[0] === 'string';
}

function brief(term: Term): string {
  return writeTerm(term, { quoted: true, maxDepth: 4, spacing: true, variableName: () => '_' });
}

/** Turns the `name:value` lists of one clause's signs into bundles. */
export class SignBuilder {
  private readonly repeats: Repeat[] = [];

  constructor(private readonly startOf: (structure: Struct) => number | undefined) {}

  /** `features` is the list after the category of the sign at `start`. */
  bundle(features: Term, start: number): Bundle {
    const items = listItems(features);
    if (items === undefined) throw new SyntaxFault('a sign takes no | tail: its features are open already', start);
    const odd = items.find((item) => !isPair(item));
    if (odd === undefined) return this.fromPairs(items as Pair[]);
    const hint = isStruct(odd, ':-', 2) ? '. Put a space between the colon and the minus' : '';
    const offset = odd instanceof Struct ? this.startOf(odd) : undefined;
    throw new SyntaxFault(
      `a feature of a sign is written name:value, and ${brief(odd)} is not${hint}`,
      offset ?? start,
    );
  }

  /** This waits for the end of the clause, so that every value is taken as it was written. */
  mergeRepeatedPaths(): void {
    for (const { pair, first, second } of this.repeats) {
      const clash = unifyOrClash(first, second);
      if (clash === undefined) continue;
      const path = [pair.args[0], ...clash.path].join(':');
      throw this.fault(`the feature ${path} cannot be both ${brief(clash.left)} and ${brief(clash.right)}`, pair);
    }
    const finite = new Set<Term>();
    const loop = this.repeats.findLast(({ first }) => isCyclic(first, finite));
    if (loop !== undefined)
      throw this.fault(`the value of the feature ${loop.pair.args[0]} would contain itself`, loop.pair);
  }

  private fault(message: string, pair: Pair): SyntaxFault {
    return new SyntaxFault(message, this.startOf(pair) ?? 0);
  }

  /** Bundles are filled from a work list, since paths may be of any length. */
  private fromPairs(outermost: Pair[]): Bundle {
    const unfilled: [Bundle, Pair[]][] = [];
    const open = (pairs: Pair[]): Bundle => {
      const layout = pairs.reduce(
        (known, { args: [name] }) => (known.slot(name) < 0 ? known.with(name) : known),
        Layout.EMPTY,
      );
      const bundle = new Bundle(layout, []);
      unfilled.push([bundle, pairs]);
      return bundle;
    };
    const result = open(outermost);
    for (const [{ layout, values }, pairs] of unfilled) {
      for (const pair of pairs) {
        const [name, written] = pair.args as [string, Term];
        const nested = isPair(written) ? [written] : written instanceof Struct ? listItems(written) : undefined;
        const value = nested?.every(isPair) ? open(nested) : written;
        const slot = layout.slot(name);
        if (slot === values.length) values.push(value);
        else this.repeats.push({ pair, first: values[slot], second: value });
        // The variable stays in the slot, so that `case:(nom;acc), case:C` still shows what shares the value.
        if (value instanceof Var && !(values[slot] instanceof Var)) values[slot] = value;
      }
    }
    return result;
  }
}
