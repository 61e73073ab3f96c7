// The questions about styles that do not depend on the tool.
import type { SelectorFacts } from '../../extract/css/facts.ts';
import type { Package } from '../../project/package.ts';
import type { Graph } from '../graph.ts';
import { isTestModule } from '../names/registrations.ts';
import { query } from '../query.ts';
import type { Template } from '../store.ts';
import { emberCssModules, importedCssModules } from './css-modules/index.ts';
import { emberScopedCss } from './ember-scoped-css/index.ts';
import { glimmerScopedCss } from './glimmer-scoped-css.ts';
import { inlineSheetsOf, isJudged, isScopedStyle, type Sheet } from './sheets.ts';
import type { Obstacle, Scope, StyleTool, UndefinedClass } from './tool.ts';

const TOOLS = [emberScopedCss, glimmerScopedCss, emberCssModules, importedCssModules];

export const toolsOf = query((graph, pkg: Package): StyleTool[] =>
  pkg.isLocal ? TOOLS.filter((tool) => tool.isUsedBy(graph, pkg)) : [],
);

export function toolsFor(graph: Graph, { module }: Template): StyleTool[] {
  const pkg = graph.project.packageOf(module.file);
  return pkg ? toolsOf(graph, pkg) : [];
}

export const scopesOf = query((graph, template: Template): Scope[] => {
  const scopes = toolsFor(graph, template).flatMap((tool) => tool.scopesOf(graph, template));
  // Where two tools both claim a sheet, the order of the build decides, and we do not know that.
  return scopes.map((scope) =>
    scopes.some((other) => other !== scope && other.sheet === scope.sheet) ? { ...scope, isOwner: false } : scope,
  );
});

export const undefinedClassesIn = (graph: Graph, template: Template): UndefinedClass[] =>
  toolsFor(graph, template).flatMap((tool) => tool.undefinedClassesIn?.(graph, template) ?? []);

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

/** Each `<style>` whose rules hold for the whole page, in a package that scopes its styles. */
export function leakingStylesIn(graph: Graph, template: Template): { sheet: Sheet; reason: string }[] {
  const sheets = inlineSheetsOf(graph, template);
  const tools = sheets.length > 0 && !isTestModule(graph, template.module) ? toolsFor(graph, template) : [];
  if (tools.length === 0) return [];
  const reasons = tools.map((tool) => tool.whyStyleLeaks(graph, template.module.file));
  const cannotScope = reasons.includes(undefined) ? undefined : reasons[0];
  return sheets.flatMap((sheet) => {
    const reason = cannotScope ?? (isScopedStyle(sheet) ? undefined : 'it has no scoped attribute. Add one');
    const hasRules = sheet.facts.selectors.length > 0 || sheet.facts.problem !== undefined;
    return reason && hasRules ? { sheet, reason } : [];
  });
}
