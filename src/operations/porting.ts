import { formatPortReport, portGrammar, type PortReport } from '../port/port.js';
import type { Options } from './options.js';
import type { Context } from './output.js';

/** Without an output file the grammar is the result, and the report is a note. */
export function port({ limits, output }: Context, files: string[], options: Options): PortReport {
  const settings = { ...options, trial: !options['no-trial'], limits, onProgress: output.progress };
  const report = portGrammar(files, settings);
  if (options.output === undefined) {
    output.print(report.text.trimEnd());
    output.note(formatPortReport(report));
  } else output.print(formatPortReport(report), 'report');
  return report;
}
