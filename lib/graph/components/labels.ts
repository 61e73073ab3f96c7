// How messages and queries name components.
import { unique } from '../../support/collections.ts';
import { basename, withoutExtension } from '../../support/paths.ts';
import type { Graph } from '../graph.ts';
import { exportOf } from '../imports/definitions.ts';
import type { Invocation } from '../templates/invocations.ts';
import type { Component } from './components.ts';
import { fileOf, nameOfFile } from './owners.ts';

/** Its loose name if it is what its file stands for. Else the file's name, `#`, and its own. */
export function nameOf(graph: Graph, component: Component): string {
  const holder = component.class ?? component.template;
  if (!holder) return component.builtIn!;
  const { file } = holder.module;
  const main = exportOf(graph, holder.module, 'default');
  const isMain = main === holder || (main.kind === 'template' && main.template === holder);
  const fileName =
    nameOfFile(graph, file) ??
    (isMain ? withoutExtension(graph.project.shown(file)) : withoutExtension(basename(file)));
  return isMain
    ? fileName
    : `${fileName}#${holder.facts.name ?? holder.module.templates.indexOf(component.template!) + 1}`;
}

/** The files of what a call renders, for the part of a message that says where the other half is. */
export function filesOf(graph: Graph, { components = [] }: Invocation): string {
  return unique(components.flatMap(({ component }) => fileOf(component) ?? []))
    .slice(0, 3)
    .map((file) => graph.project.shown(file))
    .join(', ');
}

const MAX_CHAIN = 8;

export const chainOf = (labels: readonly string[]): string =>
  (labels.length > MAX_CHAIN ? [...labels.slice(0, MAX_CHAIN - 3), '…', ...labels.slice(-2)] : labels).join(' → ');
