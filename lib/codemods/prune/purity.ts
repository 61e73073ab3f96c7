// Whether working out a value does nothing but give it.
import {
  childrenOf,
  isCall,
  type AttrNode,
  type Call,
  type HashPair,
  type Node,
  type PathExpression,
} from '../../extract/template/nodes.ts';
import { outlineOf } from '../../extract/template/outline.ts';
import { evaluatorOf } from '../../graph/templates/index.ts';
import type { Graph, Template } from '../../state/index.ts';
import { words } from '../../support/text.ts';

const PURE_KEYWORDS = new Set(
  words('if unless hash array concat fn get action mut readonly component has-block and or not eq neq gt gte lt lte'),
);
const PURE_LIBRARIES = ['ember-truth-helpers', 'ember-intl', 'ember-concurrency'];

export const isPureLibrary = (name: string | undefined): boolean => PURE_LIBRARIES.some((each) => each === name);

export function isPureValue(graph: Graph, template: Template, argument: AttrNode | HashPair): boolean {
  const evaluator = evaluatorOf(graph, template);
  const isPureHelper = (call: Call): boolean => {
    if (PURE_KEYWORDS.has(evaluator.keywordOf(call) ?? '')) return true;
    const target = evaluator.targetOf(call);
    return (
      target?.kind === 'helper' &&
      target.files.length > 0 &&
      target.files.every((file) => isPureLibrary(graph.project.packageOf(file)?.name))
    );
  };
  // A bare name is called, unless a strict template hands it over as it is.
  const mayBeCalled = (path: PathExpression, holder: Node): boolean =>
    path.head !== 'this' &&
    !path.head.startsWith('@') &&
    path.tail.length === 0 &&
    !outlineOf(template).bindings.has(path) &&
    !(template.facts.isStrict && holder === argument.value);
  const isPure = (node: Node): boolean => {
    if (!isCall(node)) return childrenOf(node).every(isPure);
    const { path, params, pairs } = node;
    if (node.type === 'MustacheStatement' && params.length + pairs.length === 0)
      return path.type === 'PathExpression' ? !mayBeCalled(path, node) : isPure(path);
    return isPureHelper(node) && [...params, ...pairs].every(isPure);
  };
  return isPure(argument.value);
}
