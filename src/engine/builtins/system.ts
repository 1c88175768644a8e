// Flags, statistics, the clock and the environment.
import { copyTerm } from '../../../lang/terms/copy.js';
import { Float, list, struct, type Term, Var } from '../../../lang/terms/terms.js';
import { unify } from '../../../lang/terms/unify.js';
import { MEGABYTE } from '../../../lang/diagnostics/limits.js';
import { cpuTime, pause, processId } from '../../host/index.js';
import { usedBytes } from '../../host/memory.js';
import { evaluate } from '../arithmetic/evaluate.js';
import { randomState, seedRandom } from '../arithmetic/random.js';
import { FLAGS } from '../environment/flags.js';
import { domainError, instantiationError, permissionError } from '../runtime/errors.js';
import { atomicText, atomOf, integerOf, optional } from './arguments.js';
import { currentEngine } from './context.js';
import { emit } from './io/characters.js';
import { withFileErrors } from './io/file-names.js';
import { action, det, ISO, relation } from './registry.js';

function flagOf(term: Term): string {
  if (!currentEngine().flags.has(atomOf(term))) throw domainError('prolog_flag', term);
  return term as string;
}

function setFlag(flag: string, value: Term): void {
  if (value instanceof Var) throw instantiationError();
  const [, allowed] = FLAGS.get(flag) ?? [value, 'any'];
  if (allowed === undefined) throw permissionError('modify', 'flag', flag);
  if (allowed !== 'any' && !allowed.includes(value)) throw domainError('flag_value', struct('+', flag, value));
  const { environment } = currentEngine();
  environment.flags.set(flag, copyTerm(value));
  environment.changes++;
}

relation(
  'current_prolog_flag/2',
  (flag) => {
    const { flags } = currentEngine();
    const wanted = optional(flag, flagOf);
    return (wanted === undefined ? [...flags.keys()] : [wanted]).map((name) => [
      name,
      copyTerm(flags.get(name) as Term),
    ]);
  },
  ISO,
);
action('set_prolog_flag/2', (flag, value) => setFlag(value instanceof Var ? '' : flagOf(flag), value), ISO);
action('create_prolog_flag/3', (flag, value) => setFlag(atomOf(flag), value));

const CLOCKS = new Map([
  ['runtime', cpuTime],
  ['total_runtime', cpuTime],
  ['walltime', () => performance.now()],
  ['real_time', () => performance.now()],
]);
/** There is one heap, so each of these areas stands for it. */
const AREAS = new Set(['memory', 'core', 'heap', 'program', 'global_stack', 'local_stack', 'trail', 'choice']);
/** JavaScript's collector keeps no such counts, so they are lists of this many zeros. */
const UNCOUNTED = new Map([
  ['garbage_collection', 3],
  ['atom_garbage_collection', 3],
  ['stack_shifts', 3],
  ['atoms', 3],
  ['defragmentation', 2],
]);

function statistic(key: string): Term {
  const { environment, limits, steps } = currentEngine();
  const clock = CLOCKS.get(key);
  if (clock !== undefined) {
    const now = Math.floor(clock());
    const since = now - (environment.clockReadings.get(key) ?? 0);
    environment.clockReadings.set(key, now);
    return list([now, since]);
  }
  if (key === 'cputime' || key === 'process_cputime') return new Float(cpuTime() / 1000);
  if (key === 'inferences') return steps;
  if (UNCOUNTED.has(key)) return list(Array<Term>(UNCOUNTED.get(key) as number).fill(0));
  if (!AREAS.has(key)) throw domainError('statistics_key', key);
  const allowed = Math.min(Math.floor(limits.memory * MEGABYTE), Number.MAX_SAFE_INTEGER);
  return list([usedBytes(), Math.max(allowed - usedBytes(), 0)]);
}

det('statistics/2', (key, value) => unify(value, statistic(atomOf(key))));
action('statistics/0', () =>
  emit(
    'user_error',
    () => `${(cpuTime() / 1000).toFixed(3)} seconds, ${(usedBytes() / MEGABYTE).toFixed(1)} megabytes\n`,
  ),
);
action('garbage_collect/0', () => undefined);
det('C/3', (words, word, rest) => unify(words, list([word], rest)));
det('message_to_atom/2', (ball, text) => unify(text, currentEngine().describe(ball)));

function secondsOf(term: Term): number {
  const value = evaluate(term);
  return value instanceof Float ? value.value : Number(value);
}

det('pid/1', (id) => unify(id, processId));
det('get_time/1', (time) => unify(time, new Float(Date.now() / 1000)));
det('$local_time/2', (seconds, fields) => {
  const date = new Date(secondsOf(seconds) * 1000);
  if (Number.isNaN(date.getTime())) throw domainError('time', seconds);
  const day = [date.getFullYear(), date.getMonth() + 1, date.getDate()];
  return unify(fields, struct('datime', ...day, date.getHours(), date.getMinutes(), date.getSeconds()));
});

/** How many milliseconds a sleep goes without noticing an interrupt. */
const NAP = 10;

action('sleep/1', (seconds) => {
  for (const end = performance.now() + secondsOf(seconds) * 1000; performance.now() < end;) {
    pause(Math.min(end - performance.now(), NAP));
    currentEngine().host.poll();
  }
});

det('$random_state/1', (state) =>
  state instanceof Var ? unify(state, randomState()) : (seedRandom(integerOf(state)), true),
);

relation('environ/2 getenv/2', (name) => {
  const { environment } = currentEngine();
  const read = (): Term[][] => {
    const all = (): string[] => [...Object.keys(environment.host.variables()), ...environment.ownVariables.keys()];
    return [...new Set(name instanceof Var ? all() : [atomOf(name)])].flatMap((each) => {
      const value = environment.variable(each);
      return value === undefined ? [] : [[each, value]];
    });
  };
  return withFileErrors('access', name, read, 'environment_variable');
});
action('setenv/2 unsetenv/1', (name, value?: Term) => {
  const { environment } = currentEngine();
  environment.ownVariables.set(atomOf(name), value === undefined ? undefined : atomicText(value));
  environment.changes++;
});
