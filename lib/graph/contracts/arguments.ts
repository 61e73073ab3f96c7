// The arguments that a component takes.
import { stringValuesOf } from '../../extract/facts.ts';
import { isLocalFile, query, type Graph, type Template } from '../../state/index.ts';
import { words } from '../../support/text.ts';
import { componentKindOf, inherited, lineageOf, whyTemplateUnknown, type Component } from '../components/index.ts';
import { hasThisFallback } from '../resolve/index.ts';
import { readsOf, type Read } from '../templates/index.ts';
import { handsThisOut } from './hand-offs.ts';
import { instanceOf } from './instance.ts';
import { signatureOf } from './signature.ts';

export interface Arguments {
  /** What its own code reads or declares. */
  names: ReadonlySet<string>;
  /** What Ember reads on its behalf. */
  builtIn: ReadonlySet<string>;
  /** Why it may take more. */
  open?: string;
  /** It is open only because other code of the project gets the instance, and may read from it. */
  isOnlyShared?: boolean;
}

const NONE: ReadonlySet<string> = new Set();
const CLASSIC_PROPERTIES: ReadonlySet<string> = new Set(
  words(`class classNames classNameBindings attributeBindings tagName elementId id ariaRole isVisible layout layoutName
    target targetObject actions init didInsertElement didReceiveAttrs didRender didUpdate didUpdateAttrs willRender
    willUpdate willInsertElement willDestroyElement willClearRender didDestroyElement willDestroy touchStart touchMove
    touchEnd touchCancel keyDown keyUp keyPress mouseDown mouseUp contextMenu click doubleClick mouseMove mouseEnter
    mouseLeave focusIn focusOut submit change input dragStart drag dragEnter dragLeave dragOver dragEnd drop`),
);

/** The names that a classic component gives to its positional arguments. */
export function positionalNamesOf(graph: Graph, component: Component): string[] {
  const definition = component.class && inherited(graph, component.class, 'statics', 'positionalParams');
  return definition?.kind === 'value' ? stringValuesOf(definition.value) : [];
}

export const argumentsOf = query((graph, component: Component): Arguments => {
  const style = componentKindOf(graph, component);
  const reads = component.template && readsOf(graph, component.template);
  const instance = component.class && instanceOf(graph, component.class);
  const isClassic = style.kind === 'classic';
  const asProperties = (): string[] => [
    ...(reads ? [...reads.properties.map(({ name }) => name), ...reads.keys] : []),
    ...(reads && component.template && mayReadFreeNames(graph, component.template) ? reads.freeNames : []),
    ...(instance ? [...instance.members, ...instance.reads, ...instance.writes] : []),
    ...positionalNamesOf(graph, component),
  ];
  const names = new Set([
    ...(reads?.args.map(({ name }) => name) ?? []),
    ...(instance?.args ?? []),
    ...innerReadsOf(graph, component).map(({ name }) => name),
    ...(signatureOf(graph, component)?.args.keys() ?? []),
    ...(isClassic ? asProperties() : []),
  ]);
  const hasInstance = style.kind !== 'template-only';
  const escape = [
    style.kind === 'unknown' && style.reason,
    whyTemplateUnknown(graph, component),
    instance?.gap,
    instance?.argsEscape,
    isClassic && instance?.hasBuiltReads && instance.readsEscape,
    hasInstance && (reads?.handsOnArgs || reads?.keys.includes('args')) && 'it hands `this.args` on whole',
    reads?.hasPartial && 'it renders a partial',
  ].find((reason) => typeof reason === 'string');
  const isHandedOn = instance?.isHandedOn === true || (hasInstance && reads?.handsOnThis === true);
  return {
    names,
    builtIn: isClassic ? CLASSIC_PROPERTIES : NONE,
    open: escape ?? (isHandedOn ? 'it hands `this` on' : undefined),
    isOnlyShared: escape === undefined && isHandedOn && !handsThisOut(graph, component),
  };
});

/** A `<template>` in a field or a method sees the `this` of the class around it. */
function innerReadsOf(graph: Graph, component: Component): Read[] {
  return (component.class ? lineageOf(graph, component.class).classes : [])
    .flatMap(({ module }) => module.templates.filter(({ facts }) => facts.isStrict && facts.hasLexicalThis))
    .flatMap((template) => readsOf(graph, template).args)
    .filter(({ node }) => (node.type === 'ElementNode' ? node.tag.startsWith('this.') : node.head === 'this'));
}

/** An installed template may have been written for an older Ember than the one that runs it. */
function mayReadFreeNames(graph: Graph, { module, facts }: Template): boolean {
  return !facts.isStrict && (hasThisFallback(graph, module) || !isLocalFile(graph, module.file));
}

export function mayTake(graph: Graph, component: Component, name: string): boolean {
  const { names, builtIn, open } = argumentsOf(graph, component);
  return open !== undefined || names.has(name) || builtIn.has(name);
}
