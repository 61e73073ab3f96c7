// Checks the attributes that refer to an id, such as `for`.
import { getBranches, getHelper } from '../../checker/evaluation/index.ts';
import { isCall, type AttrNode, type Node } from '../../extract/template/nodes.ts';
import type { Graph, Template } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { listIdTexts, type IdPart } from './id-texts.ts';
import { proveIdAbsent } from './ids.ts';

const printId = (id: IdPart[]): string => id.map((part) => (typeof part === 'string' ? part : '…')).join('');

function listIdsInList(parts: IdPart[]): IdPart[][] {
  const ids: IdPart[][] = [[]];
  for (const part of parts) {
    const [first, ...others] = typeof part === 'string' ? part.split(/\s+/) : [part];
    ids.at(-1)?.push(first ?? '');
    ids.push(...others.map((other) => [other]));
  }
  return ids;
}

/** Whether an expression may give a translated text. */
export function isTranslated(graph: Graph, template: Template, node: Node | undefined): boolean {
  if (!node || !isCall(node)) return false;
  const branches = getBranches(graph, template, node);
  if (branches) return branches.some((branch) => isTranslated(graph, template, branch));
  return node.params.length > 0 && getHelper(graph, template, node)?.looksUp === 'translation';
}

/** Lists the ids that an attribute refers to and that no element of the project can have. */
export function listAbsentIds(graph: Graph, template: Template, { value }: AttrNode, isList: boolean): string[] {
  const ids = listIdTexts(graph, template, value).flatMap((parts) => (isList ? listIdsInList(parts) : [parts]));
  return unique(ids.filter((id) => proveIdAbsent(graph, template, id).kind === 'proof').map(printId));
}
