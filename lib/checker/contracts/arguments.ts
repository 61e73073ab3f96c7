// The arguments that a component takes.
import type { InstanceSide } from '../../extract/facts.ts';
import { getLanguage } from '../../extract/index.ts';
import { CLASSIC_COMPONENT, PARENT_ACCESSORS } from '../../libraries/index.ts';
import {
  isLocalFile,
  prove,
  query,
  unknown,
  type Graph,
  type Proof,
  type Template,
  type Unknown,
  type UnknownReason,
} from '../../state/index.ts';
import { explainWhyTemplateUnknown, getClassHierarchy, getComponentKind, type Component } from '../components/index.ts';
import { getReads, type Argument, type Read } from '../evaluation/index.ts';
import { findModulesInReach, namesMember } from '../references/index.ts';
import { hasThisFallback } from '../resolve/index.ts';
import { getSignature } from '../types/index.ts';
import { analyzeEscapes, mayComputeKey, THIS_ESCAPES, type EscapeSummary } from './escape-analysis.ts';
import { getInstanceSummary } from './instance.ts';
import { listPositionalNames } from './positionals.ts';
import { isSpeltInReach } from './reach.ts';
import { listAddonReopenings } from './reopenings.ts';

export interface Arguments {
  /** What its own code reads or declares, and what is read by code that surely gets its instance. */
  names: ReadonlySet<string>;
  /** What Ember reads on its behalf. */
  builtIn: ReadonlySet<string>;
  /** Why it may take more, be that any name or only some. */
  open?: string;
}

export type UnreadProof = Proof<'class' | 'template' | 'builtKeys' | 'receivers' | 'children' | 'addons'>;

const BUILT_ARGS = 'it reads `this.args` by a name built at run time';
const BUILT_PROPERTY = 'it reads `this` by a name built at run time';
const PARTIAL = 'it renders a partial';

const isClassic = (graph: Graph, component: Component): boolean =>
  getComponentKind(graph, component).kind === 'classic';

const listBuiltIn = query((graph, component: Component): ReadonlySet<string> => {
  if (!isClassic(graph, component)) return new Set();
  return new Set(
    component.class
      ? getClassHierarchy(graph, component.class).ember.flatMap(({ takes = [] }) => takes)
      : CLASSIC_COMPONENT.takes,
  );
});

/** Lists the reads that are quick to find, which settles nearly every argument that is right. */
const listPlainReads = query((graph, component: Component): ReadonlySet<string> => {
  const reads = component.template && getReads(graph, component.template);
  const instance = component.class && getInstanceSummary(graph, component.class);
  const asProperties = (): string[] => [
    ...(reads?.properties.map(({ name }) => name) ?? []),
    ...(reads && component.template && mayReadFreeNames(graph, component.template) ? reads.freeNames : []),
    ...(instance ? [...instance.members, ...instance.reads, ...instance.writes] : []),
    ...listPositionalNames(graph, component),
  ];
  return new Set([
    ...(reads?.args.map(({ name }) => name) ?? []),
    ...(instance?.args ?? []),
    ...listInnerReads(graph, component).map(({ name }) => name),
    ...(isClassic(graph, component) ? asProperties() : []),
  ]);
});

/** Those, and what its signature declares. */
export const listPlainArguments = query(
  (graph, component: Component): ReadonlySet<string> =>
    new Set([...listPlainReads(graph, component), ...(getSignature(graph, component)?.args.keys() ?? [])]),
);

const analyzeComponent = query((graph, component: Component): EscapeSummary => {
  const hasInstance = getComponentKind(graph, component).kind !== 'template-only';
  const templates = [...(component.template ? [component.template] : []), ...listInnerTemplates(graph, component)];
  return analyzeEscapes(graph, component.class, hasInstance ? templates : []);
});

export const getArguments = query((graph, component: Component): Arguments => {
  const summary = analyzeComponent(graph, component);
  const { args, reads, writes, members, built } = summary;
  const asProperties = isClassic(graph, component);
  const isBuilt = (wanted: InstanceSide): boolean => built.some(({ side }) => side === wanted);
  const open = [
    explainWhyClassUnknown(graph, component),
    explainWhyTemplateUnknown(graph, component),
    isBuilt('args') && BUILT_ARGS,
    asProperties && isBuilt('reads') && BUILT_PROPERTY,
    hasPartial(graph, component) && PARTIAL,
    summary.isShared && ((component.class && getInstanceSummary(graph, component.class).openReason) ?? THIS_ESCAPES),
  ].find((reason) => typeof reason === 'string');
  return {
    names: new Set([
      ...listPlainArguments(graph, component),
      ...args,
      ...(asProperties ? [...members, ...reads, ...writes] : []),
    ]),
    builtIn: listBuiltIn(graph, component),
    open,
  };
});

/** A `<template>` in a field or a method sees the `this` of the class around it. */
const listInnerTemplates = (graph: Graph, component: Component): Template[] =>
  (component.class ? getClassHierarchy(graph, component.class).classes : []).flatMap(({ module }) =>
    module.templates.filter(({ facts }) => facts.isStrict && facts.hasLexicalThis),
  );

const listInnerReads = (graph: Graph, component: Component): Read[] =>
  listInnerTemplates(graph, component)
    .flatMap((template) => getReads(graph, template).args)
    .filter(({ node }) => (node.type === 'ElementNode' ? node.tag.startsWith('this.') : node.head === 'this'));

/** An installed template may have been written for an older Ember than the one that runs it. */
function mayReadFreeNames(graph: Graph, { module, facts }: Template): boolean {
  return !facts.isStrict && (hasThisFallback(graph, module) || !isLocalFile(graph, module.file));
}

const hasPartial = (graph: Graph, { template }: Component): boolean =>
  template !== undefined && getReads(graph, template).hasPartial;

function explainWhyClassUnknown(graph: Graph, component: Component): string | undefined {
  const kind = getComponentKind(graph, component);
  if (kind.kind === 'unknown') return kind.reason;
  const { openReason, argsOpenReason } = analyzeComponent(graph, component);
  return openReason ?? argsOpenReason;
}

/** A partial, and the template that `layoutName` names, are files within reach. */
function explainWhyTemplateMayRead(graph: Graph, component: Component, name: string): string | undefined {
  const hidden = explainWhyTemplateUnknown(graph, component);
  const reason = hidden ?? (hasPartial(graph, component) ? PARTIAL : undefined);
  const { members, writes, modules } = analyzeComponent(graph, component);
  const settings = [...members, ...writes];
  const isNamed = !hidden || (!component.template && settings.includes('layoutName') && !settings.includes('layout'));
  return reason && (!isNamed || isSpeltInReach(graph, modules, name, 'path')) ? reason : undefined;
}

/** Whether code that gets at an enclosing classic component, as `parentView.activeTab` does, names a property. */
const mayBeReadByChild = (graph: Graph, { modules }: EscapeSummary, name: string): boolean =>
  PARENT_ACCESSORS.flatMap((accessor) => findModulesInReach(graph, modules, accessor)).some(
    (module) =>
      PARENT_ACCESSORS.some((accessor) => namesMember(graph, module, accessor, 'path')) &&
      namesMember(graph, module, name),
  );

const toUnknown = (reason: string | false | undefined): UnknownReason => (reason ? unknown(reason) : undefined);

export const isDeclaredArgument = (graph: Graph, component: Component, name: string): boolean =>
  getSignature(graph, component)?.args.has(name) === true;

const hasVisibleCode = ({ template, class: definition }: Component): boolean =>
  template !== undefined && (!definition || getLanguage(definition.module.file) !== 'dts');

/** Undefined if the component reads the argument. That its signature declares it does not count. */
export function proveUnread(graph: Graph, component: Component, name: string): UnreadProof | Unknown | undefined {
  if (listPlainReads(graph, component).has(name) || listBuiltIn(graph, component).has(name)) return undefined;
  const summary = analyzeComponent(graph, component);
  const classic = isClassic(graph, component);
  const { args, members, reads, writes } = summary;
  if (args.includes(name) || (classic && [members, reads, writes].some((names) => names.includes(name))))
    return undefined;
  if (isDeclaredArgument(graph, component, name) && !hasVisibleCode(component)) return undefined;
  // A decorator that is not followed may be what gives a classic component its template.
  const mayHaveLayout = !component.template && component.class && getInstanceSummary(graph, component.class).openReason;
  const spelling = mayHaveLayout ? 'path' : 'key';
  return prove({
    class: () => toUnknown(explainWhyClassUnknown(graph, component)),
    template: () => toUnknown(explainWhyTemplateMayRead(graph, component, name)),
    builtKeys: () =>
      toUnknown(
        mayComputeKey(summary, 'args', name)
          ? BUILT_ARGS
          : classic && mayComputeKey(summary, 'reads', name) && BUILT_PROPERTY,
      ),
    receivers: () =>
      toUnknown(summary.isShared && isSpeltInReach(graph, summary.modules, name, spelling) && THIS_ESCAPES),
    children: () => toUnknown(classic && mayBeReadByChild(graph, summary, name) && 'a child may read it'),
    addons: () =>
      toUnknown(
        classic &&
          component.class &&
          listAddonReopenings(graph, component.class).some((module) => namesMember(graph, module, name)) &&
          'an addon reopens its class',
      ),
  });
}

/** Addons rewrite these hash keys at build time: ember-test-selectors and ember-css-modules. */
export const isRewritten = ({ name, node }: Argument): boolean =>
  node.type === 'HashPair' && (name.startsWith('data-test-') || name === 'local-class');

/** Whether all that reads an argument is a path that starts with its `@` name, in the component's own template. */
export function isReadOnlyByTemplate(graph: Graph, component: Component, name: string): boolean {
  const { kind } = getComponentKind(graph, component);
  return (
    (kind === 'glimmer' || kind === 'template-only') &&
    getArguments(graph, component).open === undefined &&
    !analyzeComponent(graph, component).args.includes(name)
  );
}
