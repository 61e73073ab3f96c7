// Where a script spells a key of Glint's registry. Only a rename needs places, so facts leave them out.
import type { Span } from '../../support/lines.ts';
import { parseScript, type Language } from './parse.ts';
import { listNodes } from './specifiers.ts';
import { getString, type Node } from './syntax.ts';

const GLINT_REGISTRY = '@glint/environment-ember-loose/registry';

/** By convention, an addon lists its names in such a file, for an app's registry to extend. */
const isRegistryModule = (path: string): boolean =>
  path === GLINT_REGISTRY || /(^|\/)template-registry(\.d)?(\.[jt]s)?$/.test(path);

/** Its span takes in the quotes. */
export interface RegistryKey extends Span {
  key: string;
  /** The quote that it has, or else the one that its file uses. */
  quote: string;
  /** It stands as a type, as in `Registry['Card']`, and not as the name of a property. */
  isType: boolean;
}

type Interface = Extract<Node, { type: 'TSInterfaceDeclaration' }>;

const isInterface = (node: Node): node is Interface => node.type === 'TSInterfaceDeclaration';

/** Finds the interfaces that are a registry, or that one extends. */
function findRegistries(file: string, nodes: Node[]): Set<Interface> {
  const interfaces = nodes.filter(isInterface);
  const augmenting = nodes
    .filter((node) => node.type === 'TSModuleDeclaration' && isRegistryModule(getString(node.id) ?? ''))
    .flatMap(listNodes);
  const defaults = nodes.flatMap((node): Node[] =>
    node.type === 'ExportDefaultDeclaration' ? [node.declaration] : [],
  );
  const isRegistry = (node: Interface): boolean =>
    (isRegistryModule(file) || augmenting.includes(node)) &&
    (defaults.includes(node) || node.id.name.endsWith('Registry'));
  const found = new Set(interfaces.filter(isRegistry));
  for (const registry of found)
    for (const { expression } of registry.extends)
      for (const base of interfaces)
        if (expression.type === 'Identifier' && expression.name === base.id.name) found.add(base);
  return found;
}

function listLiteralTypes(type: Node | undefined): Node[] {
  if (type?.type === 'TSUnionType') return type.types.flatMap(listLiteralTypes);
  return type?.type === 'TSLiteralType' ? [type.literal] : [];
}

/** Lists the keys in `Registry['Card']`, and in `Pick` and `Omit` of a registry. */
function listKeysRead(node: Node, isRegistry: (type: Node | undefined) => boolean): Node[] {
  if (node.type === 'TSIndexedAccessType') return isRegistry(node.objectType) ? listLiteralTypes(node.indexType) : [];
  if (node.type !== 'TSTypeReference' && node.type !== 'TSInterfaceHeritage') return [];
  const name = node.type === 'TSTypeReference' ? node.typeName : node.expression;
  const [object, keys] = node.typeArguments?.params ?? [];
  const selects = name.type === 'Identifier' && ['Pick', 'Omit'].includes(name.name);
  return selects && isRegistry(object) ? listLiteralTypes(keys) : [];
}

/** Lists the keys that a script declares or reads. Throws if the text does not parse. */
export function listRegistryKeys(file: string, language: Language, text: string): RegistryKey[] {
  const nodes = listNodes(parseScript(language, text).program);
  const registries = [...findRegistries(file, nodes)];
  const imported = nodes.flatMap((node) =>
    node.type === 'ImportDeclaration' && isRegistryModule(node.source.value) ? node.specifiers : [],
  );
  const names = new Set([...registries.map(({ id }) => id.name), ...imported.map(({ local }) => local.name)]);
  const isRegistry = (type: Node | undefined): boolean => {
    if (type?.type === 'TSImportType') return isRegistryModule(type.source.value);
    return type?.type === 'TSTypeReference' && type.typeName.type === 'Identifier' && names.has(type.typeName.name);
  };
  const firstString = nodes.find((node) => node.type === 'Literal' && typeof node.value === 'string');
  const describe = (node: Node, isType: boolean): RegistryKey[] => {
    const key = node.type === 'Identifier' ? node.name : getString(node);
    const quoted = node.type === 'Identifier' ? firstString : node;
    const quote = quoted ? text.charAt(quoted.start) : "'";
    return key === undefined ? [] : [{ key, quote, isType, start: node.start, end: node.end }];
  };
  const declared = registries
    .flatMap(({ body }) => body.body)
    .flatMap((member) => (member.type === 'TSPropertySignature' && !member.computed ? [member.key] : []));
  return [
    ...declared.flatMap((node) => describe(node, false)),
    ...nodes.flatMap((node) => listKeysRead(node, isRegistry)).flatMap((node) => describe(node, true)),
  ];
}
