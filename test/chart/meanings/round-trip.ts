// Holds generation to parsing: every short string is parsed, and each meaning must generate just the strings that have it.
import { LimitError } from '../../../lang/diagnostics/errors.js';
import { loadGrammar } from '../../../src/workbench/grammar.js';
import { allStrings } from './random-grammars.js';

const LONGEST = 4;
const MOST_RESULTS = 300;

export interface Outcome {
  /** How many meanings were compared in full, and how many searches ended at a limit or had more results than were asked for. */
  compared: number;
  endless: number;
  faults: string[];
}

export function compareWithParsing(text: string, mostMeanings: number): Outcome {
  let hasLoop = false;
  const parser = loadGrammar({ text });
  const grammar = loadGrammar(
    { text },
    {
      limits: { edges: 5000, signDepth: 60 },
      onWarning: ({ message }) => (hasLoop ||= message.includes('contain itself')),
    },
  );
  const meaningsOf = (sentence: string) => [...parser.parse(sentence)].map(({ semantics }) => semantics);
  // In a long sentence, a rule that copies a list may make some phrase too large for the parser.
  const lacksMeaning = (sentence: string, meaning: string) => {
    try {
      return !meaningsOf(sentence).includes(meaning);
    } catch (error) {
      if (error instanceof LimitError) return false;
      throw error;
    }
  };
  const byMeaning = new Map<string, string[]>();
  for (const sentence of allStrings(LONGEST))
    for (const meaning of meaningsOf(sentence)) byMeaning.set(meaning, [...(byMeaning.get(meaning) ?? []), sentence]);
  const outcome: Outcome = { compared: 0, endless: 0, faults: [] };
  const stride = Math.ceil(byMeaning.size / mostMeanings);
  for (const [meaning, parsed] of [...byMeaning].filter((_, at) => at % stride === 0)) {
    const generated: string[] = [];
    let isEndless = false;
    hasLoop = false;
    try {
      for (const sentence of grammar.generate(meaning, { max: MOST_RESULTS })) generated.push(sentence);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      isEndless = true;
    }
    isEndless ||= generated.length === MOST_RESULTS;
    outcome[isEndless ? 'endless' : 'compared']++;
    const isWrong = (sentence: string) =>
      sentence.split(' ').length <= LONGEST
        ? !parsed.includes(sentence)
        : !isEndless && lacksMeaning(sentence, meaning);
    // Generation leaves out a phrase that contains itself with the same meaning, so then only some sentence is owed.
    const lost =
      isEndless || (hasLoop && generated.length > 0) ? [] : parsed.filter((each) => !generated.includes(each));
    outcome.faults.push(
      ...lost.map((sentence) => `${meaning} does not generate "${sentence}"`),
      ...generated
        .slice(0, 30)
        .filter(isWrong)
        .map((sentence) => `${meaning} wrongly generates "${sentence}"`),
    );
  }
  return outcome;
}
