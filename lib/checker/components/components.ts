// Pairs classes with their templates, in every way that Ember does.
import { findFileWithStem, query, SCRIPT_EXTENSIONS, type Graph, type Template } from '../../state/index.ts';
import { getOrCompute } from '../../support/collections.ts';
import { withoutExtension } from '../../support/paths.ts';
import {
  resolveDefinition,
  resolveExport,
  lookUp,
  type BuiltInComponent,
  type ClassDefinition,
  type Definition,
  type ResolvedName,
  type Resolver,
} from '../resolve/index.ts';
import { findClassicSetting } from './classic-settings.ts';
import { findInheritedMember, getClassHierarchy } from './hierarchy.ts';
import { listUsualReopenings } from './reopened.ts';

/** One object stands for each pair, so components compare by identity. */
export interface Component {
  class?: ClassDefinition;
  /** Its own, or the one that it inherits. */
  template?: Template;
  builtIn?: BuiltInComponent;
  /** Why it may have a template, although none is known. */
  hiddenTemplate?: string;
  /** Why it may have a class, although none is known. */
  hiddenClass?: string;
}

export const BUILT_INS: Record<BuiltInComponent, Component> = {
  input: { builtIn: 'input' },
  textarea: { builtIn: 'textarea' },
  'link-to': { builtIn: 'link-to' },
};

const findPairsWith = query((_graph, _class: ClassDefinition) => new Map<Template | string | undefined, Component>());

export const getTemplateOnlyComponent = query((_graph, template: Template): Component => ({ template }));

const withHiddenClass = query((_graph, template: Template): Component => ({
  template,
  hiddenClass: 'its class cannot be read',
}));

/** A template, or why the one that there is cannot be read. */
type TemplateOrReason = Template | string;

function getTemplate(definition: Definition): TemplateOrReason {
  return definition.kind === 'template' ? definition.template : 'its template cannot be read';
}

const getTemplateAt = (graph: Graph, file: string): TemplateOrReason =>
  getTemplate(resolveExport(graph, graph.store.getModule(file), 'default'));

function findColocatedTemplate(graph: Graph, definition: ClassDefinition): TemplateOrReason | undefined {
  const { module } = definition;
  const file = `${withoutExtension(module.file)}.hbs`;
  return graph.project.disk.isFile(file) && resolveExport(graph, module, 'default') === definition
    ? getTemplateAt(graph, file)
    : undefined;
}

/** The template that is set on a class or on one of its bases. */
function findAttachedTemplate(graph: Graph, start: ClassDefinition): TemplateOrReason | undefined {
  for (const definition of getClassHierarchy(graph, start).classes) {
    const { facts, module } = definition;
    const template = facts.template
      ? getTemplate(resolveDefinition(graph, module, facts.template))
      : findColocatedTemplate(graph, definition);
    if (template) return template;
  }
  return undefined;
}

/** Whether it does so depends on which files have run, so neither template is sure. */
const isLayoutReopened = (graph: Graph, definition: ClassDefinition): boolean =>
  listUsualReopenings(graph, definition).some((reopening) => {
    const { module, facts } = reopening;
    const isOwn = facts.base !== undefined && resolveDefinition(graph, module, facts.base) === definition;
    return (
      isOwn && getClassHierarchy(graph, reopening).classes.some((each) => Object.hasOwn(each.facts.members, 'layout'))
    );
  });

function findLayout(graph: Graph, start: ClassDefinition): TemplateOrReason | undefined {
  const { classes, family, openReason } = getClassHierarchy(graph, start);
  if (family === 'glimmer' || family === 'template-only') return undefined;
  for (const definition of classes) {
    if (isLayoutReopened(graph, definition)) return 'a `reopen` gives it another template';
    const { facts, module } = definition;
    const layout = findClassicSetting(facts, 'layout');
    if (layout) return getTemplate(resolveDefinition(graph, module, layout));
    if (facts.writes.includes('layout')) return 'its template is chosen at run time';
  }
  return findInheritedMember(graph, start, 'members', 'layoutName') ? 'its template is chosen at run time' : openReason;
}

/** The file of a classic template that sits apart from this class, going by where the class is. */
function findTemplateBeside(graph: Graph, definition: ClassDefinition): string | undefined {
  const stem = withoutExtension(definition.module.file);
  const stems = [
    stem.replace(/\/component$/, '/template'),
    stem.replace(/\/(app|addon)\/components\/(?!.*\/app\/components\/)/, '/$1/templates/components/'),
  ];
  const file = stems
    .filter((each) => each !== stem)
    .map((each) => findFileWithStem(graph, each, ['.hbs']))
    .find(Boolean);
  return file && resolveExport(graph, definition.module, 'default') === definition ? file : undefined;
}

/** `resolved` is the template that the resolver finds under the same name. Unless colocated, it ranks between the other two kinds. */
export function getComponentOfClass(
  graph: Graph,
  definition: ClassDefinition,
  resolved?: string,
  isColocated = false,
): Component {
  const apart = (): TemplateOrReason | undefined => {
    const file = resolved ?? (findLayout(graph, definition) ? undefined : findTemplateBeside(graph, definition));
    return file === undefined ? undefined : getTemplateAt(graph, file);
  };
  const template =
    (isColocated ? apart() : findAttachedTemplate(graph, definition)) ?? apart() ?? findLayout(graph, definition);
  return getOrCompute(findPairsWith(graph, definition), template, () =>
    typeof template === 'string' ? { class: definition, hiddenTemplate: template } : { class: definition, template },
  );
}

/** The component that a module exports by default, together with a template that the resolver found for it. */
export function findComponentOfFile(
  graph: Graph,
  file: string,
  resolved?: string,
  isColocated = false,
): Component | undefined {
  const definition = resolveExport(graph, graph.store.getModule(file), 'default');
  if (definition.kind === 'class') return getComponentOfClass(graph, definition, resolved, isColocated);
  if (definition.kind === 'template') return getTemplateOnlyComponent(graph, definition.template);
  const holder = definition.kind === 'value' ? definition.module.file : file;
  const templateFile = findFileWithStem(graph, withoutExtension(holder), ['.hbs']) ?? resolved;
  const template = templateFile && getTemplateAt(graph, templateFile);
  return typeof template === 'object' ? withHiddenClass(graph, template) : undefined;
}

/** What the resolver's files may make. Undefined stands for a module that cannot be read. */
export const listComponentsOfMatch = query(
  (graph, { modules, templates, isColocated }: ResolvedName): (Component | undefined)[] => {
    if (modules.length === 0) return templates.map((file) => findComponentOfFile(graph, file));
    const choices = templates.length > 0 ? templates : [undefined];
    return modules.flatMap((file) =>
      choices.map((resolved) => findComponentOfFile(graph, file, resolved, isColocated)),
    );
  },
);

/** The components that are known to go by a loose name, under any of the resolvers. */
export const listComponentsNamed = (graph: Graph, resolvers: Resolver[], name: string): Component[] =>
  resolvers
    .flatMap((resolver) => lookUp(graph, resolver, 'component', name) ?? [])
    .flatMap((match) => listComponentsOfMatch(graph, match))
    .filter((component) => component !== undefined);

/** The script that a colocated template belongs to. */
export const findColocatedScript = (graph: Graph, templateFile: string): string | undefined =>
  findFileWithStem(graph, withoutExtension(templateFile), SCRIPT_EXTENSIONS);
