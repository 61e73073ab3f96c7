// Whether working out a value does nothing but give it.
import {
  listChildren,
  isCall,
  type AttrNode,
  type Call,
  type HashPair,
  type Node,
  type PathExpression,
} from '../../extract/template/nodes.ts';
import { getOutline } from '../../extract/template/outline.ts';
import { getEvaluator, getHelper } from '../../checker/evaluation/index.ts';
import { findLibrary } from '../../libraries/index.ts';
import type { Graph, Template } from '../../state/index.ts';

export function isPureValue(graph: Graph, template: Template, argument: AttrNode | HashPair): boolean {
  const isPureHelper = (call: Call): boolean => {
    const target = getEvaluator(graph, template).getCallee(call);
    if (target.kind === 'keyword') return getHelper(graph, template, call)?.isPure === true;
    const files = target.kind === 'helper' ? target.files : [];
    return files.length > 0 && files.every((file) => findLibrary(graph.project.findPackage(file)?.name)?.isPure);
  };
  // A bare name is called, unless a strict template hands it over as it is.
  const mayBeCalled = (path: PathExpression, holder: Node): boolean =>
    path.head !== 'this' &&
    !path.head.startsWith('@') &&
    path.tail.length === 0 &&
    !getOutline(template).bindings.has(path) &&
    !(template.facts.isStrict && holder === argument.value);
  const isPure = (node: Node): boolean => {
    if (!isCall(node)) return listChildren(node).every(isPure);
    const { path, params, pairs } = node;
    if (node.type === 'MustacheStatement' && params.length + pairs.length === 0)
      return path.type === 'PathExpression' ? !mayBeCalled(path, node) : isPure(path);
    return isPureHelper(node) && [...params, ...pairs].every(isPure);
  };
  return isPure(argument.value);
}
