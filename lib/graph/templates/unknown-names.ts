// The names in a template that are certain to mean nothing.
import type { Node } from '../../extract/template/nodes.ts';
import { ancestorsOf, blockParamsAround, nodesOf, parentOf } from '../../extract/template/outline.ts';
import { query, type Template } from '../../state/index.ts';
import { soleItemOf, unique } from '../../support/collections.ts';
import { closest } from '../../support/suggest.ts';
import { firstPart } from '../../support/text.ts';
import { nameOfTag, tagOfName, type NameKind } from '../resolve/index.ts';
import { getKeyword } from './callees.ts';
import { evaluatorOf } from './evaluate.ts';
import { invocationsByNode, type Invocation } from './invocations.ts';
import { optionsOf } from './unions.ts';
import type { Missing } from './value.ts';

export interface UnknownName {
  node: Node;
  kind: NameKind;
  /** As it is written. */
  name: string;
  isTag: boolean;
  /** Whether a helper of that name would have done too. */
  mayBeHelper: boolean;
  importFault?: string;
  remark?: string;
  suggestion?: string;
  /** The names that exist, as the resolver or the script spells them. */
  candidates: string[];
}

const isCapitalised = (name: string): boolean => /^[A-Z]/.test(name);

function kindOf({ role, node }: Invocation, { name }: Missing, isStrict: boolean): NameKind {
  if (role === 'render' || role === 'curry') return 'component';
  const isHandedOver = node.type === 'MustacheStatement' && node.params.length + node.pairs.length === 0;
  return isStrict && isHandedOver && isCapitalised(name) ? 'component' : role;
}

/** A wrong folder is as common as a wrong letter. A last part such as `item` is too common to prove it alone. */
function isMoved(written: string, known: string): boolean {
  const partsOf = (name: string): string[] => nameOfTag(name).split('/');
  const [ours, theirs] = [partsOf(written), partsOf(known)];
  const leaf = ours.at(-1) ?? '';
  if (written === known || leaf !== theirs.at(-1)) return false;
  const shared = ours.filter((part) => theirs.includes(part)).length;
  return leaf.includes('-') || shared === Math.min(ours.length, theirs.length);
}

function describe(template: Template, node: Node, kind: NameKind, missing: Missing, mayBeHelper: boolean): UnknownName {
  const isTag = node.type === 'ElementNode';
  const name = isTag ? node.tag : missing.name;
  const candidates = [...missing.candidates()];
  const spelt = isTag && !template.facts.isStrict ? candidates.map(tagOfName) : candidates;

  const moved = spelt.filter((each) => isMoved(name, each));
  const head = firstPart(name, '.');
  const near =
    (missing.importFault ?? missing.remark)
      ? undefined
      : closest(head, [...spelt, ...blockParamsAround(template, node)]);
  const suggestion = near ? near + name.slice(head.length) : missing.remark ? undefined : soleItemOf(unique(moved));
  return {
    node,
    kind,
    name,
    isTag,
    mayBeHelper,
    importFault: missing.importFault,
    remark: missing.remark,
    suggestion,
    candidates,
  };
}

export const unknownNamesIn = query((graph, template: Template): UnknownName[] => {
  const { isStrict } = template.facts;
  const evaluator = evaluatorOf(graph, template);
  const invocations = invocationsByNode(graph, template);
  const called = [...invocations.values()].flatMap((invocation) =>
    optionsOf(invocation.target)
      .filter((option) => option.kind === 'missing')
      .map((missing) => {
        const { node } = invocation;
        const mayBeHelper =
          node.type === 'MustacheStatement' && invocation.role === 'render' && !getKeyword(graph, template, node);
        return describe(template, node, kindOf(invocation, missing, isStrict), missing, mayBeHelper);
      }),
  );
  const handedOver = (isStrict ? nodesOf(template, 'PathExpression') : []).flatMap((path) => {
    const value = isCapitalised(path.head) ? evaluator.evaluateInScope(path) : undefined;
    if (value?.kind !== 'missing') return [];
    const isReported = called.some(
      ({ node, name }) =>
        name.split('.')[0] === path.head &&
        [parentOf(template, path), ...ancestorsOf(template, path)].slice(0, 3).includes(node),
    );
    return isReported || path.head === path.head.toUpperCase()
      ? []
      : describe(template, path, 'component', value, false);
  });
  return [...called, ...handedOver];
});
