// What a module exports, and what it takes from others.
import { NAMESPACE, UNKNOWN, type ScriptExpression } from '../expression.ts';
import { TYPE_OF, type ModuleFacts } from '../facts.ts';
import { importedNameOf, SET_COMPONENT_TEMPLATE, type Values } from './expressions.ts';
import { readImportGlobs } from './globs.ts';
import {
  ancestorsOf,
  calleeNameOf,
  keyOf,
  moduleExportNameOf,
  nameIn,
  parentOrSelf,
  prefixIn,
  propertyOf,
  stringIn,
  unwrapped,
  wrapped,
  type Node,
  type NodeOf,
} from './syntax.ts';
import { bindingsIn } from './tree.ts';
import type { Types } from './types.ts';

function readNamedExport(
  facts: ModuleFacts,
  statement: NodeOf<'ExportNamedDeclaration'>,
  values: Values,
  types: Types,
): void {
  const exportLocal = (exported: string, local: string): void => {
    const binding = values.tree.bindingOf(local, statement);
    const type = types.named(local);
    if (type) facts.typeExports[exported] = type;
    const constant = types.ofConstant(local);
    if (constant) facts.typeExports[TYPE_OF + exported] = constant;
    facts.exports[exported] = binding ? values.ofBinding(binding) : UNKNOWN;
  };
  for (const specifier of statement.specifiers) {
    const [exported, local] = [moduleExportNameOf(specifier.exported), moduleExportNameOf(specifier.local)];
    const source = statement.source?.value;
    if (source === undefined) exportLocal(exported, local);
    else {
      facts.exports[exported] = { kind: 'import', source, name: local };
      facts.typeExports[exported] = { kind: 'imported', source, name: local };
    }
  }
  const { declaration } = statement;
  const names =
    declaration?.type === 'VariableDeclaration'
      ? declaration.declarations.flatMap(({ id }) => bindingsIn(id))
      : [declaration && 'id' in declaration ? declaration.id : undefined];
  for (const name of names.map(nameIn)) if (name !== undefined) exportLocal(name, name);
}

export function readExports(facts: ModuleFacts, values: Values, types: Types): void {
  const { body } = values.tree.program;
  for (const statement of body) {
    if (statement.type === 'ExportNamedDeclaration') readNamedExport(facts, statement, values, types);
    else if (statement.type === 'ExportDefaultDeclaration') {
      const { declaration } = statement;
      const name = nameIn(declaration.type === 'TSInterfaceDeclaration' ? declaration.id : declaration);
      const type = name === undefined ? undefined : types.named(name);
      if (type) facts.typeExports.default = type;
      const constant = name === undefined ? undefined : types.ofConstant(name);
      if (constant) facts.typeExports[`${TYPE_OF}default`] = constant;
      facts.exports.default = values.of(declaration);
    } else if (statement.type === 'ExportAllDeclaration') {
      const [name, source] = [nameIn(statement.exported), statement.source.value];
      if (name === undefined) facts.starExports.push(source);
      else facts.exports[name] = { kind: 'import', source, name: NAMESPACE };
    } else if (statement.type === 'ExpressionStatement' && unwrapped(statement.expression).type === 'Identifier') {
      // A `<template>` on its own is the default export.
      const value = values.definitions.get(unwrapped(statement.expression));
      if (value) facts.exports.default = value;
    }
  }
  facts.isEsModule = 'default' in facts.exports || body.some(({ type }) => type.startsWith('Export'));
}

export function readImports(facts: ModuleFacts, values: Values): void {
  const { tree } = values;
  for (const { source, specifiers, importKind } of tree.all('ImportDeclaration')) {
    if (importKind === 'type') continue;
    if (specifiers.length === 0) facts.imports.push({ source: source.value, name: NAMESPACE });
    for (const specifier of specifiers) {
      facts.importedNames[specifier.local.name] = values.ofBinding(specifier.local);
      const uses = tree.referencesTo(specifier.local);
      const hasNoUseHere = uses.every((use) => parentOrSelf(use).type.startsWith('Export'));
      const isInTemplate = facts.templates.some(
        ({ scope, problem }) => problem ?? Object.hasOwn(scope, specifier.local.name),
      );
      if (('importKind' in specifier && specifier.importKind === 'type') || (hasNoUseHere && !isInTemplate)) continue;
      facts.imports.push({ source: source.value, name: importedNameOf(specifier) });
    }
  }
  const addDynamic = (specifier: Node | undefined): void => {
    const [source, prefix] = [stringIn(specifier), prefixIn(specifier)];
    if (source !== undefined) {
      facts.imports.push({ source, name: NAMESPACE });
      facts.handedOn.push({ kind: 'import', source, name: NAMESPACE });
    } else if (prefix) facts.importGlobs.push({ pattern: `${prefix}*` }, { pattern: `${prefix}*/**` });
  };
  for (const { source } of tree.all('ImportExpression')) addDynamic(source);
  for (const call of tree.all('CallExpression')) {
    const [name, [first]] = [calleeNameOf(call), call.arguments];
    if (name === 'importSync' || name === 'require') addDynamic(first);
    else facts.importGlobs.push(...readImportGlobs(call, values));
  }
}

/** Whether the use of a variable is one that the map follows, or one that cannot render it. */
function isFollowedUse(reference: Node, values: Values): boolean {
  const node = wrapped(reference);
  const use = parentOrSelf(node);
  if (use.type.startsWith('Export') || use.type.startsWith('Import') || use.type === 'ExpressionStatement') return true;
  if (use.type === 'ClassDeclaration' || use.type === 'ClassExpression' || use.type === 'VariableDeclarator')
    return true;
  if (use.type === 'MemberExpression')
    return use.object === node && propertyOf(use) !== undefined && !isNamespace(values.of(node));
  if (use.type === 'CallExpression')
    return use.callee === node || values.importId(use.callee) === SET_COMPONENT_TEMPLATE;
  return (
    use.type === 'Decorator' ||
    isLayoutOfClass(use) ||
    ancestorsOf(use).some((above) => above.type === 'Property' && keyOf(above) === 'scope')
  );
}

function isLayoutOfClass(member: Node): boolean {
  if (member.type === 'PropertyDefinition') return keyOf(member) === 'layout';
  const call = parentOrSelf(parentOrSelf(member));
  return (
    member.type === 'Property' &&
    keyOf(member) === 'layout' &&
    call.type === 'CallExpression' &&
    calleeNameOf(call) === 'extend'
  );
}

const isNamespace = (value: ScriptExpression): boolean => value.kind === 'import' && value.name === NAMESPACE;

/** Finds the imports, classes and templates that an expression may be. */
function findDefinitions(expression: ScriptExpression): ScriptExpression[] {
  if (expression.kind === 'either') return expression.options.flatMap(findDefinitions);
  return ['import', 'class', 'template'].includes(expression.kind) ? [expression] : [];
}

export function readHandedOn(facts: ModuleFacts, values: Values): void {
  const handedOn = new Map<string, ScriptExpression>();
  const candidates = [...values.tree.all('Identifier'), ...values.definitions.keys()];
  for (const node of candidates) {
    if (
      node.type === 'ClassDeclaration' ||
      node.type === 'StaticBlock' ||
      node.type === 'VariableDeclarator' ||
      isFollowedUse(node, values)
    )
      continue;
    const value = values.of(node);
    for (const each of findDefinitions(value)) handedOn.set(JSON.stringify(each), each);
  }
  facts.handedOn.push(...handedOn.values());
}
