// What registers a name in the container. An import does not ask the container, and so would bypass that.
import { listRoutesRendering, mayRenderOutsideRoute } from '../../checker/inference/index.ts';
import { callsMethod, findModulesWithText, hasReference, reparse } from '../../checker/references/index.ts';
import { isTestModule, NAME_KINDS, type NameKind } from '../../checker/resolve/index.ts';
import { hasUnseenCallers, listCallers } from '../../checker/usage/index.ts';
import type { Registration } from '../../extract/facts.ts';
import { getCalleeName, getFixedPrefix, getString } from '../../extract/script/syntax.ts';
import { isTestSuite } from '../../project/package.ts';
import { listLocalModules, projectQuery, query, type Graph, type Module, type Template } from '../../state/index.ts';
import { findReachable, unique } from '../../support/collections.ts';
import { withoutExtension } from '../../support/paths.ts';
import { listStarts } from '../../support/patterns.ts';
import { listImporters } from './importers.ts';

/** Lists the modules that may register something. */
const listRegistering = projectQuery((graph): Module[] => findModulesWithText(graph, 'register'));

/** Lists the fixed starts of the names that a module may build and register. Its facts lack those that have no kind. */
function listBuiltPrefixes(graph: Graph, module: Module): string[] {
  if (!callsMethod(graph, module, 'register')) return [];
  const names = (reparse(graph, module)?.listNodes(['CallExpression']) ?? []).flatMap((call) =>
    call.type === 'CallExpression' && getCalleeName(call) === 'register' ? call.arguments.slice(0, 1) : [],
  );
  return names.flatMap((name) => {
    if (getString(name) !== undefined) return [];
    const prefix = getFixedPrefix(name);
    if (prefix) return prefix;
    const isBuiltHere = name.type === 'TemplateLiteral' || name.type === 'BinaryExpression';
    return ['', ...(isBuiltHere ? NAME_KINDS.map((kind) => `${kind}:`) : listStarts(module.facts.stringPatterns))];
  });
}

/** Lists a module and the tests' modules that may call into it. Any may use what is set up for all tests. */
function listTestsReaching(graph: Graph, module: Module): Module[] {
  const isTest = (each: Module): boolean => isTestModule(graph, each);
  const reaching = [...findReachable([module], ({ file }) => listImporters(graph, file).filter(isTest))];
  const isForAll = reaching.some(({ file }) => withoutExtension(file).endsWith('/test-helper'));
  return isForAll ? listLocalModules(graph).filter(isTest) : reaching;
}

/** For each fixed start of a name that is built and registered, the modules that may supply the rest. */
const getSuppliers = projectQuery((graph): [prefix: string, modules: Module[]][] =>
  listRegistering(graph).flatMap((module) =>
    unique(listBuiltPrefixes(graph, module)).map((prefix): [string, Module[]] => [
      prefix,
      listTestsReaching(graph, module),
    ]),
  ),
);

/** Lists the modules that register a name such as `component:card`, or spell a part of it for a call that builds it. */
function listRegistrarsOfKey(graph: Graph, key: string): Module[] {
  const suppliers = getSuppliers(graph).flatMap(([prefix, modules]) => {
    const rest = key.slice(prefix.length);
    const spells = (module: Module): boolean =>
      module.facts.strings.includes(rest) || hasReference(graph, module, rest, 'key');
    return key.startsWith(prefix) ? modules.filter(spells) : [];
  });
  const isKey = ({ type, name, isPrefix, isTemplate }: Registration): boolean =>
    !isPrefix && key === (isTemplate ? `template:components/${name}` : `${type}:${name}`);
  return [...listRegistering(graph).filter(({ facts }) => facts.registrations.some(isKey)), ...suppliers];
}

export const listRegistrars = (graph: Graph, kind: NameKind, name: string): Module[] =>
  [`${kind}:${name}`, ...(kind === 'component' ? [`template:components/${name}`] : [])].flatMap((key) =>
    listRegistrarsOfKey(graph, key),
  );

/** Lists the modules that render a template, at any depth. Undefined if a rendering test may do so in another way. */
const listModulesRendering = query((graph, template: Template): Module[] | undefined => {
  const above = [...findReachable([template], (each) => listCallers(graph, each).map((caller) => caller.template))];
  const isOnlyOfRoute = (each: Template): boolean =>
    listRoutesRendering(graph, each).length > 0 && !mayRenderOutsideRoute(graph, each);
  return above.some(
    (each) => !isTestModule(graph, each.module) && hasUnseenCallers(graph, each) && !isOnlyOfRoute(each),
  )
    ? undefined
    : above.map(({ module }) => module);
});

/** What a rendering test registers holds only for what that test renders. */
const isRenderingTest = ({ file, facts, templates }: Module): boolean =>
  isTestSuite(file) && templates.length > 0 && !facts.imports.some(({ name }) => name === 'visit');

/** Finds a module whose registration of a name may hold while a template renders. */
export const findRegistrar = (graph: Graph, template: Template, kind: NameKind, name: string): Module | undefined =>
  listRegistrars(graph, kind, name).find(
    (module) => !isRenderingTest(module) || (listModulesRendering(graph, template)?.includes(module) ?? true),
  );

/** Finds a module that registers another template for a component, which a template tag would win over. */
export const findTemplateStub = (graph: Graph, name: string): Module | undefined =>
  listRegistrarsOfKey(graph, `template:components/${name}`)[0];
