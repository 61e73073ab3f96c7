// Compares a literal with the values that a component's signature allows for an argument.
import { printPath } from '../../extract/template/nodes.ts';
import type { Graph } from '../../state/index.ts';
import { getClassHierarchy, type Component } from '../components/index.ts';
import { getHelper, isNullish, listInvocations, listOptions, type Value } from '../evaluation/index.ts';
import { getArgumentType, getSignature, isClosedObject } from '../types/index.ts';
import type { PossibleLiteral } from './texts.ts';

/** Lists what the type of an argument allows, less null and undefined. None if a part of it cannot be read. */
function listChoicesFor(graph: Graph, component: Component, name: string): Value[] {
  const choices = listOptions(getArgumentType(graph, component, name)).filter((option) => !isNullish(option));
  return choices.some((choice) => choice.kind === 'unknown' || (choice.kind === 'object' && !isClosedObject(choice)))
    ? []
    : choices;
}

/** `isOpen: false` is often written for a default, so either literal stands for both. */
export const isBoolean = (type: Value): boolean =>
  type.kind === 'literal' ? typeof type.value === 'boolean' : type.kind === 'primitive' && type.name === 'boolean';

function refuses(choices: Value[], value: PossibleLiteral['value']): boolean {
  const isList = choices.length > 1 && choices.some((choice) => choice.kind === 'literal' && !isBoolean(choice));
  if (!isList && !(typeof value === 'string' && choices.some(isBoolean))) return false;
  // A number and its digits mostly end up as the same text.
  const isNumeric =
    typeof value === 'number' || (typeof value === 'string' && value !== '' && !Number.isNaN(Number(value)));
  return !choices.some((choice) => {
    if (isBoolean(choice)) return typeof value === 'boolean';
    if (choice.kind === 'literal') return String(choice.value) === String(value);
    return choice.kind === 'primitive' && (choice.name === 'string' || isNumeric);
  });
}

/** The type may be narrower than the code, as where an old spelling still works. */
function isHandledBy(graph: Graph, component: Component, name: string, value: PossibleLiteral['value']): boolean {
  const { template, class: definition } = component;
  const calls = template ? listInvocations(graph, template) : [];
  const isCompared = calls.some(
    ({ node, positionals }) =>
      template &&
      getHelper(graph, template, node)?.result !== 'condition' &&
      positionals.some(
        (param) => param.type === 'PathExpression' && [`@${name}`, `this.${name}`].includes(printPath(param)),
      ) &&
      positionals.some((param) => param.type === 'Literal' && param.value === value),
  );
  if (isCompared || typeof value !== 'string') return isCompared;
  const scripts = [
    ...(definition ? getClassHierarchy(graph, definition).classes : []),
    ...(template ? [template] : []),
  ];
  if (!scripts.some(({ module }) => module.facts.strings.includes(value))) return false;
  // The script may have the string for the sake of another argument.
  return ![...(getSignature(graph, component)?.args.keys() ?? [])].some((other) =>
    listChoicesFor(graph, component, other).some((choice) => choice.kind === 'literal' && choice.value === value),
  );
}

/** Lists what an argument allows, if every one of the components refuses the value. */
export function findAllowedInstead(
  graph: Graph,
  components: Component[],
  name: string,
  value: PossibleLiteral['value'],
): Value[] | undefined {
  const choices = components.map((component) => listChoicesFor(graph, component, name));
  if (!choices.every((each) => refuses(each, value))) return undefined;
  return components.some((component) => isHandledBy(graph, component, name, value)) ? undefined : choices.flat();
}
