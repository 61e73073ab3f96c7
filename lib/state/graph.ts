import type { Node } from '../extract/template/nodes.ts';
import type { Project } from '../project/project.ts';
import type { Module, Template } from './modules.ts';
import type { FactStore } from './store.ts';

/**
 * One state of a project. It holds no answers itself: the queries in this folder take it as their first argument
 * and remember theirs by it, so a new graph over the same store starts afresh without parsing anything again.
 */
export interface Graph {
  readonly project: Project;
  readonly store: FactStore;
  /** Only the first state of a project in a batch run has one. */
  readonly resultCache?: Caching;
}

/** Where a value is written: in a script, or at a node of a template. */
export interface Origin {
  module: Module;
  template?: Template;
  node?: Node;
  /** The member of a class that gives the value. */
  member?: string;
}

/** The third answer, after yes and no. */
export interface Unknown {
  kind: 'unknown';
  /** Names a kind of cause and no single place, so that `doctor` can count by it. */
  reason: string;
  origin?: Origin;
}

export const unknown = (reason: string): Unknown => ({ kind: 'unknown', reason });

/** `ResultCache`, as far as those who ask need it. */
export interface Caching {
  recall<Value>(graph: Graph, key: string, compute: () => Value): Value;
  filesWith(graph: Graph, index: string, key: string): readonly string[];
}
