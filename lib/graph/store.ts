import { unreadableStylesheet, type StylesheetFacts, type Syntax } from '../extract/css/facts.ts';
import { extractStylesheet } from '../extract/css/stylesheet.ts';
import type { ModuleFacts, TemplateFacts } from '../extract/facts.ts';
import { extractModule, languageOf, unreadable } from '../extract/index.ts';
import type { Disk } from '../project/disk.ts';
import { remembered } from '../support/collections.ts';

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
export const storedAs = (template: Template): Template | undefined =>
  template.draft ? template.draft.original : template;

/** The facts of each file that has been asked for. It outlives graphs. */
export class FactStore {
  readonly #modules = new Map<string, Module>();
  readonly #stylesheets = new Map<string, Map<Syntax, StylesheetFacts>>();
  readonly #disk: Disk;
  readonly #onSkipped: (file: string, problem: string) => void;

  constructor(disk: Disk, onSkipped: (file: string, problem: string) => void) {
    this.#disk = disk;
    this.#onSkipped = onSkipped;
  }

  moduleAt(file: string): Module {
    return remembered(this.#modules, file, () => {
      const { text, problem } = this.#disk.read(file);
      if (text !== undefined) return this.parse(file, text);
      if (this.#disk.isFile(file)) this.#onSkipped(file, problem);
      return moduleOf(file, '', unreadable(problem));
    });
  }

  stylesheetAt(file: string, syntax: Syntax): StylesheetFacts {
    return remembered(
      remembered(this.#stylesheets, file, () => new Map()),
      syntax,
      () => {
        const { text, problem } = this.#disk.read(file);
        return text === undefined ? unreadableStylesheet(problem) : extractStylesheet(syntax, text);
      },
    );
  }

  /** A module for this text, which the store does not keep. */
  parse(file: string, text: string): Module {
    const language = languageOf(file);
    return moduleOf(
      file,
      text,
      language ? extractModule(language, text) : unreadable('it is not a script or a template'),
    );
  }

  forget(file: string): void {
    this.#modules.delete(file);
    this.#stylesheets.delete(file);
  }
}
