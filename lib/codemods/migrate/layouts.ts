// What else uses a template that stands apart from its class, or gives that class another. A template tag wins over all.
import { getClassHierarchy, getComponentKind, listReopenings, REOPEN } from '../../checker/components/index.ts';
import { getLiteral, listInvocations } from '../../checker/evaluation/index.ts';
import { findModulesWithText, findPossibleCallers, hasReference } from '../../checker/references/index.ts';
import { getNameOfFile, isRouteTemplateFile, type ClassDefinition } from '../../checker/resolve/index.ts';
import { findContainerName } from '../../checker/routes/index.ts';
import { isPassedByDynamicCall, listArgumentsPassedTo } from '../../checker/usage/index.ts';
import type { Graph, Module, Template } from '../../state/index.ts';
import { fitsPattern } from '../../support/patterns.ts';
import { hasLayout } from './heirs.ts';
import { listImporters } from './importers.ts';
import { refuseFile } from './obstacle.ts';
import { isSeparateTemplate, type Source } from './sources.ts';
import { findTemplateStub } from './stubs.ts';

/** Whether a script only hands on a route's template as that of a route, as the `app` folder of an addon does. */
function isReExportedRoute(graph: Graph, { file, facts }: Module): boolean {
  return isRouteTemplateFile(graph, file) && facts.exports.default?.kind === 'import';
}

/** Whether a module may give a component a `layoutName`, which it spells or builds. */
function mayNameLayout(graph: Graph, module: Module, name: string): boolean {
  const { classes, strings, stringPatterns } = module.facts;
  const mayBuild = (pattern: string): boolean => !pattern.startsWith('*') && fitsPattern(name, pattern);
  const isPassed = module.templates
    .flatMap((template) => listInvocations(graph, template).flatMap(({ args }) => args))
    .some((argument) => argument.name === 'layoutName' && getLiteral(argument.node)?.value === name);
  // A route's plain name stands in many a script, for a transition.
  const isSpelt =
    strings.includes(name) && (name.includes('/') || classes.some(({ members }) => 'layoutName' in members));
  const isSet = hasReference(graph, module, 'layoutName', 'key', 'write', 'string');
  return isPassed || (isSet && (isSpelt || stringPatterns.some(mayBuild)));
}

/** The template is a module of its own, which goes. A route's keeps its name, and becomes a component. */
function findOtherUser(graph: Graph, { kind, module: { file }, script }: Source): Module | undefined {
  const name =
    kind === 'route'
      ? findContainerName(graph, file, 'template')?.replaceAll('.', '/')
      : `components/${getNameOfFile(graph, file)}`;
  return (
    listImporters(graph, file).find(
      (each) => each !== script && !(kind === 'route' && isReExportedRoute(graph, each)),
    ) ?? findModulesWithText(graph, 'layoutName').find((module) => name && mayNameLayout(graph, module, name))
  );
}

/** Says what replaces the `layout` of a class. A template that the resolver finds wins over those already. */
function describeOtherLayout(graph: Graph, definition: ClassDefinition, template: Template): string | undefined {
  if (!hasLayout(graph, definition) || getComponentKind(graph, { class: definition }).kind === 'glimmer')
    return undefined;
  if (listArgumentsPassedTo(graph, template).has('layout') || isPassedByDynamicCall(graph, 'layout'))
    return 'a caller may pass it another layout';
  const hierarchy = getClassHierarchy(graph, definition);
  const reopeners = findPossibleCallers(graph, REOPEN);
  const setter =
    listReopenings(graph, reopeners, hierarchy).find((each) => hasLayout(graph, each)) ??
    hierarchy.classes.find(({ facts }) => facts.writes.includes('layout'));
  return setter && `${graph.project.displayPath(setter.module.file)} gives it another layout`;
}

/** Throws an obstacle if a template that stands apart is used elsewhere, or is not the only one of its class. */
export function checkSeparateTemplate(graph: Graph, source: Source): void {
  const { file } = source.module;
  if (!isSeparateTemplate(graph, file)) return;
  const show = (module: Module): string => graph.project.displayPath(module.file);
  const user = findOtherUser(graph, source);
  if (user) throw refuseFile(file, `${show(user)} uses this template too`, 'Have that extend or render this component');
  const stub = findTemplateStub(graph, getNameOfFile(graph, file) ?? '');
  if (stub)
    throw refuseFile(
      file,
      `${show(stub)} registers another template in its place, which a template tag would win over`,
      'Remove that stub',
    );
  const { class: definition, template } = source.component ?? {};
  const other = definition && template && describeOtherLayout(graph, definition, template);
  if (other)
    throw refuseFile(file, `${other}, which a template tag would win over`, 'Use a block or a subclass for that');
}
