// How a script uses stylesheets.
import { unique } from '../../support/collections.ts';
import { words } from '../../support/text.ts';
import { getStringValue, type ScriptExpression } from '../expression.ts';
import type { StyleImport } from '../facts.ts';
import type { ExpressionReader } from './expressions.ts';
import {
  getCalleeName,
  getKey,
  getModuleExportName,
  getIdentifierName,
  getParentOrSelf,
  getPropertyName,
  getReceiver,
  getString,
  getOutermostWrapper,
  type Node,
  type NodeOf,
} from './syntax.ts';

export function readScopedClasses(reader: ExpressionReader): string[] {
  return reader.tree
    .all('CallExpression')
    .filter(
      (call) =>
        getIdentifierName(call.callee) === 'scopedClass' &&
        /^ember-scoped-css(#|\/helpers)/.test(reader.importId(call.callee) ?? ''),
    )
    .flatMap((call) => getString(call.arguments[0]) ?? []);
}

/** Stands for text that is known only at run time. */
const HOLE = '\0';
const MAX_TEXTS = 64;

function expandTexts(expression: ScriptExpression): string[] {
  if (expression.kind === 'either') return expression.options.flatMap(expandTexts);
  if (expression.kind !== 'text') return [getStringValue(expression) ?? HOLE];
  return expression.parts
    .map(expandTexts)
    .reduce((starts, ends) =>
      starts.length * ends.length > MAX_TEXTS ? [HOLE] : starts.flatMap((start) => ends.map((end) => start + end)),
    );
}

function listClassArguments(call: NodeOf<'CallExpression'>): Node[] {
  const [name, receiver] = [getCalleeName(call), getReceiver(call)];
  if (name === 'setAttribute') return getString(call.arguments[0]) === 'class' ? call.arguments.slice(1) : [];
  if (name === 'addClass' || name === 'toggleClass') return call.arguments.slice(0, 1);
  if (!receiver || getCalleeName({ callee: receiver }) !== 'classList') return [];
  if (name === 'toggle') return call.arguments.slice(0, 1);
  return name === 'add' || name === 'replace' ? call.arguments : [];
}

export function readAddedClasses(reader: ExpressionReader): string[][] {
  const assigned = reader.tree
    .all('AssignmentExpression')
    .filter(({ left }) => left.type === 'MemberExpression' && getPropertyName(left) === 'className')
    .map(({ right }) => right);
  const given = reader.tree.all('CallExpression').flatMap(listClassArguments);
  const texts = [...assigned, ...given].flatMap((node) => expandTexts(reader.of(node)));
  return unique(texts.flatMap(words)).map((word) => word.split(HOLE));
}

function addUse(found: StyleImport, reference: Node): void {
  const node = getOutermostWrapper(reference);
  const use = getParentOrSelf(node);
  const add = (list: string[], name: string | undefined): void => {
    if (name === undefined) found.escapes = true;
    else list.push(name);
  };
  if (use.type === 'MemberExpression' && use.object === node) add(found.keys, getPropertyName(use));
  else if (use.type === 'PropertyDefinition') add(found.heldAs, getKey(use));
  else if (use.type === 'VariableDeclarator' && use.id.type === 'ObjectPattern') {
    for (const property of use.id.properties)
      add(found.keys, property.type === 'Property' ? getKey(property) : undefined);
  } else found.escapes = true;
}

/** ember-css-modules lets an import leave out the extension. */
export const mayBeStylesheet = (source: string): boolean => /\.(s?css|sass|less)$|(^|\/)styles(\/|$)/.test(source);

export function readStyleImports({ tree }: ExpressionReader): StyleImport[] {
  const imported = tree
    .all('ImportDeclaration')
    .filter(({ source, specifiers }) => specifiers.length > 0 && mayBeStylesheet(source.value));
  const reExported = tree
    .all('ExportNamedDeclaration')
    .flatMap(({ source }) => (source && mayBeStylesheet(source.value) ? source.value : []));
  const dynamic = tree
    .all('ImportExpression')
    .flatMap(({ source }) => getString(source) ?? [])
    .filter(mayBeStylesheet);
  return [
    ...imported.map(({ source, specifiers }) => {
      const found: StyleImport = { source: source.value, keys: [], heldAs: [], escapes: false };
      for (const specifier of specifiers) {
        const name = specifier.type === 'ImportSpecifier' ? getModuleExportName(specifier.imported) : 'default';
        if (name !== 'default') found.keys.push(name);
        else for (const reference of tree.referencesTo(specifier.local)) addUse(found, reference);
      }
      return found;
    }),
    ...[...reExported, ...dynamic].map((source) => ({ source, keys: [], heldAs: [], escapes: true })),
  ];
}
