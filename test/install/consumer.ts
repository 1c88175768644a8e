// Compiled and run against the installed package by ./run.
import { loadGrammar, type Grammar } from 'grm';

const grammar: Grammar = loadGrammar('paper');
const [reading] = grammar.parse('the dog saw the white cat');
const sentences: string[] = [...grammar.generate(reading.semantics, { prune: 'both' })];
console.log(sentences.join('\n'));

// @ts-expect-error -- the declarations know the pruning modes
export const mistake = () => grammar.generate(reading.semantics, { prune: 'some' });
