// What becomes of the `<style>` elements of a template.
import type { ElementNode } from '../../extract/template/nodes.ts';
import type { Graph, Template } from '../../state/index.ts';
import { listStyleToolsOfTemplate } from './scopes.ts';
import { isScopedStyle, listInlineSheets, NO_SCOPED_ATTRIBUTE, type Sheet } from './sheets.ts';

export interface UnscopedStyle {
  node: ElementNode;
  hasRules: boolean;
  /** Why no tool scopes it, and what would. */
  reason: string;
  /** Whether a tool would scope it, were it marked. */
  isScopable: boolean;
}

/** Lists the `<style>` elements that stay global. None in a package that has no tool to scope its styles. */
export function listUnscopedStyles(graph: Graph, template: Template): UnscopedStyle[] {
  const sheets = listInlineSheets(graph, template);
  const tools = sheets.length > 0 ? listStyleToolsOfTemplate(graph, template) : [];
  const reasons = tools.map((tool) => tool.explainWhyStyleLeaks(graph, template.module.file));
  const able = tools[reasons.indexOf(undefined)];
  const explain = (sheet: Sheet): string | undefined => {
    if (!able) return reasons[0];
    if (able.explainWhyUnmarkedStyleLeaks) return able.explainWhyUnmarkedStyleLeaks(graph, sheet);
    return isScopedStyle(sheet) ? undefined : NO_SCOPED_ATTRIBUTE;
  };
  return sheets.flatMap((sheet) => {
    const reason = explain(sheet);
    const hasRules = sheet.facts.selectors.some(({ isInScope }) => !isInScope) || sheet.facts.problem !== undefined;
    return reason && sheet.inline ? { node: sheet.inline.node, hasRules, reason, isScopable: able !== undefined } : [];
  });
}
