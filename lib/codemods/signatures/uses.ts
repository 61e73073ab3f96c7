// What the code of a component says of the type of an argument.
import { findUses, listGivenBlocks, SWITCHES, type ArgumentUses, type Use } from '../../checker/contracts/index.ts';
import { findInvocation, type Invocation } from '../../checker/evaluation/index.ts';
import type { ScriptExpression } from '../../extract/expression.ts';
import type { ExpressionReader } from '../../extract/script/expressions.ts';
import { getOutermostWrapper, getParentOrSelf, type Node } from '../../extract/script/syntax.ts';
import { getEnclosingFunction, isDefaulted } from '../../extract/script/uses.ts';
import { getString } from '../../extract/template/nodes.ts';
import { isLocalFile, type Graph, type Template } from '../../state/index.ts';
import { findFirst, getOnlyItem, groupBy, unique } from '../../support/collections.ts';
import { words } from '../../support/text.ts';
import { allowCalls, type TypedCall } from './calls.ts';
import { listReadsInClass, readScript } from './class-code.ts';
import {
  createArrayType,
  createFunctionType,
  createGlintName,
  createGlobalName,
  createObjectParts,
  createType,
  printKey,
  toParts,
  uniteTypes,
  withoutNullish,
  type Type,
  type TypePart,
} from './type.ts';
import { findDeclaredArgument, TypeInference } from './value-types.ts';

const TEXT_ATTRIBUTES = words('class id for href src alt title placeholder name role aria-label');

function getEventType(name: string): string {
  if (/click|^mouse/.test(name)) return 'MouseEvent';
  return name.startsWith('key') ? 'KeyboardEvent' : 'Event';
}

/** Finds the parameter that a function gets as a listener of `on`. */
function findEventParameter(use: Use): TypePart[] | undefined {
  if (use.kind !== 'called' || use.helper?.name !== 'on') return undefined;
  return ['event: ', createGlobalName(getEventType(getString(use.invocation.positionals[0]) ?? ''))];
}

/** Finds the type that a use of an argument demands: that of a callee's signature, or of a listener. */
export function findDemandedType(graph: Graph, inference: TypeInference, use: Use): Type {
  if (use.path.length > 0 || use.isCopy) return undefined;
  const event = findEventParameter(use);
  if (event) return createFunctionType([event], ['void']);
  if (use.kind !== 'forwarded') return undefined;
  const component = getOnlyItem(use.invocation.callees ?? [])?.component;
  if (component?.builtIn === 'link-to' && use.name === 'route') return createType('string');
  const declared = component && findDeclaredArgument(graph, component, use.name);
  return declared ? withoutNullish(inference.inferMember(declared)) : undefined;
}

const listOptionsOf = (value: ScriptExpression): ScriptExpression[] =>
  value.kind === 'either' ? value.options.flatMap(listOptionsOf) : [value];

/** Lists what a read falls back on, as in `this.args.size ?? 10`, `{ size = 10 } = this.args` or another `return`. */
function listFallbacks(reader: ExpressionReader, read: Node): ScriptExpression[] {
  if (read.type === 'Property')
    return read.value.type === 'AssignmentPattern' ? listOptionsOf(reader.of(read.value.right)) : [];
  const use = getParentOrSelf(getOutermostWrapper(read));
  if (isDefaulted(read)) return listOptionsOf(reader.of(use));
  const around = use.type === 'ReturnStatement' ? getEnclosingFunction(use) : undefined;
  return around ? listOptionsOf(reader.readResult(around)) : [];
}

/** Lists the literals that a class gives an argument as its default. */
function listDefaults(graph: Graph, { readers }: ArgumentUses, name: string): unknown[] {
  return readers
    .filter(({ module }) => isLocalFile(graph, module.file))
    .flatMap((definition) =>
      listReadsInClass(graph, definition, name).flatMap(({ key }) =>
        listFallbacks(readScript(graph, definition.module).reader, getParentOrSelf(key)),
      ),
    )
    .flatMap((option) => (option.kind === 'literal' ? (option.value ?? []) : []));
}

function suggestForUse(use: Use): string | undefined {
  if (use.kind === 'passed') return use.helper?.result === 'class-names' ? 'string' : undefined;
  if (use.kind !== 'rendered') return undefined;
  if (SWITCHES.has(use.attribute ?? '')) return 'boolean';
  return TEXT_ATTRIBUTES.includes(use.attribute ?? '') ? 'string' : undefined;
}

/** Finds the primitive that a default, an attribute or a test suggests. */
export function suggestPrimitive(graph: Graph, uses: ArgumentUses, name: string): Type {
  const { inTemplate, readers } = uses;
  if (inTemplate.some(({ path }) => path.length > 0)) return undefined;
  const isOnlyTested = inTemplate.every((use) => use.kind === 'tested' && use.helper?.result === 'condition');
  const names = [
    ...listDefaults(graph, uses, name).map((value) => typeof value),
    ...inTemplate.flatMap((use) => suggestForUse(use) ?? []),
    ...(isOnlyTested && inTemplate.length > 0 && readers.length === 0 ? ['boolean'] : []),
  ];
  const only = getOnlyItem(unique(names));
  return only === undefined ? undefined : createType(only);
}

export function suggestList({ inTemplate }: ArgumentUses): Type {
  const isLooped = (use: Use): boolean => 'helper' in use && use.helper?.name === 'each' && use.path.length === 0;
  return inTemplate.some(isLooped) ? createArrayType(undefined, true) : undefined;
}

/** Finds the function that some calls suggest. A listener that `fn` makes gets the event after what is bound. */
export function suggestFunction(graph: Graph, template: Template, uses: ArgumentUses, calls: TypedCall[]): Type {
  if (calls.length === 0 || uses.inTemplate.some(({ path }) => path.length > 0)) return undefined;
  const result = [calls.some(({ usesResult }) => usesResult) ? 'unknown' : 'void'];
  const type = createFunctionType([], result).flatMap((option) => allowCalls(option, calls));
  const event = findFirst(calls.length === 1 ? uses.inTemplate : [], (use) =>
    use.kind === 'called' ? findFirst(findUses(graph, template, use.invocation.node), findEventParameter) : undefined,
  );
  return event ? createFunctionType([...type[0]!.call!.params, event], result) : type;
}

/** Lists the members of a signature that allows some calls. */
function listSignatureMembers(
  inference: TypeInference,
  template: Template,
  calls: Invocation[],
): [string, TypePart[]][] {
  const args = [
    ...groupBy(
      calls.flatMap((call) => call.args),
      ({ name }) => name,
    ),
  ].map(([name, given]): [string, TypePart[]] => [
    `${printKey(name)}${given.length < calls.length ? '?' : ''}`,
    toParts(uniteTypes(given.map(({ node }) => inference.inferNode(template, node.value)))),
  ]);
  const blocks = [...groupBy(calls.flatMap(listGivenBlocks), ({ name }) => name)].map(
    ([name, given]): [string, TypePart[]] => {
      const count = Math.max(...given.map(({ params }) => params.length));
      return [printKey(name), [`[${Array<string>(count).fill('unknown').join(', ')}]`]];
    },
  );
  const hasElement = calls.some(
    ({ node, args: given }) =>
      node.type === 'ElementNode' && node.attributes.length + node.modifiers.length > given.length,
  );
  const members: [string, TypePart[]][] = [];
  if (args.length > 0) members.push(['Args', createObjectParts(args)]);
  if (blocks.length > 0) members.push(['Blocks', createObjectParts(blocks)]);
  if (hasElement) members.push(['Element', [createGlobalName('Element')]]);
  return members;
}

/** Finds the component that an argument must be to take what its tags give it. */
export function suggestComponent(graph: Graph, inference: TypeInference, template: Template, uses: ArgumentUses): Type {
  const calls = uses.inTemplate.flatMap(({ node, path }) =>
    node.type === 'ElementNode' && path.length === 0 ? (findInvocation(graph, template, node) ?? []) : [],
  );
  if (calls.length === 0) return undefined;
  const members = listSignatureMembers(inference, template, calls);
  return createType(
    createGlintName('ComponentLike'),
    ...(members.length > 0 ? ['<', ...createObjectParts(members), '>'] : []),
  );
}
