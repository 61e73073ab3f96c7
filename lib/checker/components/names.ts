// How messages and queries name components.
import type { Graph } from '../../state/index.ts';
import { findFirst } from '../../support/collections.ts';
import { basename, withoutExtension } from '../../support/paths.ts';
import { getNameOfFile, listResolvers, resolveExport } from '../resolve/index.ts';
import { listComponentsNamed, type Component } from './components.ts';
import { getComponentFile } from './owners.ts';

/** Its loose name if it is what its file stands for. Else the file's name, `#`, and its own. */
export function getComponentName(graph: Graph, component: Component): string {
  const holder = component.class ?? component.template;
  if (!holder) return component.builtIn!;
  const { file } = holder.module;
  const main = resolveExport(graph, holder.module, 'default');
  const isMain = main === holder || (main.kind === 'template' && main.template === holder);
  const fileName =
    getNameOfFile(graph, file) ??
    (isMain ? withoutExtension(graph.project.displayPath(file)) : withoutExtension(basename(file)));
  return isMain
    ? fileName
    : `${fileName}#${holder.facts.name ?? holder.module.templates.findIndex((each) => each === component.template) + 1}`;
}

/** Finds the file of another component that the resolver takes for this one's name. */
export function findFileHiding(graph: Graph, component: Component): string | undefined {
  const file = getComponentFile(component);
  const name = file && getNameOfFile(graph, file);
  const named = file && name ? listComponentsNamed(graph, listResolvers(graph, file), name) : [];
  return named.includes(component)
    ? undefined
    : findFirst(named, (other) => (getComponentFile(other) === file ? undefined : getComponentFile(other)));
}
