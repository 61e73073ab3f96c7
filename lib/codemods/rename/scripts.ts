// What a script says of a component: whether an expression means it, and which keys may become its arguments.
import type { Component } from '../../checker/components/index.ts';
import { findModulesWithText, findReferences } from '../../checker/references/index.ts';
import { findImportedFile, resolveDefinition } from '../../checker/resolve/index.ts';
import { getModuleUses } from '../../checker/usage/index.ts';
import type { ScriptExpression } from '../../extract/expression.ts';
import { getKey, getParentOrSelf } from '../../extract/script/syntax.ts';
import type { Graph, Module } from '../../state/index.ts';
import { getEditor } from '../script-editor.ts';
import type { FileOffset } from './obstacles.ts';

export function isComponent(graph: Graph, module: Module, value: ScriptExpression, component: Component): boolean {
  const definition = resolveDefinition(graph, module, value);
  if (definition.kind === 'class') return definition === component.class;
  if (definition.kind === 'template') return definition.template === component.template;
  // A template with no script exports nothing that could be resolved.
  const file = value.kind === 'import' ? findImportedFile(graph, module.file, value.source) : undefined;
  return file !== undefined && file.endsWith('.hbs') && file === component.template?.module.file;
}

interface HandedKey extends FileOffset {
  /** It is a key of an object, and the script hands on the component itself, not just its name or its module. */
  isLikely: boolean;
}

/** Lists where a script that hands a component on has a key, as in `renderComponent(Card, { args: { title } })`. */
export function listHandedKeys(graph: Graph, component: Component, name: string): HandedKey[] {
  const { class: definition, template } = component;
  return findModulesWithText(graph, name).flatMap((module) => {
    if (module.file.endsWith('.hbs') || module.facts.problem) return [];
    const isHome = module === (definition ?? template)?.module;
    const isLikely = module.facts.handedOn.some((value) => isComponent(graph, module, value, component));
    // An addon's own file counts as handing on all that it exports.
    if (!isLikely && (isHome || !template || !getModuleUses(graph, module).escaped.has(template))) return [];
    const { tree } = getEditor(graph, module);
    const keys = tree
      .all('Property')
      .filter((node) => getKey(node) === name && getParentOrSelf(node).type === 'ObjectExpression');
    const others = [
      ...[...tree.all('PropertyDefinition'), ...tree.all('MethodDefinition')].filter((node) => getKey(node) === name),
      ...findReferences(graph, module, name).filter(({ kind }) => kind === 'write'),
    ];
    return [
      ...keys.map(({ start }) => ({ module, start, isLikely })),
      ...(isHome ? [] : others).map(({ start = 0 }) => ({ module, start, isLikely: false })),
    ];
  });
}
