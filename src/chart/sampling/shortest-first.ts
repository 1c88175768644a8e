import type { Term } from '../../../lang/terms/terms.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { writeWords } from '../../grammar/text/writing.js';
import { sentenceAlgebra } from '../forest/sentences.js';
import { Unpacker } from '../forest/unpacker.js';
import { forestOf } from '../forest/whole-sentences.js';
import type { Sliced } from '../results.js';
import { Closure } from './bottom-up/closure.js';
import { EdgeStore, Phrase, type Edge } from './bottom-up/edge-store.js';
import { RuleSteps } from './bottom-up/rule-steps.js';
import { seedsOf } from './bottom-up/seeds.js';
import { leastLengthsOf } from './least-lengths.js';

/** How many edges are entered between two chances for the caller to do something else. */
const SLICE = 50;

/** Every sentence of at most so many words, the shortest first. It builds all phrases of one length before the next. */
export function* shortestFirst(
  grammar: LoadedGrammar,
  longest: number,
  isSentence: (sign: Term) => boolean,
): Sliced<string> {
  const { monitor } = grammar;
  const lengths = leastLengthsOf(grammar);
  const steps = new RuleSteps(grammar);
  const hasRoom = (size: number, needed: number): boolean => needed < Infinity && size + needed <= longest;
  const store = new EdgeStore(grammar, steps, {
    byLength: true,
    admits: (mother, size, dotted) => hasRoom(size, lengths.stillNeeded(mother, dotted)),
  });
  for (const seed of seedsOf(grammar, steps)) store.plant(seed);
  const closure = new Closure(store, (active, phrase) => active.size + phrase.size <= longest);
  const agendas: Edge[][] = [];
  let filed = 0;
  const fileNewEdges = (): void => {
    for (; filed < store.edges.length; filed++) (agendas[store.edges[filed].size] ??= []).push(store.edges[filed]);
  };
  fileNewEdges();
  for (let length = 0; length < agendas.length; length++) {
    const agenda = (agendas[length] ??= []);
    for (let at = 0; at < agenda.length; at++) {
      closure.enter(agenda[at]);
      fileNewEdges();
      if (at % SLICE === 0) yield;
    }
    const sentences = agenda.filter((edge) => edge instanceof Phrase && isSentence(edge.sign));
    if (sentences.length === 0) continue;
    const { root } = forestOf(sentences, length, monitor);
    const unpacker = new Unpacker(sentenceAlgebra(true), monitor);
    for (let at = 0, sentence; (sentence = unpacker.at(root, at)) !== undefined; at++)
      yield writeWords(grammar, sentence);
  }
}
