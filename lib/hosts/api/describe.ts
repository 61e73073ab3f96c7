// Turns what the graph knows of a unit into plain data.
import type { Component } from '../../graph/components/components.ts';
import { fileOf } from '../../graph/components/owners.ts';
import { unitOf, type Unit } from '../../graph/catalog/units.ts';
import { argumentsOf } from '../../graph/contracts/arguments.ts';
import { landingIn } from '../../graph/contracts/attributes.ts';
import { blocksOf } from '../../graph/contracts/blocks.ts';
import { deprecationOf, signatureOf } from '../../graph/contracts/signature.ts';
import type { Graph } from '../../graph/graph.ts';
import { scopesOf, unusedSelectorsOf } from '../../graph/styles/scopes.ts';
import { memberOfValue, yieldedBy } from '../../graph/templates/evaluate.ts';
import { either, NOTHING, optionsOf, possibleComponents, type Value } from '../../graph/templates/value.ts';
import { unique } from '../../support/collections.ts';
import type { ComponentInfo, Contract, Styles, Yielded } from './types.ts';

const MAX_HASH_DEPTH = 4;

export function infoOf({ project }: Graph, { name, kind, file, template, isLocal }: Unit): ComponentInfo {
  return {
    name,
    kind,
    file: project.shown(file),
    template: template ? project.shown(template.module.file) : null,
    package: project.packageOf(file)?.name ?? '',
    isInstalled: !isLocal,
  };
}

function yieldedOf(graph: Graph, value: Value, depth = 0): Yielded {
  const names = possibleComponents(value).map((component) =>
    fileOf(component) ? unitOf(graph, component).name : component.builtIn!,
  );
  if (names.length > 0) return { kind: 'component', names: unique(names) };
  const keys = unique(optionsOf(value).flatMap((option) => (option.kind === 'hash' ? [...option.entries.keys()] : [])));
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
      yieldedOf(graph, either((yields?.get(name) ?? []).map((params) => params[index] ?? NOTHING))),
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
    attributes: landingIn(graph, subject).kind,
    deprecation: deprecationOf(graph, subject) ?? null,
  };
}

export function stylesOf(graph: Graph, { template }: Unit): Styles[] {
  if (!template) return [];
  const unused = template.module.templates.flatMap((each) => unusedSelectorsOf(graph, each));
  return scopesOf(graph, template).map(({ sheet, classes }) => ({
    file: graph.project.shown(sheet.file),
    isInline: sheet.inline !== undefined,
    classes: [...classes],
    unusedSelectors: unused.filter((each) => each.sheet === sheet).map(({ selector }) => selector.written),
  }));
}
