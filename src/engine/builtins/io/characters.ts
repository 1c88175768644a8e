import { type Term, Var } from '../../../../lang/terms/terms.js';
import { representationError, typeError } from '../../runtime/errors.js';
import { evaluate } from '../../arithmetic/evaluate.js';
import { unify } from '../../../../lang/terms/unify.js';
import { characterOf, characterWithCode, integerOf, isCharacter, reserve } from '../arguments.js';
import { action, det, ISO, type Traits } from '../registry.js';
import { currentEngine } from '../context.js';

type StreamTest = (stream: Term | undefined, ...args: Term[]) => boolean;

/** Defines a predicate that takes a stream as its first argument, and also without it for the current stream. */
export function withStream(name: string, arity: number, run: StreamTest, traits?: Traits): void {
  det(`${name}/${arity}`, (...args) => run(undefined, ...args), traits);
  det(`${name}/${arity + 1}`, run, traits);
}

/** Writes to a text stream, which is checked before the text is made. */
export function emit(stream: Term | undefined, text: () => string): true {
  currentEngine().streams.sink(stream, false).write(text());
  return true;
}

function isByte(term: Term): term is number {
  return typeof term === 'number' && term >= 0 && term <= 255;
}

function checkInCode(code: Term): void {
  if (!(code instanceof Var) && (integerOf(code) < -1 || integerOf(code) > 0x10ffff))
    throw representationError('in_character_code');
}

for (const verb of ['get', 'peek'] as const) {
  withStream(
    `${verb}_char`,
    1,
    (stream, character) => {
      const source = currentEngine().streams.source(stream, false);
      if (!(character instanceof Var) && character !== 'end_of_file' && !isCharacter(character)) {
        throw typeError('in_character', character);
      }
      const code = source[verb]();
      return unify(character, code < 0 ? 'end_of_file' : String.fromCodePoint(code));
    },
    ISO,
  );
  withStream(
    `${verb}_code`,
    1,
    (stream, code) => {
      checkInCode(code);
      return unify(code, currentEngine().streams.source(stream, false)[verb]());
    },
    ISO,
  );
  withStream(
    `${verb}_byte`,
    1,
    (stream, byte) => {
      if (!(byte instanceof Var) && byte !== -1 && !isByte(byte)) throw typeError('in_byte', byte);
      return unify(byte, currentEngine().streams.source(stream, true)[verb]());
    },
    ISO,
  );
}
withStream('get0', 1, (stream, code) => unify(code, currentEngine().streams.source(stream).get()));

withStream('nl', 0, (stream) => emit(stream, () => '\n'), ISO);
withStream('put_char', 1, (stream, character) => emit(stream, () => characterOf(character)), ISO);
withStream('put_code', 1, (stream, code) => emit(stream, () => characterWithCode(code)), ISO);
withStream(
  'put_byte',
  1,
  (stream, byte) => {
    if (!isByte(byte)) throw typeError('byte', byte);
    currentEngine().streams.sink(stream, true).write(String.fromCharCode(byte));
    return true;
  },
  ISO,
);
withStream('put', 1, (stream, code) =>
  emit(stream, () => (isCharacter(code) ? code : characterWithCode(evaluate(code)))),
);
withStream('tab', 1, (stream, expression) => {
  const count = Math.max(integerOf(evaluate(expression)), 0);
  reserve(count / 50);
  return emit(stream, () => ' '.repeat(count));
});
action('ttyflush/0', () => undefined);
