// Finds the classes of a template that only the scoped stylesheets of other components define.
import { findInvocation } from '../../checker/evaluation/index.ts';
import { findAttribute, type AttrNode } from '../../extract/template/nodes.ts';
import { findNodes } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { getWordText, listClassWords } from './class-words.ts';
import { isGlobalClass, listSheetsDefining, proveNotGlobal, type NotGlobalProof } from './globals.ts';
import { listStyleScopes, listStyleToolsOfTemplate } from './scopes.ts';

export interface ForeignClass {
  node: AttrNode;
  name: string;
  file: string;
  /** How many more stylesheets define it. */
  others: number;
  proof: NotGlobalProof;
}

export function listForeignClasses(graph: Graph, template: Template): ForeignClass[] {
  const tools = listStyleToolsOfTemplate(graph, template);
  const scopes = listStyleScopes(graph, template);
  if (tools.length === 0 || scopes.some(({ sheet }) => sheet.facts.problem ?? sheet.facts.isPartial)) return [];
  const { file: home } = template.module;
  const pkg = graph.project.findPackage(home);
  // Where nothing is renamed, a class that is passed to a component can match in it.
  const reachesCallee = tools.some(({ keepsClassNames }) => keepsClassNames);
  return findNodes(template, 'ElementNode').flatMap((element) => {
    const node = findAttribute(element, 'class');
    if (!node || (reachesCallee && (/[A-Z.]/.test(element.tag) || findAttribute(element, '...attributes')))) return [];
    return unique(listClassWords(graph, template, node.value).flatMap((word) => getWordText(word) ?? [])).flatMap(
      (name) => {
        const sheets = listSheetsDefining(graph, name).filter(({ file }) => graph.project.findPackage(file) === pkg);
        if (sheets.length === 0 || scopes.some(({ classes }) => classes.has(name))) return [];
        if (!pkg || isGlobalClass(graph, template, name)) return [];
        const files = unique(sheets.map(({ file }) => file)).filter(
          (file) => !graph.project.getSettings(file).css.isIgnored(file),
        );
        // The likeliest to be meant is that of the component which is given the class.
        const callee = findInvocation(graph, template, element)?.callees?.[0]?.component.template;
        const file =
          (callee && listStyleScopes(graph, callee).find(({ sheet }) => files.includes(sheet.file))?.sheet.file) ??
          files[0];
        const proof = file ? proveNotGlobal(graph, pkg, name) : undefined;
        return file && proof?.kind === 'proof' ? { node, name, file, others: files.length - 1, proof } : [];
      },
    );
  });
}
