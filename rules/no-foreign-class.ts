import {
  isGlobalClass,
  proveNotGlobal,
  scopesOf,
  sheetsDefining,
  textOf,
  toolsFor,
  wordsIn,
  type NotGlobalProof,
} from '../lib/graph/styles/index.ts';
import { invocationsByNode } from '../lib/graph/templates/index.ts';
import {
  attributeOf,
  defineRule,
  nodesOf,
  unique,
  type AttrNode,
  type Graph,
  type Template,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-foreign-class',
  description: "A class that only another component's scoped stylesheet defines",
  preset: 'strict',
  create: ({ graph, template, report }) => ({
    'Template:exit'() {
      for (const { node, name, file, others } of foreignClassesIn(graph, template)) {
        const path = graph.project.displayPath(file);
        const where = others > 0 ? `scoped stylesheets (${path} and ${others} more)` : `a scoped stylesheet (${path})`;
        report({
          node,
          message: `The class ${name} has no effect here: it is defined only in ${where}. Define it for this template, or remove it.`,
          source: name,
        });
      }
    },
  }),
});

interface ForeignClass {
  node: AttrNode;
  name: string;
  file: string;
  /** How many more stylesheets define it. */
  others: number;
  proof: NotGlobalProof;
}

function foreignClassesIn(graph: Graph, template: Template): ForeignClass[] {
  const tools = toolsFor(graph, template);
  const scopes = scopesOf(graph, template);
  if (tools.length === 0 || scopes.some(({ sheet }) => sheet.facts.problem ?? sheet.facts.isPartial)) return [];
  const { file: home } = template.module;
  const pkg = graph.project.packageOf(home);
  // Where nothing is renamed, a class that is passed to a component can match in it.
  const reachesCallee = tools.some(({ keepsClassNames }) => keepsClassNames);
  return nodesOf(template, 'ElementNode').flatMap((element) => {
    const node = attributeOf(element, 'class');
    if (!node || (reachesCallee && (/[A-Z.]/.test(element.tag) || attributeOf(element, '...attributes')))) return [];
    return unique(wordsIn(graph, template, node.value).flatMap((word) => textOf(word) ?? [])).flatMap((name) => {
      const sheets = sheetsDefining(graph, name).filter(({ file }) => graph.project.packageOf(file) === pkg);
      if (sheets.length === 0 || scopes.some(({ classes }) => classes.has(name))) return [];
      if (!pkg || isGlobalClass(graph, template, name)) return [];
      const files = unique(sheets.map(({ file }) => file)).filter(
        (file) => !graph.project.settingsFor(file).css.isIgnored(file),
      );
      // The likeliest to be meant is that of the component which is given the class.
      const callee = invocationsByNode(graph, template).get(element)?.callees?.[0]?.component.template;
      const file =
        (callee && scopesOf(graph, callee).find(({ sheet }) => files.includes(sheet.file))?.sheet.file) ?? files[0];
      const proof = file ? proveNotGlobal(graph, pkg, name) : undefined;
      return file && proof?.kind === 'proof' ? { node, name, file, others: files.length - 1, proof } : [];
    });
  });
}
