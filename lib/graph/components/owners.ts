// From a template back to the component that it belongs to.
import { isInside, join, relative, withoutExtension } from '../../support/paths.ts';
import { unique } from '../../support/collections.ts';
import { fileWithStem, SCRIPT_EXTENSIONS } from '../files.ts';
import type { Graph } from '../graph.ts';
import { classesOf, definitionOf } from '../imports/definitions.ts';
import { nameOfPath } from '../names/layouts.ts';
import { lookUp } from '../names/loose.ts';
import { realmsOf } from '../names/realms.ts';
import type { NameKind } from '../names/spelling.ts';
import { query } from '../query.ts';
import type { Template } from '../store.ts';
import { possibleComponents } from '../templates/value.ts';
import {
  componentOfClass,
  componentOfFile,
  scriptBeside,
  templateOnlyComponent,
  type Component,
} from './components.ts';

export interface Place {
  /** The `app`, `addon` or `src` folder that the file is in. */
  root: string;
  /** Below the root, without extension. */
  path: string;
  podFolder: string;
}

export const placeOf = query((graph, file: string): Place | undefined => {
  const pkg = graph.project.packageOf(file);
  if (!pkg) return undefined;
  const realm = realmsOf(graph, file).find(({ root }) => isInside(root, file));
  const root = realm?.root ?? [pkg.sourceRoot, join(pkg.root, 'app')].find((each) => isInside(each, file));
  return root === undefined
    ? undefined
    : { root, path: withoutExtension(relative(root, file)), podFolder: realm?.podFolder ?? '' };
});

/** The name that a file has by where it is, such as `ui/button`. */
export function nameOfFile(graph: Graph, file: string, kind: NameKind = 'component'): string | undefined {
  const place = placeOf(graph, file);
  if (!place) return undefined;
  const stem = withoutExtension(file);
  const isPodTemplate =
    stem.endsWith('/template') && fileWithStem(graph, stem.replace(/template$/, 'component'), SCRIPT_EXTENSIONS);
  return nameOfPath(place.podFolder, kind, isPodTemplate ? place.path.replace(/template$/, 'component') : place.path);
}

function ownersOfFile(graph: Graph, template: Template): Component[] {
  const { file } = template.module;
  const stored = graph.store.moduleAt(file).templates[0];
  const name = nameOfFile(graph, file);
  const place = placeOf(graph, file);
  const classFiles = [
    scriptBeside(graph, file),
    fileWithStem(graph, file.replace(/\/template\.hbs$/, '/component'), SCRIPT_EXTENSIONS),
    place && name !== undefined
      ? fileWithStem(graph, `${place.root}/components/${name}`, SCRIPT_EXTENSIONS)
      : undefined,
  ];
  const candidates = [
    ...classFiles.flatMap((classFile) => (classFile && componentOfFile(graph, classFile)) || []),
    ...realmsOf(graph, file).flatMap((realm) => {
      const value = name === undefined ? undefined : lookUp(graph, realm, 'component', name);
      return value ? possibleComponents(value) : [];
    }),
  ];
  const owners = unique(candidates).filter((component) => component.template === stored);
  return owners.length === 0 && stored && name !== undefined && !classFiles.some(Boolean)
    ? [templateOnlyComponent(graph, stored)]
    : owners;
}

/** The components that a template was written for. None for that of a route. Subclasses are not among them. */
export const ownersOf = query((graph, template: Template): Component[] => {
  const { module, facts, draft } = template;
  if (facts.form === 'file') return ownersOfFile(graph, template);
  const anchor = module.templates.includes(template) ? template : draft?.original;
  if (!anchor) return [];
  const owners = classesOf(graph, module)
    .filter((owner) =>
      [owner.facts.template, owner.facts.members.layout].some((value) => {
        const definition = value?.kind === 'template' ? definitionOf(graph, module, value) : undefined;
        return definition?.kind === 'template' && definition.template === anchor;
      }),
    )
    .map((owner) => componentOfClass(graph, owner));
  return owners.length > 0 ? owners : [templateOnlyComponent(graph, anchor)];
});

/** Whether the router renders this file, going by where it is. */
export function isRouteTemplateFile(graph: Graph, file: string): boolean {
  const place = placeOf(graph, file);
  if (!place || nameOfFile(graph, file) !== undefined) return false;
  return place.path.startsWith('templates/') || place.path.endsWith('/template');
}

/** The file that stands for a component in messages: its template, else its class. */
export const fileOf = ({ template, class: definition }: Component): string | undefined =>
  template?.module.file ?? definition?.module.file;
