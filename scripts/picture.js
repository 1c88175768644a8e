// Types a short session into the built REPL, in tmux, and saves the screen as docs/repl.svg.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { screenAsSvg } from './screen-svg.js';
import './sources.js';

const COLUMNS = 88;
const TYPED = [
  ':parse the big old dog saw Mary',
  ':tree',
  ':generate',
  ':generate e : def(d), dog(d), slep(e,d), past(e)',
];

const tmux = (...words) =>
  execFileSync('tmux', ['-u', '-f', '/dev/null', '-L', `grm-picture-${process.pid}`, ...words], { encoding: 'utf8' });

/** Waits for an empty prompt on a screen that holds the text. */
async function idleAfter(text) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await sleep(100)) {
    const screen = tmux('capture-pane', '-p').trimEnd();
    if (screen.includes(text) && /\n\?-\n +:help.*$/.test(screen)) return;
  }
  throw new Error(`the REPL did not answer ${text}`);
}

const repl = [
  'env',
  '-u',
  'NO_COLOR',
  'GRM_HISTORY=',
  process.execPath,
  'dist/cli/grm.cjs',
  'repl',
  'grammars/paper.grm',
];
tmux('new-session', '-d', '-x', `${COLUMNS}`, '-y', '80', '-c', process.cwd(), ...repl);
try {
  await idleAfter('Loaded');
  for (const line of TYPED) {
    tmux('send-keys', '-l', line);
    tmux('send-keys', 'Enter');
    await idleAfter(`?- ${line}\n`);
  }
  const lines = tmux('capture-pane', '-p', '-e').trimEnd().split('\n');
  const first = lines.findIndex((line) => line.includes('?-'));
  writeFileSync('docs/repl.svg', screenAsSvg(lines.slice(first), COLUMNS, 'A session in the REPL of grm'));
} finally {
  tmux('kill-server');
}
