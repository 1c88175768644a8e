// Speed and pruning on the English grammar: a cold run of the command, warm generation of long sentences, and `say`.
import { execFileSync } from 'node:child_process';
import { loadGrammar } from 'grm';
import { grm, median, medianTime } from './timing.js';

const COLD_INPUT = 'e : def(d), dog(d), see(e,d,c), past(e), def(c), white(c), cat(c)';
const RUNS = 7;
const SAYINGS = 300;

/** The input for a sentence of ten words. Its name and its number differ each time, as they would in an application. */
function notice(count: number): string {
  return `e : name(u,'User${count}'), send(e,u,m), past(e), card(m,${count + 100}), plural(m), new(m), message(m), in(e,a), def(a), afternoon(a), from(m,s), def(s), station(s)`;
}

/** Each has 15 to 25 words. The input is its first reading. */
const SENTENCES = [
  'the old man who lives in the small house has not been feeding his two hungry cats',
  'did the young teacher persuade the lazy students to read the long book that she had written',
  'Mary seems to have been given a very expensive ring by the brother of her new neighbour',
  'my friends were trying to find a cheaper hotel near the station because they did not have much money',
  'the big brown dog with the fancy collar chased the little white cat in the middle of the afternoon',
  'which book did you say that the tall woman with the red hat gave to the children yesterday',
  'John thinks that the doctor will tell his mother that she should not eat too much cake',
  'the girl picked up the heavy box and carried it into the kitchen but her brother was sleeping',
  'if it rains tomorrow the children will stay at home and watch an old film with their grandmother',
  'an honest farmer sold three black horses to the rich man whose daughter had won the race',
  'the letter that the president wrote to the queen was found under a wooden table in the library',
  'she often walks to the market in the morning and buys fresh bread for her old neighbour',
  'the students know that the new teacher is more patient than the man who taught them last year',
  'there is a small green bird in the garden and the hungry cat that lives with our neighbours has been trying to catch it',
  'the woman who teaches my youngest daughter said that the children had not finished the homework that she gave them on Monday',
  'when the train arrived the tired passengers picked up their heavy bags and walked slowly to the old hotel behind the station',
  'the boy who broke the window has promised his angry father that he will wash the car every week',
];

export function benchEnglish(): void {
  const cold = (...flags: string[]): string =>
    medianTime(RUNS, () => grm(['generate', 'english', COLD_INPUT, ...flags])).toFixed(0);
  console.log(`English, cold grm generate: ${cold()} ms; with --no-cache ${cold('--no-cache')} ms`);

  const grammar = loadGrammar('english');
  const inputs = SENTENCES.map((sentence) => {
    const [reading] = grammar.parse(sentence);
    if (reading === undefined) throw new Error(`The English grammar does not parse: ${sentence}`);
    return reading.semantics;
  });

  // This pass also warms the code for the timed one.
  let [built, useful] = [0, 0];
  for (const input of inputs) {
    const search = grammar.generate(input);
    Array.from(search);
    built += search.stats.built;
    useful += search.stats.useful;
  }
  const times = inputs.map((input) => medianTime(RUNS, () => [...grammar.generate(input)]));

  console.log(
    `English, warm, all sentences of ${inputs.length} inputs of 15 to 25 words: ` +
      `median ${median(times).toFixed(1)} ms, slowest ${Math.max(...times).toFixed(1)} ms (target: median under 10)`,
  );
  console.log(
    `English, useful edges: ${useful} of the ${built} built in any phase, ${((100 * useful) / built).toFixed(0)}%`,
  );
}

/** Prints the milliseconds from before the import of the library to its first sentence. */
const FIRST_SENTENCE = `const start = performance.now();
  const { loadGrammar } = await import('grm');
  loadGrammar('english').say(process.argv[1]);
  console.log(performance.now() - start);`;

/** What an application waits for: its first sentence, each later one, and one with a word that it has just added. */
export function benchSay(): void {
  const args = ['--input-type=module', '--eval', FIRST_SENTENCE, notice(0)];
  const first = median(Array.from({ length: RUNS }, () => Number(execFileSync(process.execPath, args))));
  console.log(`The first sentence, from before the import: ${first.toFixed(0)} ms (target: under 1000)`);

  const grammar = loadGrammar('english');
  let said = '';
  const sayAll = (): void => {
    for (let count = 0; count < SAYINGS; count++) said = grammar.say(notice(count));
  };
  sayAll();
  const milliseconds = medianTime(RUNS, sayAll) / SAYINGS;
  console.log(`Warm: ${milliseconds.toFixed(2)} ms for "${said}" (target: under 1)`);

  const verbs = [...'bdfglmnprtv'].map((letter) => `zo${letter}`);
  const adding = medianTime(verbs.length, () => {
    const verb = verbs.pop() as string;
    grammar.add(`verb(${verb}, [transitive]).`, verb);
    grammar.say(`e : name(a,'Ada'), ${verb}(e,a,d), past(e), def(d), dog(d)`);
  });
  console.log(`Adding a verb, and saying a sentence with it: ${adding.toFixed(0)} ms`);
}
