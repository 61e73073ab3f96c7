// From a class down to the classes of the project that extend it, and to the modules that export it again.
import { createFileIndex, projectQuery, query, listSourceFiles, type Graph, type Module } from '../../state/index.ts';
import { findReachable } from '../../support/collections.ts';
import { basename, dirname, join } from '../../support/paths.ts';
import { listClasses, resolveExport, type ClassDefinition } from '../resolve/index.ts';
import { getClassHierarchy } from './hierarchy.ts';

/** The last telling part of a path, which a file shares with every import of it. */
const getLeaf = (path: string): string => basename(path.replace(/\.\w+$/, '').replace(/\/(index|component)$/, ''));

/** A search of the text, so that only the few files that may import a class have to be parsed. */
const listImportersOfLeaf = createFileIndex('imported leaf', {
  listFiles: projectQuery((graph) => listSourceFiles(graph).filter((file) => !file.endsWith('.hbs'))),
  listKeys: ({ project }, file) =>
    [...(project.disk.read(file).text?.matchAll(/(?:\bfrom|\*\/)\s*["']([^"'\n]+)["']/g) ?? [])].map(
      ([, source = '']) => getLeaf(source.startsWith('.') ? join(dirname(file), source) : source),
    ),
});

/** The classes of a file and of all that may import from it, at any remove, which inherit from one of its classes. */
export const listClassesInheritingFrom = query((graph, file: string): ClassDefinition[] => {
  const listSubclassesIn = (module: Module): ClassDefinition[] =>
    listClasses(graph, module).filter((each) =>
      getClassHierarchy(graph, each).classes.some((base) => base.module.file === file),
    );
  const passesOn = (module: Module): boolean =>
    module.facts.starExports.length > 0 ||
    Object.values(module.facts.exports).some(({ kind }) => kind === 'import') ||
    listSubclassesIn(module).length > 0;
  const listImporters = (module: Module): Module[] => {
    const pkg = graph.project.findPackage(module.file);
    const leaves = [
      getLeaf(module.file),
      ...(pkg && dirname(module.file) === pkg.sourceRoot ? [basename(pkg.name)] : []),
    ];
    return passesOn(module)
      ? leaves.flatMap((leaf) => listImportersOfLeaf(graph, leaf)).map((each) => graph.store.getModule(each))
      : [];
  };
  return [...findReachable([graph.store.getModule(file)], listImporters)].flatMap(listSubclassesIn);
});

/** By file and name, so that the class in an editor's buffer finds the subclasses of the saved one. */
export const listSubclasses = (
  graph: Graph,
  { module: { file }, facts: { name } }: ClassDefinition,
): ClassDefinition[] =>
  listClassesInheritingFrom(graph, file).filter((subclass) =>
    getClassHierarchy(graph, subclass).classes.some(
      (base) => base !== subclass && base.module.file === file && base.facts.name === name,
    ),
  );

/** Lists the modules of the project whose default export is a class of another, at any remove. */
export function listReExports(graph: Graph, definition: ClassDefinition): Module[] {
  const listDirect = ({ file }: Module): Module[] =>
    listImportersOfLeaf(graph, getLeaf(file))
      .map((each) => graph.store.getModule(each))
      .filter((module) => module !== definition.module && resolveExport(graph, module, 'default') === definition);
  return [...findReachable(listDirect(definition.module), listDirect)];
}
