export type { Node } from '../extract/template/nodes.ts';
export type {
  Complexity,
  ComponentInfo,
  Contract,
  EntryPoint,
  ProjectMap,
  Related,
  Styles,
  Yielded,
} from '../graph/catalog/index.ts';
export { defineLoader, defineRule } from '../rule/index.ts';
export type {
  Loader,
  LoaderContext,
  Report,
  ReportById,
  Rule,
  RuleContext,
  RuleInvocation as Invocation,
  ScriptContext,
  ScriptReport,
  ScriptVisitor,
  Suggestion,
  Visitor,
} from '../rule/index.ts';
export { definePlugin, type Plugins } from './plugin.ts';
export { loadProject, type Project } from './project.ts';
