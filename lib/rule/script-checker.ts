// Everything that a rule can ask about a script. Each question is documented where its function is defined.
import { listMisspeltSends } from '../checker/calls/index.ts';
import { listMisspeltRoutesInScript, listTransitionFaults } from '../checker/links/index.ts';
import {
  listInvalidCalls,
  listMisspeltWrites,
  listUnknownInverses,
  listUnknownScriptMembers,
  listUnknownThisReads,
} from '../checker/members/index.ts';
import { listLookups, listUnknownModels, listUnknownRoutes, listUnknownServices } from '../checker/strings/index.ts';
import type { Graph, Module } from '../state/index.ts';
import { ProjectChecker } from './project-checker.ts';

export class ScriptChecker extends ProjectChecker {
  constructor(
    graph: Graph,
    readonly module: Module,
  ) {
    super(graph);
  }

  readonly listLookups = this.#inModule(listLookups);
  readonly listUnknownRoutes = this.#inModule(listUnknownRoutes);
  readonly listMisspeltRoutes = this.#inModule(listMisspeltRoutesInScript);
  readonly listTransitionFaults = this.#inModule(listTransitionFaults);
  readonly listUnknownInverses = this.#inModule(listUnknownInverses);
  readonly listMisspeltSends = this.#inModule(listMisspeltSends);
  readonly listMisspeltWrites = this.#inModule(listMisspeltWrites);
  readonly listInvalidCalls = this.#inModule(listInvalidCalls);
  readonly listUnknownServices = this.#inModule(listUnknownServices);
  readonly listUnknownModels = this.#inModule(listUnknownModels);
  readonly listUnknownThisReads = this.#inModule(listUnknownThisReads);
  readonly listUnknownMembers = this.#inModule(listUnknownScriptMembers);

  #inModule<Args extends unknown[], Result>(
    ask: (graph: Graph, module: Module, ...args: Args) => Result,
  ): (...args: Args) => Result {
    return (...args) => ask(this.graph, this.module, ...args);
  }
}
