// A file with its facts, and the templates in it.
import type { ModuleFacts, TemplateFacts } from '../extract/facts.ts';
import { once } from '../support/collections.ts';

/** A script or an `.hbs` file. */
export interface Module {
  readonly file: string;
  readonly text: string;
  readonly facts: ModuleFacts;
  readonly templates: Template[];
}

export interface Template {
  readonly module: Module;
  readonly facts: TemplateFacts;
  /** Set where the text comes from a host and is not what the store holds. */
  draft?: Draft;
}

export interface Draft {
  /** The stored template that this is a later state of. */
  original?: Template;
  /** The names and `this.x` paths that the JavaScript around it may have gained, unseen by us. */
  unsure: ReadonlySet<string>;
}

export function createModule(file: string, text: string, facts: ModuleFacts): Module {
  const module: Module = { file, text, facts, templates: [] };
  module.templates.push(...facts.templates.map((template) => ({ module, facts: template })));
  return module;
}

/** Its file is read, and later parsed, only when that is asked for. Only who asks depends on it. */
export class StoredModule implements Module {
  readonly file: string;
  readonly #text: () => string;
  readonly #parsed: () => { facts: ModuleFacts; templates: Template[] };

  constructor(file: string, read: () => string, parse: () => ModuleFacts) {
    this.file = file;
    this.#text = once(read);
    this.#parsed = once(() => {
      const facts = parse();
      return { facts, templates: facts.templates.map((template) => new StoredTemplate(this, template)) };
    });
  }

  get text(): string {
    return this.#text();
  }

  get facts(): ModuleFacts {
    return this.#parsed().facts;
  }

  get templates(): Template[] {
    return this.#parsed().templates;
  }
}

class StoredTemplate implements Template {
  readonly module: Module;
  readonly #facts: TemplateFacts;

  constructor(module: Module, facts: TemplateFacts) {
    this.module = module;
    this.#facts = facts;
  }

  get facts(): TemplateFacts {
    // Whoever looks inside depends on the file.
    void this.module.facts;
    return this.#facts;
  }
}

/** The same in every run, while the file has as many templates. Undefined for a draft. */
export const getTemplateId = (template: Template): string | undefined =>
  template.draft ? undefined : `${template.module.templates.indexOf(template)} ${template.module.file}`;

/** The template that the rest of the project sees in place of this one. */
export const getSavedVersion = (template: Template): Template | undefined =>
  template.draft ? template.draft.original : template;
