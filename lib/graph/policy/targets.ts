// Which targets of `crosscheck.toml` files and components are in.
import { checkTargets, SETTINGS_FILE, type Settings } from '../../project/settings.ts';
import { isLocalFile, type Graph } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { join } from '../../support/paths.ts';
import type { Component } from '../../checker/components/index.ts';

export const listTargetsOfFile = ({ targets }: Settings, file: string): string[] =>
  [...targets].flatMap(([name, has]) => (has(file) ? name : []));

export interface Membership {
  file: string;
  targets: string[];
}

const getStemOf = (path: string): string =>
  path.replace(/\/(component|template)\.\w+$|\.\w+$/, '').replace('/templates/components/', '/components/');

/** Undefined for a component from outside the project. */
export function findTargetsOfComponent(graph: Graph, settings: Settings, component: Component): Membership | undefined {
  const holder = (component.class ?? component.template)?.module.file;
  if (!holder || !isLocalFile(graph, holder)) return undefined;
  // A glob may name just the templates. An inherited template is not the component's own.
  const template = component.template?.module.file;
  const file = template && getStemOf(template) === getStemOf(holder) ? template : holder;
  return { file, targets: unique([file, holder].flatMap((each) => listTargetsOfFile(settings, each))) };
}

/** The settings that govern a file. Throws a `UsageError` unless they have each target that a rule's options name. */
export function getSettingsWithTargets({ project }: Graph, file: string, names: string[], ruleName: string): Settings {
  const settings = project.getSettings(file);
  checkTargets(
    settings,
    names,
    `${project.displayPath(join(settings.directory, SETTINGS_FILE))}: options of ${ruleName}`,
  );
  return settings;
}
