import { Float, list, struct, type Term, Var } from '../../../lang/terms/terms.js';
import { domainError, instantiationError, permissionError } from '../runtime/errors.js';
import { FLAGS } from '../environment/flags.js';
import { usedBytes } from '../../host/memory.js';
import { unify } from '../../../lang/terms/unify.js';
import { atomOf, optional } from './arguments.js';
import { emit } from './io/characters.js';
import { action, det, ISO, relation } from './registry.js';
import { currentEngine } from './context.js';

function flagOf(term: Term): string {
  if (!FLAGS.has(atomOf(term))) throw domainError('prolog_flag', term);
  return term as string;
}

relation(
  'current_prolog_flag/2',
  (flag) => {
    const wanted = optional(flag, flagOf);
    return [...currentEngine().environment.flags].filter(([name]) => wanted === undefined || name === wanted);
  },
  ISO,
);

action(
  'set_prolog_flag/2',
  (flag, value) => {
    if (value instanceof Var) throw instantiationError();
    const [, allowed] = FLAGS.get(flagOf(flag)) ?? [];
    if (allowed === undefined) throw permissionError('modify', 'flag', flag);
    if (!allowed.includes(value)) throw domainError('flag_value', struct('+', flag, value));
    currentEngine().environment.flags.set(flag as string, value);
    currentEngine().environment.changes++;
  },
  ISO,
);

/** When each clock was last read. */
const readings = new Map<string, number>();

function statistic(key: string): Term {
  if (['runtime', 'walltime', 'real_time', 'total_runtime'].includes(key)) {
    const now = Math.floor(performance.now());
    const since = now - (readings.get(key) ?? 0);
    readings.set(key, now);
    return list([now, since]);
  }
  if (key === 'cputime') return new Float(performance.now() / 1000);
  if (key === 'inferences') return currentEngine().steps;
  if (!['memory', 'core', 'heap', 'program', 'global_stack', 'local_stack'].includes(key))
    throw domainError('statistics_key', key);
  return list([usedBytes(), Math.max(Math.floor(currentEngine().limits.memory * 2 ** 20) - usedBytes(), 0)]);
}

det('statistics/2', (key, value) => unify(value, statistic(atomOf(key))));
action('statistics/0', () => {
  emit(
    'user_error',
    () => `${(performance.now() / 1000).toFixed(3)} seconds, ${(usedBytes() / 2 ** 20).toFixed(1)} megabytes\n`,
  );
});
action('garbage_collect/0', () => undefined);
det('C/3', (words, word, rest) => unify(words, list([word], rest)));
det('message_to_atom/2', (ball, text) => unify(text, currentEngine().describe(ball)));
