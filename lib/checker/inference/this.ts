// What `this` is in a template.
import { unknown, type UnknownReason, type Graph, type Template } from '../../state/index.ts';
import { getOnlyItem } from '../../support/collections.ts';
import {
  getComponentKind,
  getComponentOfClass,
  listComponentsNamed,
  listOwners,
  type Component,
} from '../components/index.ts';
import { getBaseClasses } from '../contracts/index.ts';
import { findModulesWithText } from '../references/index.ts';
import {
  listClasses,
  isRouteTemplateFile,
  getNameOfFile,
  listResolvers,
  type ClassDefinition,
} from '../resolve/index.ts';
import { assume, type Value } from '../evaluation/index.ts';
import { mayBePartial } from './partials.ts';
import { createInstance, cacheResult, type ValueResolver } from './resolver.ts';
import { listRoutesRendering } from './route-templates.ts';

/** A template with no class may still get a `this`: from the router, or from the function around it. */
export function surelyHasNoThis(graph: Graph, template: Template, owner: Component): boolean {
  const { module, facts } = template;
  if (facts.form === 'literal' || facts.hasLexicalThis) return false;
  const index = module.templates.findIndex((each) => each === owner.template);
  const isHandedOn = module.facts.handedOn.some((value) => value.kind === 'template' && value.index === index);
  // ember-route-template gives the template that it wraps the controller.
  if (isHandedOn) return false;
  if (getNameOfFile(graph, module.file) === undefined)
    return facts.form === 'tag' && isRouteTemplateFile(graph, module.file);
  return (
    facts.form === 'tag' ||
    !(isShadowed(graph, template) || isLayoutOfAClass(graph, module.file) || mayBePartial(graph, module.file))
  );
}

/** Another template of the same name wins, so this one never renders. */
function isShadowed(graph: Graph, template: Template): boolean {
  const { file } = template.module;
  const named = listComponentsNamed(graph, listResolvers(graph, file), getNameOfFile(graph, file) ?? '');
  return named.length > 0 && named.every((component) => component.template?.module.file !== file);
}

/** A classic class of any name may import a template as its layout, or name it. */
function isLayoutOfAClass(graph: Graph, file: string): boolean {
  return findModulesWithText(graph, 'layout').some(
    (module) =>
      module.facts.strings.some((text) => text.includes('components/') && file.endsWith(`/${text}.hbs`)) ||
      listClasses(graph, module).some(
        (definition) => getComponentOfClass(graph, definition).template?.module.file === file,
      ),
  );
}

export function mayBeLayoutOfOther(graph: Graph, template: Template, component: Component): UnknownReason {
  const { file } = template.module;
  const isSubclass = (definition: ClassDefinition): boolean =>
    component.class !== undefined && getBaseClasses(graph, definition).includes(component.class);
  const name = getNameOfFile(graph, file);
  const isShared = findModulesWithText(graph, 'layout').some(
    (module) =>
      module.facts.strings.includes(`components/${name}`) ||
      listClasses(graph, module).some(
        (each) => getComponentOfClass(graph, each).template?.module.file === file && !isSubclass(each),
      ),
  );
  return (isShared || mayBePartial(graph, file)) && unknown('another component may render the template');
}

export function resolveThis(resolver: ValueResolver, template: Template): Value {
  const { graph } = resolver;
  return cacheResult(graph, template, 'this', () => {
    const routes = template.facts.form === 'file' ? listRoutesRendering(graph, template) : [];
    if (routes.length > 0) return resolver.resolve({ kind: 'argument', template, name: 'controller' });
    const component = getOnlyItem(listOwners(graph, template));
    const kind = component && getComponentKind(graph, component).kind;
    if (!component || (kind !== 'glimmer' && kind !== 'classic')) return unknown('what `this` is cannot be told');
    const instance = createInstance({ role: 'component', template, component, definition: component.class });
    return kind === 'classic' ? assume(instance, { kind: 'only-owner-renders', template, component }) : instance;
  });
}
