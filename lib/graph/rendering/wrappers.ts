// The element that a component renders without a template: a built-in's own, or a classic component's wrapper.
import { stringValueOf, stringValuesOf } from '../../extract/expression.ts';
import type { Graph } from '../../state/index.ts';
import type { Component } from '../components/index.ts';
import { classesBehind, classicSetting, instanceOf, wrapperTagAt } from '../contracts/index.ts';
import { emberFeatures } from '../resolve/index.ts';
import type { ComponentValue } from '../templates/index.ts';
import type { Attributes } from './controls.ts';
import type { Caller, Known } from './decisions.ts';
import type { Site } from './walk.ts';

/** Empty if there is none, and undefined if it is chosen at run time. */
export function wrapperAt(graph: Graph, site: Site, callee: ComponentValue): string | undefined {
  const { builtIn } = callee.component;
  if (builtIn && builtIn !== 'link-to') return builtIn;
  const tag = builtIn ? tagOfLink(graph, site, callee) : wrapperTagAt(graph, site.invocation, callee);
  return typeof tag === 'string' ? tag : undefined;
}

/** Before Ember 4 a link was a classic component, and `tagName="li"` was a common way to style the active one. */
function tagOfLink(graph: Graph, { template, invocation, conditions }: Site, link: ComponentValue): Known {
  const isGiven = link.curried.has('tagName') || invocation.args.some(({ name }) => name === 'tagName');
  return isGiven && emberFeatures(graph, graph.project.packageOf(template.module.file)).hasThisFallback
    ? conditions.answerAt(invocation, link, { topic: 'value', name: 'tagName' })
    : 'a';
}

function attributeOfBuiltIn({ builtIn }: Component, caller: Caller, name: string): Known {
  if (name === 'href') return builtIn === 'link-to';
  return name === 'type' || name === 'id' ? caller.ask('value', name) : null;
}

function attributeOfClassic(graph: Graph, component: Component, caller: Caller, name: string): Known {
  const classes = component.class ? classesBehind(graph, component.class).map(({ facts }) => facts) : [];
  const bindings = classes.flatMap((facts) => stringValuesOf(classicSetting(facts, 'attributeBindings')));
  // An input's type may be bound in more ways than can be read.
  if (name === 'type' || bindings.some((binding) => binding.split(':').at(-1) === name)) return undefined;
  if (name !== 'id') return null;
  const isGiven = [caller.ask('truth', 'id'), caller.ask('truth', 'elementId')].some((truth) => truth !== false);
  if (isGiven || (component.class && instanceOf(graph, component.class).writes.includes('elementId'))) return undefined;
  return stringValueOf(classes.find(({ members }) => members.elementId)?.members.elementId?.value);
}

export const attributesOfWrapper =
  (graph: Graph, component: Component, caller: Caller): Attributes =>
  (name) => {
    const own = component.builtIn
      ? attributeOfBuiltIn(component, caller, name)
      : attributeOfClassic(graph, component, caller, name);
    const given = caller.ask('attribute', name);
    return given === null ? own : given;
  };
