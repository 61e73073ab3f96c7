// What one module keeps in use.
import { NAMESPACE, type ScriptExpression } from '../../extract/expression.ts';
import type { Package } from '../../project/package.ts';
import {
  isLocalFile,
  listLocalModules,
  projectQuery,
  query,
  type Graph,
  type Module,
  type Template,
} from '../../state/index.ts';
import { getOrCompute, unique } from '../../support/collections.ts';
import { fitsPattern, hasFixedWord } from '../../support/patterns.ts';
import {
  findComponentOfFile,
  getClassHierarchy,
  getComponentOfClass,
  getTemplateOnlyComponent,
  listOwners,
  type Component,
} from '../components/index.ts';
import { getUnknownReason, listInvocations, listOptions, resolvesTo } from '../evaluation/index.ts';
import {
  getNameOfFile,
  isTestModule,
  listExportNames,
  listResolvers,
  resolveDefinition,
  resolveExport,
  resolveImport,
  tagToName,
  type Definition,
} from '../resolve/index.ts';
import { hasDynamicCall, listBuiltNames } from './built-names.ts';
import { getModuleRole, type ModuleRole } from './entries.ts';
import { findGlobbedModules } from './globs.ts';
import { getMentions, type Mentions } from './mentions.ts';

export interface ModuleUses {
  modules: Set<Module>;
  templates: Set<Template>;
  /** Those of `templates` that may be rendered by calls that the map does not see. */
  escaped: Set<Template>;
}

export const getModulesByName = projectQuery((graph): Map<string, Module[]> => {
  const byName = new Map<string, Module[]>();
  for (const module of listLocalModules(graph)) {
    const name =
      getNameOfFile(graph, module.file) ??
      getNameOfFile(graph, module.file, 'helper') ??
      getNameOfFile(graph, module.file, 'modifier');
    if (name !== undefined) getOrCompute(byName, name.replaceAll('_', '-'), () => []).push(module);
  }
  return byName;
});

const listNamedLike = query((graph, pattern: string) =>
  [...getModulesByName(graph)].flatMap(([name, modules]) => (fitsPattern(name, pattern) ? modules : [])),
);

/** The modules whose names a module holds in strings, whole or in part. A name means nothing in another app. */
export function listMentionedModules(graph: Graph, module: Module, mentions: Mentions): Module[] {
  const { names, prefixes, suffixes, patterns } = mentions;
  const resolvers = listResolvers(graph, module.file);
  const packages = new Set<Package | undefined>(resolvers.flatMap(({ pkg, addons }) => [pkg, ...addons]));
  const isInReach = ({ file }: Module): boolean =>
    resolvers.length === 0 ||
    packages.has(graph.project.findPackage(file)) ||
    listResolvers(graph, file).some(({ addons }) =>
      addons.some((addon) => addon === graph.project.findPackage(module.file)),
    );
  return unique([
    ...names.flatMap((name) => getModulesByName(graph).get(name.replaceAll('_', '-')) ?? []),
    ...prefixes.flatMap((prefix) => listNamedLike(graph, `${prefix}*`)),
    ...suffixes.flatMap((suffix) => listNamedLike(graph, `*${suffix}`)),
    ...patterns.filter(hasFixedWord).flatMap((pattern) => listNamedLike(graph, pattern)),
  ]).filter(isInReach);
}

class Collector implements ModuleUses {
  readonly modules = new Set<Module>();
  readonly templates = new Set<Template>();
  readonly escaped = new Set<Template>();
  readonly #graph: Graph;
  readonly #opened = new Set<Module>();

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  addComponent({ template, class: definition }: Component, escapes = false): void {
    for (const { module } of definition ? getClassHierarchy(this.#graph, definition).classes : [])
      this.modules.add(module);
    if (!template) return;
    this.modules.add(template.module);
    this.templates.add(template);
    if (escapes) this.escaped.add(template);
  }

  addDefinition(definition: Definition, escapes: boolean): void {
    if (definition.kind === 'class') this.addComponent(getComponentOfClass(this.#graph, definition), escapes);
    else if (definition.kind === 'template')
      this.addComponent(getTemplateOnlyComponent(this.#graph, definition.template), escapes);
    else if (definition.kind === 'namespace') this.addWhole(definition.module);
    else if (definition.kind === 'value') {
      this.modules.add(definition.module);
      const isDefault = definition.value === definition.module.facts.exports.default;
      const component = isDefault ? findComponentOfFile(this.#graph, definition.module.file) : undefined;
      if (component) this.addComponent(component, escapes);
    }
  }

  /** All that a module exports, for code that we do not see. */
  addWhole(module: Module): void {
    if (this.#opened.has(module) || !isLocalFile(this.#graph, module.file)) return;
    this.#opened.add(module);
    this.modules.add(module);
    for (const name of listExportNames(this.#graph, module))
      this.addDefinition(resolveExport(this.#graph, module, name), true);
  }
}

/** Following an import into an installed package would parse it for nothing. */
function isOurs(graph: Graph, { file }: Module, value: ScriptExpression): boolean {
  const target = value.kind === 'import' ? resolveImport(graph, file, value.source) : undefined;
  return !target || (target.kind === 'file' && isLocalFile(graph, target.file));
}

function collectFromScript(graph: Graph, module: Module, found: Collector): void {
  const add = (value: ScriptExpression, escapes: boolean): void => {
    if (value.kind === 'either') value.options.forEach((option) => add(option, escapes));
    else if (isOurs(graph, module, value)) found.addDefinition(resolveDefinition(graph, module, value), escapes);
  };
  for (const { source, name } of module.facts.imports) {
    const target = resolveImport(graph, module.file, source);
    if (target.kind !== 'file' || !isLocalFile(graph, target.file) || /\.(s?css|json)$/.test(target.file)) continue;
    found.modules.add(graph.store.getModule(target.file));
    add({ kind: 'import', source, name }, name === NAMESPACE);
  }
  for (const value of module.facts.handedOn) add(value, true);
  for (const { base } of module.facts.classes) if (base) add(base, false);
  for (const { scope } of module.facts.templates) for (const value of Object.values(scope)) add(value, false);
  for (const glob of module.facts.importGlobs)
    for (const globbed of findGlobbedModules(graph, module, glob)) found.addWhole(globbed);
}

/** What code that we do not see keeps in use, if it gets hold of these modules. */
export function getUsesThrough(graph: Graph, modules: Iterable<Module>): ModuleUses {
  const found = new Collector(graph);
  for (const module of modules) found.addWhole(module);
  return found;
}

/** One component may have several files under one name: a class, a template elsewhere, and a re-export for the app. */
const isTwin = (graph: Graph, twin: Module, module: Module): boolean =>
  graph.project.findPackage(twin.file) === graph.project.findPackage(module.file) &&
  getNameOfFile(graph, module.file) !== undefined &&
  getNameOfFile(graph, twin.file) === getNameOfFile(graph, module.file);

/** Lists the names that a template calls and whose files export no class, as with `export default withAuth(Page)`. */
const listUnreadCallees = (graph: Graph, template: Template): string[] =>
  listInvocations(graph, template)
    .filter(({ target }) => getUnknownReason(target))
    .map(({ node, name }) => (node.type === 'ElementNode' ? tagToName(name) : name))
    .filter((name) => resolvesTo(graph, template, ['component'], name));

const NO_MENTIONS: Mentions = { names: [], prefixes: [], suffixes: [], patterns: [] };

/** Adds what a module names in strings, or may build a name for. `found` must have its imports and callees already. */
function collectFromNames(graph: Graph, module: Module, found: Collector): void {
  const mentions = getMentions(graph, module);
  // The strings of the whole project would not do, since many folders of components are named after a route or a model.
  const near = isTestModule(graph, module)
    ? []
    : [module, ...found.modules].filter(({ file }) => isLocalFile(graph, file));
  const built = listBuiltNames(graph, near, getModulesByName(graph).keys());
  // With no call nearby that could render it, a built name is mostly a URL. It keeps a component, but is no caller.
  const mayRender = built.length > 0 && near.some((each) => each.facts.scansModules || hasDynamicCall(graph, each));
  for (const kept of mayRender ? [] : listMentionedModules(graph, module, { ...NO_MENTIONS, names: built }))
    if (!isSameComponent(kept, module)) found.addDefinition(resolveExport(graph, kept, 'default'), false);
  const names = [
    ...mentions.names,
    ...module.templates.flatMap((template) => listUnreadCallees(graph, template)),
    ...(mayRender ? built : []),
  ];
  for (const mentioned of listMentionedModules(graph, module, { ...mentions, names }))
    if (!isSameComponent(mentioned, module) && !isTwin(graph, mentioned, module)) found.addWhole(mentioned);
}

function collectFrom(graph: Graph, module: Module, openRoles: readonly ModuleRole[]): ModuleUses {
  const found = new Collector(graph);
  if (!isLocalFile(graph, module.file)) return found;
  collectFromScript(graph, module, found);
  for (const template of module.templates) {
    if (template.facts.form === 'file') for (const owner of listOwners(graph, template)) found.addComponent(owner);
    for (const option of listInvocations(graph, template).flatMap(({ target }) => listOptions(target))) {
      if (option.kind === 'component') found.addComponent(option.component);
      const files = option.kind === 'helper' ? option.files.filter((file) => isLocalFile(graph, file)) : [];
      for (const helper of files.map((file) => graph.store.getModule(file))) {
        found.modules.add(helper);
        if (option.kind === 'helper' && option.name)
          found.addDefinition(resolveExport(graph, helper, 'default'), false);
      }
    }
  }
  collectFromNames(graph, module, found);
  if (openRoles.includes(getModuleRole(graph, module))) found.addWhole(module);
  return found;
}

export const getModuleUses = query((graph, module: Module): ModuleUses =>
  collectFrom(graph, module, ['public', 'declared', 'route']),
);

/** As `getModuleUses`, were there no users outside the project. */
export const getUsesWithinProject = (graph: Graph, module: Module): ModuleUses =>
  getModuleRole(graph, module) === 'public' ? collectFrom(graph, module, []) : getModuleUses(graph, module);

export const isSameComponent = (left: Module, right: Module): boolean =>
  left.file.replace(/\.\w+$/, '') === right.file.replace(/\.\w+$/, '');
