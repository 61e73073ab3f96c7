// Which kind of component something is, which decides how it takes arguments and attributes.
import { readJson } from '../../project/manifest.ts';
import { query, unknown, type Graph, type Unknown } from '../../state/index.ts';
import { dirname, join } from '../../support/paths.ts';
import { getEmberFeatures, getFileLocation, listResolvers, type Resolver } from '../resolve/index.ts';
import type { Component } from './components.ts';
import { getClassHierarchy } from './hierarchy.ts';

export type ComponentKind = { kind: 'glimmer' | 'classic' | 'template-only' } | Unknown;

const givesTemplatesAClass = query((graph, { pkg, root }: Resolver): boolean => {
  const app = pkg.kind === 'engine' ? (graph.project.findPackage(pkg.root) ?? pkg) : pkg;
  if (!getEmberFeatures(graph, app).hasSeparateTemplates) return false;
  const file = join(app === pkg ? dirname(root) : app.root, 'config/optional-features.json');
  const flag = graph.project.disk.isFile(file)
    ? readJson(graph.project.disk, file).json['template-only-glimmer-components']
    : undefined;
  return !(flag ?? app.manifest.edition === 'octane');
});

/** Before Octane, a template apart from `components/` that has no class gets an empty classic one. */
function getKindOfLoneTemplate(graph: Graph, file: string): ComponentKind {
  const path = getFileLocation(graph, file)?.path ?? '';
  const isApart = file.endsWith('.hbs') && (path.startsWith('templates/') || path.endsWith('/template'));
  const resolvers = isApart ? listResolvers(graph, file) : [];
  // An addon with no dummy app has no setting of its own, and goes by those of its hosts.
  const apps = resolvers.filter(({ root }) => graph.project.disk.isDirectory(root));
  const answers = new Set(
    (apps.length > 0 ? apps : resolvers).map((resolver) => givesTemplatesAClass(graph, resolver)),
  );
  if (answers.size > 1) return unknown('apps disagree on whether it has a class');
  return { kind: answers.has(true) ? 'classic' : 'template-only' };
}

export const getComponentKind = query((graph, component: Component): ComponentKind => {
  const { class: definition, template, builtIn, hiddenClass } = component;
  if (builtIn) return unknown('it is built into Ember');
  if (hiddenClass) return unknown(hiddenClass);
  if (!definition) return template ? getKindOfLoneTemplate(graph, template.module.file) : { kind: 'template-only' };
  const { family, openReason } = getClassHierarchy(graph, definition);
  if (family === 'glimmer' || family === 'classic' || family === 'template-only') return { kind: family };
  return unknown(openReason ?? 'it has a component manager of its own');
});

/** Why what a component renders is not known. A classic one with no template just yields. */
export function explainWhyTemplateUnknown(graph: Graph, component: Component): string | undefined {
  const { template, hiddenTemplate, builtIn } = component;
  if (template) return template.facts.tree ? undefined : 'its template does not parse';
  if (builtIn) return 'it is built into Ember';
  return (
    hiddenTemplate ??
    (getComponentKind(graph, component).kind === 'classic' ? undefined : 'its template cannot be found')
  );
}
