// Compiled and run against the installed package by ./run.
import { loadGrammar, type Grammar } from 'grm';

const grammar: Grammar = loadGrammar('paper');
const [reading] = grammar.parse('the dog saw the white cat');
const sentences: string[] = [...grammar.generate(reading.semantics, { prune: 'both' })];
console.log(sentences.join('\n'));

// With a cache folder, any table that the library did not carry would be left there.
console.log(loadGrammar('english', { cacheFolder: 'tables' }).say('e : def(d), dog(d), sleep(e,d)'));

// @ts-expect-error -- the declarations know the pruning modes
export const mistake = () => grammar.generate(reading.semantics, { prune: 'some' });
