import { locatedElement, nestedControlsIn, type Element } from '../lib/graph/rendering/index.ts';
import { isTestModule } from '../lib/graph/resolve/index.ts';
import {
  attributeOf,
  defineRule,
  fileIndex,
  isLocalFile,
  nodesOf,
  sourceFiles,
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
      for (const { node, inner, outer } of nestedControlsIn(graph, template)) {
        const fault = `${locatedElement(graph, inner)} is interactive, and renders inside ${locatedElement(graph, outer)}, which is too.`;
        const role = roleKeyOf(graph, outer);
        const files = role ? filesNestingIn(graph, role).toSorted() : [];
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
function roleKeyOf(graph: Graph, { file, tag, control }: Element): string | undefined {
  if (!file || !control?.role) return undefined;
  const hasRole = (element: ElementNode): boolean => {
    const value = attributeOf(element, 'role')?.value;
    return element.tag === tag && value?.type === 'TextNode' && value.chars === control.role;
  };
  const isSpelt = graph.store.moduleAt(file).templates.some((each) => nodesOf(each, 'ElementNode').some(hasRole));
  return isSpelt ? `${tag} ${control.role} ${file}` : undefined;
}

/** The files that put a control in such an element. A test is no place to report the fault of all. */
const filesNestingIn = fileIndex('control in role', {
  filesOf: sourceFiles,
  keysOf(graph, file) {
    const module = graph.store.moduleAt(file);
    const nested = isTestModule(graph, module) ? [] : module.templates.flatMap((each) => nestedControlsIn(graph, each));
    return nested.flatMap(({ outer }) => roleKeyOf(graph, outer) ?? []);
  },
});
