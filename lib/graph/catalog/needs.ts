// Which files depend on which.
import { isStylesheet, languageOf } from '../../extract/index.ts';
import { fileWithStem, isLocalFile, query, SCRIPT_EXTENSIONS, type Graph } from '../../state/index.ts';
import { reachableFrom, unique } from '../../support/collections.ts';
import { lineageOf } from '../components/index.ts';
import { placeOf, resolveImport, resolveStylesheet } from '../resolve/index.ts';
import { scopesOf, sheetAt } from '../styles/index.ts';
import { referencesOf } from '../usage/index.ts';
import type { Unit } from './units.ts';

/** The `source` of every import that facts mention, types and re-exports included. */
function sourcesIn(facts: unknown): string[] {
  const partsOf = (value: unknown): unknown[] => (typeof value === 'object' && value ? Object.values(value) : []);
  return [...reachableFrom([facts], partsOf)].flatMap((part) => {
    const { kind, source } = (part ?? {}) as { kind?: string; source?: string };
    return (kind === 'import' || kind === 'imported') && source ? source : [];
  });
}

/** The local files that one file uses directly: to run, for its types, or for its styles. */
export const filesUsedBy = query((graph, file: string): string[] => {
  if (isStylesheet(file)) {
    const { imports, composed } = sheetAt(graph, file, 'nested').facts;
    return [...imports, ...composed.flatMap(({ from }) => from ?? [])]
      .flatMap((source) => resolveStylesheet(graph, file, source) ?? [])
      .filter((each) => isLocalFile(graph, each));
  }
  if (!languageOf(file)) return [];
  const module = graph.store.moduleAt(file);
  const { exports, typeExports, types, starExports, imports, classes, templates } = module.facts;
  const signatures = [...classes, ...templates].map(({ signature }) => signature);
  const sources = unique([
    ...sourcesIn([exports, typeExports, types, signatures]),
    ...starExports,
    ...imports.map(({ source }) => source),
  ]);
  const imported = sources.flatMap((source) => {
    const target = resolveImport(graph, file, source);
    const found = target.kind === 'file' ? target : resolveImport(graph, file, source, 'type');
    return found.kind === 'file' ? found.file : [];
  });
  const sheets = module.templates.flatMap((template) => scopesOf(graph, template)).map(({ sheet }) => sheet.file);
  const referenced = [...referencesOf(graph, module).modules].map((each) => each.file);
  return unique([...referenced, ...imported, ...sheets]).filter((each) => each !== file && isLocalFile(graph, each));
});

/** A component's class, bases and template, or a route's template, route and controller. */
function ownFilesOf(graph: Graph, { kind, file, component, template }: Unit): string[] {
  const place = kind === 'route' ? placeOf(graph, file) : undefined;
  const scripts = ['route', 'controller'].flatMap((role) => {
    const path = place?.path.replace(/^templates\//, `${role}s/`).replace(/\/template$/, `/${role}`);
    return (place && fileWithStem(graph, `${place.root}/${path}`, SCRIPT_EXTENSIONS)) || [];
  });
  const classes = component?.class ? lineageOf(graph, component.class).classes.map(({ module }) => module.file) : [];
  return unique([file, ...(template ? [template.module.file] : []), ...classes, ...scripts]);
}

export const filesNeededBy = (graph: Graph, unit: Unit): string[] =>
  [...reachableFrom(ownFilesOf(graph, unit), (file) => filesUsedBy(graph, file))].sort();
