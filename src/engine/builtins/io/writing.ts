import { isOff } from '../../environment/flags.js';
import { withFullStop, writeClause } from '../../../../lang/syntax/writer/clause-writer.js';
import { deref, isStruct, struct, type Term, Var } from '../../../../lang/terms/terms.js';
import { type WriteOptions, writeTerm } from '../../../../lang/syntax/writer/writer.js';
import { domainError } from '../../runtime/errors.js';
import { Frame, proceed, pushGuardedChoice } from '../../runtime/machine.js';
import { cutFrame } from '../../solver/solve.js';
import { OutputStream } from '../../environment/streams.js';
import { unify } from '../../../../lang/terms/unify.js';
import { atomOf, characterList, codeList, isBoolean, itemsOf, optionsOf } from '../arguments.js';
import { emit, withStream } from './characters.js';
import { callGoal } from '../control.js';
import { control, ISO } from '../registry.js';
import { currentEngine } from '../context.js';

/** Sends the current output into a text, until `finish` gives it back. */
function capture(): { finish: () => string } {
  const { streams } = currentEngine();
  const previous = streams.output;
  let text = '';
  const stream = (streams.output = streams.add(new OutputStream((piece) => (text += piece))));
  return {
    finish: () => {
      streams.close(stream);
      streams.output = previous;
      return text;
    },
  };
}

/** What a goal writes, if it succeeds. */
export function outputOf(goal: Term): string | undefined {
  const query = currentEngine().query(goal);
  const { finish } = capture();
  let succeeded: boolean;
  let text: string;
  try {
    succeeded = query.next();
  } finally {
    query.close();
    text = finish();
  }
  return succeeded ? text : undefined;
}

function portrayer(): WriteOptions['portray'] {
  const { program } = currentEngine();
  if (program.local(program.user, 'portray', 1) === undefined) return undefined;
  return (term) => (term instanceof Var ? undefined : outputOf(struct('portray', term)));
}

/** What is written in quotes must read back under the flags and the operators of the moment. */
function notation(): WriteOptions {
  const { loader, flags } = currentEngine();
  return { operators: loader.operators, characterEscapes: !isOff(flags, 'character_escapes') };
}

export function written(term: Term, options: WriteOptions): string {
  return writeTerm(term, { ...notation(), ...options });
}

export const STYLES = {
  write: (term: Term) => (typeof term === 'string' ? term : written(term, { numberVars: true })),
  writeq: (term: Term) => written(term, { numberVars: true, quoted: true }),
  print: (term: Term) => written(term, { numberVars: true, portray: portrayer() }),
  write_canonical: (term: Term) => written(term, { quoted: true, ignoreOps: true }),
  display: (term: Term) => written(term, { ignoreOps: true }),
  writeln: (term: Term) => `${written(term, { numberVars: true })}\n`,
  portray_clause: (term: Term) => `${writeClause(term, notation())}\n`,
};

for (const [name, style] of Object.entries(STYLES)) {
  const isStandard = name === 'write' || name === 'writeq' || name === 'write_canonical';
  withStream(name, 1, (stream, term) => emit(stream, () => style(term)), isStandard ? ISO : {});
}

const SWITCHES = ['quoted', 'ignore_ops', 'numbervars', 'portrayed', 'portray', 'character_escapes', 'fullstop', 'nl'];
/** These change only the layout, or ask for what is always done. */
const OPTIONS_WITHOUT_EFFECT = [
  'cycles',
  'indented',
  'legacy_numbervars',
  'module',
  'attributes',
  'float_format',
  'partial',
];

function isWriteOption(name: string, value: Term): boolean {
  if (name === 'max_depth' || name === 'priority') return typeof value === 'number' && value >= 0;
  if (name === 'spacing') return value === 'standard' || value === 'next_argument';
  return (
    name === 'variable_names' || OPTIONS_WITHOUT_EFFECT.includes(name) || (SWITCHES.includes(name) && isBoolean(value))
  );
}

function variableNames(bindings: Term): Map<Term, string> {
  const names = new Map<Term, string>();
  for (const binding of itemsOf(bindings).reverse()) {
    if (!isStruct(binding, '=', 2)) throw domainError('write_option', binding);
    names.set(deref(binding.args[1]), atomOf(deref(binding.args[0])));
  }
  return names;
}

/** A term as `write_term/2` writes it. */
export function writtenWith(term: Term, optionList: Term): string {
  const options = optionsOf(optionList, 'write_option', isWriteOption);
  const isOn = (name: string): boolean => options.get(name) === 'true';
  const names = variableNames(options.get('variable_names') ?? '[]');
  const text = written(term, {
    quoted: isOn('quoted'),
    ignoreOps: isOn('ignore_ops'),
    numberVars: isOn('numbervars'),
    spacing: options.get('spacing') === 'next_argument',
    maxDepth: options.get('max_depth') as number | undefined,
    priority: options.get('priority') as number | undefined,
    portray: isOn('portrayed') || isOn('portray') ? portrayer() : undefined,
    variableName: (variable) => names.get(variable),
    ...(options.has('character_escapes') && { characterEscapes: isOn('character_escapes') }),
  });
  if (isOn('fullstop')) return withFullStop(text) + (isOn('nl') ? '\n' : ' ');
  return isOn('nl') ? `${text}\n` : text;
}

withStream('write_term', 2, (stream, term, options) => emit(stream, () => writtenWith(term, options)), ISO);

/** For `atom(A)`, `string(A)`, `chars(Cs)` or `codes(Cs)`: the way to give it a text. */
export function textSink(sink: Term): ((text: string) => boolean) | undefined {
  if (isStruct(sink, 'atom', 1) || isStruct(sink, 'string', 1)) return (text) => unify(sink.args[0], text);
  if (isStruct(sink, 'chars', 1)) return (text) => unify(sink.args[0], characterList(text));
  return isStruct(sink, 'codes', 1) ? (text) => unify(sink.args[0], codeList(text)) : undefined;
}

control(
  'with_output_to/2',
  (next, sink, goal) => {
    const deliver = textSink(sink);
    if (deliver === undefined) throw domainError('output_sink', sink);
    const { finish } = capture();
    let text = '';
    const choice = pushGuardedChoice(
      () => (finish(), false),
      () => (text = finish()),
    );
    return callGoal(goal, cutFrame(choice.previous, new Frame(() => deliver(text) && proceed(next), next)));
  },
  { meta: [1] },
);
