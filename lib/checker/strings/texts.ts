// The strings and the other literals that a node may come to, in whichever way they are written.
import { getImportId, getStringValue } from '../../extract/expression.ts';
import type { Node } from '../../extract/template/nodes.ts';
import type { Graph, Template } from '../../state/index.ts';
import { getOnlyItem } from '../../support/collections.ts';
import {
  DYNAMIC,
  evaluate,
  expandText,
  getFixedText,
  isNarrowed,
  isNullish,
  isStringLiteral,
  isWrittenIn,
  mapOptions,
  listOptions,
  surelyReaches,
  type Value,
  type ValueNode,
} from '../evaluation/index.ts';
import { checkAssumptions, findDefinitions, getSelf, resolveValue } from '../inference/index.ts';

export interface TextPart {
  value: Value;
  /** Undefined for what is known only at run time. */
  text?: string;
  /** The literal, if it stands in the template. */
  node?: Node;
  /** It is one entry of a table. A condition may keep it from here, so only a typo in it is a fault. */
  isFromTable?: boolean;
}

/** Whether a member is defined by a literal or a constant alone. This is quick, and spares resolving most others. */
function mayBeConstant(graph: Graph, { of, name }: Value & { kind: 'member' }): boolean {
  if (of.kind !== 'this') return of.kind === 'expression' || (of.kind === 'member' && of.of.kind === 'expression');
  const self = getSelf(getOnlyItem(listOptions(resolveValue(graph, of))));
  const value = self && getOnlyItem(findDefinitions(graph, self, name))?.member.value;
  return (
    value !== undefined &&
    (getStringValue(value) !== undefined ||
      getImportId(value) !== undefined ||
      (value.kind === 'member' && value.object.kind === 'object'))
  );
}

/** Resolves a member that holds one string and no other. Its assumptions are yet to be checked. */
function findConstant(graph: Graph, value: Value): TextPart | undefined {
  if (value.kind !== 'member' || !mayBeConstant(graph, value)) return undefined;
  const resolved = resolveValue(graph, value);
  const literals = listOptions(resolved).filter(
    (option) => !isNullish(option) && !(option.kind === 'primitive' && option.name === 'string'),
  );
  const literal = getOnlyItem(literals);
  return literal && isStringLiteral(literal) ? { value: resolved, text: literal.value } : undefined;
}

function createPart(graph: Graph, template: Template, use: Node, value: Value): TextPart {
  if (value.kind === 'literal') {
    const node = value.origin?.template === template ? value.origin.node : undefined;
    return surelyReaches(graph, template, value, use) ? { value, text: getFixedText(value), node } : { value: DYNAMIC };
  }
  const constant = findConstant(graph, value);
  return constant && !isNarrowed(graph, template, use) ? constant : { value };
}

/** Lists the ways to put a value together. A part that is left out elsewhere may never be so here, so it is unknown. */
function expandAt(template: Template, node: ValueNode, value: Value): Value[][] {
  const forgetLeftOut = (part: Value): Value =>
    mapOptions(part, (option) => {
      if (option.kind === 'text') return { ...option, parts: option.parts.map(forgetLeftOut) };
      return isNullish(option) && !isWrittenIn(template, option, node) ? DYNAMIC : option;
    });
  return expandText(mapOptions(value, (option) => (option.kind === 'text' ? forgetLeftOut(option) : option)));
}

/** Lists each way in which a node can be put together as a string. */
export const getTexts = (graph: Graph, template: Template, node: ValueNode): TextPart[][] =>
  expandAt(template, node, evaluate(graph, template, node)).map((parts) =>
    parts.map((part) => createPart(graph, template, node, part)),
  );

/** Joins the parts of a text as far as they are fixed. */
export function getFixedStart(parts: TextPart[]): { text: string; isWhole: boolean } {
  const end = parts.findIndex(({ text }) => text === undefined);
  return { text: (end === -1 ? parts : parts.slice(0, end)).map(({ text }) => text).join(''), isWhole: end === -1 };
}

/** Whether the constants among the parts of a text are sure to keep their values. It may search the project. */
export const isTextCertain = (graph: Graph, parts: TextPart[]): boolean =>
  !parts.some(({ value }) => checkAssumptions(graph, value));

export interface PossibleLiteral {
  value: string | number | boolean;
  parts: TextPart[];
  /** The literal, if that is the whole of it and stands in the node. A fix may change it, since it has no other use. */
  node?: Node;
}

/** Lists the literals that a node may come to. `isComplete` is set if it can be nothing else. */
export function getLiterals(
  graph: Graph,
  template: Template,
  node: ValueNode,
): { literals: PossibleLiteral[]; isComplete: boolean } {
  const all = listOptions(evaluate(graph, template, node)).flatMap((option) =>
    expandAt(template, node, option).map((values): PossibleLiteral | undefined => {
      const parts = values.map((value) => createPart(graph, template, node, value));
      const only = getOnlyItem(parts);
      const written = only && isWrittenIn(template, only.value, node) ? only.node : undefined;
      if (option.kind === 'literal')
        return only?.value.kind === 'literal' ? { value: option.value ?? '', parts, node: written } : undefined;
      const { text, isWhole } = getFixedStart(parts);
      return isWhole ? { value: text, parts, node: written } : undefined;
    }),
  );
  return { literals: all.filter((each) => each !== undefined), isComplete: !all.includes(undefined) };
}
