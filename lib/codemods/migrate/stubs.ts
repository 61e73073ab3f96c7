// What registers a name in the container. An import does not ask the container, and so would bypass that.
import { findModulesWithText } from '../../checker/references/index.ts';
import { isTestModule, type NameKind } from '../../checker/resolve/index.ts';
import { hasUnseenCallers, listCallers } from '../../checker/usage/index.ts';
import { isTestSuite } from '../../project/package.ts';
import { projectQuery, query, type Graph, type Module, type Template } from '../../state/index.ts';
import { addTo, findReachable } from '../../support/collections.ts';

/** For each name such as `component:card`, the modules that register it. */
const getRegistrars = projectQuery((graph): Map<string, Module[]> => {
  const registrars = new Map<string, Module[]>();
  for (const module of findModulesWithText(graph, 'register'))
    for (const { type, name, isPrefix, isTemplate } of module.facts.registrations)
      if (!isPrefix) addTo(registrars, isTemplate ? `template:components/${name}` : `${type}:${name}`, module);
  // A helper may register a template by the name that a test gives it.
  if (findModulesWithText(graph, 'template:').some(({ facts }) => facts.stringPrefixes.includes('template:')))
    for (const module of findModulesWithText(graph, 'components/').filter((each) => isTestModule(graph, each)))
      for (const text of module.facts.strings)
        if (text.startsWith('components/')) addTo(registrars, `template:${text}`, module);
  return registrars;
});

export const listRegistrars = (graph: Graph, kind: NameKind, name: string): Module[] =>
  [`${kind}:${name}`, ...(kind === 'component' ? [`template:components/${name}`] : [])].flatMap(
    (key) => getRegistrars(graph).get(key) ?? [],
  );

/** Lists the modules that render a template, at any depth. Undefined if there may be others. */
const listModulesRendering = query((graph, template: Template): Module[] | undefined => {
  const above = [...findReachable([template], (each) => listCallers(graph, each).map((caller) => caller.template))];
  return above.some((each) => !isTestModule(graph, each.module) && hasUnseenCallers(graph, each))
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
  getRegistrars(graph).get(`template:components/${name}`)?.[0];
