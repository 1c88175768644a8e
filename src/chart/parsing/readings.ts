import { list, Struct, type Term } from '../../../lang/terms/terms.js';
import { quoteAtom, writeTerm } from '../../../lang/syntax/writer/writer.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { variablesOf, eachSubterm } from '../../../lang/terms/traverse.js';
import { unifyFinite } from '../../../lang/terms/unify.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import type { Start } from '../../grammar/rules/rules.js';
import { VariantMap } from '../../../lang/terms/variants.js';
import { bracketed, choose, keepTree, plainTrees, Replay, type Choice, type Tree } from '../forest/derivations.js';
import type { Algebra } from '../forest/unpacker.js';

export interface Reading {
  /** Input for generation. A reading that has no predicates is its bracketed tree. */
  readonly semantics: string;
  readonly predicates: readonly string[];
  /** The distinguished index, if the start sign has one. */
  readonly index?: string;
}

/** A reading, with the terms and the tree that it was written from. */
export interface Analysis {
  readonly reading: Reading;
  readonly index: Term | undefined;
  readonly predicates: readonly Term[];
  readonly tree: Tree;
  /** The reading as a term, in a grammar whose meanings are terms. */
  readonly meaning?: Term;
}

/** Tells two derivations of a node apart only if they could give different readings. */
export function readingAlgebra(grammar: LoadedGrammar): Algebra<Choice> {
  const meanings = new VariantMap<string>();
  const key = (choice: Choice): string => {
    if (!choice.hasPredicates)
      return plainTrees(grammar, choice)
        .map((tree) => (typeof tree === 'string' ? tree : bracketed(tree)))
        .join(' ');
    const meaning = Replay.run(grammar, (replay) => {
      const { node, packed, daughters } = choice;
      const progress = node.sign === undefined && packed.rule !== undefined ? replay.rule(choice) : undefined;
      const shown = progress
        ? [progress.mother, ...progress.items]
        : [replay.edge(node.sign === undefined ? daughters[0] : choice).sign];
      return copyTerm(new Struct('meaning', [...shown, ...replay.predicates]));
    });
    return meanings.intern([meaning], () => `\0${meanings.size}`);
  };
  return { build: choose, key, isUnambiguous: () => false };
}

/** Names the distinguished index e1 and the others x1, x2 and so on, passing over names that the reading has as constants. */
function nameIndices(index: Term | undefined, predicates: readonly Term[]): void {
  const taken = new Set<Term>();
  eachSubterm(list(predicates), (term) => taken.add(term));
  for (const [letter, term] of [
    ['e', index ?? '[]'],
    ['x', list(predicates)],
  ] as const) {
    let count = 0;
    for (const variable of variablesOf(term)) {
      while (taken.has(`${letter}${++count}`));
      unifyFinite(variable, `${letter}${count}`);
    }
  }
}

function writeReading(
  grammar: LoadedGrammar,
  index: Term | undefined,
  predicates: readonly Term[],
  tree: Tree,
): Reading {
  if (predicates.length === 0) return { semantics: bracketed(tree), predicates: [] };
  const write = (term: Term, priority = 0): string =>
    writeTerm(term, { operators: grammar.engine.operators, quoted: true, priority });
  // A word such as "table" may be an operator too. A predicate that is written with a symbol gets brackets.
  const texts = predicates.map((predicate) =>
    predicate instanceof Struct && /^\p{L}/u.test(predicate.name)
      ? `${quoteAtom(predicate.name)}(${predicate.args.map((argument) => write(argument, 999)).join(',')})`
      : write(predicate),
  );
  const listed = /^[([]/.test(texts[0]) ? `[${texts.join(', ')}]` : texts.join(', ');
  return index === undefined
    ? { semantics: listed, predicates: texts }
    : { semantics: `${write(index)} : ${listed}`, predicates: texts, index: write(index) };
}

/** What a derivation of the whole sentence means, if it fits this start. */
export function analyse(grammar: LoadedGrammar, sentence: Choice, start: Start): Analysis | undefined {
  return Replay.run(grammar, (replay) => {
    const tree = replay.edge(sentence);
    const [sign, index] = (
      copyTerm(
        new Struct('start', start.index === undefined ? [start.sign] : [start.sign, start.index]),
        true,
      ) as Struct
    ).args as [Term, Term?];
    if (!unifyFinite(sign, tree.sign)) return undefined;
    replay.wake();
    const { predicates } = replay;
    if (predicates.length > 0) nameIndices(index, predicates);
    const reading = writeReading(grammar, index, predicates, tree);
    return {
      reading,
      index: index === undefined ? undefined : copyTerm(index),
      predicates: predicates.map((predicate) => copyTerm(predicate)),
      tree: keepTree(tree),
    };
  });
}
