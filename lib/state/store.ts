import { getUnreadableStylesheet, type StylesheetFacts, type Syntax } from '../extract/css/facts.ts';
import { extractStylesheet } from '../extract/css/stylesheet.ts';
import type { ModuleFacts } from '../extract/facts.ts';
import { extractModule, isStylesheet, getLanguage, createUnreadableFacts } from '../extract/index.ts';
import type { Disk } from '../project/disk.ts';
import { isTestSuite } from '../project/package.ts';
import { getOrCompute, getOrComputeWeakly } from '../support/collections.ts';
import { formatSkippedNotice, type Problem } from '../support/problems.ts';
import type { FactCache } from './cache.ts';
import { createModule, StoredModule, type Module } from './modules.ts';

const NOT_SOURCE: Problem = { kind: 'not-source', reason: 'it is not a script or a template' };

/** Gives a notice about a file, worded with the path that users know it by. */
type NotifyAbout = (file: string, wording: (path: string) => string) => void;

/** The facts of each file that has been asked for. It outlives graphs. */
export class FactStore {
  readonly #modules = new Map<string, Module>();
  readonly #tests = new Map<string, WeakRef<Module>>();
  readonly #stylesheets = new Map<string, Map<Syntax, StylesheetFacts>>();
  readonly #disk: Disk;
  readonly #cache: FactCache;
  readonly #notify: NotifyAbout;
  /** Another store of the same project, whose facts serve for each file that has the same text there. */
  original: FactStore | undefined;

  constructor(disk: Disk, cache: FactCache, notify: NotifyAbout) {
    this.#disk = disk;
    this.#cache = cache;
    this.#notify = notify;
  }

  getModule(file: string): Module {
    const known = this.#modules.get(file);
    if (known) return known;
    const make = (): Module =>
      new StoredModule(
        file,
        () => this.#disk.read(file).text ?? '',
        () => this.#getFacts(file),
      );
    // Nothing imports a test, and an app has as many templates in tests as outside them.
    return isTestSuite(file) ? getOrComputeWeakly(this.#tests, file, make) : getOrCompute(this.#modules, file, make);
  }

  /** Reads a file now, which gives any notice about it. */
  load(file: string): void {
    void this.getModule(file).facts;
  }

  #getFacts(file: string): ModuleFacts {
    const { text, problem, encoding } = this.#disk.read(file);
    // An image or a font that a script imports is not meant to be text.
    const isAsset = !getLanguage(file) && !isStylesheet(file) && !/\.mdx?$/.test(file);
    if (isAsset && (encoding || problem?.kind === 'not-text' || problem?.kind === 'too-large'))
      return createUnreadableFacts(NOT_SOURCE);
    if (encoding)
      this.#notify(
        file,
        (path) => `${path} is ${encoding}, which Ember and the linters read as UTF-8. Save it as UTF-8.`,
      );
    if (text === undefined) {
      if (this.#disk.isFile(file)) this.#skip(file, problem);
      return createUnreadableFacts(problem);
    }
    const language = getLanguage(file);
    if (!language) return createUnreadableFacts(NOT_SOURCE);
    const twin = this.original?.getModule(file);
    if (twin?.text === text && text !== '') return twin.facts;
    return this.#withNotices(
      file,
      this.#cache.getFacts(file, language, text, () => extractModule(language, text)),
    );
  }

  getStylesheet(file: string, syntax: Syntax): StylesheetFacts {
    return getOrCompute(
      getOrCompute(this.#stylesheets, file, () => new Map()),
      syntax,
      () => {
        const { text, problem } = this.#disk.read(file);
        return text === undefined
          ? getUnreadableStylesheet(problem)
          : this.#cache.getFacts(file, syntax, text, () => extractStylesheet(syntax, text));
      },
    );
  }

  /** A module for this text, which the store does not keep. */
  parse(file: string, text: string): Module {
    const language = getLanguage(file);
    return createModule(
      file,
      text,
      this.#withNotices(file, language ? extractModule(language, text) : createUnreadableFacts(NOT_SOURCE)),
    );
  }

  #skip(file: string, problem: Problem): void {
    this.#notify(file, (path) => formatSkippedNotice(path, problem));
  }

  /** A syntax error is the host's to report. A limit is ours. */
  #withNotices(file: string, facts: ModuleFacts): ModuleFacts {
    for (const { problem } of [facts, ...facts.templates])
      if (problem?.kind === 'past-limit') this.#skip(file, problem);
    return facts;
  }

  forget(file: string): void {
    this.#modules.delete(file);
    this.#tests.delete(file);
    this.#stylesheets.delete(file);
  }
}
