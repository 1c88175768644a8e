import { GrmError } from '../../lang/diagnostics/errors.js';
import { JsonLine, oneLine } from '../display/index.js';
import { USUAL_MAX, type Options } from './options.js';
import { Status, type Context } from './output.js';

/** Prints sentences of the grammar, and adds each to `shown`. Returns the status. */
export function sample({ grammar, output }: Context, options: Options, shown: string[] = []): number {
  const { all, length, max, start, json } = options;
  if (all && length === undefined && max === undefined)
    throw new GrmError('--all needs --length or --max, since a grammar may have sentences without end');
  const sentences = grammar.sample(options);
  if (json) {
    const line = new JsonLine((text) => output.write(text));
    try {
      line.list('sentences', sentences, (sentence) => (shown.push(sentence), sentence));
      line.list('readings', shown, (sentence) => [...grammar.parse(sentence, { start, max: USUAL_MAX })]);
    } finally {
      if (line.isStarted) line.end();
    }
  } else {
    for (const sentence of sentences) {
      shown.push(sentence);
      output.print(oneLine(sentence), 'sentence');
    }
  }
  if (shown.length > 0) return Status.result;
  const within = length === undefined ? '' : ` within --length ${length}`;
  output.note(`no sentences: none was found${within}. A check of the grammar may show why`, 'reason');
  return Status.nothing;
}
