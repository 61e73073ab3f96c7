// The questions about styles that do not depend on the tool.
import type { SelectorFacts } from '../../extract/css/facts.ts';
import type { Package } from '../../project/package.ts';
import { query, type Graph, type Template } from '../../state/index.ts';
import { emberCssModules, importedCssModules } from './css-modules/tool.ts';
import { emberScopedCss } from './ember-scoped-css/tool.ts';
import { glimmerScopedCss } from './glimmer-scoped-css.ts';
import { isJudged, type Sheet } from './sheets.ts';
import type { Scope, StyleTool, UndefinedClass, UnmatchedPart } from './tool.ts';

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
  unmatched: UnmatchedPart;
}

function unusedIn({ sheet, unmatchedPartIn }: Scope): UnusedSelector[] {
  const unused: UnusedSelector[] = [];
  // What each selector and those around it are already known to lack, which its nested rules need not repeat.
  const lacking: string[][] = [];
  for (const selector of sheet.facts.selectors) {
    const inherited = selector.parents.flatMap((parent) => lacking[parent] ?? []);
    const unmatchedParts = selector.isStem ? [undefined] : selector.meanings.map(unmatchedPartIn);
    const unmatched = unmatchedParts.every((each) => each !== undefined)
      ? unmatchedParts.find((each) => !inherited.includes(each.part.name))
      : undefined;
    lacking.push([...new Set(unmatched ? [...inherited, unmatched.part.name] : inherited)]);
    if (unmatched && !selector.isSilenced) unused.push({ sheet, selector, unmatched });
  }
  return unused;
}

export const unusedSelectorsOf = (graph: Graph, template: Template): UnusedSelector[] =>
  scopesOf(graph, template)
    .filter(({ isOwner, sheet }) => isOwner && isJudged(graph, sheet))
    .flatMap(unusedIn);
