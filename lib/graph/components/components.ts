// Pairs classes with their templates, in every way that Ember does.
import { importIdOf } from '../../extract/expression.ts';
import { fileWithStem, query, SCRIPT_EXTENSIONS, type Graph, type Template } from '../../state/index.ts';
import { getOrCompute } from '../../support/collections.ts';
import { withoutExtension } from '../../support/paths.ts';
import {
  definitionOf,
  exportOf,
  lookUp,
  type BuiltInComponent,
  type ClassDefinition,
  type Definition,
  type Match,
  type Resolver,
} from '../resolve/index.ts';
import { inherited, lineageOf } from './lineage.ts';
import { usualReopeningsOf } from './reopened.ts';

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

const pairsWith = query((_graph, _class: ClassDefinition) => new Map<Template | string | undefined, Component>());

export const templateOnlyComponent = query((_graph, template: Template): Component => ({ template }));

const withHiddenClass = query((_graph, template: Template): Component => ({
  template,
  hiddenClass: 'its class cannot be read',
}));

/** A template, or why the one that there is cannot be read. */
type TemplateOrReason = Template | string;

function templateIn(definition: Definition): TemplateOrReason {
  return definition.kind === 'template' ? definition.template : 'its template cannot be read';
}

const templateAt = (graph: Graph, file: string): TemplateOrReason =>
  templateIn(exportOf(graph, graph.store.moduleAt(file), 'default'));

function colocatedTemplate(graph: Graph, definition: ClassDefinition): TemplateOrReason | undefined {
  const { module } = definition;
  const file = `${withoutExtension(module.file)}.hbs`;
  return graph.project.disk.isFile(file) && exportOf(graph, module, 'default') === definition
    ? templateAt(graph, file)
    : undefined;
}

/** The template that is set on a class or on one of its bases. */
function attachedTemplate(graph: Graph, start: ClassDefinition): TemplateOrReason | undefined {
  for (const definition of lineageOf(graph, start).classes) {
    const { facts, module } = definition;
    const template = facts.template
      ? templateIn(definitionOf(graph, module, facts.template))
      : colocatedTemplate(graph, definition);
    if (template) return template;
  }
  return undefined;
}

/** Whether it does so depends on which files have run, so neither template is sure. */
const isLayoutReopened = (graph: Graph, definition: ClassDefinition): boolean =>
  usualReopeningsOf(graph, definition).some((reopening) => {
    const { module, facts } = reopening;
    const isOwn = facts.base !== undefined && definitionOf(graph, module, facts.base) === definition;
    return isOwn && lineageOf(graph, reopening).classes.some((each) => Object.hasOwn(each.facts.members, 'layout'));
  });

function layoutOf(graph: Graph, start: ClassDefinition): TemplateOrReason | undefined {
  const { classes, family, gap } = lineageOf(graph, start);
  if (family === 'glimmer' || family === 'template-only') return undefined;
  for (const definition of classes) {
    if (isLayoutReopened(graph, definition)) return 'a `reopen` gives it another template';
    const { facts, module } = definition;
    const decorator = facts.decorators.find(
      (each) => each.kind === 'call' && importIdOf(each.callee) === '@ember-decorators/component#layout',
    );
    const layout = facts.members.layout?.value ?? (decorator?.kind === 'call' ? decorator.args[0] : undefined);
    if (layout) return templateIn(definitionOf(graph, module, layout));
    if (facts.writes.includes('layout')) return 'its template is chosen at run time';
  }
  return inherited(graph, start, 'members', 'layoutName') ? 'its template is chosen at run time' : gap;
}

/** The file of a classic template that sits apart from this class, going by where the class is. */
function templateBeside(graph: Graph, definition: ClassDefinition): string | undefined {
  const stem = withoutExtension(definition.module.file);
  const stems = [
    stem.replace(/\/component$/, '/template'),
    stem.replace(/\/(app|addon)\/components\/(?!.*\/app\/components\/)/, '/$1/templates/components/'),
  ];
  const file = stems
    .filter((each) => each !== stem)
    .map((each) => fileWithStem(graph, each, ['.hbs']))
    .find(Boolean);
  return file && exportOf(graph, definition.module, 'default') === definition ? file : undefined;
}

/** `resolved` is the template that the resolver finds under the same name. Unless colocated, it ranks between the other two kinds. */
export function componentOfClass(
  graph: Graph,
  definition: ClassDefinition,
  resolved?: string,
  isColocated = false,
): Component {
  const apart = (): TemplateOrReason | undefined => {
    const file = resolved ?? (layoutOf(graph, definition) ? undefined : templateBeside(graph, definition));
    return file === undefined ? undefined : templateAt(graph, file);
  };
  const template =
    (isColocated ? apart() : attachedTemplate(graph, definition)) ?? apart() ?? layoutOf(graph, definition);
  return getOrCompute(pairsWith(graph, definition), template, () =>
    typeof template === 'string' ? { class: definition, hiddenTemplate: template } : { class: definition, template },
  );
}

/** The component that a module exports by default, together with a template that the resolver found for it. */
export function componentOfFile(
  graph: Graph,
  file: string,
  resolved?: string,
  isColocated = false,
): Component | undefined {
  const definition = exportOf(graph, graph.store.moduleAt(file), 'default');
  if (definition.kind === 'class') return componentOfClass(graph, definition, resolved, isColocated);
  if (definition.kind === 'template') return templateOnlyComponent(graph, definition.template);
  const holder = definition.kind === 'value' ? definition.module.file : file;
  const templateFile = fileWithStem(graph, withoutExtension(holder), ['.hbs']) ?? resolved;
  const template = templateFile && templateAt(graph, templateFile);
  return typeof template === 'object' ? withHiddenClass(graph, template) : undefined;
}

/** What the resolver's files may make. Undefined stands for a module that cannot be read. */
export const componentsOfMatch = query(
  (graph, { modules, templates, isColocated }: Match): (Component | undefined)[] => {
    if (modules.length === 0) return templates.map((file) => componentOfFile(graph, file));
    const choices = templates.length > 0 ? templates : [undefined];
    return modules.flatMap((file) => choices.map((resolved) => componentOfFile(graph, file, resolved, isColocated)));
  },
);

/** The components that are known to go by a loose name, under any of the resolvers. */
export const componentsNamed = (graph: Graph, resolvers: Resolver[], name: string): Component[] =>
  resolvers
    .flatMap((resolver) => lookUp(graph, resolver, 'component', name) ?? [])
    .flatMap((match) => componentsOfMatch(graph, match))
    .filter((component) => component !== undefined);

/** The script that a colocated template belongs to. */
export const scriptBeside = (graph: Graph, templateFile: string): string | undefined =>
  fileWithStem(graph, withoutExtension(templateFile), SCRIPT_EXTENSIONS);
