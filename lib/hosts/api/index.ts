export { defineLoader, type Loader, type LoaderContext } from '../../rule/loaders.ts';
export { definePlugin, defineRule } from './extension.ts';
export type { Invocation, Node, Plugins, Report, Rule, RuleContext, Visitor } from './extension.ts';
export { loadProject } from './project.ts';
export type { ComponentInfo, Contract, EntryPoint, Project, ProjectMap, Related, Styles, Yielded } from './types.ts';
