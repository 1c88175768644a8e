import { render } from 'ink';
import type { Setup } from '../protocol.js';
import { App } from './app.js';
import { History, historyPath } from './editing/history.js';
import type { Size } from './layout.js';
import { Terminal } from './terminal.js';

const [MARK_PASTES, UNMARK_PASTES] = ['\x1b[?2004h', '\x1b[?2004l'];
/** Long enough for the stop to take hold, so the timer fires once the shell has resumed us. */
const SUSPEND_MS = 100;

/** Takes over the process's terminal until the user leaves. Resolves to the exit status. */
export async function openTerminal(setup: Setup, colour: boolean): Promise<number> {
  const { stdin, stdout } = process;
  const terminal = new Terminal(setup, new History(historyPath(process.env)), colour);
  const { liveArea, keyboard } = terminal;
  const size = (): Size => ({ width: Math.max(stdout.columns || 80, 10), height: stdout.rows || 24 });

  const take = (): void => {
    stdin.setRawMode(true);
    stdout.write(MARK_PASTES);
  };
  const giveBack = (): void => {
    stdout.write(UNMARK_PASTES);
    stdin.setRawMode(false);
  };
  const resize = (): void => {
    // A narrower terminal wraps the live rows anew, and Ink erases only as many as it drew.
    const { before, after } = liveArea.rowsAboveCursor(size().width);
    stdout.write(`${after > before ? `\x1b[${after - before}A` : ''}\r\x1b[J`);
    liveArea.resize(size());
    liveArea.write('\r');
  };
  // Raw mode sends no signal for Ctrl-C, but another process may.
  const interrupt = (): void => keyboard.interrupt();
  const hangUp = (): void => process.exit(0);
  keyboard.onSuspend = () => {
    if (process.platform === 'win32') return;
    giveBack();
    process.kill(0, 'SIGTSTP');
    setTimeout(() => {
      take();
      stdout.write('\n'.repeat(liveArea.rendering.view.cursor?.y ?? 0));
      liveArea.write('\r');
    }, SUSPEND_MS);
  };

  liveArea.size = size();
  take();
  process.on('exit', giveBack).on('SIGINT', interrupt);
  stdin.on('end', hangUp).on('error', hangUp);
  stdout.on('error', hangUp);
  // The live area paces the drawing, so Ink need not.
  const ink = render(<App liveArea={liveArea} keyboard={keyboard} />, {
    exitOnCtrlC: false,
    patchConsole: false,
    maxFps: 1000,
  });
  // Ink's own listener would draw the old frame again, at a width that it no longer fits.
  stdout.removeAllListeners('resize').on('resize', resize);
  try {
    return await terminal.run();
  } finally {
    ink.clear();
    ink.unmount();
    giveBack();
    process.off('exit', giveBack).off('SIGINT', interrupt);
    stdout.off('resize', resize);
    stdin.pause();
  }
}
