// The resolver loads a component when it renders, and an import at once. So a new import may load a broken module that
// never ran before, or close a cycle in which a module needs another before that has run, as a subclass needs its base.
import type { ImportDeclarationSpecifier } from 'oxc-parser';
import { findImportedFile } from '../../checker/resolve/index.ts';
import { getLanguage } from '../../extract/index.ts';
import { isFunction, isTypeImport, listAncestors, type Node } from '../../extract/script/syntax.ts';
import { isLocalFile, query, type Graph, type Module } from '../../state/index.ts';
import { findFirst, findReachable, findShortestPath, unique } from '../../support/collections.ts';
import { findStronglyConnected } from '../../support/strongly-connected.ts';
import { getEditor } from '../script-editor.ts';
import { resolveImported } from './addon-imports.ts';
import type { Conversion } from './convert.ts';
import type { NameUse } from './names.ts';
import { createObstacle, Obstacle } from './obstacle.ts';

const listImported = query((graph, module: Module): Module[] =>
  unique(module.facts.imports.flatMap(({ source }) => findImportedFile(graph, module.file, source) ?? []))
    .filter((file) => isLocalFile(graph, file) && getLanguage(file))
    .map((file) => graph.store.getModule(file)),
);

const findMissingSource = (graph: Graph, module: Module): string | undefined =>
  module.facts.imports.find((each) => {
    const definition = resolveImported(graph, module, each);
    return definition.kind === 'missing' && definition.lacks !== 'export';
  })?.source;

/** Finds an import that leads nowhere, in a file of the project or in one that this loads. */
const findBrokenImport = query((graph, file: string): string | undefined =>
  findFirst(
    findReachable([graph.store.getModule(file)], (module) => listImported(graph, module)),
    (module) => {
      const source = findMissingSource(graph, module);
      return source && `${graph.project.displayPath(module.file)} imports '${source}', which does not exist`;
    },
  ),
);

/** Throws an obstacle if what a template would import cannot be loaded. */
export function checkCanLoad(graph: Graph, use: NameUse): void {
  const { name, definedIn } = use.imported;
  const fault = definedIn && isLocalFile(graph, definedIn) && findBrokenImport(graph, definedIn);
  if (fault) throw createObstacle(use, `importing ${name} would fail at once, since ${fault}`, 'Mend that first');
}

const runsLater = (node: Node): boolean => isFunction(node) || (node.type === 'PropertyDefinition' && !node.static);

/** Lists the files whose exports a module uses while it loads. */
const listNeededAtLoad = query((graph, module: Module): string[] => {
  if (module.facts.problem || module.file.endsWith('.hbs')) return [];
  const { imports, tree } = getEditor(graph, module);
  const isNeeded = (specifier: ImportDeclarationSpecifier): boolean =>
    !isTypeImport(specifier) && tree.referencesTo(specifier.local).some((use) => !listAncestors(use).some(runsLater));
  return imports.flatMap(
    ({ specifiers, source }) => (specifiers.some(isNeeded) && findImportedFile(graph, module.file, source.value)) || [],
  );
});

/** Finds the conversions whose new imports would close such a cycle in the converted project. */
export function findLoadCycles(
  after: Graph,
  conversions: Conversion[],
  moves: ReadonlyMap<string, string>,
): Map<Conversion, Obstacle> {
  const byTarget = new Map(conversions.map((each) => [after.store.getModule(each.source.target), each]));
  const next = (module: Module): Module[] => listImported(after, module);
  const obstacles = new Map<Conversion, Obstacle>();
  for (const group of findStronglyConnected(byTarget.keys(), next).filter(({ length }) => length > 1)) {
    for (const module of group) {
      for (const needed of group.filter(({ file }) => listNeededAtLoad(after, module).includes(file))) {
        const way = findShortestPath([needed], next, (each) => each === module) ?? [];
        for (const [index, step] of way.entries()) {
          const conversion = byTarget.get(step);
          const use = [...(conversion?.locals.keys() ?? [])].find(
            ({ imported: { definedIn = '' } }) => (moves.get(definedIn) ?? definedIn) === way[index + 1]?.file,
          );
          if (!conversion || !use) continue;
          const reason = `importing ${use.imported.name} would close a cycle in which ${after.project.displayPath(module.file)} loads too early`;
          obstacles.set(conversion, createObstacle(use, reason, 'Move what the two share to a third file'));
          break;
        }
      }
    }
  }
  return obstacles;
}
