import {
  createFileIndex,
  defineRule,
  describeElement,
  findAttribute,
  findNodes,
  isLocalFile,
  isTestModule,
  listNestedControls,
  listSourceFiles,
  type Element,
  type ElementNode,
  type Graph,
} from '../lib/rule/index.ts';

/** From this many files on, a role that has controls in it is itself the fault. */
const MANY_FILES = 3;

export default defineRule({
  name: 'no-nested-interactive',
  description: 'A control inside a link or a button, across components',
  preset: 'recommended',
  create: ({ graph, template, report }) => ({
    'Template:exit'() {
      const reported = new Set<string>();
      for (const { node, inner, outer } of listNestedControls(graph, template)) {
        const fault = `${describeElement(graph, inner)} is interactive, and renders inside ${describeElement(graph, outer)}, which is too.`;
        const role = findRoleKey(graph, outer);
        const files = role ? listFilesNesting(graph, role).toSorted() : [];
        if (!role || files.length < MANY_FILES) report({ node, message: `${fault} Move one out of the other.` });
        else if (files[0] === template.module.file && !reported.has(role)) {
          reported.add(role);
          const advice =
            outer.file && isLocalFile(graph, outer.file) ? 'Remove the role there.' : 'Use another wrapper.';
          report({ node, message: `${fault} ${files.length - 1} other files put controls in it too. ${advice}` });
        }
      }
    },
  }),
});

/** Tells apart the elements that are controls only by a role which their own component spells out. */
function findRoleKey(graph: Graph, { file, tag, control }: Element): string | undefined {
  if (!file || !control?.role) return undefined;
  const hasRole = (element: ElementNode): boolean => {
    const value = findAttribute(element, 'role')?.value;
    return element.tag === tag && value?.type === 'TextNode' && value.chars === control.role;
  };
  const isSpelt = graph.store.moduleAt(file).templates.some((each) => findNodes(each, 'ElementNode').some(hasRole));
  return isSpelt ? `${tag} ${control.role} ${file}` : undefined;
}

/** The files that put a control in such an element. A test is no place to report the fault of all. */
const listFilesNesting = createFileIndex('control in role', {
  filesOf: listSourceFiles,
  keysOf(graph, file) {
    const module = graph.store.moduleAt(file);
    const nested = isTestModule(graph, module)
      ? []
      : module.templates.flatMap((each) => listNestedControls(graph, each));
    return nested.flatMap(({ outer }) => findRoleKey(graph, outer) ?? []);
  },
});
