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

/** Which slots of a grammar can hold the same value: two are linked when some clause has one variable or bundle in both. */
export class Slots {
  private readonly links = new Map<string, string>();
  private readonly features = new Map<string, Set<string>>();

  constructor(clauses: Term[]) {
    const bundles: [string, Bundle][] = [];
    for (const clause of clauses) {
      const firstSlots = new Map<Term, string>();
      visitSlots(clause, (part, slot) => {
        if (part instanceof Bundle) bundles.push([slot, part]);
        if (!(part instanceof Var || part instanceof Bundle)) return;
        const [own, first] = [this.classOf(slot), this.classOf(firstSlots.get(part) ?? slot)];
        if (own !== first) this.links.set(own, first);
        firstSlots.set(part, slot);
      });
    }
    for (const [slot, { layout }] of bundles)
      this.features.set(this.classOf(slot), new Set([...this.featuresAt(slot), ...layout.names]));
  }

  /** One slot that stands for all those linked to this one. */
  classOf(slot: string): string {
    let root = slot;
    for (let next = this.links.get(root); next !== undefined; next = this.links.get(root)) root = next;
    if (root !== slot) this.links.set(slot, root);
    return root;
  }

  /** Every feature that a bundle in this slot can have. */
  featuresAt(slot: string): string[] {
    return [...(this.features.get(this.classOf(slot)) ?? [])];
  }
}
