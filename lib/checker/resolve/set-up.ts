// How an application sets up its resolver: with modules that it lists, or with lookups of its own.
import { getImportId, NAMESPACE, UNKNOWN, type ScriptExpression } from '../../extract/expression.ts';
import type { ClassFacts } from '../../extract/facts.ts';
import { listFilesBelow } from '../../project/walk.ts';
import { findFileWithStem, query, SCRIPT_EXTENSIONS, type Graph, type Module } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { createMatcher } from '../../support/globs.ts';
import { dirname, join, relative } from '../../support/paths.ts';
import { getFirstPart } from '../../support/text.ts';
import { findPossibleCallers } from '../references/index.ts';
import { findApplicationFile } from './application.ts';
import { listClasses, resolveDefinition, type ClassDefinition } from './definitions.ts';
import { findImportedFile } from './imports.ts';
import { getStem } from './probe.ts';
import type { Resolver } from './resolvers.ts';

export interface ListedModule {
  /** The script that lists it. */
  module: Module;
  value: ScriptExpression;
}

export interface SetUp {
  /** By path in the app tree, such as `components/card`. */
  modules: Map<string, ListedModule>;
  /** The files whose code may give names that we cannot list. */
  unreadable: { file: string; cause: 'lookups' | 'modules' }[];
}

/** The members through which a subclass changes how components, helpers and modifiers are found. */
const CHANGES_LOOKUPS =
  /^(resolve(Component|Helper|Modifier|Template|Other)?|_?normalize|parseName|prefix|pluralize|(find|choose|default|main|podBased|nestedColocationComponent)ModuleName|podBased\w+|moduleNameLookupPatterns|_moduleRegistry)$/;
const PREFIX_OF_A_KIND = /^(component|helper|modifier|template)Prefix$/;
/** These find what ember-resolver does, or less. */
const PLAIN_RESOLVER = /^(ember-resolver|ember-strict-resolver|ember-engines\/resolver|ember\/resolver)(\/|$)/;
/** Embroider lists here what a classic build would have. */
const CLASSIC_MODULES = /^@embroider\/(virtual|core)\//;

class SetUpReader implements SetUp {
  readonly modules = new Map<string, ListedModule>();
  readonly unreadable: SetUp['unreadable'] = [];
  readonly #graph: Graph;
  readonly #modulePrefix: string;
  readonly #seen = new Set<object>();

  constructor(graph: Graph, modulePrefix: string) {
    this.#graph = graph;
    this.#modulePrefix = modulePrefix;
  }

  readApplication(module: Module): void {
    if (module.facts.problem) this.#giveUp(module, 'lookups');
    if (!this.#isNew(module)) return;
    for (const { members, base } of module.facts.classes) {
      const [resolver, modules] = [own(members, 'Resolver')?.value, own(members, 'modules')?.value];
      if (resolver) this.#readResolver(module, resolver);
      if (modules) this.readModules(module, modules);
      if (Object.keys(members).some((key) => PREFIX_OF_A_KIND.test(key))) this.#giveUp(module, 'lookups');
      const parent =
        base?.kind === 'import' && !PLAIN_RESOLVER.test(base.source)
          ? resolveDefinition(this.#graph, module, base)
          : undefined;
      if (parent?.kind === 'class') this.readApplication(parent.module);
    }
    this.readSubclassesIn(module);
  }

  /** Also finds a `reopen`, which no value leads to. */
  readSubclassesIn(module: Module): void {
    for (const definition of listClasses(this.#graph, module))
      if (PLAIN_RESOLVER.test(getFirstPart(getImportId(definition.facts.base) ?? '', '#'))) this.#readClass(definition);
  }

  readModules(module: Module, value: ScriptExpression): void {
    if (!this.#isNew(value) || (value.kind === 'import' && CLASSIC_MODULES.test(value.source))) return;
    if (value.kind === 'glob') return this.#readGlob(module, value.patterns);
    if (value.kind === 'either') return value.options.forEach((option) => this.readModules(module, option));
    if (value.kind === 'object') {
      for (const part of value.rest ?? []) this.readModules(module, part);
      for (const [key, entry] of Object.entries(value.entries)) this.#list(key, { module, value: entry });
      return;
    }
    const definition =
      value.kind === 'import' || value.kind === 'member' ? resolveDefinition(this.#graph, module, value) : undefined;
    if (definition?.kind === 'value') this.readModules(definition.module, definition.value);
    else this.#giveUp(module, 'modules');
  }

  /** The keys of a glob are paths from the script's folder. */
  #readGlob(module: Module, patterns: string[]): void {
    const folder = dirname(module.file);
    const matches = createMatcher(patterns);
    for (const file of listFilesBelow(this.#graph.project.disk, folder)) {
      const path = relative(folder, file);
      if (matches(path)) this.#list(path, { module, value: { kind: 'import', source: `./${path}`, name: NAMESPACE } });
    }
  }

  #list(key: string, listed: ListedModule): void {
    const path = key.startsWith(`${this.#modulePrefix}/`) ? key.slice(this.#modulePrefix.length + 1) : join(key);
    this.modules.set(getStem(path), listed);
  }

  #readResolver(module: Module, value: ScriptExpression): void {
    if (!this.#isNew(value) || (value.kind === 'import' && PLAIN_RESOLVER.test(value.source))) return;
    if (value.kind === 'call') return this.#readCall(module, value);
    // One import at a time, so as to stop before the code of the plain resolver.
    const origin = value.kind === 'import' ? findImportedFile(this.#graph, module.file, value.source) : undefined;
    const exporter = origin === undefined ? undefined : this.#graph.store.getModule(origin);
    const exported = value.kind === 'import' ? own(exporter?.facts.exports, value.name) : undefined;
    if (exporter && exported) {
      this.readSubclassesIn(exporter);
      return this.#readResolver(exporter, exported);
    }
    const definition = resolveDefinition(this.#graph, module, value);
    if (definition.kind === 'class') this.#readClass(definition);
    else this.#giveUp(module, 'lookups');
  }

  #readCall(module: Module, { callee, args: [first = UNKNOWN] }: ScriptExpression & { kind: 'call' }): void {
    if (callee.kind === 'member' && callee.name === 'withModules') {
      this.#readResolver(module, callee.object);
      return this.readModules(module, first);
    }
    // As in `extendResolver(Resolver)`: a function that gives a subclass of what it is given.
    const maker = resolveDefinition(this.#graph, module, callee);
    const made = maker.kind === 'value' ? maker.module.facts.classes : [];
    if (made.length === 0 || made.some(changesLookups)) this.#giveUp(module, 'lookups');
    this.#readResolver(module, first);
  }

  #readClass({ module, facts }: ClassDefinition): void {
    if (!this.#isNew(facts)) return;
    if (changesLookups(facts)) this.#giveUp(module, 'lookups');
    for (const inherited of [facts.base ?? [], facts.mixins].flat()) this.#readResolver(module, inherited);
  }

  #isNew(item: object): boolean {
    return !this.#seen.has(item) && !!this.#seen.add(item);
  }

  #giveUp({ file }: Module, cause: 'lookups' | 'modules'): void {
    if (!this.unreadable.some((each) => each.file === file)) this.unreadable.push({ file, cause });
  }
}

const changesLookups = ({ members, writes }: ClassFacts): boolean =>
  [...Object.keys(members), ...writes].some((key) => CHANGES_LOOKUPS.test(key));

export const getResolverSetUp = query((graph, { root, modulePrefix }: Resolver): SetUp => {
  const reader = new SetUpReader(graph, modulePrefix);
  const application = findApplicationFile(graph, root);
  if (application) reader.readApplication(graph.store.getModule(application));
  // The test helpers of older apps load this one by its name.
  const resolver = findFileWithStem(graph, join(root, 'resolver'), SCRIPT_EXTENSIONS);
  if (resolver) reader.readSubclassesIn(graph.store.getModule(resolver));
  return reader;
});

/** What `addModules` gives a resolver once the app runs, such as the parts of a route that loads on demand. */
export const getModulesAddedLater = query((graph, { pkg, modulePrefix }: Resolver): SetUp => {
  const reader = new SetUpReader(graph, modulePrefix);
  for (const module of findPossibleCallers(graph, 'addModules').filter(
    ({ file }) => graph.project.findPackage(file) === pkg,
  ))
    for (const { key, value } of module.facts.buildOptions) if (key === 'addModules') reader.readModules(module, value);
  return reader;
});

/** The file whose default export is listed. Undefined for any other value. */
export function findFileOfListed(graph: Graph, { module, value }: ListedModule): string | undefined {
  const inner = (value.kind === 'object' ? own(value.entries, 'default') : undefined) ?? value;
  const isWholeFile = inner.kind === 'import' && (inner.name === 'default' || inner.name === NAMESPACE);
  return isWholeFile ? findImportedFile(graph, module.file, inner.source) : undefined;
}
