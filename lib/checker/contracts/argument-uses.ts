// What a component does with an argument: whether it relies on it, calls it, or reads inside it.
import { getString, isCall, printPath, type Node, type PathExpression } from '../../extract/template/nodes.ts';
import {
  findNodes,
  getOutline,
  getParentOrSelf,
  listAncestors,
  normalizeBlockName,
} from '../../extract/template/outline.ts';
import { query, weakQuery, type Graph, type Module, type Template } from '../../state/index.ts';
import { getOnlyItem, getOrCompute, groupBy, own } from '../../support/collections.ts';
import { words } from '../../support/text.ts';
import { getComponentKind, listOwners, type Component } from '../components/index.ts';
import {
  fallsBackToThis,
  findConditions,
  getHelper,
  getKeyword,
  getReads,
  isFreeName,
  type Read,
} from '../evaluation/index.ts';
import { reparse } from '../references/index.ts';
import type { ClassDefinition } from '../resolve/index.ts';
import { getSignature } from '../types/index.ts';
import { isReadOnlyByTemplate } from './arguments.ts';
import { getBaseClasses, getInstanceSummary } from './instance.ts';
import { findUsesOfRead, getParts, type Use } from './uses.ts';

/** Attributes that are off where their value is left out. */
export const SWITCHES = new Set(words('autofocus checked disabled hidden multiple open readonly required selected'));
/** How many components an argument is followed through. */
const MAX_FORWARDS = 8;

const getArgumentReadsByName = weakQuery((graph, template: Template): Map<string, Read[]> =>
  groupBy(getReads(graph, template).args, ({ name }) => name),
);

export const listArgumentReads = (graph: Graph, template: Template, name: string): Read[] =>
  getArgumentReadsByName(graph, template).get(name) ?? [];

/** Whether a test may come out differently for another call: it reads an argument, a block param or a getter. */
function restsOnData(graph: Graph, template: Template, test: Node | undefined): boolean {
  if (test?.type === 'SubExpression') return test.params.some((param) => restsOnData(graph, template, param));
  if (test?.type !== 'PathExpression') return false;
  if (test.head !== 'this') return test.head.startsWith('@') || getOutline(template).bindings.has(test);
  const classes = listOwners(graph, template).flatMap((owner) =>
    owner.class ? getBaseClasses(graph, owner.class) : [],
  );
  return classes.some(({ facts }) => own(facts.members, test.tail[0] ?? '')?.form === 'getter');
}

/** Gives `name` for a test of `@name`, and `:name` for one of `(has-block "name")`. */
function findTestedName(graph: Graph, template: Template, test: Node | undefined): string | undefined {
  if (test?.type === 'PathExpression')
    return test.head.startsWith('@') && test.tail.length === 0 ? test.head.slice(1) : undefined;
  if (!test || !isCall(test) || getHelper(graph, template, test)?.result !== 'has-block') return undefined;
  return `:${normalizeBlockName(getString(test.params[0]) ?? 'default')}`;
}

export interface ArgumentUses {
  /** Each use in its template, with the read that it starts at. */
  inTemplate: (Use & { read: Read['node'] })[];
  /** Its class tests it or gives it a default. */
  isGuardedByClass: boolean;
  isNeededByClass: boolean;
  /** The classes whose code reads it. */
  readers: ClassDefinition[];
}

const getKnownUses = query((_graph, _component: Component) => new Map<string, ArgumentUses>());

function summarizeUses(graph: Graph, component: Component, name: string): ArgumentUses {
  const { template } = component;
  const { uses: placed = [], classes = [] } = component.class ? getInstanceSummary(graph, component.class) : {};
  const uses = placed.map(({ use }) => use);
  const isClassic = getComponentKind(graph, component).kind === 'classic';
  const aliases = uses.flatMap((use) => use.aliases).filter(({ argument }) => argument === name);
  const properties = [...aliases.map(({ member }) => member), ...(isClassic ? [name] : [])];
  const keys = [`args.${name}`, ...properties];
  const hasDefault = ({ facts }: ClassDefinition): boolean => {
    const value = own(facts.members, name)?.value;
    return value !== undefined && value.kind !== 'unknown' && (value.kind !== 'literal' || value.value !== undefined);
  };
  const findInTemplate = (within: Template): ArgumentUses['inTemplate'] => {
    const bare =
      isClassic && getReads(graph, within).freeNames.includes(name)
        ? findNodes(within, 'PathExpression').filter(
            (node) => node.head === name && isFreeName(within, node) && fallsBackToThis(graph, within, node),
          )
        : [];
    const reads = [
      ...listArgumentReads(graph, within, name),
      ...getReads(graph, within).properties.filter((read) => properties.includes(read.name)),
      ...bare.map((node) => ({ name, node })),
    ];
    return reads.flatMap((read) => findUsesOfRead(graph, within, read).map((use) => ({ ...use, read: read.node })));
  };
  return {
    inTemplate: template ? findInTemplate(template) : [],
    isGuardedByClass:
      (isClassic && classes.some(hasDefault)) || uses.some(({ guarded }) => keys.some((key) => guarded.includes(key))),
    isNeededByClass: uses.some(({ needed }) => keys.some((key) => needed.includes(key))),
    readers: classes.filter(({ facts }) => (isClassic ? facts.reads : facts.args).includes(name)),
  };
}

export const getArgumentUses = (graph: Graph, component: Component, name: string): ArgumentUses =>
  getOrCompute(getKnownUses(graph, component), name, () => summarizeUses(graph, component, name));

/** Whether a node is in a branch that the data of a call may never lead to. */
function mayBeSkipped(graph: Graph, template: Template, node: Node, isPassed: (name: string) => boolean): boolean {
  return listAncestors(template, node).some((block) => {
    const call = getParentOrSelf(template, block);
    if (call.type !== 'BlockStatement' || (call.program !== block && call.inverse !== block)) return false;
    const keyword = getKeyword(graph, template, call);
    if (keyword !== 'if' && keyword !== 'unless') return false;
    const [test] = call.params;
    const tested = findTestedName(graph, template, test);
    if (tested === undefined) return restsOnData(graph, template, test);
    const needsTruth = (call.program === block) === (keyword === 'if');
    return needsTruth !== isPassed(tested);
  });
}

const isTest = (use: Use): boolean =>
  use.kind === 'tested' || (use.kind === 'rendered' && SWITCHES.has(use.attribute ?? ''));

/** Whether a component needs an argument somewhere, and nowhere tests it or gives it a default. `isPassed` takes `:name` for a block. */
export function reliesOn(
  graph: Graph,
  component: Component,
  name: string,
  isPassed: (name: string) => boolean,
  depth = 0,
): boolean {
  if (depth > MAX_FORWARDS) return false;
  const { inTemplate, isGuardedByClass, isNeededByClass } = getArgumentUses(graph, component, name);
  // A test of something inside it says nothing of the other reads.
  if (isGuardedByClass || inTemplate.some((use) => isTest(use) && use.path.length === 0)) return false;
  const { template } = component;
  if (isNeededByClass || !template) return isNeededByClass;
  // A link with no route leads to the page at hand, which is how one serves as a button.
  const doesWithout = (callee: Component, forwarded: string): boolean =>
    callee.builtIn
      ? callee.builtIn === 'link-to' && forwarded === 'route'
      : getSignature(graph, callee)?.args.get(forwarded)?.isRequired === false ||
        !reliesOn(graph, callee, forwarded, () => true, depth + 1);
  return inTemplate.some((use) => {
    if (isTest(use) || use.kind === 'watched' || mayBeSkipped(graph, template, use.read, isPassed)) return false;
    return (
      use.kind !== 'forwarded' || !use.invocation.callees?.every((callee) => doesWithout(callee.component, use.name))
    );
  });
}

/** Finds the first path that looks inside an argument, if a string is of use to no read of it. */
export function findReadNeedingObject(graph: Graph, component: Component, name: string): PathExpression | undefined {
  const reads = component.template ? listArgumentReads(graph, component.template, name) : [];
  const paths = reads.flatMap(({ node }) => {
    if (node.type !== 'PathExpression' || !node.head.startsWith('@')) return [];
    const [member] = node.tail;
    return member === undefined || member in String.prototype || /^\d/.test(member) ? [] : node;
  });
  const isSure = paths.length > 0 && paths.length === reads.length && isReadOnlyByTemplate(graph, component, name);
  return isSure ? paths[0] : undefined;
}

export interface ArgumentCall {
  /** The file that calls it. */
  file: string;
  /** Nothing but a function will do. */
  isRequired: boolean;
  /** It runs with the `this` of a classic component, which its author may intend. */
  getsThis: boolean;
}

/** Says how a component calls an argument, if it does. Its class must do nothing else with it but test that it is there. */
export function findArgumentCall(
  graph: Graph,
  component: Component,
  name: string,
  depth = 0,
): ArgumentCall | undefined {
  const { template, builtIn } = component;
  const { kind } = getComponentKind(graph, component);
  if (kind === 'unknown' || builtIn || depth > MAX_FORWARDS) return undefined;
  const { inTemplate, readers } = getArgumentUses(graph, component, name);
  // The text rules out most scripts, which then need no second parse.
  const mayCall = ({ text }: Module): boolean =>
    text
      .split(name)
      .slice(1)
      .some((rest) => /^(['"`]\s*[)\]])?[\s!?.]*[(/]/.test(rest));
  const onlyCalls = (module: Module): boolean =>
    mayCall(module) && reparse(graph, module)?.onlyCalls(name, kind === 'classic' ? 'this' : 'args') === true;
  if (!readers.every(({ module }) => onlyCalls(module))) return undefined;
  const classify = (use: ArgumentUses['inTemplate'][number]): 'call' | 'conditional call' | 'test' | 'other' => {
    if (!template || use.path.length > 0) return 'other';
    if (use.kind === 'tested' && use.helper?.result === 'condition') return 'test';
    const callee = use.kind === 'forwarded' ? getOnlyItem(use.invocation.callees ?? []) : undefined;
    const inner =
      use.kind === 'forwarded' && callee ? findArgumentCall(graph, callee.component, use.name, depth + 1) : undefined;
    if (inner ? inner.getsThis : use.kind !== 'called') return 'other';
    const tests = [use.read, use.node].flatMap((node) => findConditions(graph, template, node));
    const isConditional = tests.some(
      (test) => test.type !== 'PathExpression' || printPath(test) !== getParts(use.read).join('.'),
    );
    return isConditional || inner?.isRequired === false ? 'conditional call' : 'call';
  };
  const uses = inTemplate.map(classify);
  const file =
    readers[0]?.module.file ?? (uses.some((use) => use.endsWith('call')) ? template?.module.file : undefined);
  if (file === undefined) return undefined;
  return {
    file,
    isRequired: uses.every((use) => use === 'call' || use === 'test'),
    getsThis: kind === 'classic' && readers.length > 0,
  };
}

/** Whether all that a component does with an argument is to render it as a tag, and to test that it is there. */
export function isOnlyRenderedAsTag(graph: Graph, component: Component, name: string): boolean {
  if (!component.template?.facts.source.includes(`<@${name}`)) return false;
  const { inTemplate } = getArgumentUses(graph, component, name);
  const isTag = ({ node, path }: Use): boolean => node.type === 'ElementNode' && path.length === 0;
  const isPresenceTest = (use: Use): boolean => use.kind === 'tested' && use.helper?.result === 'condition';
  return (
    inTemplate.some(isTag) &&
    inTemplate.every((use) => isTag(use) || isPresenceTest(use)) &&
    isReadOnlyByTemplate(graph, component, name)
  );
}

/** Whether a component calls an argument, and so throws without it. */
export const isCalledUntested = (graph: Graph, component: Component, name: string): boolean =>
  getArgumentUses(graph, component, name).inTemplate.some(({ kind }) => kind === 'called') &&
  reliesOn(graph, component, name, (other) => other !== name);
