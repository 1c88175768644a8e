import type { LoadedGrammar } from '../loaded-grammar.js';
import { compileBackbone } from '../backbone/backbone.js';
import { askTriples, type NodeTriple } from './library-query.js';
import { tableCacheOf } from '../cache/table-cache.js';
import { oncePerGrammar } from '../once-per-grammar.js';

const LIBRARIES = {
  inner_equations: 'domains',
  outer_equations: 'domains',
  inner_domains: 'domains',
  outer_domains: 'domains',
  first: 'first_follow',
  follow: 'first_follow',
} as const;

export type TableName = keyof typeof LIBRARIES;

/** The answers of the library's `table/3`, each computed once for a grammar. */
export class Tables {
  private readonly solved = new Map<string, readonly NodeTriple[]>();

  constructor(private readonly grammar: LoadedGrammar) {}

  /** With `lexical`, only the triples whose right sign is that of an entry. */
  get(name: TableName, scope: 'all' | 'lexical' = 'all'): readonly NodeTriple[] {
    const { grammar } = this;
    let triples = this.solved.get(`${name} ${scope}`);
    if (triples === undefined) {
      compileBackbone(grammar);
      const stage = LIBRARIES[name] === 'domains' ? 'compiling the domains' : 'compiling FIRST and FOLLOW';
      const solve = (): NodeTriple[] => askTriples(grammar, LIBRARIES[name], 'table', name, scope);
      triples = tableCacheOf(grammar).remember(`${name} ${scope}`, () => grammar.monitor.during(stage, solve));
      this.solved.set(`${name} ${scope}`, triples);
    }
    return triples;
  }
}

export const tablesOf = oncePerGrammar((grammar: LoadedGrammar) => new Tables(grammar));
