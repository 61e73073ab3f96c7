// What a component's author declares about it, in its source or in a declaration file.
import type { Declared } from '../../extract/facts.ts';
import { fileWithStem, query, type Graph, type Module } from '../../state/index.ts';
import { isInside, join, relative } from '../../support/paths.ts';
import { firstPart } from '../../support/text.ts';
import { lineageOf, type Component } from '../components/index.ts';
import { definitionOf, exportOf, type ClassDefinition } from '../resolve/index.ts';
import { TypeReader, type PlacedType } from './types.ts';

export interface DeclaredArgument {
  isRequired: boolean;
  deprecation?: string;
}

export interface Signature {
  /** Where it is written. */
  file: string;
  args: Map<string, DeclaredArgument>;
  type: PlacedType;
  /** The type lists the arguments themselves, with no `Args` around them. */
  isBare: boolean;
}

interface Declaration {
  module: Module;
  facts: Declared;
}

const SIGNATURE_KEYS = ['Args', 'Blocks', 'Element'];

const stringsIn = (json: unknown): string[] =>
  typeof json === 'string' ? [json] : Object.values(typeof json === 'object' ? (json ?? {}) : {}).flatMap(stringsIn);

/** Beside the built file, or at the same place below a folder that the package's `exports` gives for types. */
function declarationFileOf(graph: Graph, file: string): string | undefined {
  const pkg = graph.project.packageOf(file);
  if (!pkg || !/\.m?js$/.test(file)) return undefined;
  const stem = file.replace(/\.m?js$/, '');
  const typed = [...stringsIn(pkg.manifest.exports), pkg.manifest.types ?? ''].filter((path) => path.endsWith('.d.ts'));
  const folders = [...typed.map((path) => firstPart(join(path), '/')), 'declarations'];
  const isBuilt = !pkg.isLocal || isInside(join(pkg.root, 'dist'), file);
  const below = relative(pkg.root, stem).split('/').slice(1);
  const stems = [stem, ...(isBuilt ? [...new Set(folders)].map((folder) => join(pkg.root, folder, ...below)) : [])];
  return stems.map((each) => fileWithStem(graph, each, ['.d.ts', '.d.mts', '.gts.d.ts'])).find(Boolean);
}

/** The same export of the declaration file, for something that is defined in plain JavaScript. */
function typedTwinOf(graph: Graph, { module, facts }: Declaration): Declaration | undefined {
  const file = declarationFileOf(graph, module.file);
  if (!file) return undefined;
  const [name] =
    Object.entries(module.facts.exports).find(([, value]) => {
      const definition = definitionOf(graph, module, value);
      return (
        (definition.kind === 'class' ? definition : definition.kind === 'template' ? definition.template : undefined)
          ?.facts === facts
      );
    }) ?? [];
  const twin = name === undefined ? undefined : exportOf(graph, graph.store.moduleAt(file), name);
  return twin?.kind === 'class' ? twin : undefined;
}

function declarationsOf(graph: Graph, declaration: Declaration): Declaration[] {
  const twin = typedTwinOf(graph, declaration);
  return twin ? [declaration, twin] : [declaration];
}

/** A base class of the author's own may take any type arguments, so there only a type with `Args` is a signature. */
function signatureIn(graph: Graph, { module, facts }: Declaration, mayBeBareArgs: boolean): Signature | undefined {
  if (!facts.signature) return undefined;
  const reader = new TypeReader(graph);
  const members = reader.membersOf({ module, type: facts.signature });
  const isSignature = SIGNATURE_KEYS.some((key) => members.has(key));
  if (!isSignature && !mayBeBareArgs) return undefined;
  const declared = members.get('Args');
  const outer = isSignature ? (declared ? reader.membersIn(declared) : new Map<string, never>()) : members;
  const named = outer.get('Named');
  const args = named ? reader.membersIn(named) : outer;
  const entries = [...args]
    .filter(([name]) => name !== 'Positional')
    .map(([name, { isOptional, types, deprecation }]): [string, DeclaredArgument] => [
      name,
      {
        isRequired:
          !declared?.isOptional &&
          !isOptional &&
          types.length > 0 &&
          !types.some((type) => reader.mayBeUndefined(type)),
        deprecation,
      },
    ]);
  return { file: module.file, args: new Map(entries), type: { module, type: facts.signature }, isBare: !isSignature };
}

function signatureOfClass(graph: Graph, start: ClassDefinition): Signature | undefined {
  for (const definition of lineageOf(graph, start).classes) {
    const { base } = definition.facts;
    const extendsEmber = !base || definitionOf(graph, definition.module, base).kind === 'ember';
    const declarations = declarationsOf(graph, definition);
    const signature = declarations.map((each) => signatureIn(graph, each, extendsEmber)).find(Boolean);
    // A subclass that passes types up may have changed what its base requires.
    if (signature ?? declarations.some(({ facts }) => facts.signature)) return signature;
  }
  return undefined;
}

export const signatureOf = query((graph, { class: definition, template }: Component): Signature | undefined => {
  if (definition) return signatureOfClass(graph, definition);
  return (
    template &&
    declarationsOf(graph, template)
      .map((each) => signatureIn(graph, each, true))
      .find(Boolean)
  );
});

/** The text of the component's own `@deprecated` tag. */
export const deprecationOf = query((graph, { class: definition, template }: Component): string | undefined => {
  const declaration = definition ?? template;
  return (
    declaration &&
    declarationsOf(graph, declaration).find(({ facts }) => facts.deprecation !== undefined)?.facts.deprecation
  );
});
