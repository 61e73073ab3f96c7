// The CSS rules that are off for a whole package.
import type { Package } from '../../project/package.ts';
import type { Graph, DisabledCheck } from '../../state/index.ts';
import { importedCssModules } from './css-modules/tool.ts';
import { listChecksDisabledByUnreadFiles } from './css-modules/users.ts';
import { listDisabledGlobalClassChecks } from './globals.ts';
import { listStyleTools } from './scopes.ts';

export function listDisabledStyleChecks(graph: Graph, pkg: Package): DisabledCheck[] {
  const tools = listStyleTools(graph, pkg);
  if (tools.length === 0) return [];
  return [
    ...tools.flatMap((tool) => tool.listDisabledChecks?.(graph, pkg) ?? []),
    ...(tools.includes(importedCssModules) ? listChecksDisabledByUnreadFiles(graph, pkg) : []),
    ...listDisabledGlobalClassChecks(graph, pkg),
  ];
}
