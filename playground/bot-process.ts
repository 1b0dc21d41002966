import { spawn, type ChildProcessByStdio } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

const EXECUTABLE = fileURLToPath(new URL('../bin/enderpost.js', import.meta.url));
const READY = 'Enderpost is ready';
/** These only catch hangs, also on a busy machine. */
const START_WITHIN_MS = 240_000;
const STOP_WITHIN_MS = 60_000;
const PINO_ERROR_LEVEL = 50;
/** The developer's own settings must not lead the bot to a real service. */
const OWN_SETTINGS = /^(DISCORD|MINECRAFT|MOJANG|RCON|SFTP|BRIDGE|DATABASE|ENDERPOST)_|_CHANNEL_ID$/;

export type Environment = Record<string, string | undefined>;
type Child = ChildProcessByStdio<null, Readable, Readable>;

/** The built bot as a process of its own, run exactly as an owner runs it. */
export class BotProcess {
  /** Options for Node itself, in each process that starts from now on. */
  static nodeOptions: string[] = [];

  /** Everything that it has printed, over all its runs. */
  output = '';
  /** Its log lines of level error and above, and any exit that nobody asked for. */
  readonly errors: string[] = [];
  private child: Child | undefined;
  private exitIsExpected = false;

  constructor(
    readonly home: string,
    /** Changes apply from the next start. */
    readonly env: Environment,
    private readonly command: 'start' | 'bridge' = 'start',
  ) {}

  get running(): boolean {
    return this.child !== undefined;
  }

  get pid(): number | undefined {
    return this.child?.pid;
  }

  /** Resolves once the bot says that it is ready. */
  async start(): Promise<void> {
    if (this.child) throw new Error('The bot is running already.');
    const child = (this.child = this.spawn([this.command]));
    const outputStart = this.output.length;
    const stopWithParent = (): void => void child.kill();
    process.once('exit', stopWithParent);
    this.exitIsExpected = true;

    let timer;
    await new Promise<void>((resolve, reject) => {
      const fail = (what: string): void => reject(new Error(`The bot ${what}:\n${this.output.slice(outputStart)}`));
      timer = setTimeout(() => fail('did not become ready'), START_WITHIN_MS).unref();
      for (const input of [child.stdout, child.stderr]) {
        createInterface({ input }).on('line', (line) => {
          this.record(line);
          if (line.includes(READY)) resolve();
        });
      }
      child.once('close', (code, signal) => {
        this.child = undefined;
        process.off('exit', stopWithParent);
        const exit = `exited with ${code ?? signal}`;
        if (!this.exitIsExpected) this.errors.push(`The bot ${exit}:\n${this.output.slice(-2000)}`);
        fail(exit);
      });
    });
    clearTimeout(timer);
    this.exitIsExpected = false;
  }

  /** Asks the bot to stop, and returns its exit code. One that hangs is killed, and that is an error. */
  async stop(): Promise<number | null> {
    const timer = setTimeout(() => {
      this.errors.push('The bot did not stop when asked, and was killed.');
      this.child?.kill('SIGKILL');
    }, STOP_WITHIN_MS);
    if (process.platform !== 'win32') this.resume();
    const code = await this.end('SIGTERM');
    clearTimeout(timer);
    return code;
  }

  async kill(): Promise<void> {
    await this.end('SIGKILL');
  }

  async restart(): Promise<void> {
    await this.stop();
    await this.start();
  }

  freeze(): void {
    this.child?.kill('SIGSTOP');
  }

  resume(): void {
    this.child?.kill('SIGCONT');
  }

  /** Runs another `enderpost` command, such as `doctor`, with the same home folder and environment. */
  async cli(...args: string[]): Promise<{ code: number | null; output: string }> {
    const child = this.spawn(args);
    const [stdout, stderr] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
    return { code: child.exitCode, output: stdout + stderr };
  }

  private spawn(args: string[]): Child {
    const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OWN_SETTINGS.test(name)));
    const env = { ...inherited, ENDERPOST_HOME: this.home, ...this.env };
    const command = [...BotProcess.nodeOptions, EXECUTABLE, ...args];
    return spawn(process.execPath, command, { cwd: this.home, env, stdio: ['ignore', 'pipe', 'pipe'] });
  }

  private async end(signal: NodeJS.Signals): Promise<number | null> {
    const { child } = this;
    if (!child) return null;
    this.exitIsExpected = true;
    child.kill(signal);
    await once(child, 'close');
    return child.exitCode;
  }

  protected record(line: string): void {
    this.output += `${line}\n`;
    const level = /^\{"level":(\d+|"\w+")/.exec(line)?.[1];
    if (Number(level) >= PINO_ERROR_LEVEL || level === '"error"' || level === '"fatal"') this.errors.push(line);
  }
}
