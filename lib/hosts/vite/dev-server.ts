// Keeps the overlay of a dev server in step with the project. Nothing of the server waits for it.
import { PLUGIN_NAME } from '../../../configs/presets.ts';
import { toAbsolute, dirname, isInside } from '../../support/paths.ts';
import { ViteChecker } from './checker.ts';
import { describeFinding, findOverlayError, type OverlayError } from './messages.ts';
import type { FramedFinding, ViteAnswer, ViteJob } from './protocol.ts';

/** What is used of Vite's server, so that the types of this package do not need Vite installed. */
export interface DevServer {
  config: { logger: { warn(message: string): void; error(message: string): void } };
  watcher: {
    on(event: 'all', listener: (event: string, path: string) => void): unknown;
    add(paths: string[]): unknown;
  };
  ws: {
    clients: Set<unknown>;
    on(event: 'connection', listener: () => void): void;
    send(payload: { type: 'error'; err: OverlayError } | { type: 'update'; updates: [] }): void;
  };
}

/** Lets a save of many files end, and Vite's own update go first, which takes any overlay away. */
const SETTLE_MS = 100;

export class DevSession {
  readonly #server: DevServer;
  readonly #checker: ViteChecker;
  readonly #watched = new Set<string>();
  #last: ViteAnswer | undefined;
  #error: OverlayError | undefined;
  #changed: string[] = [];
  #timer: NodeJS.Timeout | undefined;
  #state: 'idle' | 'checking' | 'ended' = 'idle';

  constructor(server: DevServer, job: ViteJob) {
    this.#server = server;
    this.#checker = new ViteChecker({ ...job, fix: false });
    server.watcher.on('all', (_event, path) => this.#onChange(toAbsolute(path)));
    // A page that loads has no overlay yet. One that a save has reloaded gets it from the check of that save.
    server.ws.on('connection', () => this.#changed.length === 0 && this.#state === 'idle' && this.#showError());
    this.#schedule();
  }

  async end(): Promise<void> {
    this.#state = 'ended';
    clearTimeout(this.#timer);
    await this.#checker.stop();
  }

  #onChange(path: string): void {
    this.#changed.push(path);
    if (this.#state === 'idle') this.#schedule();
  }

  #schedule(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#check(), SETTLE_MS).unref();
  }

  async #check(): Promise<void> {
    const changed = this.#changed.splice(0);
    this.#state = 'checking';
    // A thread cannot load a module again, nor what that imports from beside it.
    const isPluginCode = (path: string): boolean =>
      /\.[cm]?js$/.test(path) && (this.#last?.pluginFiles ?? []).some((file) => isInside(dirname(file), path));
    if (changed.some(isPluginCode)) await this.#checker.stop();
    const answer = this.#state === 'checking' ? await this.#checker.check() : undefined;
    if (!answer || this.#state !== 'checking') return;
    this.#state = 'idle';
    this.#watch(answer.folders);
    this.#log(answer);
    this.#last = answer;
    if (this.#changed.length > 0) return this.#schedule();
    const hadError = this.#error !== undefined;
    this.#error = findOverlayError(answer, changed.at(-1));
    if (this.#error) this.#showError();
    else if (hadError) this.#server.ws.send({ type: 'update', updates: [] });
  }

  /** With no page open, Vite would keep the error for the next one, even after it is fixed. */
  #showError(): void {
    if (this.#error && this.#server.ws.clients.size > 0) this.#server.ws.send({ type: 'error', err: this.#error });
  }

  /** Vite watches its root, and of a workspace only what a page has imported. */
  #watch(folders: string[]): void {
    const added = folders.filter((folder) => !this.#watched.has(folder));
    for (const folder of added) this.#watched.add(folder);
    if (added.length > 0) this.#server.watcher.add(added);
  }

  #log(answer: ViteAnswer): void {
    const { logger } = this.#server.config;
    const getKeyOf = ({ file, message }: FramedFinding): string => `${file} ${message}`;
    const known = new Set(this.#last?.findings.map(getKeyOf));
    if (answer.fault !== undefined && answer.fault !== this.#last?.fault)
      logger.error(`[${PLUGIN_NAME}] ${answer.fault}`);
    for (const finding of answer.findings.filter((each) => !known.has(getKeyOf(each))))
      logger[finding.severity](`[${PLUGIN_NAME}] ${describeFinding(finding)}`);
  }
}
