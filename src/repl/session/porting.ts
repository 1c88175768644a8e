import { basename, extname } from 'node:path';
import { GrmError } from '../../../lang/diagnostics/errors.js';
import { formatPortReport, portGrammar } from '../../port/port.js';
import type { Arguments } from '../commands/arguments.js';
import { loadFiles } from '../commands/loading.js';
import { folded } from './messages.js';
import type { Session } from './session.js';

export function port(session: Session, given: Arguments): void {
  const { channel, program } = session;
  const { paths } = given;
  if (paths.length === 0) throw new GrmError('give :port the files of the old grammar');
  const output = given.path('output') ?? `${basename(paths[0], extname(paths[0]))}.grm`;
  const report = portGrammar(paths, {
    output,
    force: given.has('force'),
    verify: given.path('verify'),
    dialect: given.value('dialect'),
    start: given.value('start'),
    semantics: given.value('semantics'),
    limits: program.sources.limits,
    onProgress: (stage) => channel.poll(stage),
  });
  channel.print(formatPortReport(report), (safe) =>
    folded(channel, safe).replaceAll('warning:', channel.palette.warning),
  );
  // The port carries over its helpers, which would be defined twice beside the original.
  loadFiles(session, [output], { dropping: report.files });
}
