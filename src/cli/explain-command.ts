import { Command, Option } from 'commander';
import { looksLikeSentence } from '../operations/questions.js';
import { formatExplanation, type PruneMode } from '../index.js';
import { example, GRAMMAR_HELP, WHITE_CAT } from './help.js';
import { Invocation } from './invocation.js';
import { bagOption, pruneOption, type SharedOptions } from './flags.js';

interface ExplainOptions extends SharedOptions {
  prune: PruneMode;
  bag?: boolean;
  phrase?: string;
  sentence?: boolean;
}

function explain(path: string, words: string[], options: ExplainOptions): void {
  const { prune, bag, phrase, sentence } = options;
  const invocation = new Invocation(options);
  const grammar = invocation.load(path);
  const input = words.join(' ');
  const isSentence = sentence ?? (!bag && phrase === undefined && looksLikeSentence(input, grammar));
  invocation.print(
    formatExplanation(isSentence ? grammar.explainParse(input) : grammar.explain(input, { prune, bag, phrase })),
  );
}

export function explainCommand(): Command {
  return new Command('explain')
    .summary('say why nothing generates or parses')
    .description(
      'Says why an input does not generate or a sentence does not parse, the likeliest cause first, or what became of one phrase.',
    )
    .argument('<grammar>', GRAMMAR_HELP)
    .argument('<input...>', 'semantics, as for generate, or a sentence')
    .option('--phrase <words>', 'say whether this phrase was used, discarded or never built')
    .addOption(pruneOption())
    .addOption(bagOption())
    .addOption(
      new Option('--sentence', 'take the input as a sentence, whatever it looks like').conflicts(['phrase', 'bag']),
    )
    .addHelpText(
      'after',
      example(
        "grm explain paper 'e : dog(d), sleep(e,d), past(e)'",
        "grm explain paper 'the dog the cat'",
        `grm explain paper --phrase 'the cat' \\\n    ${WHITE_CAT}`,
      ),
    )
    .action(explain);
}
