// The places in a template where a name can be made wrong. None asks whether a contract is closed.
import { importIdOf } from '#built/lib/extract/expression.js';
import { componentCallsIn } from '#built/lib/graph/catalog/index.js';
import { ownersOf } from '#built/lib/graph/components/index.js';
import { classesBehind } from '#built/lib/graph/contracts/index.js';
import { invocationsOf } from '#built/lib/graph/templates/index.js';
import {
  getClosedOptions,
  resolveValue,
  propertiesOfThis,
  propertyReadsIn,
  stepsIn,
} from '#built/lib/graph/values/index.js';
import { isNamedBlock, outlineOf, renaming, renamingName, stringOf } from '#built/lib/rule/index.js';

/** No near miss of anything. It has no dash, so that it fits strict templates too. */
export const WRONG = 'zzqx';
const WRONG_TAG = 'Zzqx';

/** There is none where the name is written in a way that cannot be changed. */
const site = (name, change, more) => (change ? [{ name, edits: change.edits, ...more }] : []);

/** Whether a tag or a path is looked up, as against taken from a block param, an argument or `this`. */
const isFreeName = (template, node, name) => !/^(@|this$)|\./.test(name) && !outlineOf(template).bindings.has(node);

function calledName(template, { node, name }) {
  if (node.type === 'ElementNode')
    return isFreeName(template, node, name) ? site(name, renamingName(template, node, name, WRONG_TAG)) : [];
  // As in `(component "card")`, where the name is that of the first param.
  const written = [node.path, node.params[0]].find((each) => (each?.head ?? stringOf(each)) === name);
  if (written?.type === 'Literal') return site(name, renaming(written.start + '"'.length, name, WRONG));
  const isLookedUp = written && (written === node.path || template.facts.isStrict);
  return isLookedUp && isFreeName(template, written, name)
    ? site(name, renamingName(template, written, name, WRONG))
    : [];
}

export const componentNames = (graph, template) =>
  componentCallsIn(graph, template).flatMap((call) => calledName(template, call));

/** Keywords are left out, since `if` and `yield` would crowd out the rest. A bare name may be a mere value. */
export function helperNames(graph, template) {
  const components = new Set(componentCallsIn(graph, template).map(({ node }) => node));
  const isHelper = ({ node, role, target, args, positionals }) =>
    role !== 'modifier' &&
    target.kind !== 'keyword' &&
    !components.has(node) &&
    (target.kind === 'helper' || node.type === 'SubExpression' || args.length + positionals.length > 0);
  return invocationsOf(graph, template)
    .filter(isHelper)
    .flatMap((call) => calledName(template, call));
}

export const modifierNames = (graph, template) =>
  invocationsOf(graph, template)
    .filter(({ role }) => role === 'modifier')
    .flatMap((call) => calledName(template, call));

/** One for each call that passes any, so that a call with twenty weighs no more than a call with one. */
export const argumentNames = (graph, template) =>
  componentCallsIn(graph, template).flatMap((call) =>
    call.args.slice(0, 1).flatMap(({ name, node }) => {
      const start = node.start + (node.type === 'AttrNode' ? '@'.length : 0);
      return site(`${call.label} @${name}`, renaming(start, name, WRONG), { call });
    }),
  );

export const blockNames = (graph, template) =>
  componentCallsIn(graph, template).flatMap((call) =>
    (call.node.children ?? []).filter(isNamedBlock).flatMap((block) => {
      const change = renamingName(template, block, block.tag, `:${WRONG}`);
      return site(`${call.label} ${block.tag}`, change, { call });
    }),
  );

export const propertyNames = (graph, template) =>
  propertyReadsIn(graph, template).flatMap(({ name, node, isBare }) => {
    const start = isBare ? '' : 'this.';
    return site(start + name, renamingName(template, node, start + name, start + WRONG));
  });

export const memberNames = (graph, template) =>
  stepsIn(graph, template).flatMap(({ node, holder, name, offset }) =>
    node.type === 'Literal'
      ? []
      : site(`${holder}.${name}`, renamingName(template, node, name, WRONG, offset), { holder }),
  );

const SERVICE_OR_TASK = /service#|inject\.service|^ember-concurrency.*#(task|\w+Task)$/;

const macroId = (value) => (value.kind === 'call' ? macroId(value.callee) : (importIdOf(value) ?? ''));

/** Goes by how the class writes the member, so that a service which cannot be read counts as a miss. */
export function isOnServiceOrTask(graph, template, { holder }) {
  const [head, name, ...rest] = holder.split('.');
  const value =
    head === '@controller' ? resolveValue(graph, { kind: 'argument', template, name: 'controller' }) : undefined;
  const instance =
    head === 'this' ? propertiesOfThis(graph, template)?.instance : value && getClosedOptions(value)?.[0];
  const definition = instance?.self?.definition ?? (head === 'this' ? ownersOf(graph, template)[0]?.class : undefined);
  if (!definition || rest.length > 0) return false;
  return classesBehind(graph, definition).some(({ facts }) =>
    facts.macros.some(({ member, macro }) => member === name && SERVICE_OR_TASK.test(macroId(macro))),
  );
}

/** A typo, in which the last two letters have changed places. */
export const propertyTypos = (graph, template) =>
  propertyReadsIn(graph, template).flatMap(({ name, node, isBare }) => {
    const start = isBare ? '' : 'this.';
    const wrong = name.slice(0, -2) + name.slice(-1) + name.slice(-2, -1);
    if (name.length < 4 || wrong === name || !/[a-z]{2}$/.test(name)) return [];
    return site(start + name, renamingName(template, node, start + name, start + wrong), { wrong });
  });
