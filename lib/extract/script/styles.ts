// How a script uses stylesheets.
import { words } from '../../support/text.ts';
import type { StyleImport } from '../facts.ts';
import { keyOf, moduleExportNameOf, nameIn, parentOrSelf, propertyOf, stringIn, wrapped, type Node } from './syntax.ts';
import type { Values } from './values.ts';

export function scopedClassesIn(values: Values): string[] {
  return values.tree
    .all('CallExpression')
    .filter(
      (call) =>
        nameIn(call.callee) === 'scopedClass' &&
        /^ember-scoped-css(#|\/helpers)/.test(values.importId(call.callee) ?? ''),
    )
    .flatMap((call) => words(stringIn(call.arguments[0]) ?? ''));
}

function addUse(found: StyleImport, reference: Node): void {
  const node = wrapped(reference);
  const use = parentOrSelf(node);
  const add = (list: string[], name: string | undefined): void => {
    if (name === undefined) found.escapes = true;
    else list.push(name);
  };
  if (use.type === 'MemberExpression' && use.object === node) add(found.keys, propertyOf(use));
  else if (use.type === 'PropertyDefinition') add(found.heldAs, keyOf(use));
  else if (use.type === 'VariableDeclarator' && use.id.type === 'ObjectPattern') {
    for (const property of use.id.properties)
      add(found.keys, property.type === 'Property' ? keyOf(property) : undefined);
  } else found.escapes = true;
}

/** ember-css-modules lets an import leave out the extension. */
const mayBeStylesheet = (source: string): boolean => /\.(s?css|sass|less)$|(^|\/)styles(\/|$)/.test(source);

export function styleImportsIn({ tree }: Values): StyleImport[] {
  const imported = tree
    .all('ImportDeclaration')
    .filter(({ source, specifiers }) => specifiers.length > 0 && mayBeStylesheet(source.value));
  const reExported = tree
    .all('ExportNamedDeclaration')
    .flatMap(({ source }) => (source && mayBeStylesheet(source.value) ? source.value : []));
  const dynamic = tree
    .all('ImportExpression')
    .flatMap(({ source }) => stringIn(source) ?? [])
    .filter(mayBeStylesheet);
  return [
    ...imported.map(({ source, specifiers }) => {
      const found: StyleImport = { source: source.value, keys: [], heldAs: [], escapes: false };
      for (const specifier of specifiers) {
        const name = specifier.type === 'ImportSpecifier' ? moduleExportNameOf(specifier.imported) : 'default';
        if (name !== 'default') found.keys.push(name);
        else for (const reference of tree.referencesTo(specifier.local)) addUse(found, reference);
      }
      return found;
    }),
    ...[...reExported, ...dynamic].map((source) => ({ source, keys: [], heldAs: [], escapes: true })),
  ];
}
