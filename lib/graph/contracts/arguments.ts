// The arguments that a component takes.
import type { InstanceSide } from '../../extract/facts.ts';
import { CLASSIC_COMPONENT } from '../../libraries/index.ts';
import {
  isLocalFile,
  prove,
  query,
  unknown,
  type Doubt,
  type Graph,
  type Proof,
  type Template,
  type Unknown,
} from '../../state/index.ts';
import { componentKindOf, lineageOf, whyTemplateUnknown, type Component } from '../components/index.ts';
import { spells } from '../references/index.ts';
import { hasThisFallback } from '../resolve/index.ts';
import { readsOf, type Argument, type Read } from '../templates/index.ts';
import { instanceOf } from './instance.ts';
import { positionalNamesOf } from './positionals.ts';
import { isSpeltInReach } from './reach.ts';
import { addonReopeningsOf } from './reopenings.ts';
import { signatureOf } from './signature.ts';
import { HANDS_THIS_ON, mayBuildKey, trailOf, type Trail } from './trail.ts';

export interface Arguments {
  /** What its own code reads or declares, and what is read by code that surely gets its instance. */
  names: ReadonlySet<string>;
  /** What Ember reads on its behalf. */
  builtIn: ReadonlySet<string>;
  /** Why it may take more, be that any name or only some. */
  open?: string;
}

export type UnreadProof = Proof<'class' | 'template' | 'builtKeys' | 'receivers' | 'addons'>;

const BUILT_ARGS = 'it reads `this.args` by a name built at run time';
const BUILT_PROPERTY = 'it reads `this` by a name built at run time';
const PARTIAL = 'it renders a partial';

const isClassic = (graph: Graph, component: Component): boolean => componentKindOf(graph, component).kind === 'classic';

const builtInOf = query((graph, component: Component): ReadonlySet<string> => {
  if (!isClassic(graph, component)) return new Set();
  return new Set(
    component.class
      ? lineageOf(graph, component.class).ember.flatMap(({ takes = [] }) => takes)
      : CLASSIC_COMPONENT.takes,
  );
});

/** What is quick to know, which settles nearly every argument that is right. */
export const plainNamesOf = query((graph, component: Component): ReadonlySet<string> => {
  const reads = component.template && readsOf(graph, component.template);
  const instance = component.class && instanceOf(graph, component.class);
  const asProperties = (): string[] => [
    ...(reads?.properties.map(({ name }) => name) ?? []),
    ...(reads && component.template && mayReadFreeNames(graph, component.template) ? reads.freeNames : []),
    ...(instance ? [...instance.members, ...instance.reads, ...instance.writes] : []),
    ...positionalNamesOf(graph, component),
  ];
  return new Set([
    ...(reads?.args.map(({ name }) => name) ?? []),
    ...(instance?.args ?? []),
    ...innerReadsOf(graph, component).map(({ name }) => name),
    ...(signatureOf(graph, component)?.args.keys() ?? []),
    ...(isClassic(graph, component) ? asProperties() : []),
  ]);
});

const trailOfComponent = query((graph, component: Component): Trail => {
  const hasInstance = componentKindOf(graph, component).kind !== 'template-only';
  const templates = [...(component.template ? [component.template] : []), ...innerTemplatesOf(graph, component)];
  return trailOf(graph, component.class, hasInstance ? templates : []);
});

export const argumentsOf = query((graph, component: Component): Arguments => {
  const trail = trailOfComponent(graph, component);
  const { args, reads, writes, members, built } = trail;
  const asProperties = isClassic(graph, component);
  const isBuilt = (wanted: InstanceSide): boolean => built.some(({ side }) => side === wanted);
  const open = [
    whyClassUnknown(graph, component),
    whyTemplateUnknown(graph, component),
    isBuilt('args') && BUILT_ARGS,
    asProperties && isBuilt('reads') && BUILT_PROPERTY,
    hasPartial(graph, component) && PARTIAL,
    trail.isShared && ((component.class && instanceOf(graph, component.class).gap) ?? HANDS_THIS_ON),
  ].find((reason) => typeof reason === 'string');
  return {
    names: new Set([
      ...plainNamesOf(graph, component),
      ...args,
      ...(asProperties ? [...members, ...reads, ...writes] : []),
    ]),
    builtIn: builtInOf(graph, component),
    open,
  };
});

/** A `<template>` in a field or a method sees the `this` of the class around it. */
const innerTemplatesOf = (graph: Graph, component: Component): Template[] =>
  (component.class ? lineageOf(graph, component.class).classes : []).flatMap(({ module }) =>
    module.templates.filter(({ facts }) => facts.isStrict && facts.hasLexicalThis),
  );

const innerReadsOf = (graph: Graph, component: Component): Read[] =>
  innerTemplatesOf(graph, component)
    .flatMap((template) => readsOf(graph, template).args)
    .filter(({ node }) => (node.type === 'ElementNode' ? node.tag.startsWith('this.') : node.head === 'this'));

/** An installed template may have been written for an older Ember than the one that runs it. */
function mayReadFreeNames(graph: Graph, { module, facts }: Template): boolean {
  return !facts.isStrict && (hasThisFallback(graph, module) || !isLocalFile(graph, module.file));
}

const hasPartial = (graph: Graph, { template }: Component): boolean =>
  template !== undefined && readsOf(graph, template).hasPartial;

function whyClassUnknown(graph: Graph, component: Component): string | undefined {
  const kind = componentKindOf(graph, component);
  if (kind.kind === 'unknown') return kind.reason;
  const { gap, argsGap } = trailOfComponent(graph, component);
  return gap ?? argsGap;
}

/** A partial, and the template that `layoutName` names, are files within reach. */
function whyTemplateMayRead(graph: Graph, component: Component, name: string): string | undefined {
  const hidden = whyTemplateUnknown(graph, component);
  const reason = hidden ?? (hasPartial(graph, component) ? PARTIAL : undefined);
  const { members, writes, modules } = trailOfComponent(graph, component);
  const settings = [...members, ...writes];
  const isNamed = !hidden || (!component.template && settings.includes('layoutName') && !settings.includes('layout'));
  return reason && (!isNamed || isSpeltInReach(graph, modules, name, 'path')) ? reason : undefined;
}

const doubt = (reason: string | false | undefined): Doubt => (reason ? unknown(reason) : undefined);

/** Undefined if the component reads the argument. */
export function proveUnread(graph: Graph, component: Component, name: string): UnreadProof | Unknown | undefined {
  if (plainNamesOf(graph, component).has(name) || builtInOf(graph, component).has(name)) return undefined;
  if (argumentsOf(graph, component).names.has(name)) return undefined;
  const trail = trailOfComponent(graph, component);
  const classic = isClassic(graph, component);
  // A decorator that is not followed may be what gives a classic component its template.
  const mayHaveLayout = !component.template && component.class && instanceOf(graph, component.class).gap;
  const spelling = mayHaveLayout ? 'path' : 'key';
  return prove({
    class: () => doubt(whyClassUnknown(graph, component)),
    template: () => doubt(whyTemplateMayRead(graph, component, name)),
    builtKeys: () =>
      doubt(
        mayBuildKey(trail, 'args', name) ? BUILT_ARGS : classic && mayBuildKey(trail, 'reads', name) && BUILT_PROPERTY,
      ),
    receivers: () => doubt(trail.isShared && isSpeltInReach(graph, trail.modules, name, spelling) && HANDS_THIS_ON),
    addons: () =>
      doubt(
        classic &&
          component.class &&
          addonReopeningsOf(graph, component.class).some((module) => spells(graph, module, name)) &&
          'an addon reopens its class',
      ),
  });
}

/** Addons rewrite these hash keys at build time: ember-test-selectors and ember-css-modules. */
export const isRewritten = ({ name, node }: Argument): boolean =>
  node.type === 'HashPair' && (name.startsWith('data-test-') || name === 'local-class');

/** Whether all that reads an argument is a path that starts with its `@` name, in the component's own template. */
export function isReadOnlyByTemplate(graph: Graph, component: Component, name: string): boolean {
  const { kind } = componentKindOf(graph, component);
  return (
    (kind === 'glimmer' || kind === 'template-only') &&
    argumentsOf(graph, component).open === undefined &&
    !trailOfComponent(graph, component).args.includes(name)
  );
}
