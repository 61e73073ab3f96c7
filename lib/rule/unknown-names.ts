// The three rules for unknown names differ only in the kind of name.
import { forEachNode, isCall, getString, type Node } from '../extract/template/nodes.ts';
import { listBlockParamsInScope } from '../extract/template/outline.ts';
import { tagToName, nameToTag, type NameKind } from '../checker/resolve/index.ts';
import {
  listPossibleComponents,
  listUnknownNames,
  evaluateLooseName,
  type UnknownName,
} from '../checker/evaluation/index.ts';
import type { Graph, Template } from '../state/index.ts';
import { own, getOnlyItem, unique } from '../support/collections.ts';
import { didYouMean, isSoleRespelling, getLetters } from '../support/suggest.ts';
import { getFirstPart } from '../support/text.ts';
import type { Report, RuleContext, Visitor } from './define.ts';
import { createRenaming, createNameChange } from './edits.ts';
import { offerChange } from './fixes.ts';
import { findBareNameCandidates } from './property-fixes.ts';

function getMessage(
  { kind, name, isTag, mayBeHelper, importFault, remark, suggestion }: UnknownName,
  isStrict: boolean,
): string {
  const show = (text: string): string => (isTag ? `<${text}>` : `{{${text}}}`);
  if (importFault) return `${show(name)} is imported, but ${importFault}`;
  if (isStrict) return `${show(name)} is not in scope.${didYouMean(suggestion, show) || ' Import or define it.'}`;
  if (isTag && name.includes('.'))
    return `${show(name)} does not compile: ${getFirstPart(name, '.')} is not a block param.${didYouMean(suggestion, show) || ' For a property or an argument, start with this. or @.'}`;
  const what = mayBeHelper ? 'component or helper' : kind;
  const advice = ` If it exists only at run time, list it under [resolve] in crosscheck.toml.`;
  return `${show(name)} is not a ${what} of this app or its addons.${remark ? ` ${remark}` : didYouMean(suggestion, show) || advice}`;
}

/** The name is that of the call, or stands in it, as in `{{component (if @isWide "wide" "narow")}}`. */
function listPlacesOfName({ node, name }: UnknownName): Node[] {
  if (node.type === 'ElementNode') return [node];
  const spellsName = (each: Node): boolean => (each.type === 'PathExpression' ? each.head : getString(each)) === name;
  const places: Node[] = [];
  if (isCall(node) && spellsName(node.path)) return [node.path];
  for (const part of isCall(node) ? node.params : [node])
    forEachNode(part, (each) => void (spellsName(each) && places.push(each)));
  return places;
}

const startsInUpperCase = (name: string): boolean => name.charAt(0) !== name.charAt(0).toLowerCase();

/** Whether the suggestion is the only other spelling of the name, and would mean just that where it is written. */
function isSurelyMeant(graph: Graph, template: Template, unknownName: UnknownName, place: Node): boolean {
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

/** As in `{{title}}` and `<form.Field>`, which may have been written for a property or an argument. */
function mayBeValue({ facts }: Template, { node, name, remark }: UnknownName): boolean {
  if (facts.isStrict || remark) return false;
  if (node.type === 'ElementNode') return name.includes('.');
  return (
    node.type === 'MustacheStatement' &&
    node.path.type === 'PathExpression' &&
    node.params.length + node.pairs.length === 0
  );
}

function getAdviceOnName(
  graph: Graph,
  template: Template,
  unknownName: UnknownName,
): Pick<Report, 'message' | 'fix' | 'suggestion'> {
  const { name, suggestion } = unknownName;
  const { isStrict, source } = template.facts;
  const [place, ...others] = listPlacesOfName(unknownName);
  const head = getFirstPart(name, '.');
  const homes = mayBeValue(template, unknownName) ? findBareNameCandidates(graph, template, head) : undefined;
  const isRespelt = suggestion !== undefined && getLetters(suggestion) === getLetters(name);
  const home = isRespelt ? undefined : homes?.sole;
  const meant = home ? home + name.slice(head.length) : suggestion;
  const message = getMessage({ ...unknownName, suggestion: meant }, isStrict);
  if (!place || meant === undefined) return { message };
  const change =
    place.type === 'ElementNode' || place.type === 'PathExpression'
      ? createNameChange(template, place, name, meant)
      : source.startsWith(name, place.start + 1)
        ? createRenaming(place.start + 1, name, meant)
        : undefined;
  const isCertain =
    home !== undefined ||
    (others.length === 0 && !homes?.all.length && isSurelyMeant(graph, template, unknownName, place));
  return { message, ...offerChange(change, isCertain) };
}

export function reportUnknownNames({ graph, template, report }: RuleContext<unknown>, kind: NameKind): Visitor {
  return {
    'Template:exit'() {
      for (const unknownName of listUnknownNames(graph, template).filter((each) => each.kind === kind))
        report({ node: unknownName.node, source: unknownName.name, ...getAdviceOnName(graph, template, unknownName) });
    },
  };
}
