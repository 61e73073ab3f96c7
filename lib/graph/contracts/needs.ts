// Whether a component relies on an argument, or does well without it.
import { isCall, type Node, type PathExpression } from '../../extract/template/nodes.ts';
import { ancestorsOf, outlineOf, parentOrSelf } from '../../extract/template/outline.ts';
import { weakQuery, type Graph, type Template } from '../../state/index.ts';
import { groupedBy, own } from '../../support/collections.ts';
import { words } from '../../support/text.ts';
import { componentKindOf, type Component } from '../components/index.ts';
import { evaluatorOf, invocationsByNode, readsOf, type ComponentValue, type Read } from '../templates/index.ts';
import { isReadOnlyByTemplate } from './arguments.ts';
import { instanceOf } from './instance.ts';
import { signatureOf } from './signature.ts';

/** Helpers that test what they are given, or put something else in its place. */
const TESTS = new Set(
  words('or and not eq neq not-eq notEq is-empty isEmpty is-array isArray is-present isPresent optional default'),
);
/** Attributes that are off where their value is left out. */
const SWITCHES = new Set(words('autofocus checked disabled hidden multiple open readonly required selected'));
const MAX_DEPTH = 8;

/** A read that is neither passes the value on to what does without it. */
type Reading = 'guards' | 'relies' | 'neither';

interface Site {
  graph: Graph;
  template: Template;
  depth: number;
}

const strongest = (readings: Reading[]): Reading =>
  readings.includes('guards') ? 'guards' : readings.includes('relies') ? 'relies' : 'neither';

function readingByCallee({ graph, template, depth }: Site, call: Node, name: string): Reading {
  const callees = invocationsByNode(graph, template).get(call)?.callees;
  const doesWithout = ({ component }: ComponentValue): boolean =>
    !component.builtIn &&
    (signatureOf(graph, component)?.args.get(name)?.isRequired === false ||
      !reliesOn(graph, component, name, () => true, depth + 1));
  return callees?.every(doesWithout) ? 'neither' : 'relies';
}

function readingAt(site: Site, node: Node): Reading {
  const { graph, template } = site;
  const parent = parentOrSelf(template, node);
  if (parent.type === 'HashPair') return readingByCallee(site, parentOrSelf(template, parent), parent.key);
  if (parent.type === 'AttrNode' && parent.name.startsWith('@'))
    return readingByCallee(site, parentOrSelf(template, parent), parent.name.slice(1));
  if (parent.type === 'AttrNode' && SWITCHES.has(parent.name)) return 'guards';
  if (!isCall(parent)) return 'relies';
  if (parent.path === node)
    return parent.params.length + parent.pairs.length === 0 ? readingAt(site, parent) : 'relies';
  const name = evaluatorOf(graph, template).helperNameOf(parent) ?? '';
  const position = parent.params.findIndex((each) => each === node);
  if (TESTS.has(name) || (position === 0 && ['if', 'unless', 'with'].includes(name))) return 'guards';
  // What follows the callback is only watched for changes.
  if (position > 0 && ['did-update', 'didUpdate'].includes(name)) return 'neither';
  if (parent.type !== 'BlockStatement') return name === 'if' || name === 'unless' ? readingAt(site, parent) : 'relies';
  if (name === 'each' && parent.inverse) return 'guards';
  if (name !== 'let') return 'relies';
  const uses = [...outlineOf(template).bindings].filter(([, param]) => param === parent.program.params[position]);
  return strongest(uses.map(([use]) => readingOfPath(site, use, 0)));
}

/** `length` is that of the tail which leads to the value. A test of something in it says nothing of the other reads. */
function readingOfPath(site: Site, node: Read['node'], length: number): Reading {
  if (node.type === 'ElementNode') return 'relies';
  const reading = readingAt(site, node);
  return node.tail.length > length && reading === 'guards' ? 'neither' : reading;
}

function restsOnData(template: Template, test: Node | undefined): boolean {
  if (test?.type === 'PathExpression') return test.head.startsWith('@') || outlineOf(template).bindings.has(test);
  return test?.type === 'SubExpression' && test.params.some((param) => restsOnData(template, param));
}

/** Whether a node is in a branch that the data of a call may never lead to. */
function mayBeSkipped({ graph, template }: Site, node: Node, isPassed: (name: string) => boolean): boolean {
  return ancestorsOf(template, node).some((block) => {
    const call = parentOrSelf(template, block);
    if (call.type !== 'BlockStatement' || (call.program !== block && call.inverse !== block)) return false;
    const keyword = evaluatorOf(graph, template).keywordOf(call);
    if (keyword !== 'if' && keyword !== 'unless') return false;
    const [test] = call.params;
    if (test?.type !== 'PathExpression' || !test.head.startsWith('@') || test.tail.length > 0)
      return restsOnData(template, test);
    const needsTruth = (call.program === block) === (keyword === 'if');
    return needsTruth !== isPassed(test.head.slice(1));
  });
}

const argumentReadsByName = weakQuery((graph, template: Template): Map<string, Read[]> =>
  groupedBy(readsOf(graph, template).args, ({ name }) => name),
);

export const argumentReadsIn = (graph: Graph, template: Template, name: string): Read[] =>
  argumentReadsByName(graph, template).get(name) ?? [];

/** Whether a component needs an argument somewhere, and nowhere tests it or gives it a default. */
export function reliesOn(
  graph: Graph,
  component: Component,
  name: string,
  isPassed: (name: string) => boolean,
  depth = 0,
): boolean {
  if (depth > MAX_DEPTH) return false;
  const { template } = component;
  const instance = component.class && instanceOf(graph, component.class);
  const uses = instance?.uses.map(({ use }) => use) ?? [];
  const isClassic = componentKindOf(graph, component).kind === 'classic';
  const aliases = uses.flatMap((use) => use.aliases).filter(({ argument }) => argument === name);
  const properties = [...aliases.map(({ member }) => member), ...(isClassic ? [name] : [])];
  const hasDefault =
    isClassic && instance?.classes.some(({ facts }) => (own(facts.members, name)?.kind ?? 'unknown') !== 'unknown');
  const keys = [`args.${name}`, ...properties];
  if (hasDefault || uses.some(({ guarded }) => keys.some((key) => guarded.includes(key)))) return false;

  const reads = template && readsOf(graph, template);
  const readings = [
    ...(template ? argumentReadsIn(graph, template, name) : []),
    ...(reads?.properties.filter((read) => properties.includes(read.name)) ?? []),
  ].map(({ name: read, node }): Reading => {
    if (!template) return 'neither';
    const site = { graph, template, depth };
    const length = node.type === 'PathExpression' && !node.head.startsWith('@') ? node.tail.indexOf(read) + 1 : 0;
    const reading = readingOfPath(site, node, length);
    return reading === 'relies' && mayBeSkipped(site, node, isPassed) ? 'neither' : reading;
  });
  const isNeededByClass = uses.some(({ needed }) => keys.some((key) => needed.includes(key)));
  return strongest([...readings, isNeededByClass ? 'relies' : 'neither']) === 'relies';
}

/** The first path that looks inside an argument, if a string is of use to no read of it. */
export function readNeedingObject(graph: Graph, component: Component, name: string): PathExpression | undefined {
  const reads = component.template ? argumentReadsIn(graph, component.template, name) : [];
  const paths = reads.flatMap(({ node }) => {
    if (node.type !== 'PathExpression' || !node.head.startsWith('@')) return [];
    const [member] = node.tail;
    return member === undefined || member in String.prototype || /^\d/.test(member) ? [] : node;
  });
  const isSure = paths.length > 0 && paths.length === reads.length && isReadOnlyByTemplate(graph, component, name);
  return isSure ? paths[0] : undefined;
}
