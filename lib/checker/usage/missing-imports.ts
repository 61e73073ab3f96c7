// The import that a template tag lacks for a name.
import { NAMESPACE } from '../../extract/expression.ts';
import { listKeywordSources } from '../../libraries/index.ts';
import { isAddon, isV1Addon } from '../../project/package.ts';
import { listLocalFiles, type Graph, type Module, type Template } from '../../state/index.ts';
import { findFirst, getOnlyItem, own } from '../../support/collections.ts';
import { dirname, isInside, relative, withoutExtension } from '../../support/paths.ts';
import { getFirstPart } from '../../support/text.ts';
import type { UnknownName } from '../evaluation/index.ts';
import { findModulesWithWord, reparse } from '../references/index.ts';
import {
  findImportedFile,
  getNameOfFile,
  listResolvers,
  lookUp,
  proveAbsentFromEmber,
  resolveDefinition,
  tagToName,
  type NameKind,
} from '../resolve/index.ts';

export interface ImportSuggestion {
  source: string;
  /** The name of the export. */
  name: string;
}

export interface MissingImportAdvice {
  sources: string[];
  /** Set where there is one right answer. */
  statement?: string;
}

/** Gives the name under which a module imports a file of its own package. */
function getSourceOfFile(graph: Graph, from: string, file: string): string {
  const pkg = graph.project.findPackage(file);
  const resolver = listResolvers(graph, file).find(({ root }) => isInside(root, file));
  const stem = withoutExtension(file).replace(/\/index$/, '');
  if (resolver && pkg?.kind === 'app') return `${resolver.modulePrefix}/${relative(resolver.root, stem)}`;
  const path = relative(dirname(from), pkg && isAddon(pkg) && !isV1Addon(pkg) ? file.replace(/\.hbs$/, '.js') : stem);
  return path.startsWith('.') ? path : `./${path}`;
}

function listFromEmber(graph: Graph, { file }: Module, name: string): ImportSuggestion[] {
  const exists = (source: string): boolean =>
    source.startsWith('@ember/') && !proveAbsentFromEmber(graph, graph.project.findPackage(file), source, name);
  return listKeywordSources(name)
    .filter(exists)
    .map((source) => ({ source, name }));
}

/** Lists what the other templates of the package import under a name, each thing once. */
function listFromNeighbours(graph: Graph, module: Module, name: string): ImportSuggestion[] {
  const pkg = graph.project.findPackage(module.file);
  const found = new Map<unknown, ImportSuggestion>();
  for (const other of findModulesWithWord(graph, name)) {
    if (graph.project.findPackage(other.file) !== pkg) continue;
    const bound = findFirst(other.templates, ({ facts }) => own(facts.scope, name));
    if (bound?.kind !== 'import' || bound.name === NAMESPACE) continue;
    const [definition, file] = [
      resolveDefinition(graph, other, bound),
      findImportedFile(graph, other.file, bound.source),
    ];
    const isRelative = bound.source.startsWith('.');
    if (definition.kind === 'missing' || file === module.file || (isRelative && file === undefined)) continue;
    const source = isRelative && file ? getSourceOfFile(graph, module.file, file) : bound.source;
    const identity =
      definition.kind === 'class'
        ? definition
        : (definition.kind === 'template' && definition.template) ||
          (definition.kind === 'value' && definition.value) ||
          `${source}#${bound.name}`;
    if (!found.has(identity)) found.set(identity, { source, name: bound.name });
  }
  return [...found.values()];
}

/** Lists what the name would mean in a loose template. */
function listFromResolver(graph: Graph, { file: from }: Module, kinds: NameKind[], name: string): ImportSuggestion[] {
  const loose = tagToName(name);
  const pkg = graph.project.findPackage(from);
  const inPackage = (kind: NameKind): string[] =>
    listLocalFiles(graph).filter(
      (file) =>
        graph.project.findPackage(file) === pkg &&
        /\.(g?[jt]s|hbs)$/.test(file) &&
        getNameOfFile(graph, file, kind) === loose,
    );
  const files = kinds.flatMap((kind) => {
    const local = inPackage(kind);
    return local.length > 0
      ? local
      : listResolvers(graph, from).flatMap((resolver) => lookUp(graph, resolver, kind, loose)?.modules ?? []);
  });
  // An import would leave behind a template that the resolver pairs with its class.
  if (files.includes(from) || files.some((file) => /\/templates\/components\/|\/template\.hbs$/.test(file))) return [];
  const suggestions = files.flatMap((file): ImportSuggestion[] => {
    const exported = file.endsWith('.hbs') ? undefined : graph.store.getModule(file).facts.exports.default;
    if (graph.project.findPackage(file) === pkg)
      return [{ source: getSourceOfFile(graph, from, file), name: 'default' }];
    return exported?.kind === 'import' && !exported.source.startsWith('.') ? [exported] : [];
  });
  return [...new Map(suggestions.map((each) => [withoutExtension(each.source), each])).values()];
}

function printImport(local: string, { source, name }: ImportSuggestion): string {
  if (name === 'default') return `import ${local} from '${source}';`;
  return `import { ${name === local ? local : `${name} as ${local}`} } from '${source}';`;
}

/** Finds the modules that have a name which a strict template uses and does not import. */
export function findMissingImport(
  graph: Graph,
  { module }: Template,
  { name: written, kind, mayBeHelper }: UnknownName,
): MissingImportAdvice | undefined {
  const name = getFirstPart(written, '.');
  const isHelperToo = mayBeHelper && /^[a-z]/.test(name);
  const finders = [
    () => listFromEmber(graph, module, name),
    () => listFromNeighbours(graph, module, name),
    () => listFromResolver(graph, module, isHelperToo ? ['helper', 'component'] : [kind], name),
  ];
  const found = findFirst(finders, (find) => {
    const suggestions = find();
    return suggestions.length > 0 ? suggestions : undefined;
  });
  if (!found) return undefined;
  const only = getOnlyItem(found);
  const canBind = /^[\w$]+$/.test(name) && reparse(graph, module)?.declares(name) === false;
  return {
    sources: found.map(({ source }) => source),
    statement: only && canBind ? printImport(name, only) : undefined,
  };
}
