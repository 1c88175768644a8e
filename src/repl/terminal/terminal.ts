import { printable } from '../../../lang/diagnostics/format.js';
import { sourceFromText } from '../../../lang/diagnostics/source.js';
import { paletteFor, type Palette } from '../colours.js';
import { commandHead, COMMANDS } from '../commands/table.js';
import type { OutputChunk, Reply, Request, Screen, Setup } from '../protocol.js';
import { MORE, Script, type Entry } from '../script.js';
import { WorkerLink, type Frontend } from '../worker-link.js';
import type { History } from './editing/history.js';
import { Keyboard, type Key } from './editing/keyboard.js';
import { Prompt, type Intent } from './editing/prompt.js';
import { FORCE_AFTER_MS, Views, SPIN_MS, type Work } from './views.js';
import { LiveArea } from './live-area.js';
import { Transcript } from './transcript.js';

/** How often an idle prompt looks for saved files. */
const WATCH_MS = 250;
const CLEAR_SCREEN = '\x1b[2J\x1b[H';
const READ_PROMPT = '|: ';

/** What the keys do at an answer and at the pager. Any other key stops, and then starts the next entry. */
const AT_ANSWER = new Map([
  [';', ';'],
  [' ', ';'],
  ['tab', ';'],
  ['*', '*'],
  ...['enter', '.', 'escape', 'ctrl-c', 'ctrl-d'].map((key) => [key, ''] as const),
]);
const AT_PAGER = new Map([
  [' ', 'page'],
  ['pagedown', 'page'],
  ['enter', 'line'],
  ['down', 'line'],
  ['*', 'rest'],
  ['end', 'rest'],
  ...['q', 'escape', 'ctrl-c', 'ctrl-d'].map((key) => [key, ''] as const),
]);

/** The tracer's commands that a key gives at once. For any other key the tracer shows its help. */
const AT_TRACER = new Map([
  ...['creep', 'skip', 'leap', 'retry', 'fail', 'abort', 'goals', 'nodebug'].map((word) => [word[0], word] as const),
  ...['enter', ' '].map((key) => [key, 'creep'] as const),
  ...['escape', 'ctrl-c', 'ctrl-d'].map((key) => [key, 'abort'] as const),
]);

/** The conversation at a terminal: take an entry, run it, show what comes, and again. */
export class Terminal implements Frontend {
  readonly liveArea = new LiveArea();
  readonly keyboard = new Keyboard();
  private readonly transcript = new Transcript(this.liveArea, () => this.askPager());
  private readonly script = new Script();
  private readonly link: WorkerLink;
  private readonly palette: Palette;
  private readonly views: Views;
  private work: Work = { stage: '', startedAt: 0 };

  constructor(
    setup: Setup,
    private readonly history: History,
    private readonly colour: boolean,
  ) {
    this.palette = paletteFor(colour);
    this.views = new Views(this.palette);
    this.link = new WorkerLink(setup, this);
  }

  /** Resolves to the exit status. */
  async run(): Promise<number> {
    let reply = await this.perform({ type: 'start', how: 'first' });
    while (reply.exit === undefined) {
      const entry = reply.answer === undefined ? await this.nextEntry() : await this.afterAnswer(reply.answer);
      reply = entry
        ? await this.perform({ type: 'run', entry: { ...entry, followed: this.hasTypeAhead() } })
        : { exit: 0 };
    }
    this.link.close();
    this.liveArea.show(() => ({ rows: [] }));
    await this.liveArea.drawn();
    return reply.exit;
  }

  screen(): Screen {
    return { width: this.liveArea.size.width, colour: this.colour, frontend: 'terminal' };
  }

  async show(chunks: OutputChunk[]): Promise<void> {
    for (const chunk of chunks) await this.transcript.add(chunk);
    this.liveArea.redraw();
    if (this.liveArea.isBehind) await this.liveArea.drawn();
  }

  progress(stage: string): void {
    this.work.stage = stage;
  }

  async readLine(): Promise<string | undefined> {
    if (this.work.stoppedAt !== undefined) return undefined;
    const lead = this.transcript.takePartial() || READ_PROMPT;
    if (!this.script.isEmpty) return this.script.takeLine();
    const prompt = new Prompt([], true);
    this.liveArea.show((size) => this.views.reading(prompt, lead, size));
    const intent = await this.keyboard.listening(() => this.edit(prompt));
    this.transcript.say(lead + printable(prompt.buffer.text) + (intent === 'cancel' ? '^C' : ''));
    this.resume(true);
    if (intent === 'cancel') this.stop();
    if (intent === 'submit') this.script.push(prompt.buffer.text.split('\n'));
    return this.script.takeLine();
  }

  async askTracer(prompt: string): Promise<string | undefined> {
    if (this.work.stoppedAt !== undefined) return undefined;
    const port = printable(prompt).trimEnd();
    this.transcript.say();
    this.liveArea.show((size) => this.views.tracing(port, size));
    const choice = await this.keyboard.listening(() => this.choose(AT_TRACER));
    if (choice === '') this.keyboard.drop();
    this.transcript.say(`${port} ${this.palette.quiet(choice)}`);
    this.resume(true);
    return choice || 'help';
  }

  private async perform(request: Request): Promise<Reply> {
    const name = request.type === 'run' ? commandHead(request.entry.text)?.name : undefined;
    this.work = { stage: 'working', startedAt: 0 };
    this.resume(request.type === 'run' && !(name && COMMANDS[name].changesProgram));
    const spinner = setInterval(() => this.liveArea.redraw(), SPIN_MS);
    this.keyboard.onInterrupt = () => this.stop();
    const pending = this.link.send(request);
    if (this.keyboard.peek()?.name === 'ctrl-c') this.keyboard.interrupt();
    const reply = await pending;
    this.keyboard.onInterrupt = undefined;
    clearInterval(spinner);
    this.transcript.say(reply.interrupted ? this.palette.quiet('Interrupted.') : undefined);
    return this.work.stoppedAt === undefined ? reply : { ...reply, answer: undefined };
  }

  /** Shows the work again, after the user has had a turn. */
  private resume(paged: boolean): void {
    this.transcript.allow(paged ? this.transcript.pageHeight : Infinity);
    this.work.startedAt = performance.now();
    this.liveArea.show(() => this.views.working(this.work, this.transcript.partial));
  }

  private stop(): void {
    this.script.clear();
    this.transcript.allow(Infinity);
    if (performance.now() - (this.work.stoppedAt ??= performance.now()) > FORCE_AFTER_MS) this.link.abandon();
    else this.link.interrupt();
  }

  private hasTypeAhead(): boolean {
    return !this.script.isEmpty || this.keyboard.peek()?.inBurst === true;
  }

  /** Undefined when the user leaves. */
  private async nextEntry(): Promise<Entry | undefined> {
    for (let entry = this.script.takeEntry(), remark: string | undefined; ; entry = this.script.takeEntry()) {
      if (entry) return entry;
      const prompt = new Prompt(this.history.entries);
      prompt.remark = remark;
      const intent = await this.edit(prompt);
      const text = sourceFromText('input', prompt.buffer.text).text.trim();
      this.transcript.say(
        this.views.echo(text, this.link.setup) + (intent === 'cancel' ? this.palette.quiet('^C') : ''),
      );
      if (intent === 'end') return undefined;
      remark = intent === 'cancel' && text === '' ? 'Ctrl-D or :quit leaves.' : undefined;
      if (intent === 'cancel') continue;
      const warning = this.history.add(text);
      if (warning) this.transcript.say(this.palette.quiet(printable(warning)));
      // All that is pasted after `:add` is its argument.
      this.script.push(commandHead(text)?.name === 'add' ? [text] : text.split('\n'));
    }
  }

  private async edit(prompt: Prompt): Promise<Intent> {
    for (;;) {
      if (!prompt.forProgram) this.liveArea.show((size) => this.views.typing(prompt, this.link.setup, size));
      else this.liveArea.redraw();
      let key = await this.keyboard.look(WATCH_MS);
      while (key === undefined && (prompt.forProgram || !this.link.isStale())) key = await this.keyboard.look(WATCH_MS);
      if (key === undefined) {
        await this.performWhileTyping({ type: 'refresh' }, prompt);
        continue;
      }
      this.keyboard.drop();
      const intent = prompt.press(key, this.keyboard.peek());
      if (intent === 'clear') this.liveArea.write(CLEAR_SCREEN);
      else if (intent === 'complete')
        await this.performWhileTyping({ type: 'complete', text: prompt.buffer.before }, prompt);
      else if (intent) return intent;
    }
  }

  /** Work in the middle of typing. The typed text stays in view, unless the work takes long. */
  private async performWhileTyping(request: Request, prompt: Prompt): Promise<void> {
    const pending = this.perform(request);
    this.liveArea.show((size) => {
      const working = this.views.working(this.work, this.transcript.partial);
      return working.hint ? working : this.views.typing(prompt, this.link.setup, size);
    });
    const { completion } = await pending;
    if (completion) prompt.offer(completion);
  }

  private async afterAnswer(answer: string): Promise<Entry | undefined> {
    const pasted = this.script.takeEntry();
    this.liveArea.show(() => this.views.answering(answer));
    const text = pasted?.text ?? (await this.choose(AT_ANSWER));
    // In other Prologs, Enter follows the semicolon.
    if (!pasted && text && this.keyboard.peek()?.name === 'enter') this.keyboard.drop();
    if (answer !== '') this.transcript.say(MORE.test(text) ? `${answer} ${this.palette.quiet(';')}` : answer);
    return pasted ?? (text ? { text, line: 1 } : this.nextEntry());
  }

  private async askPager(): Promise<number> {
    if (this.hasTypeAhead()) return Infinity;
    this.liveArea.show(() => this.views.paging());
    const choice = await this.keyboard.listening(() => this.choose(AT_PAGER));
    this.resume(true);
    if (choice === '') this.stop();
    return choice === '' ? 0 : choice === 'line' ? 1 : choice === 'page' ? this.transcript.pageHeight : Infinity;
  }

  private async choose(choices: Map<string, string>): Promise<string> {
    const { name, text } = (await this.keyboard.look()) as Key;
    const choice = choices.get(name === 'text' ? text : name);
    if (choice !== undefined) this.keyboard.drop();
    return choice ?? '';
  }
}
