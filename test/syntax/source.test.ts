import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { DEFAULT_LIMITS } from '../../lang/diagnostics/limits.js';
import { decodeSource } from '../../lang/diagnostics/source.js';
import { readSource } from '../../src/host/index.js';

const TEXT = "% Größen\nlex(größe, n, ['é']).\n";
const decoded = (bytes) => decodeSource('g.grm', Buffer.from(bytes)).text;
const utf16 = (text) => Buffer.from(text, 'utf16le');

test('however a file was saved, its text is the same', () => {
  const saved = {
    'UTF-8': TEXT,
    'UTF-8 with a mark': `\ufeff${TEXT}`,
    'UTF-16': utf16(`\ufeff${TEXT}`),
    'UTF-16, big-endian': utf16(`\ufeff${TEXT}`).swap16(),
    'UTF-16 without a mark': utf16(TEXT),
    'UTF-16, big-endian, without a mark': utf16(TEXT).swap16(),
    'Latin-1': Buffer.from(TEXT, 'latin1'),
    'Latin-1 and UTF-8': Buffer.concat([Buffer.from(TEXT.slice(0, 9), 'latin1'), Buffer.from(TEXT.slice(9))]),
    CRLF: TEXT.replaceAll('\n', '\r\n'),
    CR: TEXT.replaceAll('\n', '\r'),
    'Ctrl-Z': `${TEXT}\x1a`,
    'Ctrl-Z and padding': `${TEXT}\x1a\r\n\0\0\x1a`,
    decomposed: TEXT.normalize('NFD'),
    'no-break spaces': TEXT.replaceAll(' ', '\xa0'),
  };
  for (const [name, bytes] of Object.entries(saved)) assert.is(decoded(bytes), TEXT, name);
});

test('Windows-1252 has letters where Latin-1 has controls', () => {
  assert.is(decoded([0x9c, 0x75, 0x66, 0x20, 0x80, 0x92]), 'œuf €’');
});

test('other scripts come through', () => {
  assert.is(decoded(utf16('\ufeff犬が走る。𠮷')), '犬が走る。𠮷');
});

test('what cannot be read is refused in plain words', () => {
  const folder = mkdtempSync(join(tmpdir(), 'grm-'));
  try {
    writeFileSync(join(folder, 'big.grm'), 'a'.repeat(2 ** 20 + 1));
    assert.throws(() => readSource(join(folder, 'absent.grm')), /absent\.grm: there is no such file/);
    assert.throws(() => readSource(folder), /it is a folder/);
    assert.throws(
      () => readSource(join(folder, 'big.grm'), { ...DEFAULT_LIMITS, fileSize: 1 }),
      /big\.grm .*--max-file-size 1\)/,
    );
    assert.is(readSource(join(folder, 'big.grm')).text.length, 2 ** 20 + 1);
    assert.throws(() => decoded([0x50, 0x4b, 3, 4, 0, 0, 0x41, 0x42]), /not plain text/);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test.run();
