// The questions about styles that do not depend on the tool.
import type { SelectorFacts } from '../../extract/css/facts.ts';
import type { Node } from '../../extract/template/nodes.ts';
import type { Package } from '../../project/package.ts';
import type { Graph } from '../graph.ts';
import { isTestModule } from '../names/registrations.ts';
import { query } from '../query.ts';
import type { Template } from '../store.ts';
import { evaluatorOf } from '../templates/evaluate.ts';
import { invocationsByNode, type Invocation } from '../templates/invocations.ts';
import { ancestorsOf, outlineOf } from '../templates/outline.ts';
import { emberCssModules, importedCssModules } from './css-modules/index.ts';
import { emberScopedCss } from './ember-scoped-css/index.ts';
import { glimmerScopedCss } from './glimmer-scoped-css.ts';
import { inlineSheetsOf, isJudged, isScopedStyle, NO_SCOPED_ATTRIBUTE, type Sheet } from './sheets.ts';
import type { Obstacle, Scope, StyleTool, UndefinedClass } from './tool.ts';

const TOOLS = [emberScopedCss, glimmerScopedCss, emberCssModules, importedCssModules];

export const toolsOf = query((graph, pkg: Package): StyleTool[] =>
  pkg.isLocal ? TOOLS.filter((tool) => tool.isUsedBy(graph, pkg)) : [],
);

export function toolsFor(graph: Graph, { module }: Template): StyleTool[] {
  const pkg = graph.project.packageOf(module.file);
  return pkg ? toolsOf(graph, pkg) : [];
}

/** Whether a package has imported modules takes a search of it, and a template's own imports tell as much. */
function toolsToAsk(graph: Graph, { module }: Template): StyleTool[] {
  const pkg = graph.project.packageOf(module.file);
  return pkg?.isLocal ? TOOLS.filter((tool) => tool === importedCssModules || tool.isUsedBy(graph, pkg)) : [];
}

export const scopesOf = query((graph, template: Template): Scope[] => {
  const scopes = toolsToAsk(graph, template).flatMap((tool) => tool.scopesOf(graph, template));
  // Where two tools both claim a sheet, the order of the build decides, and we do not know that.
  return scopes.map((scope) =>
    scopes.some((other) => other !== scope && other.sheet === scope.sheet) ? { ...scope, isOwner: false } : scope,
  );
});

export const undefinedClassesIn = (graph: Graph, template: Template): UndefinedClass[] =>
  toolsToAsk(graph, template).flatMap((tool) => tool.undefinedClassesIn?.(graph, template) ?? []);

export interface UnusedSelector {
  sheet: Sheet;
  selector: SelectorFacts;
  obstacle: Obstacle;
}

function unusedIn({ sheet, obstacleIn }: Scope): UnusedSelector[] {
  const unused: UnusedSelector[] = [];
  // What each selector and those around it are already known to lack, which its nested rules need not repeat.
  const lacking: string[][] = [];
  for (const selector of sheet.facts.selectors) {
    const inherited = selector.parents.flatMap((parent) => lacking[parent]!);
    const obstacles = selector.isStem ? [undefined] : selector.meanings.map(obstacleIn);
    const obstacle = obstacles.every(Boolean)
      ? obstacles.find((each) => !inherited.includes(each!.part.name))
      : undefined;
    lacking.push([...new Set(obstacle ? [...inherited, obstacle.part.name] : inherited)]);
    if (obstacle && !selector.isSilenced) unused.push({ sheet, selector, obstacle });
  }
  return unused;
}

export const unusedSelectorsOf = (graph: Graph, template: Template): UnusedSelector[] =>
  scopesOf(graph, template)
    .filter(({ isOwner, sheet }) => isOwner && isJudged(graph, sheet))
    .flatMap(unusedIn);

/** Whether what stands in a node may be put in a shadow root or another document. */
function mayMoveContent(graph: Graph, template: Template, node: Node): boolean {
  const isPortal = (owner: Template, each: Node): boolean =>
    each.type === 'ElementNode'
      ? each.tag === 'template'
      : each.type === 'BlockStatement' && /in-element$/.test(evaluatorOf(graph, owner).helperNameOf(each) ?? '');
  if (isPortal(template, node)) return true;
  const invocation = invocationsByNode(graph, template).get(node as Invocation['node']);
  if (!invocation || invocation.target.kind === 'keyword') return false;
  return (invocation.components ?? [undefined]).some((value) => {
    const callee = value?.component.template;
    return !callee || outlineOf(callee).nodes.some((each) => isPortal(callee, each));
  });
}

/** Each `<style>` whose rules hold for the whole page, in a package that scopes its styles. */
export function leakingStylesIn(graph: Graph, template: Template): { sheet: Sheet; reason: string }[] {
  const sheets = inlineSheetsOf(graph, template);
  const tools = sheets.length > 0 && !isTestModule(graph, template.module) ? toolsFor(graph, template) : [];
  if (tools.length === 0) return [];
  const reasons = tools.map((tool) => tool.whyStyleLeaks(graph, template.module.file));
  const able = tools[reasons.indexOf(undefined)];
  return sheets.flatMap((sheet) => {
    const above = [...ancestorsOf(template, sheet.inline!.node)];
    const unmarked = isScopedStyle(sheet) ? undefined : NO_SCOPED_ATTRIBUTE;
    const reason = able
      ? able.whyUnmarkedStyleLeaks
        ? able.whyUnmarkedStyleLeaks(graph, sheet)
        : unmarked
      : reasons[0];
    const hasRules = sheet.facts.selectors.length > 0 || sheet.facts.problem !== undefined;
    if (!reason || !hasRules || above.some((node) => mayMoveContent(graph, template, node))) return [];
    // Both tools stop the build at a scoped style that is nested.
    return { sheet, reason: able && above.length > 1 ? `${reason}, and move it to the root of the template` : reason };
  });
}
