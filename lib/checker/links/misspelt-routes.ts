// Finds a typo in the name of a route that is not followed to a link, as in `(fn this.open "books.detials")`.
import type { WrittenName } from '../../extract/facts.ts';
import { getString as getScriptString } from '../../extract/script/syntax.ts';
import { getString, type Node } from '../../extract/template/nodes.ts';
import { getOutline, getParent } from '../../extract/template/outline.ts';
import { query, type Graph, type Module, type Template } from '../../state/index.ts';
import { getOnlyItem } from '../../support/collections.ts';
import { createSlipIndex, isPlainTypo } from '../../support/slips.ts';
import { getHelper } from '../evaluation/index.ts';
import { findModulesWithWord, namesMember, reparse } from '../references/index.ts';
import { isTestOrSample, listResolvers, type Resolver } from '../resolve/index.ts';
import { listRouteNames, lookUpRoute } from '../routes/index.ts';

export interface MisspeltRoute extends WrittenName {
  meant: string;
  /** The router. */
  file: string;
}

const DOTTED_NAME = /^[a-z][\w-]*(\.[\w-]+)+$/;

const getSlipIndex = query((graph, resolver: Resolver) => createSlipIndex(listRouteNames(graph, resolver)));

/** Whether a name is a route with a plain typo in one part, which no other file spells like that. */
function isTypoOfRoute(graph: Graph, module: Module, name: string, route: string): boolean {
  const [written, right] = [name.split('.'), route.split('.')];
  const index = written.findIndex((part, at) => part !== right[at]);
  const part = written[index] ?? '';
  if (written.length !== right.length || !isPlainTypo(part, right[index] ?? '')) return false;
  return !findModulesWithWord(graph, part).some(
    (other) => other.file !== module.file && namesMember(graph, other, part),
  );
}

function findRouteMeant(graph: Graph, module: Module, name: string): Pick<MisspeltRoute, 'meant' | 'file'> | undefined {
  const near = listResolvers(graph, module.file).flatMap((resolver) => getSlipIndex(graph, resolver)(name));
  const meant = getOnlyItem(near.filter((route) => isTypoOfRoute(graph, module, name, route)));
  const route = meant === undefined ? undefined : lookUpRoute(graph, { module }, name);
  return meant !== undefined && route?.kind === 'missing' ? { meant, file: route.file } : undefined;
}

/** Gives the string that a node passes to a call, unless that looks up something else, such as a translation. */
function findPassedString(graph: Graph, template: Template, node: Node): string | undefined {
  const text = node.type === 'TextNode' ? node.chars : getString(node);
  const parent = text !== undefined && DOTTED_NAME.test(text) ? getParent(template, node) : undefined;
  if (!parent || (node.type === 'TextNode' && !(parent.type === 'AttrNode' && parent.name.startsWith('@'))))
    return undefined;
  return getHelper(graph, template, parent)?.looksUp ? undefined : text;
}

export function listMisspeltRoutes(graph: Graph, template: Template): (MisspeltRoute & { node: Node })[] {
  if (isTestOrSample(graph, template.module)) return [];
  return getOutline(template).nodes.flatMap((node) => {
    const name = findPassedString(graph, template, node);
    const typo = name && findRouteMeant(graph, template.module, name);
    if (!name || !typo) return [];
    const start = node.start + (node.type === 'Literal' ? '"'.length : 0);
    return {
      ...typo,
      node,
      name,
      start,
      end: start + name.length,
      isSpeltOut: template.facts.source.startsWith(name, start),
    };
  });
}

/** Leaves out the strings that are looked up, since those are checked in full. */
export function listMisspeltRoutesInScript(graph: Graph, module: Module): MisspeltRoute[] {
  const { strings, lookups } = module.facts;
  const names = strings.filter((text) => DOTTED_NAME.test(text) && !lookups.some(({ name }) => name === text));
  if (names.length === 0 || isTestOrSample(graph, module)) return [];
  return names.flatMap((name) => {
    const typo = findRouteMeant(graph, module, name);
    if (!typo) return [];
    return (reparse(graph, module)?.listNodes(['Literal']) ?? [])
      .filter((node) => getScriptString(node) === name)
      .map(({ start, end }) => ({
        ...typo,
        name,
        start: start + 1,
        end: end - 1,
        isSpeltOut: end - start === name.length + 2,
      }));
  });
}
