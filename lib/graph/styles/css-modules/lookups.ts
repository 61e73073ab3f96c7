// Where templates and scripts ask a CSS module for its keys.
import {
  isCall,
  findPair,
  getString,
  type Expression,
  type Node,
  type PathExpression,
} from '../../../extract/template/nodes.ts';
import { getOutline, getParentOrSelf } from '../../../extract/template/outline.ts';
import { query, type Graph, type Template } from '../../../state/index.ts';
import { own } from '../../../support/collections.ts';
import { findInheritedMember, getClassHierarchy, listOwners } from '../../../checker/components/index.ts';
import { resolveDefinition, type Definition } from '../../../checker/resolve/index.ts';
import { getHelper } from '../../../checker/evaluation/index.ts';
import { listClassWords, type ClassValue, type ClassWord } from '../class-words.ts';
import { listClassModules } from '../tool.ts';
import { isBundledUnasked, isModuleFile, findLocalStylesheet, findModuleNamed } from './layout.ts';

export interface ClassLookup {
  /** The stylesheet, which may not exist. Undefined where it cannot be told. */
  file: string | undefined;
  /** The value of `from=`. */
  source?: Expression;
  node: Node;
  words: ClassWord[];
}

const ANY_KEY: ClassWord[] = [[undefined]];

/** Finds what a property of `this` is, if a class of the template holds an imported stylesheet there. */
function findHeldImport(graph: Graph, template: Template, property: string | undefined): Definition | undefined {
  const owner = property && listOwners(graph, template)[0]?.class;
  if (!owner) return undefined;
  const isHeld = getClassHierarchy(graph, owner).classes.some(({ module }) =>
    module.facts.styleImports.some(({ heldAs }) => heldAs.includes(property)),
  );
  return isHeld ? findInheritedMember(graph, owner, 'members', property) : undefined;
}

/** Finds the module that a path starts with, as `styles` or `this.styles`, and the rest of the path. */
function findModuleAtHead(
  graph: Graph,
  template: Template,
  path: PathExpression,
): { file: string; keys: string[] } | undefined {
  if (getOutline(template).bindings.has(path)) return undefined;
  const bound = own(template.facts.scope, path.head);
  const isImported =
    bound?.kind === 'import' &&
    (bound.name === 'default' || bound.name === '*') &&
    template.module.facts.styleImports.length > 0;
  const property = path.head === 'this' ? path.tail[0] : undefined;
  const definition = isImported
    ? resolveDefinition(graph, template.module, bound)
    : findHeldImport(graph, template, property);
  if (definition?.kind !== 'asset' || !isModuleFile(graph, definition.file)) return undefined;
  return { file: definition.file, keys: isImported ? path.tail : path.tail.slice(1) };
}

export const listClassLookups = query((graph, template: Template): ClassLookup[] => {
  const { file: from } = template.module;
  const local = findLocalStylesheet(graph, from);
  const lookups: ClassLookup[] = [];
  const modules = [template.module, ...listClassModules(graph, template)];
  const hasLocalClass = isBundledUnasked(graph, from);
  if (!hasLocalClass && modules.every(({ facts }) => facts.styleImports.length === 0)) return lookups;
  const add = (file: string | undefined, node: Node, values: ClassValue[], source?: Expression): void => {
    lookups.push({ file, source, node, words: values.flatMap((value) => listClassWords(graph, template, value)) });
  };
  const addImported = (path: PathExpression): void => {
    const { file, keys: [key] = [] } = findModuleAtHead(graph, template, path) ?? {};
    const parent = getParentOrSelf(template, path);
    if (!file) return;
    const helper = getHelper(graph, template, parent);
    const takesKeys =
      isCall(parent) && parent.params[0] === path && (helper?.takesClassesOf ?? helper?.result === 'get');
    const call = parent.type === 'HashPair' && parent.key === 'from' ? getParentOrSelf(template, parent) : undefined;
    if (key !== undefined)
      lookups.push({
        file,
        node: isCall(parent) && parent.path === path ? parent : path,
        words: [[{ text: key, node: { ...path, type: 'Literal', value: key }, at: 0 }]],
      });
    else if (takesKeys) add(file, parent, parent.params.slice(1));
    else if (call && isCall(call)) add(file, call, call.params);
    else lookups.push({ file, node: path, words: ANY_KEY });
  };
  for (const node of getOutline(template).nodes) {
    if (node.type === 'PathExpression') addImported(node);
    else if (!hasLocalClass) continue;
    else if (
      (node.type === 'AttrNode' && node.name === 'local-class') ||
      (node.type === 'HashPair' && node.key === 'local-class')
    )
      add(local, node, [node.value]);
    else if (isCall(node) && getHelper(graph, template, node)?.takesClassesOf === 'template') {
      const source = findPair(node, 'from')?.value;
      const written = getString(source);
      if (source?.type === 'PathExpression' && findModuleAtHead(graph, template, source)) continue;
      add(source ? written && findModuleNamed(graph, from, written) : local, node, node.params.slice(0, 1), source);
    }
  }
  return lookups;
});
