// The CSS rules that are off for a whole package.
import type { Package } from '../../project/package.ts';
import type { Graph, RulesOff } from '../../state/index.ts';
import { importedCssModules } from './css-modules/tool.ts';
import { unreadUsersOff } from './css-modules/users.ts';
import { foreignClassesOff } from './globals.ts';
import { toolsOf } from './scopes.ts';

export function stylesOffIn(graph: Graph, pkg: Package): RulesOff[] {
  const tools = toolsOf(graph, pkg);
  if (tools.length === 0) return [];
  return [
    ...tools.flatMap((tool) => tool.offIn?.(graph, pkg) ?? []),
    ...(tools.includes(importedCssModules) ? unreadUsersOff(graph, pkg) : []),
    ...foreignClassesOff(graph, pkg),
  ];
}
