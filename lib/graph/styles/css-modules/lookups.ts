// Where templates and scripts ask a CSS module for its keys.
import {
  isCall,
  pairOf,
  stringOf,
  type Expression,
  type Node,
  type PathExpression,
} from '../../../extract/template/nodes.ts';
import { outlineOf, parentOrSelf } from '../../../extract/template/outline.ts';
import { query, type Graph, type Template } from '../../../state/index.ts';
import { own } from '../../../support/collections.ts';
import { inherited, lineageOf, ownersOf } from '../../components/index.ts';
import { definitionOf } from '../../resolve/index.ts';
import { getHelper } from '../../templates/index.ts';
import { wordsIn, type ClassValue, type Word } from '../class-words.ts';
import { isBundledUnasked, isModuleFile, localStylesheetOf, moduleNamed } from './layout.ts';

export interface Lookup {
  /** The stylesheet, which may not exist. Undefined where it cannot be told. */
  file: string | undefined;
  /** The value of `from=`. */
  source?: Expression;
  node: Node;
  words: Word[];
}

const ANY_KEY: Word[] = [[undefined]];

/** The module that a path starts with, as `styles` or `this.styles`, and the rest of the path. */
function moduleAtHead(
  graph: Graph,
  template: Template,
  path: PathExpression,
): { file: string; keys: string[] } | undefined {
  if (outlineOf(template).bindings.has(path)) return undefined;
  const bound = own(template.facts.scope, path.head);
  const isObject =
    bound?.kind === 'import' &&
    (bound.name === 'default' || bound.name === '*') &&
    template.module.facts.styleImports.length > 0;
  const [property = ''] = path.tail;
  const owner = path.head === 'this' && property ? ownersOf(graph, template)[0]?.class : undefined;
  const holds =
    owner &&
    lineageOf(graph, owner).classes.some(({ module }) =>
      module.facts.styleImports.some(({ heldAs }) => heldAs.includes(property)),
    );
  const definition = isObject
    ? definitionOf(graph, template.module, bound)
    : owner && holds
      ? inherited(graph, owner, 'members', property)
      : undefined;
  if (definition?.kind !== 'asset' || !isModuleFile(graph, definition.file)) return undefined;
  return { file: definition.file, keys: isObject ? path.tail : path.tail.slice(1) };
}

export const lookupsIn = query((graph, template: Template): Lookup[] => {
  const { file: from } = template.module;
  const local = localStylesheetOf(graph, from);
  const lookups: Lookup[] = [];
  const classes = ownersOf(graph, template).flatMap((owner) =>
    owner.class ? lineageOf(graph, owner.class).classes : [],
  );
  const hasLocalClass = isBundledUnasked(graph, from);
  if (!hasLocalClass && [template, ...classes].every(({ module }) => module.facts.styleImports.length === 0))
    return lookups;
  const add = (file: string | undefined, node: Node, values: ClassValue[], source?: Expression): void => {
    lookups.push({ file, source, node, words: values.flatMap((value) => wordsIn(graph, template, value)) });
  };
  const addImported = (path: PathExpression): void => {
    const { file, keys: [key] = [] } = moduleAtHead(graph, template, path) ?? {};
    const parent = parentOrSelf(template, path);
    if (!file) return;
    const helper = getHelper(graph, template, parent);
    const takesKeys =
      isCall(parent) && parent.params[0] === path && (helper?.takesClassesOf ?? helper?.result === 'get');
    const call = parent.type === 'HashPair' && parent.key === 'from' ? parentOrSelf(template, parent) : undefined;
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
  for (const node of outlineOf(template).nodes) {
    if (node.type === 'PathExpression') addImported(node);
    else if (!hasLocalClass) continue;
    else if (
      (node.type === 'AttrNode' && node.name === 'local-class') ||
      (node.type === 'HashPair' && node.key === 'local-class')
    )
      add(local, node, [node.value]);
    else if (isCall(node) && getHelper(graph, template, node)?.takesClassesOf === 'template') {
      const source = pairOf(node, 'from')?.value;
      const written = stringOf(source);
      if (source?.type === 'PathExpression' && moduleAtHead(graph, template, source)) continue;
      add(source ? written && moduleNamed(graph, from, written) : local, node, node.params.slice(0, 1), source);
    }
  }
  return lookups;
});
