// What a module exports, and what it takes from others.
import { NAMESPACE, UNKNOWN, type ScriptExpression } from '../expression.ts';
import type { ModuleFacts } from '../facts.ts';
import { TYPE_OF } from '../type.ts';
import { getImportedName, type ExpressionReader } from './expressions.ts';
import { findDynamicSource, readImportGlobs } from './globs.ts';
import {
  getCalleeName,
  getIdentifierName,
  getKey,
  getModuleExportName,
  getOutermostWrapper,
  getParentOrSelf,
  getPropertyName,
  getString,
  isTypeImport,
  listAncestors,
  unwrap,
  type Node,
  type NodeOf,
} from './syntax.ts';
import { listBindings } from './tree.ts';
import type { TypeReader } from './types.ts';

function readNamedExport(
  facts: ModuleFacts,
  statement: NodeOf<'ExportNamedDeclaration'>,
  reader: ExpressionReader,
  types: TypeReader,
): void {
  const exportLocal = (exported: string, local: string): void => {
    const binding = reader.tree.findBinding(local, statement);
    const type = types.named(local);
    if (type) facts.typeExports[exported] = type;
    const constant = types.ofConstant(local);
    if (constant) facts.typeExports[TYPE_OF + exported] = constant;
    facts.exports[exported] = binding ? reader.ofBinding(binding) : UNKNOWN;
  };
  for (const specifier of statement.specifiers) {
    const [exported, local] = [getModuleExportName(specifier.exported), getModuleExportName(specifier.local)];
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
      ? declaration.declarations.flatMap(({ id }) => listBindings(id))
      : [declaration && 'id' in declaration ? declaration.id : undefined];
  for (const name of names.map(getIdentifierName)) if (name !== undefined) exportLocal(name, name);
}

export function readExports(facts: ModuleFacts, reader: ExpressionReader, types: TypeReader): void {
  const { body } = reader.tree.program;
  for (const statement of body) {
    if (statement.type === 'ExportNamedDeclaration') readNamedExport(facts, statement, reader, types);
    else if (statement.type === 'ExportDefaultDeclaration') {
      const { declaration } = statement;
      const name = getIdentifierName(declaration.type === 'TSInterfaceDeclaration' ? declaration.id : declaration);
      const type = name === undefined ? undefined : types.named(name);
      if (type) facts.typeExports.default = type;
      const constant = name === undefined ? undefined : types.ofConstant(name);
      if (constant) facts.typeExports[`${TYPE_OF}default`] = constant;
      // An interface merges with the class of its name, which stays the value.
      if (declaration.type !== 'TSInterfaceDeclaration' || !facts.exports.default)
        facts.exports.default = reader.of(declaration);
    } else if (statement.type === 'ExportAllDeclaration') {
      const [name, source] = [getIdentifierName(statement.exported), statement.source.value];
      if (name === undefined) facts.starExports.push(source);
      else facts.exports[name] = { kind: 'import', source, name: NAMESPACE };
    } else if (statement.type === 'ExpressionStatement' && unwrap(statement.expression).type === 'Identifier') {
      // A `<template>` on its own is the default export.
      const value = reader.definitions.get(unwrap(statement.expression));
      if (value) facts.exports.default = value;
    }
  }
  facts.isEsModule = 'default' in facts.exports || body.some(({ type }) => type.startsWith('Export'));
}

export function readImports(facts: ModuleFacts, reader: ExpressionReader): void {
  const { tree } = reader;
  for (const { source, specifiers, importKind } of tree.all('ImportDeclaration')) {
    facts.typeImports.push(...specifiers.filter(isTypeImport).map(({ local }) => local.name));
    if (importKind === 'type') continue;
    if (specifiers.length === 0) facts.imports.push({ source: source.value, name: NAMESPACE });
    for (const specifier of specifiers) {
      facts.importedNames[specifier.local.name] = reader.ofBinding(specifier.local);
      const uses = tree.referencesTo(specifier.local);
      const hasNoUseHere = uses.every((use) => getParentOrSelf(use).type.startsWith('Export'));
      const isInTemplate = facts.templates.some(
        ({ scope, problem }) => problem ?? Object.hasOwn(scope, specifier.local.name),
      );
      if (('importKind' in specifier && specifier.importKind === 'type') || (hasNoUseHere && !isInTemplate)) continue;
      facts.imports.push({ source: source.value, name: getImportedName(specifier) });
    }
  }
  for (const call of [...tree.all('ImportExpression'), ...tree.all('CallExpression')]) {
    const source = getString(findDynamicSource(call));
    if (source !== undefined) {
      facts.imports.push({ source, name: NAMESPACE });
      facts.handedOn.push({ kind: 'import', source, name: NAMESPACE });
    } else facts.importGlobs.push(...readImportGlobs(call, reader).map((glob) => ({ ...glob, at: call.start })));
  }
}

/** Whether the use of a variable is one that the map follows, or one that cannot render it. */
function isFollowedUse(reference: Node, reader: ExpressionReader): boolean {
  const node = getOutermostWrapper(reference);
  const use = getParentOrSelf(node);
  if (use.type.startsWith('Export') || use.type.startsWith('Import') || use.type === 'ExpressionStatement') return true;
  if (use.type === 'ClassDeclaration' || use.type === 'ClassExpression' || use.type === 'VariableDeclarator')
    return true;
  if (use.type === 'MemberExpression')
    return use.object === node && getPropertyName(use) !== undefined && !isNamespace(reader.of(node));
  if (use.type === 'CallExpression') return use.callee === node || reader.getIntrinsic(use.callee) === 'set-template';
  return (
    use.type === 'Decorator' ||
    isLayoutOfClass(use) ||
    listAncestors(use).some((above) => above.type === 'Property' && getKey(above) === 'scope')
  );
}

function isLayoutOfClass(member: Node): boolean {
  if (member.type === 'PropertyDefinition') return getKey(member) === 'layout';
  const call = getParentOrSelf(getParentOrSelf(member));
  return (
    member.type === 'Property' &&
    getKey(member) === 'layout' &&
    call.type === 'CallExpression' &&
    getCalleeName(call) === 'extend'
  );
}

const isNamespace = (value: ScriptExpression): boolean => value.kind === 'import' && value.name === NAMESPACE;

/** Finds the imports, classes and templates that an expression may be. */
function findDefinitions(expression: ScriptExpression): ScriptExpression[] {
  if (expression.kind === 'either') return expression.options.flatMap(findDefinitions);
  return ['import', 'class', 'template'].includes(expression.kind) ? [expression] : [];
}

export function readHandedOn(facts: ModuleFacts, reader: ExpressionReader): void {
  const handedOn = new Map<string, ScriptExpression>();
  const candidates = [...reader.tree.all('Identifier'), ...reader.definitions.keys()];
  for (const node of candidates) {
    if (
      node.type === 'ClassDeclaration' ||
      node.type === 'StaticBlock' ||
      node.type === 'VariableDeclarator' ||
      isFollowedUse(node, reader)
    )
      continue;
    const value = reader.of(node);
    for (const each of findDefinitions(value)) handedOn.set(JSON.stringify(each), each);
  }
  facts.handedOn.push(...handedOn.values());
}
