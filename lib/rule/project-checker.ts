// The questions that rules for templates and for scripts share.
import {
  hasDefaultOption,
  listMessages,
  listTranslationKeys,
  listTranslationsOfFile,
  mayComeFromUnseenApp,
  proveTranslationsKnown,
} from '../graph/resources/index.ts';
import { isLocalFile, type Graph } from '../state/index.ts';

export class ProjectChecker {
  constructor(
    /** For running the rules of a team. A rule does not use it. */
    readonly graph: Graph,
  ) {}

  /** Gives a path as a message shows it. */
  displayPath(file: string): string {
    return this.graph.project.displayPath(file);
  }

  readonly isLocalFile = this.inProject(isLocalFile);
  readonly listTranslationsOfFile = this.inProject(listTranslationsOfFile);
  readonly listTranslationKeys = this.inProject(listTranslationKeys);
  readonly listMessages = this.inProject(listMessages);
  readonly proveTranslationsKnown = this.inProject(proveTranslationsKnown);
  readonly mayComeFromUnseenApp = this.inProject(mayComeFromUnseenApp);
  readonly hasDefaultOption = this.inProject(hasDefaultOption);

  protected inProject<Args extends unknown[], Result>(
    ask: (graph: Graph, ...args: Args) => Result,
  ): (...args: Args) => Result {
    return (...args) => ask(this.graph, ...args);
  }
}
