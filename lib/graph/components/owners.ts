// From a template back to the component that it belongs to.
import { fileWithStem, query, SCRIPT_EXTENSIONS, type Graph, type Template } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { classesOf, definitionOf, nameOfFile, placeOf, resolversOf } from '../resolve/index.ts';
import {
  componentOfClass,
  componentOfFile,
  componentsNamed,
  scriptBeside,
  templateOnlyComponent,
  type Component,
} from './components.ts';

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
    ...(name === undefined ? [] : componentsNamed(graph, resolversOf(graph, file), name)),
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
      [owner.facts.template, owner.facts.members.layout?.value].some((value) => {
        const definition = value?.kind === 'template' ? definitionOf(graph, module, value) : undefined;
        return definition?.kind === 'template' && definition.template === anchor;
      }),
    )
    .map((owner) => componentOfClass(graph, owner));
  return owners.length > 0 ? owners : [templateOnlyComponent(graph, anchor)];
});

/** The file that stands for a component in messages: its template, else its class. */
export const fileOf = ({ template, class: definition }: Component): string | undefined =>
  template?.module.file ?? definition?.module.file;
