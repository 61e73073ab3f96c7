// The places that use a component, an argument, a route, a service or a translation key.

import { getComponentKind, type Component } from '../../checker/components/index.ts';
import { getArgumentUses } from '../../checker/contracts/index.ts';
import { evaluateDefinition, listInvocations, listPossibleComponents } from '../../checker/evaluation/index.ts';
import { listLinkedRoutes } from '../../checker/links/index.ts';
import { findLookupKind, listNamesOfLookup } from '../../checker/strings/index.ts';
import { findReferences, reparse } from '../../checker/references/index.ts';
import { dasherize, resolveDefinition } from '../../checker/resolve/index.ts';
import type { CallSite } from '../../checker/usage/index.ts';
import { getLastName } from '../../extract/expression.ts';
import type { Reference } from '../../extract/script/references.ts';
import { getIdentifierName } from '../../extract/script/syntax.ts';
import type { Node } from '../../extract/template/nodes.ts';
import type { LookupKind } from '../../libraries/index.ts';
import { listLocalModules, listLocalTemplates, type Graph, type Module, type Template } from '../../state/index.ts';
import { own, unique } from '../../support/collections.ts';
import { UsageError } from '../../support/errors.ts';
import { getLastPart } from '../../support/text.ts';
import { listResourceUses } from '../resources/index.ts';
import { requireCatalogEntry } from './entries.ts';

export interface UsePlace {
  module: Module;
  /** In the text of the file. */
  offset: number;
  /** What happens there, in a word. */
  use: 'call' | 'import' | 'pass' | 'read' | 'link' | 'lookup';
}

const createPlace = ({ module, facts }: Template, { start }: Node, use: UsePlace['use']): UsePlace => ({
  module,
  offset: facts.offset + start,
  use,
});

const listAllCalls = (graph: Graph): CallSite[] =>
  listLocalTemplates(graph).flatMap((template) =>
    listInvocations(graph, template).map((invocation) => ({ template, invocation })),
  );

const listCallsOf = (graph: Graph, component: Component): CallSite[] =>
  listAllCalls(graph).filter(({ invocation }) => listPossibleComponents(invocation.target).includes(component));

export const listCallPlaces = (graph: Graph, component: Component): UsePlace[] =>
  listCallsOf(graph, component).map(({ template, invocation }) => createPlace(template, invocation.node, 'call'));

function listImportPlaces(graph: Graph, component: Component): UsePlace[] {
  return listLocalModules(graph).flatMap((module) => {
    const names = Object.entries(module.facts.importedNames).filter(([name, value]) =>
      listPossibleComponents(evaluateDefinition(graph, resolveDefinition(graph, module, value), name)).includes(
        component,
      ),
    );
    const specifiers =
      (names.length > 0 && reparse(graph, module)?.listNodes(['ImportSpecifier', 'ImportDefaultSpecifier'])) || [];
    return specifiers.flatMap((node): UsePlace[] =>
      'local' in node && names.some(([name]) => name === getIdentifierName(node.local))
        ? [{ module, offset: node.start, use: 'import' }]
        : [],
    );
  });
}

function listArgumentPlaces(graph: Graph, component: Component, name: string): UsePlace[] {
  const { template } = component;
  const { inTemplate, readers } = getArgumentUses(graph, component, name);
  const holder = getComponentKind(graph, component).kind === 'classic' ? 'this' : 'args';
  const isOwn = ({ receiver }: Reference): boolean =>
    receiver !== undefined && (holder === 'this' ? receiver.kind : getLastName(receiver)) === holder;
  return [
    ...listCallsOf(graph, component).flatMap((call) =>
      call.invocation.args.flatMap((each) => (each.name === name ? createPlace(call.template, each.node, 'pass') : [])),
    ),
    ...(template ? unique(inTemplate.map(({ read }) => read)).map((read) => createPlace(template, read, 'read')) : []),
    ...unique(readers.map(({ module }) => module)).flatMap((module) =>
      findReferences(graph, module, name)
        .filter(isOwn)
        .map(({ start = 0 }): UsePlace => ({ module, offset: start, use: 'read' })),
    ),
  ];
}

function listLookupPlaces(graph: Graph, kinds: LookupKind[], matches: (name: string) => boolean): UsePlace[] {
  return listLocalModules(graph).flatMap((module) =>
    module.facts.lookups
      .filter(
        (each) =>
          !each.isPrefix &&
          listNamesOfLookup(graph, module, each).some(matches) &&
          kinds.some((kind) => kind === findLookupKind(graph, module, each)),
      )
      .map(({ start }): UsePlace => ({ module, offset: start, use: 'lookup' })),
  );
}

const FINDERS = {
  route: (graph: Graph, name: string): UsePlace[] => [
    ...listAllCalls(graph).flatMap(({ template, invocation }) =>
      listLinkedRoutes(graph, template, invocation).flatMap(({ value, holder }) =>
        value === name ? createPlace(template, holder, 'link') : [],
      ),
    ),
    ...listLookupPlaces(graph, ['route'], (each) => each.replaceAll('/', '.') === name),
  ],
  service: (graph: Graph, name: string): UsePlace[] => [
    ...listLookupPlaces(graph, ['service'], (each) => dasherize(each) === dasherize(name)),
    ...listLocalModules(graph)
      .filter(({ facts }) => facts.strings.includes(`service:${name}`))
      .flatMap((module) =>
        (reparse(graph, module)?.listNodes(['Literal']) ?? []).flatMap((node): UsePlace[] =>
          'value' in node && node.value === `service:${name}` ? [{ module, offset: node.start, use: 'lookup' }] : [],
        ),
      ),
  ],
  translation: (graph: Graph, key: string): UsePlace[] => [
    ...listAllCalls(graph).flatMap(({ template, invocation }) =>
      listResourceUses(graph, template, invocation.node).flatMap(({ node, names }) =>
        names.some(({ resource, text, isWhole }) => resource.kind === 'translation' && isWhole && text === key)
          ? createPlace(template, node, 'lookup')
          : [],
      ),
    ),
    ...listLookupPlaces(graph, ['translation', 'tested-translation'], (each) => each === key),
  ],
};

/** Splits `card@title`. A scope at the start, and the number in `card@2`, belong to the component's name. */
export const splitArgumentName = (written: string): string[] => written.split(/(?<=[\w>])@(?=[A-Za-z_][\w-]*$)/);

function listComponentPlaces(graph: Graph, written: string): UsePlace[] {
  const [name = '', argument] = splitArgumentName(written);
  const entry = requireCatalogEntry(graph, name);
  const { component } = entry;
  if (!component) return FINDERS.route(graph, getLastPart(entry.name, ':'));
  return argument
    ? listArgumentPlaces(graph, component, argument)
    : [...listCallPlaces(graph, component), ...listImportPlaces(graph, component)];
}

/** Takes `card`, `card@title`, `route:x`, `service:x` or `translation:x`. A name that is no component needs no prefix. */
export function listReferences(graph: Graph, written: string): UsePlace[] {
  const [, prefix = '', rest = ''] = /^(\w+):(?!:)(.*)$/s.exec(written) ?? [];
  const find = own(FINDERS, prefix);
  if (find) return find(graph, rest);
  try {
    return listComponentPlaces(graph, written);
  } catch (error) {
    const others = error instanceof UsageError ? Object.values(FINDERS).flatMap((each) => each(graph, written)) : [];
    if (others.length === 0) throw error;
    return others;
  }
}
