// The names in a template that are certain to mean nothing.
import type { Node } from '../../extract/template/nodes.ts';
import { findNodes, getParent, listAncestors, listBlockParamsAround } from '../../extract/template/outline.ts';
import { isLocalFile, query, type Graph, type Template } from '../../state/index.ts';
import { getOnlyItem, own, unique } from '../../support/collections.ts';
import { basename, withoutExtension } from '../../support/paths.ts';
import { findClosest } from '../../support/suggest.ts';
import { getFirstPart } from '../../support/text.ts';
import {
  findImportedFile,
  nameToTag,
  resolveExport,
  tagToName,
  usesClassicLoader,
  type NameKind,
} from '../resolve/index.ts';
import { getKeyword } from './callees.ts';
import { getEvaluator } from './evaluate.ts';
import { listInvocations, type Invocation } from './invocations.ts';
import { listOptions } from './unions.ts';
import type { Missing, Value } from './value.ts';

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

function getKind({ role, node }: Invocation, { name }: Missing, isStrict: boolean): NameKind {
  if (role === 'render' || role === 'curry') return 'component';
  const isHandedOver = node.type === 'MustacheStatement' && node.params.length + node.pairs.length === 0;
  return isStrict && isHandedOver && isCapitalised(name) ? 'component' : role;
}

/** A wrong folder is as common as a wrong letter. A last part such as `item` is too common to prove it alone. */
function isMoved(written: string, known: string): boolean {
  const listParts = (name: string): string[] => tagToName(name).split('/');
  const [ours, theirs] = [listParts(written), listParts(known)];
  const leaf = ours.at(-1) ?? '';
  if (written === known || leaf !== theirs.at(-1)) return false;
  const shared = ours.filter((part) => theirs.includes(part)).length;
  return leaf.includes('-') || shared === Math.min(ours.length, theirs.length);
}

function describe(template: Template, node: Node, kind: NameKind, missing: Missing, mayBeHelper: boolean): UnknownName {
  const isTag = node.type === 'ElementNode';
  const name = isTag ? node.tag : missing.name;
  const candidates = [...missing.candidates()];
  const spelt = isTag && !template.facts.isStrict ? candidates.map(nameToTag) : candidates;

  const moved = spelt.filter((each) => isMoved(name, each));
  const head = getFirstPart(name, '.');
  const near =
    (missing.importFault ?? missing.remark)
      ? undefined
      : findClosest(head, [...spelt, ...listBlockParamsAround(template, node)]);
  const suggestion = near ? near + name.slice(head.length) : missing.remark ? undefined : getOnlyItem(unique(moved));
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

/** Says why an import that leads to a file fails all the same. */
function explainExtension(graph: Graph, { module, facts }: Template, name: string): string | undefined {
  const bound = own(facts.scope, getFirstPart(name, '.'));
  const pkg =
    bound?.kind === 'import' && /\.g?[jt]s$/.test(bound.source) ? graph.project.findPackage(module.file) : undefined;
  if (bound?.kind !== 'import' || !pkg || !usesClassicLoader(graph, pkg)) return undefined;
  const file = findImportedFile(graph, module.file, bound.source);
  if (
    file === undefined ||
    graph.project.findPackage(file) !== pkg ||
    withoutExtension(file).endsWith(basename(bound.source))
  )
    return undefined;
  return `a classic build cannot load '${bound.source}'. Remove the extension.`;
}

/** Says why a file that the resolver finds for a helper or a modifier gives it nothing. */
function explainNoDefault(graph: Graph, target: Value): string | undefined {
  const file = target.kind === 'helper' && target.name !== undefined ? getOnlyItem(target.files) : undefined;
  if (file === undefined || !isLocalFile(graph, file)) return undefined;
  const exported = resolveExport(graph, graph.store.getModule(file), 'default');
  return exported.kind === 'missing' && exported.lacks === 'export'
    ? `${graph.project.displayPath(exported.from.file)} has no default export.`
    : undefined;
}

/** Finds a name whose file exists, and that Ember cannot load. */
function findUnloadable(graph: Graph, template: Template, invocation: Invocation): UnknownName | undefined {
  const { node, name, role, target } = invocation;
  if (target.kind === 'missing') return undefined;
  const [importFault, remark] = [explainExtension(graph, template, name), explainNoDefault(graph, target)];
  if (!importFault && !remark) return undefined;
  const ofFile = target.kind === 'helper' ? 'helper' : 'component';
  const kind = role === 'render' || role === 'curry' ? ofFile : role;
  return {
    node,
    kind,
    name,
    isTag: node.type === 'ElementNode',
    mayBeHelper: false,
    importFault,
    remark,
    candidates: [],
  };
}

export const listUnknownNames = query((graph, template: Template): UnknownName[] => {
  const { isStrict } = template.facts;
  const evaluator = getEvaluator(graph, template);
  const invocations = listInvocations(graph, template);
  const called = invocations.flatMap((invocation) =>
    listOptions(invocation.target)
      .filter((option) => option.kind === 'missing')
      .map((missing) => {
        const { node } = invocation;
        const mayBeHelper =
          node.type === 'MustacheStatement' && invocation.role === 'render' && !getKeyword(graph, template, node);
        return describe(template, node, getKind(invocation, missing, isStrict), missing, mayBeHelper);
      }),
  );
  const handedOver = (isStrict ? findNodes(template, 'PathExpression') : []).flatMap((path) => {
    const value = isCapitalised(path.head) ? evaluator.evaluateInScope(path) : undefined;
    if (value?.kind !== 'missing') return [];
    const isReported = called.some(
      ({ node, name }) =>
        name.split('.')[0] === path.head &&
        [getParent(template, path), ...listAncestors(template, path)].slice(0, 3).includes(node),
    );
    return isReported || path.head === path.head.toUpperCase()
      ? []
      : describe(template, path, 'component', value, false);
  });
  return [...called, ...handedOver, ...invocations.flatMap((each) => findUnloadable(graph, template, each) ?? [])];
});
