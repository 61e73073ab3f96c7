// The places that keep an argument from being renamed.
import type { Component } from '../../checker/components/index.ts';
import { getBaseClasses, getParts, THIS_ESCAPES } from '../../checker/contracts/index.ts';
import type { ClassDefinition } from '../../checker/resolve/index.ts';
import type { InstancePlaces } from '../../extract/script/instance-use.ts';
import { contains, getKey } from '../../extract/script/syntax.ts';
import { findNodes } from '../../extract/template/outline.ts';
import { isLocalFile, type Graph, type Module } from '../../state/index.ts';
import { getEditor } from '../script-editor.ts';
import { getClassCode, listReadsInClass } from '../signatures/class-code.ts';
import { listNamesInKeys } from './keys.ts';

export interface FileOffset {
  module: Module;
  start: number;
}

export const getPlaceOfClass = (graph: Graph, definition: ClassDefinition): FileOffset => ({
  module: definition.module,
  start: getClassCode(graph, definition).node.start,
});

export function getPlaceOfComponent(graph: Graph, { class: definition, template }: Component): FileOffset {
  return definition ? getPlaceOfClass(graph, definition) : { module: template!.module, start: template!.facts.offset };
}

/** Lists where a class reads an argument. Failing that, a decorator may read it by the name of its member. */
export function listPlacesOfReads(graph: Graph, definition: ClassDefinition, name: string): FileOffset[] {
  const { module } = definition;
  const { node } = getClassCode(graph, definition);
  const keys = [
    ...listReadsInClass(graph, definition, name).map(({ key }) => key),
    ...listNamesInKeys(graph, definition, name),
  ];
  const { tree } = getEditor(graph, module);
  const member = [...tree.all('PropertyDefinition'), ...tree.all('MethodDefinition')].find(
    (each) => contains(node, each) && getKey(each) === name,
  );
  return (keys.length > 0 ? keys : [member?.key ?? node]).map(({ start }) => ({ module, start }));
}

/** Lists where a component's code hands on its instance or its `args` in a way that `matters`. */
function listEscapes(
  graph: Graph,
  { class: definition, template }: Component,
  matters: (exit: Omit<InstancePlaces['exits'][number], 'node'>) => boolean,
): FileOffset[] {
  const inClasses = (definition ? getBaseClasses(graph, definition) : [])
    .filter(({ module }) => isLocalFile(graph, module.file))
    .flatMap((each) =>
      getClassCode(graph, each)
        .places.exits.filter(matters)
        .map(({ node }) => ({ module: each.module, start: node.start })),
    );
  if (!template) return inClasses;
  const inTemplate = findNodes(template, 'PathExpression').filter((node) => {
    const path = getParts(node).join('.');
    return (
      ['this', 'this.args'].includes(path) && matters({ what: path === 'this' ? 'instance' : 'args', isCall: true })
    );
  });
  return [
    ...inClasses,
    ...inTemplate.map(({ start }) => ({ module: template.module, start: template.facts.offset + start })),
  ];
}

/** Lists the places that may be why a component takes more arguments than are known. */
export function listPlacesOfOpenArguments(graph: Graph, component: Component, reason: string): FileOffset[] {
  const exits = listEscapes(graph, component, ({ what }) => (what === 'instance') === (reason === THIS_ESCAPES));
  return exits.length > 0 ? exits : [getPlaceOfComponent(graph, component)];
}

/** Lists the places that may lead to a read which the component's own code does not spell. */
export function listPlacesOfHiddenRead(graph: Graph, component: Component, name: string): FileOffset[] {
  const calls = listEscapes(graph, component, ({ isCall }) => isCall === true);
  if (calls.length > 0) return calls;
  return component.class ? listPlacesOfReads(graph, component.class, name) : [getPlaceOfComponent(graph, component)];
}
