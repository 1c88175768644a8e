import { chmodSync, lstatSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { posix } from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { paths } from '../../src/host/browser/paths.js';
import { digest, host, packagePath, readSource, shippedNames, shippedText } from '../../src/host/index.js';
import { withFiles } from '../engine/prolog.js';

test('replacing a file keeps its mode and the links to it', () =>
  withFiles({ real: 'old' }, (path) => {
    chmodSync(path('real'), 0o660);
    symlinkSync('real', path('link'));
    symlinkSync('future', path('dangling'));
    host.files.replace(path('link'), 'new');
    host.files.replace(path('dangling'), 'made');
    assert.equal([readFileSync(path('real'), 'utf8'), readFileSync(path('future'), 'utf8')], ['new', 'made']);
    assert.is(statSync(path('real')).mode & 0o777, 0o660);
    assert.ok(lstatSync(path('link')).isSymbolicLink());
    assert.equal(readdirSync(path('.')).sort(), ['dangling', 'future', 'link', 'real']);
  }));

test('a write that fails leaves the old file, and no draft', () =>
  withFiles({ kept: 'old' }, (path) => {
    mkdirSync(path('folder'));
    assert.throws(() => host.files.replace(path('kept'), 42));
    assert.throws(() => host.files.replace(path('folder'), 'text'));
    assert.throws(() => host.files.replace(path('absent/file'), 'text'), /ENOENT/);
    assert.equal([readdirSync(path('.')).sort(), readFileSync(path('kept'), 'utf8')], [['folder', 'kept'], 'old']);
  }));

test('the shipped files can be read where the package is, and where it is not', () => {
  assert.ok(shippedNames('lang/library').includes('lang/library/structures/assoc.pl'));
  assert.is(readSource(packagePath('grammars/kay.grm')).text, shippedText('grammars/kay.grm'));
  assert.is(readSource('/(grm)/grammars/shared/../kay.grm').text, shippedText('grammars/kay.grm'));
  assert.ok(host.files.list('/(grm)/grammars').includes('shared'));
  assert.throws(() => readSource('/(grm)/grammars/absent.grm'), /no such file/);
});

test("the browser's paths are those of POSIX", () => {
  const step = fc.constantFrom('a', 'b.grm', '.c', 'd.e.pl', '.', '..');
  const path = fc
    .tuple(fc.constantFrom('', '/'), fc.array(step, { minLength: 1 }))
    .map(([root, steps]) => root + steps.join('/'));
  fc.assert(
    fc.property(path, path, (one, other) => {
      for (const name of ['basename', 'dirname', 'extname', 'isAbsolute'])
        assert.is(paths[name](one), posix[name](one), name);
      assert.is(paths.join(one, other), posix.join(one, other));
      assert.is(paths.resolve(one, other), posix.resolve('/', one, other));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('texts that differ a little have different digests', () => {
  const texts = Array.from({ length: 20_000 }, (_, i) => `${'x'.repeat(i % 7)}${i.toString(2)}`);
  assert.is(new Set(texts.map((text) => digest(text).slice(0, 12))).size, texts.length);
  assert.match(digest(''), /^[0-9a-f]{32}$/);
});

test.run();
