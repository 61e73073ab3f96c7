// Which files depend on which.
import { isStylesheet, getLanguage } from '../../extract/index.ts';
import { findFileWithStem, isLocalFile, query, SCRIPT_EXTENSIONS, type Graph } from '../../state/index.ts';
import { findReachable, unique } from '../../support/collections.ts';
import { getClassHierarchy } from '../../checker/components/index.ts';
import { getFileLocation, resolveImport, resolveStylesheet } from '../../checker/resolve/index.ts';
import { getSheet, listSheetSources, listStyleScopes, SHEET_ENDINGS } from '../styles/index.ts';
import { getModuleUses } from '../../checker/usage/index.ts';
import type { CatalogEntry } from './entries.ts';

/** The `source` of every import that facts mention, types and re-exports included. */
function listSources(facts: unknown): string[] {
  const listParts = (value: unknown): unknown[] => (typeof value === 'object' && value ? Object.values(value) : []);
  return [...findReachable([facts], listParts)].flatMap((part) => {
    const { kind, source } = (part ?? {}) as { kind?: string; source?: string };
    return (kind === 'import' || kind === 'imported') && source ? source : [];
  });
}

/** The local files that one file uses directly: to run, for its types, or for its styles. */
export const listFilesUsedBy = query((graph, file: string): string[] => {
  if (isStylesheet(file))
    return listSheetSources(getSheet(graph, file, 'nested'))
      .flatMap((source) => resolveStylesheet(graph, file, source, SHEET_ENDINGS) ?? [])
      .filter((each) => isLocalFile(graph, each));
  if (!getLanguage(file)) return [];
  const module = graph.store.getModule(file);
  const { exports, typeExports, types, starExports, imports, classes, templates } = module.facts;
  const signatures = [...classes, ...templates].map(({ signature }) => signature);
  const sources = unique([
    ...listSources([exports, typeExports, types, signatures]),
    ...starExports,
    ...imports.map(({ source }) => source),
  ]);
  const imported = sources.flatMap((source) => {
    const target = resolveImport(graph, file, source);
    const found = target.kind === 'file' ? target : resolveImport(graph, file, source, 'type');
    return found.kind === 'file' ? found.file : [];
  });
  const sheets = module.templates
    .flatMap((template) => listStyleScopes(graph, template))
    .map(({ sheet }) => sheet.file);
  const referenced = [...getModuleUses(graph, module).modules].map((each) => each.file);
  return unique([...referenced, ...imported, ...sheets]).filter((each) => each !== file && isLocalFile(graph, each));
});

/** A component's class, bases and template, or a route's template, route and controller. */
function listOwnFiles(graph: Graph, { kind, file, component, template }: CatalogEntry): string[] {
  const place = kind === 'route' ? getFileLocation(graph, file) : undefined;
  const scripts = ['route', 'controller'].flatMap((role) => {
    const path = place?.path.replace(/^templates\//, `${role}s/`).replace(/\/template$/, `/${role}`);
    return (place && findFileWithStem(graph, `${place.root}/${path}`, SCRIPT_EXTENSIONS)) || [];
  });
  const classes = component?.class
    ? getClassHierarchy(graph, component.class).classes.map(({ module }) => module.file)
    : [];
  return unique([file, ...(template ? [template.module.file] : []), ...classes, ...scripts]);
}

export const listFilesNeededBy = (graph: Graph, entry: CatalogEntry): string[] =>
  [...findReachable(listOwnFiles(graph, entry), (file) => listFilesUsedBy(graph, file))].sort();
