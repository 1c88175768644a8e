import { deref, type Term } from '../../../lang/terms/terms.js';
import { Multimap } from '../multimap.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { categoryName } from '../../../lang/terms/signs.js';
import { IndexClasses, mergeGroups } from './index-classes.js';
import { Instantiation, type Placing, type Use } from './instantiation.js';
import type { SignNode } from './nodes.js';
import { Restrictor, type Precision } from './restrictor.js';
import { canUnifyFinite } from '../../../lang/terms/unify.js';

/** The domains grow with the product of these, so past them a grammar is compiled less precisely. */
const MOST_NODES = 120;
const MOST_INSTANCES = 400;

/** A backbone with a node for each restricted sign that the grammar can build. */
export class InstantiationBySign extends Instantiation {
  readonly hasSureGroups = true;
  private readonly restrictor: Restrictor;
  private readonly byKey = new Map<string, SignNode>();
  private readonly byCategory = new Multimap<string, SignNode>();

  constructor(grammar: LoadedGrammar, precision: Precision) {
    super(grammar);
    this.restrictor = new Restrictor(
      precision,
      grammar.rules,
      grammar.lexicon.classes.all.map(({ sign }) => sign),
    );
  }

  get isCoarse(): boolean {
    return this.restrictor.lossy;
  }

  protected get hasRoom(): boolean {
    return this.byKey.size <= MOST_NODES && this.instances.length <= MOST_INSTANCES + this.productions.length;
  }

  *daughters(category: Term, from: number, to: number): Generator<[Term, Term]> {
    const wanted = this.grammar.category(category);
    const isRenamed = wanted !== deref(category);
    for (const node of this.byCategory
      .matching(categoryName(wanted))
      .filter(({ id, sign }) => id >= from && id < to && canUnifyFinite(wanted, sign))) {
      const [sign, use] = this.copyOf(node);
      yield [isRenamed ? category : sign, use];
    }
  }

  protected translator(): { category(term: Term): Term; goal(term: Term): Term } {
    return { category: (term) => term, goal: (term) => term };
  }

  protected place(mother: Term, connect: (classes: IndexClasses) => Use[]): Placing {
    const classes = new IndexClasses();
    const groups = connect(classes).flatMap((use) => use.groups);
    if (mother === this.top.sign) return { node: this.top, slots: [], strands: mergeGroups(groups).length > 1 };
    const { sign, key, members } = this.restrictor.restrict(this.grammar.category(mother), classes);
    const shown = [...members.keys()];
    const merged = mergeGroups(groups).map((group) =>
      shown.flatMap((each, place) => (group.some(({ root }) => root === each) ? [place] : [])),
    );
    const reachable = merged.filter((group) => group.length > 0);
    const kept = reachable.length > 0 ? reachable : merged.slice(0, 1);
    const fullKey = [key, ...kept.map(String).sort()].join(';');
    let node = this.byKey.get(fullKey);
    if (node === undefined) {
      node = this.addNode(sign).describe(sign, members);
      node.groups = kept;
      this.byKey.set(fullKey, node);
      this.byCategory.add(categoryName(sign), node);
    }
    return { node, slots: node.slots.map((place) => shown[place]), strands: kept.length < merged.length };
  }
}
