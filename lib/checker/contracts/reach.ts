// Code that we do not follow can read a name only if it spells it, or builds it.
import { getLanguage } from '../../extract/index.ts';
import type { Graph, Module } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { listEnds, listStarts } from '../../support/patterns.ts';
import {
  findModulesInReach,
  hasKeyIn,
  hasReference,
  namesMember,
  reparse,
  type Spelling,
} from '../references/index.ts';
import { isSampleModule, isTestOrSample, resolveImport } from '../resolve/index.ts';

/** The scripts that a module imports, Ember's aside. Undefined stands for one that cannot be found. */
export function listModulesImportedBy(graph: Graph, { file, facts }: Module): (Module | undefined)[] {
  const reExported = Object.values(facts.exports).flatMap((value) => (value.kind === 'import' ? value.source : []));
  return unique([...facts.imports.map(({ source }) => source), ...reExported, ...facts.starExports]).flatMap(
    (source) => {
      const target = resolveImport(graph, file, source);
      if (target.kind === 'file') return getLanguage(target.file) ? [graph.store.getModule(target.file)] : [];
      return target.kind === 'ember' ? [] : [undefined];
    },
  );
}

/** Whether a module builds some string with a fixed start or end that the name has. */
const mayBuild = ({ facts }: Module, name: string): boolean =>
  listStarts(facts.stringPatterns).some((start) => start.length > 1 && name.startsWith(start)) ||
  listEnds(facts.stringPatterns).some((end) => end.length > 1 && name.endsWith(end));

export const isSpeltInReach = (graph: Graph, near: Module[], name: string, spelling: Spelling): boolean =>
  near.some((module) => mayBuild(module, name) || namesMember(graph, module, name, spelling)) ||
  findModulesInReach(graph, near, name).some(
    (module) => !isSampleModule(graph, module) && namesMember(graph, module, name, spelling),
  );

/** Setting a name on another object takes an assignment, a string or the key of a literal. To define or read it is not enough. */
function maySet(graph: Graph, module: Module, name: string): boolean {
  if (!namesMember(graph, module, name)) return false;
  const code = reparse(graph, module);
  return (
    !code ||
    module.templates.some((template) => !template.facts.tree || hasKeyIn(template, name, 'key')) ||
    module.facts.assignments.some(
      ({ key, receiver, owner }) => key === name && (receiver.kind !== 'this' || owner === undefined),
    ) ||
    code.hasKey(name) ||
    hasReference(graph, module, name, 'string')
  );
}

export function mayBeSetInReach(graph: Graph, near: Module[], name: string): boolean {
  const keys = near.flatMap(({ facts }) => facts.assignments.map(({ key }) => key));
  const isBuilt = keys.some((key) => typeof key !== 'string') && near.some((module) => mayBuild(module, name));
  const others = (): Module[] =>
    findModulesInReach(graph, near, name).filter((module) => !isTestOrSample(graph, module));
  return isBuilt || keys.includes(name) || [...near, ...others()].some((module) => maySet(graph, module, name));
}
