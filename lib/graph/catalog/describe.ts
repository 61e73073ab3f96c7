// Turns what the graph knows of an entry into plain data.
import { getComponentFile, type Component } from '../../checker/components/index.ts';
import { getArguments, getBlocks, getSplattributes } from '../../checker/contracts/index.ts';
import {
  createUnion,
  getMember,
  getYields,
  listOptions,
  listPossibleComponents,
  NOTHING,
  type Value,
} from '../../checker/evaluation/index.ts';
import { getDeprecation, getSignature } from '../../checker/types/index.ts';
import type { Graph } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { listStyleScopes, listUnusedSelectors } from '../styles/index.ts';
import { getCatalogEntry, type CatalogEntry } from './entries.ts';
import type { ComponentInfo, Contract, Styles, Yielded } from './types.ts';

const MAX_HASH_DEPTH = 4;

export function describeEntry(
  { project }: Graph,
  { name, kind, file, template, isLocal }: CatalogEntry,
): ComponentInfo {
  return {
    name,
    kind,
    file: project.displayPath(file),
    template: template ? project.displayPath(template.module.file) : null,
    package: project.findPackage(file)?.name ?? '',
    isInstalled: !isLocal,
  };
}

function getYielded(graph: Graph, value: Value, depth = 0): Yielded {
  const names = listPossibleComponents(value).map(
    (component) => component.builtIn ?? getCatalogEntry(graph, component).name,
  );
  if (names.length > 0) return { kind: 'component', names: unique(names) };
  const keys = unique(
    listOptions(value).flatMap((option) => (option.kind === 'object' ? [...option.members.keys()] : [])),
  );
  if (keys.length === 0 || depth === MAX_HASH_DEPTH) return { kind: 'value' };
  return {
    kind: 'hash',
    entries: Object.fromEntries(keys.map((key) => [key, getYielded(graph, getMember(value, key), depth + 1)])),
  };
}

function listBlocks(graph: Graph, component: Component): Contract['blocks'] {
  const yields = component.template && getYields(graph, component.template);
  return [...getBlocks(graph, component).yielded].map(([name, length]) => ({
    name,
    params: Array.from({ length }, (_, index) =>
      getYielded(graph, createUnion((yields?.get(name) ?? []).map((params) => params[index] ?? NOTHING))),
    ),
  }));
}

export function describeContract(graph: Graph, { component, template }: CatalogEntry): Contract {
  const subject = component ?? { template };
  const { names, open } = getArguments(graph, subject);
  const declared = getSignature(graph, subject)?.args;
  return {
    arguments: [...names].sort().map((name) => ({
      name,
      isRequired: declared?.get(name)?.isRequired ?? false,
      deprecation: declared?.get(name)?.deprecation ?? null,
    })),
    argumentsOpen: open ?? null,
    blocks: listBlocks(graph, subject),
    blocksOpen: getBlocks(graph, subject).open ?? null,
    attributes: getSplattributes(graph, subject).kind,
    deprecation: getDeprecation(graph, subject) ?? null,
  };
}

export function describeStyles(graph: Graph, { template }: CatalogEntry): Styles[] {
  if (!template) return [];
  const unused = template.module.templates.flatMap((each) => listUnusedSelectors(graph, each));
  return listStyleScopes(graph, template).map(({ sheet, classes }) => ({
    file: graph.project.displayPath(sheet.file),
    isInline: sheet.inline !== undefined,
    classes: [...classes],
    unusedSelectors: unused.filter((each) => each.sheet === sheet).map(({ selector }) => selector.written),
  }));
}

/** Ember's own components have no file, and are left out. */
export const describeComponents = (graph: Graph, components: Component[]): ComponentInfo[] =>
  components.filter(getComponentFile).map((component) => describeEntry(graph, getCatalogEntry(graph, component)));
