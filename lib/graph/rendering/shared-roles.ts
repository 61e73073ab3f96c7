// Finds the elements with a role in which many files put controls.
import { isTestModule } from '../../checker/resolve/index.ts';
import { findAttribute, type ElementNode } from '../../extract/template/nodes.ts';
import { findNodes } from '../../extract/template/outline.ts';
import { createFileIndex, listSourceFiles, type Graph } from '../../state/index.ts';
import { listNestedControls } from './nesting.ts';
import type { Element } from './summary.ts';

/** Tells apart the elements that are controls only by a role which their own component spells out. */
function findRoleKey(graph: Graph, { file, tag, control }: Element): string | undefined {
  if (!file || !control?.role) return undefined;
  const hasRole = (element: ElementNode): boolean => {
    const value = findAttribute(element, 'role')?.value;
    return element.tag === tag && value?.type === 'TextNode' && value.chars === control.role;
  };
  const isSpelt = graph.store.getModule(file).templates.some((each) => findNodes(each, 'ElementNode').some(hasRole));
  return isSpelt ? `${tag} ${control.role} ${file}` : undefined;
}

/** The files that put a control in such an element. A test is no place to report the fault of all. */
const listFilesNesting = createFileIndex('control in role', {
  listFiles: listSourceFiles,
  listKeys(graph, file) {
    const module = graph.store.getModule(file);
    const nested = isTestModule(graph, module)
      ? []
      : module.templates.flatMap((each) => listNestedControls(graph, each));
    return nested.flatMap(({ outer }) => findRoleKey(graph, outer) ?? []);
  },
});

/** Lists the files that put a control in an element which is itself one only by its role. */
export function listFilesNestingIn(graph: Graph, element: Element): string[] {
  const key = findRoleKey(graph, element);
  return key ? listFilesNesting(graph, key).toSorted() : [];
}
