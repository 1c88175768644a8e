import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadGrammar } from '../../src/index.js';
import { withFiles } from '../engine/prolog.js';

const FILES = {
  'project/main.pl': ':- [beside], [sub/below].',
  'project/beside.pl': 'beside.',
  'project/sub/below.pl': 'below.',
  'project/outward.grm': ":- include('../private.pl').",
  'project/bundled.grm': ':- include(kay).',
  'project-2/neighbour.pl': 'neighbour.',
  'private.pl': 'private.',
};

/** `refused` for a permission error. */
function outcome(grammar, goal) {
  const [answer] = grammar.query(
    `catch((${goal} -> R = yes ; R = no), error(permission_error(_, _, _), _), R = refused)`,
  );
  return answer.bindings.get('R');
}

test('a safe grammar reads what is beside and below its file, and the bundled grammars', () =>
  withFiles(FILES, (path) => {
    const program = loadGrammar(path('project/main.pl'), { safe: true });
    assert.is(
      outcome(program, "beside, below, open('beside.pl', read, S), read(S, beside), use_module(library(heaps))"),
      'yes',
    );
    assert.ok(loadGrammar(path('project/bundled.grm'), { safe: true }).rules().length > 0);
    assert.throws(
      () => loadGrammar(path('project/outward.grm'), { safe: true }),
      /outward\.grm:1:1: permission error.*safe mode/,
    );
  }));

test('it reads nothing else, and does not learn what exists', () =>
  withFiles(FILES, (path) => {
    symlinkSync(path('private.pl'), path('project/link.pl'));
    symlinkSync(path('project-2'), path('project/door'));
    const program = loadGrammar(path('project/main.pl'), { safe: true });
    const names = ['private.pl', 'absent.pl', 'project-2/neighbour.pl', 'project/link.pl', 'project/door/neighbour.pl'];
    for (const file of [...names.map(path), `${path('project')}/../private.pl`, '$HOME/x', '~/x']) {
      const goals = ['open(F, read, _)', 'see(F)', 'consult(F)', 'use_module(F)', 'file_exists(F)', 'size_file(F, _)'];
      for (const goal of goals) assert.is(outcome(program, `F = '${file}', ${goal}`), 'refused', `${goal} ${file}`);
    }
    for (const goal of ['directory_files(F, _)', 'working_directory(_, F)'])
      assert.is(outcome(program, `F = '${path('.')}', ${goal}`), 'refused', goal);
  }));

test('it changes no file and sees no environment, while a grammar beside it does', () =>
  withFiles(FILES, (path) => {
    const program = loadGrammar(path('project/main.pl'), { safe: true });
    const before = readdirSync(path('project'));
    const goals = [
      'open(Old, write, _)',
      'open(New, append, _)',
      'tell(New)',
      'delete_file(Old)',
      'rename_file(Old, New)',
    ];
    for (const goal of [...goals, 'make_directory(New)', "environ('PATH', _)", 'environ(_, _)'])
      assert.is(
        outcome(program, `Old = '${path('project/beside.pl')}', New = '${path('project/new')}', ${goal}`),
        'refused',
        goal,
      );
    assert.equal([readdirSync(path('project')), readFileSync(path('project/beside.pl'), 'utf8')], [before, 'beside.']);
    assert.is(
      outcome(loadGrammar(path('project/main.pl')), `environ('PATH', _), consult('${path('private')}')`),
      'yes',
    );
  }));

test.run();
