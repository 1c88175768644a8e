import { Multimap } from '../../../grammar/multimap.js';
import { Phrase, type Active, type Edge, type EdgeStore } from './edge-store.js';

/** Combines each edge that is entered with all those that were entered before it. */
export class Closure {
  private readonly phrases = new Multimap<string, Phrase>();
  private readonly actives = new Multimap<string, Active>();

  /** @param mayCombine a quick test, made before any unification */
  constructor(
    private readonly store: EdgeStore,
    private readonly mayCombine: (active: Active, phrase: Phrase) => boolean = () => true,
  ) {}

  enter(edge: Edge): void {
    if (edge instanceof Phrase) {
      this.phrases.add(edge.name, edge);
      for (const active of this.actives.matching(edge.name)) this.combine(active, edge);
    } else {
      this.actives.add(edge.name, edge);
      for (const phrase of this.phrases.matching(edge.name)) this.combine(edge, phrase);
    }
  }

  private combine(active: Active, phrase: Phrase): void {
    if (this.mayCombine(active, phrase)) this.store.combine(active, phrase);
  }
}
