// A new import may close a cycle in which a module needs another before that has run, as a subclass needs its base.
import type { ImportDeclarationSpecifier } from 'oxc-parser';
import { findImportedFile } from '../../checker/resolve/index.ts';
import { isFunction, isTypeImport, listAncestors, type Node } from '../../extract/script/syntax.ts';
import { query, type Graph, type Module } from '../../state/index.ts';
import { findShortestPath } from '../../support/collections.ts';
import { findStronglyConnected } from '../../support/strongly-connected.ts';
import { getEditor } from '../script-editor.ts';
import type { Conversion } from './convert.ts';
import { listImported } from './loading.ts';
import { createObstacle, type Obstacle } from './obstacle.ts';
import type { Moves } from './sources.ts';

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

/** Finds the conversions whose new imports would close a cycle that fails to load in the converted project. */
export function findLoadCycles(after: Graph, conversions: Conversion[], moves: Moves): Map<Conversion, Obstacle> {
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
