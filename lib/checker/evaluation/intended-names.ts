import type { Node } from '../../extract/template/nodes.ts';
import { listBlockParamsInScope } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import { getOnlyItem, own, unique } from '../../support/collections.ts';
import { isSoleRespelling } from '../../support/suggest.ts';
import { getFirstPart } from '../../support/text.ts';
import { nameToTag, tagToName } from '../resolve/index.ts';
import { evaluateLooseName } from './loose.ts';
import { listPossibleComponents } from './unions.ts';
import type { UnknownName } from './unknown-names.ts';

const startsInUpperCase = (name: string): boolean => name.charAt(0) !== name.charAt(0).toLowerCase();

/** Whether the suggestion is the only other spelling of the name, and would mean just that where it is written. */
export function isSurelyMeant(graph: Graph, template: Template, unknownName: UnknownName, place: Node): boolean {
  const { name, isTag, suggestion = '', candidates } = unknownName;
  const { facts, module } = template;
  const [head, meant] = [getFirstPart(name, '.'), getFirstPart(suggestion, '.')];
  const spell = (each: string): string => (isTag && !facts.isStrict ? nameToTag(each) : each);
  const params = listBlockParamsInScope(template, place);
  if (!isSoleRespelling(head, meant, [...candidates.map(spell), ...params])) return false;
  const found = unique(candidates.filter((each) => spell(each) === meant));
  if (facts.isStrict || params.includes(meant)) {
    // `<Item>` beside `item` more likely lacks its import. What another template names may be out of scope here.
    const isInScope = params.includes(meant)
      ? facts.isStrict || found.length === 0
      : Boolean(own(module.facts.importedNames, meant) ?? own(facts.scope, meant));
    return isInScope && place.type !== 'Literal' && startsInUpperCase(head) === startsInUpperCase(meant);
  }
  const resolved = getOnlyItem(found);
  if (resolved === undefined || head !== name || (isTag && tagToName(meant) !== resolved)) return false;
  const value = evaluateLooseName(graph, module, ['component'], resolved);
  // A component that is made to call itself would never stop rendering.
  return listPossibleComponents(value).every((component) => component.template?.module.file !== module.file);
}
