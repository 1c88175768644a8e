import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { checkAnswers, Prolog, withFiles } from './prolog.js';

function checkOutput(cases, program = '') {
  for (const [goal, expected] of cases) assert.is(new Prolog(program).written(goal), expected, goal);
}

test('terms are written in each style', () =>
  checkOutput(
    [
      ["write(['A b', 1+2, '$VAR'(1)]), nl, writeq('A b')", "[A b,1+2,B]\n'A b'"],
      ["write_canonical('A'+1), display(1+2), tab(1+1), put(0'a)", "+('A',1)+(1,2)  a"],
      ["write_term(f(X, [1,2,3,4]), [variable_names(['X'=X]), quoted(true)])", 'f(X,[1,2,3,4])'],
      ['print(f(secret(1), b))', 'f(hidden,b)'],
      ['portray_clause((p(X, _) :- q(X)))', 'p(A, _) :-\n    q(A).\n'],
    ],
    'portray(secret(_)) :- write(hidden).',
  ));

test('format', () =>
  checkOutput([
    [`format("~w ~q ~a ~s~n", ['A', 'A', 'A', "A"])`, "A 'A' A A\n"],
    [
      "format('~d ~2d ~D ~2f ~e ~8r ~16R ~3c~i~~', [1, 314, 1234567, 3, 1.5, 8, 255, 0'x, y])",
      '1 3.14 1,234,567 3.00 1.500000e+00 10 FF xxx~',
    ],
    ["format('~w~t~6|~t~w~4+~`-t~14|~n', [ab, 12])", 'ab      12----\n'],
    ["write(ab), format('~t~w~t~9|.~N~N~*c', [c, 2, 0'z])", 'ab   c   .\nzz'],
    ["format('~w', one), format(atom(A), '~@', [write(two)]), write(A)", 'onetwo'],
    ['with_output_to(codes(Cs), write(a)), \\+ with_output_to(atom(_), (write(b), fail)), write(Cs)', '[97]'],
  ]));

test('a bad format or stream is an error', () =>
  checkAnswers(String.raw`
  format('~w ~w', [a])                      ==> throws format('there are too few arguments')
  format('~z', [])                          ==> throws format('there is no directive ~z')
  write(nowhere, a)                         ==> throws existence_error(stream,nowhere)
  get_char(user_output, _)                  ==> throws permission_error(input,stream,user_output)
  put_byte(user_output, 1)                  ==> throws permission_error(output,text_stream,user_output)
  write_term(a, [colour(red)])              ==> throws domain_error(write_option,colour(red))
  open('no such file', read, _)             ==> throws existence_error(source_sink,'no such file')
  open(pipe(ls), read, _)                   ==> throws domain_error(source_sink,pipe(ls))
`));

test('typed input is read a line at a time, and only when it is needed', () => {
  const input = ['f(X,', ' Y, X). g(. h.', '  ab', 'unread'];
  const prolog = new Prolog('', { input });
  assert.is(prolog.ask('read_term(T, [singletons([N=_])])'), "T = f(_,_,_), N = 'Y'");
  assert.match(prolog.ask('read(_)'), 'throws syntax_error');
  assert.is(prolog.ask('read(T), get(A), peek_char(B), skip_line'), 'T = h, A = 97, B = b');
  assert.equal(input, ['unread']);
  assert.is(prolog.ask('read_line(_), get0(C), read(T)'), 'C = -1, T = end_of_file');
});

test('files are written and read back', () =>
  withFiles({}, (path) => {
    const prolog = new Prolog(`file('${path('out.txt')}').`);
    assert.is(
      prolog.ask(
        "file(_F), tell(_F), writeq(f('É')), write('.\\n'), telling(_F), told, see(_F), read(A), read(B), seen",
      ),
      "A = f('É'), B = end_of_file",
    );
    assert.is(
      prolog.ask(
        'file(_F), open(_F, read, _S), read(_S, _), read(_S, _), catch(read(_S, _), error(permission_error(_, E, _), _), true)',
      ),
      'E = past_end_of_stream',
    );
    assert.is(
      prolog.ask(
        'file(_F), open(_F, read, _, [type(binary), alias(in)]), stream_property(_S, alias(in)), stream_property(_S, position(_P)), get_byte(in, A), set_stream_position(in, _P), get_byte(in, B), close(in)',
      ),
      'A = 102, B = 102',
    );
    prolog.ask('file(F), open(F, append, S), write(S, unclosed)');
    assert.is(readFileSync(path('out.txt'), 'utf8'), "f('É').\nunclosed");
    assert.is(prolog.output, '');
  }));

test('read/1 converts characters outside quotes', () => {
  assert.is(new Prolog('', { input: ["f(a & '&')."] }).ask("char_conversion(&, ','), read(T)"), 'T = f(a,&)');
});

test.run();
