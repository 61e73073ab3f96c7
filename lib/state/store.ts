import { unreadableStylesheet, type StylesheetFacts, type Syntax } from '../extract/css/facts.ts';
import { extractStylesheet } from '../extract/css/stylesheet.ts';
import type { ModuleFacts, TemplateFacts } from '../extract/facts.ts';
import { extractModule, isStylesheet, languageOf, unreadable } from '../extract/index.ts';
import type { Disk } from '../project/disk.ts';
import { isTestSuite } from '../project/package.ts';
import { getOrCompute, getOrComputeWeakly } from '../support/collections.ts';
import { skippedNotice, type Problem } from '../support/problems.ts';
import type { FactCache } from './cache.ts';

/** A script or an `.hbs` file. */
export interface Module {
  file: string;
  text: string;
  facts: ModuleFacts;
  templates: Template[];
}

export interface Template {
  module: Module;
  facts: TemplateFacts;
  /** Set where the text comes from a host and is not what the store holds. */
  draft?: Draft;
}

export interface Draft {
  /** The stored template that this is a later state of. */
  original?: Template;
  /** The names and `this.x` paths that the JavaScript around it may have gained, unseen by us. */
  unsure: ReadonlySet<string>;
}

export function moduleOf(file: string, text: string, facts: ModuleFacts): Module {
  const module: Module = { file, text, facts, templates: [] };
  module.templates = facts.templates.map((template) => ({ module, facts: template }));
  return module;
}

/** The template that the rest of the project sees in place of this one. */
export const savedVersionOf = (template: Template): Template | undefined =>
  template.draft ? template.draft.original : template;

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

  constructor(disk: Disk, cache: FactCache, notify: NotifyAbout) {
    this.#disk = disk;
    this.#cache = cache;
    this.#notify = notify;
  }

  moduleAt(file: string): Module {
    // Nothing imports a test, and an app has as many templates in tests as outside them.
    return isTestSuite(file)
      ? getOrComputeWeakly(this.#tests, file, () => this.#read(file))
      : getOrCompute(this.#modules, file, () => this.#read(file));
  }

  #read(file: string): Module {
    const { text, problem, encoding } = this.#disk.read(file);
    // An image or a font that a script imports is not meant to be text.
    const isAsset = !languageOf(file) && !isStylesheet(file) && !/\.mdx?$/.test(file);
    if (isAsset && (encoding || problem?.kind === 'not-text' || problem?.kind === 'too-large'))
      return this.parse(file, '');
    if (encoding)
      this.#notify(
        file,
        (path) => `${path} is ${encoding}, which Ember and the linters read as UTF-8. Save it as UTF-8.`,
      );
    if (text === undefined) {
      if (this.#disk.isFile(file)) this.#skip(file, problem);
      return moduleOf(file, '', unreadable(problem));
    }
    const language = languageOf(file);
    if (!language) return this.parse(file, text);
    const facts = this.#cache.factsOf(file, language, text, () => extractModule(language, text));
    return this.#moduleOf(file, text, facts);
  }

  stylesheetAt(file: string, syntax: Syntax): StylesheetFacts {
    return getOrCompute(
      getOrCompute(this.#stylesheets, file, () => new Map()),
      syntax,
      () => {
        const { text, problem } = this.#disk.read(file);
        return text === undefined
          ? unreadableStylesheet(problem)
          : this.#cache.factsOf(file, syntax, text, () => extractStylesheet(syntax, text));
      },
    );
  }

  /** A module for this text, which the store does not keep. */
  parse(file: string, text: string): Module {
    const language = languageOf(file);
    return this.#moduleOf(
      file,
      text,
      language
        ? extractModule(language, text)
        : unreadable({ kind: 'not-source', reason: 'it is not a script or a template' }),
    );
  }

  #skip(file: string, problem: Problem): void {
    this.#notify(file, (path) => skippedNotice(path, problem));
  }

  /** A syntax error is the host's to report. A limit is ours. */
  #moduleOf(file: string, text: string, facts: ModuleFacts): Module {
    for (const { problem } of [facts, ...facts.templates])
      if (problem?.kind === 'past-limit') this.#skip(file, problem);
    return moduleOf(file, text, facts);
  }

  forget(file: string): void {
    this.#modules.delete(file);
    this.#tests.delete(file);
    this.#stylesheets.delete(file);
  }
}
