// The questions about styles that do not depend on the tool.
import type { SelectorFacts } from '../../extract/css/facts.ts';
import type { Package } from '../../project/package.ts';
import { announce, query, type CheckTopic, type Graph, type Template } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { emberCssModules, importedCssModules } from './css-modules/tool.ts';
import { emberScopedCss } from './ember-scoped-css/tool.ts';
import { glimmerScopedCss } from './glimmer-scoped-css/tool.ts';
import { isJudged, type Sheet } from './sheets.ts';
import type { StyleScope, StyleTool, UndefinedClass, UnmatchedPart, UnmatchedProof } from './tool.ts';

const TOOLS = [emberScopedCss, glimmerScopedCss, emberCssModules, importedCssModules];

export const listStyleTools = query((graph, pkg: Package): StyleTool[] =>
  pkg.isLocal ? TOOLS.filter((tool) => tool.isUsedBy(graph, pkg)) : [],
);

export function listStyleToolsOfTemplate(graph: Graph, { module }: Template): StyleTool[] {
  const pkg = graph.project.findPackage(module.file);
  return pkg ? listStyleTools(graph, pkg) : [];
}

/** As `listStyleToolsOfTemplate`, but always with imported CSS modules, which spares searching the package for one. */
function listToolsToAsk(graph: Graph, { module }: Template): StyleTool[] {
  const pkg = graph.project.findPackage(module.file);
  return pkg?.isLocal ? TOOLS.filter((tool) => tool === importedCssModules || tool.isUsedBy(graph, pkg)) : [];
}

export const listStyleScopes = query((graph, template: Template): StyleScope[] => {
  const scopes = listToolsToAsk(graph, template).flatMap((tool) => tool.listScopes(graph, template));
  // Where two tools both claim a sheet, the order of the build decides, and we do not know that.
  return scopes.map((scope) =>
    scopes.some((other) => other !== scope && other.sheet === scope.sheet) ? { ...scope, isOwner: false } : scope,
  );
});

/** Tells the user what in a package's set-up keeps a rule from running. */
function announceFor(graph: Graph, template: Template, topic: CheckTopic): void {
  const pkg = graph.project.findPackage(template.module.file);
  const causes = pkg
    ? listToolsToAsk(graph, template).flatMap((tool) => tool.listDisabledChecks?.(graph, pkg) ?? [])
    : [];
  announce(
    graph,
    causes.filter(({ topics }) => topics.includes(topic)),
  );
}

export function listUndefinedClasses(graph: Graph, template: Template): UndefinedClass[] {
  announceFor(graph, template, 'undefined class');
  return listToolsToAsk(graph, template).flatMap((tool) => tool.listUndefinedClasses?.(graph, template) ?? []);
}

export interface UnusedSelector {
  sheet: Sheet;
  selector: SelectorFacts;
  unmatched: UnmatchedPart;
  proof: UnmatchedProof;
}

function listUnused({ sheet, listUnmatchedParts, proveUnmatched }: StyleScope): UnusedSelector[] {
  const unused: UnusedSelector[] = [];
  // What each selector and those around it are already known to lack, which its nested rules need not repeat.
  const lacking: (string | undefined)[][] = [];
  for (const selector of sheet.facts.selectors) {
    const inherited = selector.parents.flatMap((parent) => lacking[parent] ?? []);
    const suspects = selector.isStem ? [] : listUnmatchedParts(selector);
    const proofs = suspects.map(({ part }) => proveUnmatched(part));
    const [proof] = proofs.every((each) => each.kind === 'proof') ? proofs : [];
    const unmatched = proof && suspects.find(({ part }) => !inherited.includes(part?.name));
    lacking.push(unique(unmatched ? [...inherited, unmatched.part?.name] : inherited));
    if (unmatched && !selector.isSilenced) unused.push({ sheet, selector, unmatched, proof });
  }
  return unused;
}

export function listUnusedSelectors(graph: Graph, template: Template): UnusedSelector[] {
  announceFor(graph, template, 'unused selector');
  return listStyleScopes(graph, template)
    .filter(({ isOwner, sheet }) => isOwner && isJudged(graph, sheet))
    .flatMap(listUnused);
}
