// The one interface behind which each CSS tool is described.
import type { Selector, Simple } from '../../extract/css/facts.ts';
import type { Node } from '../../extract/template/nodes.ts';
import type { Package } from '../../project/package.ts';
import { join } from '../../support/paths.ts';
import type { Graph } from '../graph.ts';
import { query } from '../query.ts';
import type { Module, Template } from '../store.ts';
import type { Sheet } from './sheets.ts';

/** The part of a selector that keeps it from matching. */
export interface Obstacle {
  part: Simple;
  /** A clause, such as `no element has the class gone`. */
  reason: string;
  /** Whether the part most likely means an element that some other code renders. */
  wantsGlobal: boolean;
  /** A sentence, where the tool is at fault and the selector is not. */
  remedy?: string;
}

/** A stylesheet as one template is bound to it. */
export interface Scope {
  sheet: Sheet;
  /** Whether this is the one template that gets the findings about the sheet. */
  isOwner: boolean;
  /** The classes that mean something only to the templates of this scope. */
  classes: ReadonlySet<string>;
  obstacleIn(selector: Selector): Obstacle | undefined;
}

/** A class that is asked for by name, and so must be defined. */
export interface UndefinedClass {
  node: Node;
  name: string;
  /** The stylesheet that lacks it, which may not exist. */
  file: string;
  known: Iterable<string>;
}

export interface StyleTool {
  name: string;
  isUsedBy(graph: Graph, pkg: Package): boolean;
  scopesOf(graph: Graph, template: Template): Scope[];
  undefinedClassesIn?(graph: Graph, template: Template): UndefinedClass[];
  /** For a tool that does not go by the `scoped` attribute: why it leaves a `<style>` global, if it does. */
  whyUnmarkedStyleLeaks?(graph: Graph, sheet: Sheet): string | undefined;
  /** Why this tool leaves a `<style scoped>` in the file global. Undefined if it scopes it, or may. */
  whyStyleLeaks(graph: Graph, file: string): string | undefined;
}

/** The first obstacle, where a choice is one only if each of its options has one. */
export function firstObstacle(selector: Selector, check: (part: Simple) => Obstacle | undefined): Obstacle | undefined {
  for (const part of selector.flat()) {
    const found =
      part.kind === 'choice'
        ? part.options.map((option) => firstObstacle(option, check))
        : [part.isOptional ? undefined : check(part)];
    if (found.length > 0 && found.every(Boolean)) return found[0];
  }
  return undefined;
}

const BUILD_FILE =
  /^(ember-cli-build|index|addon-main|(babel|vite|rollup|webpack|postcss)(\.publish)?\.config)\.[cm]?[jt]s$/;

export const buildModulesOf = query((graph, { root }: Package): Module[] =>
  graph.project.disk
    .list(root)
    .filter((name) => BUILD_FILE.test(name))
    .map((name) => graph.store.moduleAt(join(root, name))),
);

/** The templates of a module as they stand, with an editor's draft in place of what is saved. */
export function templatesWith(module: Module, linted: Template): Template[] {
  if (module.file !== linted.module.file) return module.templates;
  const { templates } = linted.module;
  return templates.includes(linted)
    ? templates
    : [...templates.filter((each) => each !== linted.draft?.original), linted];
}

/** The template of a file that speaks for all of it: that of its default export, else its first. */
export function isMainTemplate(template: Template): boolean {
  const { facts, templates } = template.module;
  const exported = facts.exports.default;
  const value = exported?.kind === 'class' ? facts.classes[exported.index]?.template : exported;
  const main = templates[value?.kind === 'template' ? value.index : 0];
  return main === undefined || main === template || main === template.draft?.original;
}
