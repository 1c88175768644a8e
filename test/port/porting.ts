import { loadGrammar } from '../../src/index.js';
import { portGrammar } from '../../src/port/port.js';

/** The report, and the ported grammar to try. */
export function port(text, options = {}, name = 'old.pl') {
  const report = portGrammar({ text, name }, { trial: false, ...options });
  let loaded;
  const grammar = () => (loaded ??= loadGrammar({ text: report.text, name: 'new.grm' }));
  return {
    ...report,
    /** The output without its comments, blank lines and line breaks inside clauses. */
    clauses: report.text
      .replace(/\n +/g, ' ')
      .split('\n')
      .filter((line) => line !== '' && !line.startsWith('%')),
    warnings: report.notes.map(({ kind, location }) => `${location.line}:${location.column} ${kind}`),
    trees: (sentence) => Number(grammar().parse(sentence).count()),
    accepted: (...sentences) => sentences.filter((sentence) => grammar().parse(sentence).count() > 0n),
    meanings: (sentence) => [...grammar().parse(sentence)].map(({ semantics }) => semantics).sort(),
    generate: (input, generateOptions) => [...grammar().generate(input, generateOptions)],
  };
}
