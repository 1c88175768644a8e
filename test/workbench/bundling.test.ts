// Packs the built library into another program, as an application's bundler would, and runs that away from the package.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { root, scratch } from '../cli/command.js';

const APPLICATION = `
import { loadGrammar } from 'grm';
const own = loadGrammar({ text: ':- start(s(E), E). s(E) ---> np(X), vp(E, X). lex(kim, np(X), [kim(X)]). lex(ran, vp(E, X), [run(E, X)]).' });
const [reading] = own.parse('Kim ran.');
console.log([...own.generate(reading.semantics)].join());
console.log([...own.query('setof(X, member(X, [b,a]), S), last(S, L)')][0].text);
console.log([...loadGrammar({ text: ':- include(paper).' }).generate('e : def(d), dog(d), sleep(e,d), past(e)')].join());
`;
const PRINTED = 'kim ran\nS = [a,b], L = b\nthe dog slept\n';

mkdirSync(join(scratch, 'node_modules'));
symlinkSync(root, join(scratch, 'node_modules/grm'));

function pack(name, options) {
  const outfile = join(scratch, name);
  buildSync({
    stdin: { contents: APPLICATION, resolveDir: scratch },
    outfile,
    bundle: true,
    minify: true,
    logLevel: 'error',
    ...options,
  });
  return outfile;
}

for (const [format, name] of [
  ['esm', 'app.mjs'],
  ['cjs', 'app.cjs'],
]) {
  test(`it runs packed for Node, as ${format}`, () => {
    const { stdout, stderr } = spawnSync(process.execPath, [pack(name, { platform: 'node', format })], {
      cwd: scratch,
      encoding: 'utf8',
    });
    assert.equal([stdout, stderr], [PRINTED, '']);
  });
}

test('it runs packed for a browser, with nothing of Node in reach', () => {
  let printed = '';
  const globals = { atob, TextEncoder, TextDecoder, performance, console: { log: (line) => (printed += `${line}\n`) } };
  runInNewContext(readFileSync(pack('page.js', { platform: 'browser' }), 'utf8'), globals);
  assert.is(printed, PRINTED);
});

test.run();
