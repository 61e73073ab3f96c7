// From a template back to the component that it belongs to.
import { findFileWithStem, query, SCRIPT_EXTENSIONS, type Graph, type Template } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { listClasses, resolveDefinition, getNameOfFile, getFileLocation, listResolvers } from '../resolve/index.ts';
import {
  getComponentOfClass,
  findComponentOfFile,
  listComponentsNamed,
  findColocatedScript,
  getTemplateOnlyComponent,
  type Component,
} from './components.ts';

function listOwnersOfFile(graph: Graph, template: Template): Component[] {
  const { file } = template.module;
  const stored = graph.store.getModule(file).templates[0];
  const name = getNameOfFile(graph, file);
  const place = getFileLocation(graph, file);
  const classFiles = [
    findColocatedScript(graph, file),
    findFileWithStem(graph, file.replace(/\/template\.hbs$/, '/component'), SCRIPT_EXTENSIONS),
    place && name !== undefined
      ? findFileWithStem(graph, `${place.root}/components/${name}`, SCRIPT_EXTENSIONS)
      : undefined,
  ];
  const candidates = [
    ...classFiles.flatMap((classFile) => (classFile && findComponentOfFile(graph, classFile)) || []),
    ...(name === undefined ? [] : listComponentsNamed(graph, listResolvers(graph, file), name)),
  ];
  const owners = unique(candidates).filter((component) => component.template === stored);
  return owners.length === 0 && stored && name !== undefined && !classFiles.some(Boolean)
    ? [getTemplateOnlyComponent(graph, stored)]
    : owners;
}

/** The components that a template was written for. None for that of a route. Subclasses are not among them. */
export const listOwners = query((graph, template: Template): Component[] => {
  const { module, facts, draft } = template;
  if (facts.form === 'file') return listOwnersOfFile(graph, template);
  const anchor = module.templates.includes(template) ? template : draft?.original;
  if (!anchor) return [];
  const owners = listClasses(graph, module)
    .filter((owner) =>
      [owner.facts.template, owner.facts.members.layout?.value].some((value) => {
        const definition = value?.kind === 'template' ? resolveDefinition(graph, module, value) : undefined;
        return definition?.kind === 'template' && definition.template === anchor;
      }),
    )
    .map((owner) => getComponentOfClass(graph, owner));
  return owners.length > 0 ? owners : [getTemplateOnlyComponent(graph, anchor)];
});

/** The file that stands for a component in messages: its template, else its class. */
export const getComponentFile = ({ template, class: definition }: Component): string | undefined =>
  template?.module.file ?? definition?.module.file;
