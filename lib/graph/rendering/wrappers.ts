// The element that a component renders without a template: a built-in's own, or a classic component's wrapper.
import { getStringValue, listStringValues } from '../../extract/expression.ts';
import type { Graph } from '../../state/index.ts';
import { findClassicSetting, type Component } from '../../checker/components/index.ts';
import { getBaseClasses, getInstanceSummary, getWrapperTag } from '../../checker/contracts/index.ts';
import { getEmberFeatures } from '../../checker/resolve/index.ts';
import type { ComponentValue } from '../../checker/evaluation/index.ts';
import type { Attributes } from './controls.ts';
import type { Caller, StaticValue } from './decisions.ts';
import type { RenderCall } from './walk.ts';

/** Finds the tag of a callee's wrapper. Empty if there is none, and undefined if it is chosen at run time. */
export function findWrapperTag(graph: Graph, site: RenderCall, callee: ComponentValue): string | undefined {
  const { builtIn } = callee.component;
  if (builtIn && builtIn !== 'link-to') return builtIn;
  const tag = builtIn ? getTagOfLink(graph, site, callee) : getWrapperTag(graph, site.invocation, callee);
  return typeof tag === 'string' ? tag : undefined;
}

/** Before Ember 4 a link was a classic component, and `tagName="li"` was a common way to style the active one. */
function getTagOfLink(
  graph: Graph,
  { template, invocation, evaluator }: RenderCall,
  link: ComponentValue,
): StaticValue {
  const isGiven = link.curried.has('tagName') || invocation.args.some(({ name }) => name === 'tagName');
  return isGiven && getEmberFeatures(graph, graph.project.findPackage(template.module.file)).hasThisFallback
    ? evaluator.getAnswerAt(invocation, link, { topic: 'value', name: 'tagName' })
    : 'a';
}

function getAttributeOfBuiltIn({ builtIn }: Component, caller: Caller, name: string): StaticValue {
  if (name === 'href') return builtIn === 'link-to';
  return name === 'type' || name === 'id' ? caller.ask('value', name) : null;
}

function getAttributeOfClassic(graph: Graph, component: Component, caller: Caller, name: string): StaticValue {
  const classes = component.class ? getBaseClasses(graph, component.class).map(({ facts }) => facts) : [];
  const bindings = classes.flatMap((facts) => listStringValues(findClassicSetting(facts, 'attributeBindings')));
  // An input's type may be bound in more ways than can be read.
  if (name === 'type' || bindings.some((binding) => binding.split(':').at(-1) === name)) return undefined;
  if (name !== 'id') return null;
  const isGiven = [caller.ask('truth', 'id'), caller.ask('truth', 'elementId')].some((truth) => truth !== false);
  if (isGiven || (component.class && getInstanceSummary(graph, component.class).writes.includes('elementId')))
    return undefined;
  return getStringValue(classes.find(({ members }) => members.elementId)?.members.elementId?.value);
}

export const getAttributesOfWrapper =
  (graph: Graph, component: Component, caller: Caller): Attributes =>
  (name) => {
    const own = component.builtIn
      ? getAttributeOfBuiltIn(component, caller, name)
      : getAttributeOfClassic(graph, component, caller, name);
    const given = caller.ask('attribute', name);
    return given === null ? own : given;
  };
