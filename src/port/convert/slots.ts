// A slot is a place for a value, wherever it occurs: one feature, or one argument of one functor.
import { Bundle, deref, SIGN, Struct, Var, type Term } from '../../../lang/terms/terms.js';

export function argumentSlot({ name, args }: Struct, position: number): string {
  return `${name}/${args.length} ${name === '=' ? 0 : position}`;
}

/** Calls `visit` on each part of a term with its slot: the feature, or the argument of a functor, at which it stands. */
export function visitSlots(term: Term, visit: (part: Term, slot: string, isFeature: boolean) => void): void {
  const entered = new Set<Bundle>();
  const agenda = [deref(term)];
  for (const node of agenda) {
    if (node instanceof Bundle && entered.size === entered.add(node).size) continue;
    if (node instanceof Struct && node.name === SIGN) agenda.push(deref(node.args[1]));
    else if (node instanceof Struct || node instanceof Bundle) {
      (node instanceof Struct ? node.args : node.values).map(deref).forEach((part, i) => {
        visit(
          part,
          node instanceof Struct ? argumentSlot(node, i) : `${node.layout.names[i]}:`,
          node instanceof Bundle,
        );
        agenda.push(part);
      });
    }
  }
}

/** Names that are sorted into classes, which can be joined. */
export class Partition {
  private readonly links = new Map<string, string>();

  /** One name that stands for all those in the class of this one. */
  classOf(name: string): string {
    let root = name;
    for (let next = this.links.get(root); next !== undefined; next = this.links.get(root)) root = next;
    if (root !== name) this.links.set(name, root);
    return root;
  }

  join(one: string, other: string): void {
    const [first, second] = [this.classOf(one), this.classOf(other)];
    if (first !== second) this.links.set(first, second);
  }
}

/** Which slots of a grammar can hold the same value: two are linked when some clause has one variable or bundle in both. */
export class Slots extends Partition {
  private readonly features = new Map<string, Set<string>>();

  constructor(clauses: Term[]) {
    super();
    const bundles: [string, Bundle][] = [];
    for (const clause of clauses) {
      const firstSlots = new Map<Term, string>();
      visitSlots(clause, (part, slot) => {
        if (part instanceof Bundle) bundles.push([slot, part]);
        if (!(part instanceof Var || part instanceof Bundle)) return;
        this.join(slot, firstSlots.get(part) ?? slot);
        firstSlots.set(part, slot);
      });
    }
    for (const [slot, { layout }] of bundles)
      this.features.set(this.classOf(slot), new Set([...this.featuresAt(slot), ...layout.names]));
  }

  /** Every feature that a bundle in this slot can have. */
  featuresAt(slot: string): string[] {
    return [...(this.features.get(this.classOf(slot)) ?? [])];
  }
}
