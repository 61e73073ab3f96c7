// Turns what the graph knows of a unit into plain data.
import type { Graph } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { fileOf, type Component } from '../components/index.ts';
import { argumentsOf, blocksOf, deprecationOf, signatureOf, splattributesOf } from '../contracts/index.ts';
import { scopesOf, unusedSelectorsOf } from '../styles/index.ts';
import {
  createUnion,
  memberOfValue,
  NOTHING,
  optionsOf,
  possibleComponents,
  yieldedBy,
  type Value,
} from '../templates/index.ts';
import type { ComponentInfo, Contract, Styles, Yielded } from './types.ts';
import { unitOf, type Unit } from './units.ts';

const MAX_HASH_DEPTH = 4;

export function infoOf({ project }: Graph, { name, kind, file, template, isLocal }: Unit): ComponentInfo {
  return {
    name,
    kind,
    file: project.displayPath(file),
    template: template ? project.displayPath(template.module.file) : null,
    package: project.packageOf(file)?.name ?? '',
    isInstalled: !isLocal,
  };
}

function yieldedOf(graph: Graph, value: Value, depth = 0): Yielded {
  const names = possibleComponents(value).map((component) => component.builtIn ?? unitOf(graph, component).name);
  if (names.length > 0) return { kind: 'component', names: unique(names) };
  const keys = unique(
    optionsOf(value).flatMap((option) => (option.kind === 'object' ? [...option.members.keys()] : [])),
  );
  if (keys.length === 0 || depth === MAX_HASH_DEPTH) return { kind: 'value' };
  return {
    kind: 'hash',
    entries: Object.fromEntries(keys.map((key) => [key, yieldedOf(graph, memberOfValue(value, key), depth + 1)])),
  };
}

function blocksIn(graph: Graph, component: Component): Contract['blocks'] {
  const yields = component.template && yieldedBy(graph, component.template);
  return [...blocksOf(graph, component).yielded].map(([name, length]) => ({
    name,
    params: Array.from({ length }, (_, index) =>
      yieldedOf(graph, createUnion((yields?.get(name) ?? []).map((params) => params[index] ?? NOTHING))),
    ),
  }));
}

export function contractOf(graph: Graph, { component, template }: Unit): Contract {
  const subject = component ?? { template };
  const { names, open } = argumentsOf(graph, subject);
  const declared = signatureOf(graph, subject)?.args;
  return {
    arguments: [...names].sort().map((name) => ({
      name,
      isRequired: declared?.get(name)?.isRequired ?? false,
      deprecation: declared?.get(name)?.deprecation ?? null,
    })),
    argumentsOpen: open ?? null,
    blocks: blocksIn(graph, subject),
    blocksOpen: blocksOf(graph, subject).open ?? null,
    attributes: splattributesOf(graph, subject).kind,
    deprecation: deprecationOf(graph, subject) ?? null,
  };
}

export function stylesOf(graph: Graph, { template }: Unit): Styles[] {
  if (!template) return [];
  const unused = template.module.templates.flatMap((each) => unusedSelectorsOf(graph, each));
  return scopesOf(graph, template).map(({ sheet, classes }) => ({
    file: graph.project.displayPath(sheet.file),
    isInline: sheet.inline !== undefined,
    classes: [...classes],
    unusedSelectors: unused.filter((each) => each.sheet === sheet).map(({ selector }) => selector.written),
  }));
}

/** Ember's own components have no file, and are left out. */
export const describeComponents = (graph: Graph, components: Component[]): ComponentInfo[] =>
  components.filter(fileOf).map((component) => infoOf(graph, unitOf(graph, component)));
