// What a component's author declares about it, in its source or in a declaration file.
import type { DeclarationFacts } from '../../extract/facts.ts';
import { findFileWithStem, query, type Graph, type Module } from '../../state/index.ts';
import { findFirst, getOrCompute, unique } from '../../support/collections.ts';
import { isInside, join, relative } from '../../support/paths.ts';
import { getFirstPart } from '../../support/text.ts';
import { getClassHierarchy, type Component } from '../components/index.ts';
import { resolveDefinition, resolveExport, type ClassDefinition } from '../resolve/index.ts';
import { createUnion, listOptions, type Member, type ObjectValue, type Value } from '../evaluation/index.ts';
import { getIndexedType, UNKNOWN_TYPE } from './algebra.ts';
import { resolveType } from './resolve-type.ts';

export interface DeclaredArgument {
  isRequired: boolean;
  deprecation?: string;
  /** The file that declares it, which may be another than that of the signature. */
  file?: string;
}

export interface Signature {
  /** Where it is written. */
  file: string;
  args: Map<string, DeclaredArgument>;
  /** The whole of it, and the part that lists the named arguments. */
  type: Value;
  named: Value;
}

interface Declaration {
  module: Module;
  facts: DeclarationFacts;
}

const SIGNATURE_KEYS = ['Args', 'Blocks', 'Element'];

const listStrings = (json: unknown): string[] =>
  typeof json === 'string' ? [json] : Object.values(typeof json === 'object' ? (json ?? {}) : {}).flatMap(listStrings);

/** Beside the built file, or at the same place below a folder that the package's `exports` gives for types. */
function findDeclarationFile(graph: Graph, file: string): string | undefined {
  const pkg = graph.project.findPackage(file);
  if (!pkg || !/\.m?js$/.test(file)) return undefined;
  const stem = file.replace(/\.m?js$/, '');
  const typed = [...listStrings(pkg.manifest.exports), pkg.manifest.types ?? ''].filter((path) =>
    path.endsWith('.d.ts'),
  );
  const folders = [...typed.map((path) => getFirstPart(join(path), '/')), 'declarations'];
  const isBuilt = !pkg.isLocal || isInside(join(pkg.root, 'dist'), file);
  const below = relative(pkg.root, stem).split('/').slice(1);
  const stems = [stem, ...(isBuilt ? [...new Set(folders)].map((folder) => join(pkg.root, folder, ...below)) : [])];
  return stems.map((each) => findFileWithStem(graph, each, ['.d.ts', '.d.mts', '.gts.d.ts'])).find(Boolean);
}

/** The same export of the declaration file, for something that is defined in plain JavaScript. */
function findTypedTwin(graph: Graph, { module, facts }: Declaration): Declaration | undefined {
  const file = findDeclarationFile(graph, module.file);
  if (!file) return undefined;
  const [name] =
    Object.entries(module.facts.exports).find(([, value]) => {
      const definition = resolveDefinition(graph, module, value);
      return (
        (definition.kind === 'class' ? definition : definition.kind === 'template' ? definition.template : undefined)
          ?.facts === facts
      );
    }) ?? [];
  const twin = name === undefined ? undefined : resolveExport(graph, graph.store.getModule(file), name);
  return twin?.kind === 'class' ? twin : undefined;
}

function listDeclarations(graph: Graph, declaration: Declaration): Declaration[] {
  const twin = findTypedTwin(graph, declaration);
  return twin ? [declaration, twin] : [declaration];
}

const listObjects = (type: Value): ObjectValue[] => listOptions(type).filter((option) => option.kind === 'object');

const declaresMember = (type: Value, name: string): boolean =>
  listObjects(type).some(({ members }) => members.has(name));

/** Gives the type of a member. A signature may be a union, and the options that surely lack the member do not count. */
function getPart(graph: Graph, type: Value, name: string | number): Value {
  const holders = listOptions(type).filter(
    (option) => option.kind !== 'object' || option.isOpen || option.members.has(String(name)),
  );
  return getIndexedType((each) => resolveType(graph, each), createUnion(holders), { kind: 'literal', value: name });
}

const getPartOrWhole = (graph: Graph, type: Value, name: string): Value =>
  declaresMember(type, name) ? getPart(graph, type, name) : type;

/** An argument is required only if each option of a union requires it, and its type does not allow it to be left out. */
function readArgument(graph: Graph, named: Value, name: string): DeclaredArgument {
  const members = listOptions(named).map((option) => (option.kind === 'object' ? option.members.get(name) : undefined));
  const isNeeded = (member: Member | undefined): boolean => {
    const options = member && !member.isOptional ? listOptions(resolveType(graph, member.value)) : [];
    return options.length > 0 && !options.some((option) => option.kind === 'literal' && option.value === undefined);
  };
  // One option of a union may deprecate what another one takes.
  const isDeprecated = members.every((member) => !member || member.deprecation !== undefined);
  const deprecation = isDeprecated ? findFirst(members, (member) => member?.deprecation) : undefined;
  return { isRequired: members.every(isNeeded), deprecation, file: findFirst(members, (member) => member?.file) };
}

/** A base class of the author's own may take any type arguments, so there only a type with `Args` is a signature. */
function findSignature(graph: Graph, { module, facts }: Declaration, mayBeBareArgs: boolean): Signature | undefined {
  if (!facts.signature) return undefined;
  const type = resolveType(graph, { kind: 'type', module, type: facts.signature });
  const isSignature = SIGNATURE_KEYS.some((key) => declaresMember(type, key));
  if (!isSignature && !mayBeBareArgs) return undefined;
  const named = getPartOrWhole(graph, isSignature ? getPart(graph, type, 'Args') : type, 'Named');
  const names = unique(listObjects(named).flatMap(({ members }) => [...members.keys()])).filter(
    (name) => name !== 'Positional',
  );
  return {
    file: module.file,
    args: new Map(names.map((name) => [name, readArgument(graph, named, name)])),
    type,
    named,
  };
}

function findSignatureOfClass(graph: Graph, start: ClassDefinition): Signature | undefined {
  for (const definition of getClassHierarchy(graph, start).classes) {
    const { base } = definition.facts;
    const extendsEmber = !base || resolveDefinition(graph, definition.module, base).kind === 'ember';
    const declarations = listDeclarations(graph, definition);
    const signature = declarations.map((each) => findSignature(graph, each, extendsEmber)).find(Boolean);
    // A subclass that passes types up may have changed what its base requires.
    if (signature ?? declarations.some(({ facts }) => facts.signature)) return signature;
  }
  return undefined;
}

export const getSignature = query((graph, { class: definition, template }: Component): Signature | undefined => {
  if (definition) return findSignatureOfClass(graph, definition);
  return (
    template &&
    listDeclarations(graph, template)
      .map((each) => findSignature(graph, each, true))
      .find(Boolean)
  );
});

/** The text of the component's own `@deprecated` tag. */
export const getDeprecation = query((graph, { class: definition, template }: Component): string | undefined => {
  const declaration = definition ?? template;
  return (
    declaration &&
    listDeclarations(graph, declaration).find(({ facts }) => facts.deprecation !== undefined)?.facts.deprecation
  );
});

const getTypesAsked = query((_graph, _component: Component) => new Map<string, Value>());

/** Gives the type that a signature declares for an argument. That of an optional one includes undefined. */
export const getArgumentType = (graph: Graph, component: Component, name: string): Value =>
  getOrCompute(getTypesAsked(graph, component), `@${name}`, () =>
    getPart(graph, getSignature(graph, component)?.named ?? UNKNOWN_TYPE, name),
  );

export const getBlockParamType = (graph: Graph, component: Component, block: string, index: number): Value =>
  getOrCompute(getTypesAsked(graph, component), `:${block} ${index}`, () => {
    const blocks = getPart(graph, getSignature(graph, component)?.type ?? UNKNOWN_TYPE, 'Blocks');
    const params = getPart(graph, blocks, block === 'else' && !declaresMember(blocks, block) ? 'inverse' : block);
    return getPart(graph, getPartOrWhole(graph, getPartOrWhole(graph, params, 'Params'), 'Positional'), index);
  });
