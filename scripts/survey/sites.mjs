// The places in a template where a name can be made wrong. None asks whether a contract is closed.
import { getImportId } from '#built/lib/extract/expression.js';
import { listComponentCalls } from '#built/lib/graph/catalog/index.js';
import { listOwners } from '#built/lib/checker/components/index.js';
import { getBaseClasses } from '#built/lib/checker/contracts/index.js';
import { listInvocations } from '#built/lib/checker/evaluation/index.js';
import { getThisProperties, listMemberAccesses, listPropertyReads } from '#built/lib/checker/members/index.js';
import { resolveValue } from '#built/lib/checker/inference/resolve-value.js';
import { getClosedOptions } from '#built/lib/checker/inference/resolver.js';
import { isNamedBlock, getOutline, createRenaming, createNameChange, getString } from '#built/lib/rule/index.js';

/** No near miss of anything. It has no dash, so that it fits strict templates too. */
export const WRONG = 'zzqx';
const WRONG_TAG = 'Zzqx';

/** There is none where the name is written in a way that cannot be changed. */
const site = (name, change, more) => (change ? [{ name, edits: change.edits, ...more }] : []);

/** Whether a tag or a path is looked up, as against taken from a block param, an argument or `this`. */
const isFreeName = (template, node, name) => !/^(@|this$)|\./.test(name) && !getOutline(template).bindings.has(node);

function calledName(template, { node, name }) {
  if (node.type === 'ElementNode')
    return isFreeName(template, node, name) ? site(name, createNameChange(template, node, name, WRONG_TAG)) : [];
  // As in `(component "card")`, where the name is that of the first param.
  const written = [node.path, node.params[0]].find((each) => (each?.head ?? getString(each)) === name);
  if (written?.type === 'Literal') return site(name, createRenaming(written.start + '"'.length, name, WRONG));
  const isLookedUp = written && (written === node.path || template.facts.isStrict);
  return isLookedUp && isFreeName(template, written, name)
    ? site(name, createNameChange(template, written, name, WRONG))
    : [];
}

export const componentNames = (graph, template) =>
  listComponentCalls(graph, template).flatMap((call) => calledName(template, call));

/** Keywords are left out, since `if` and `yield` would crowd out the rest. A bare name may be a mere value. */
export function helperNames(graph, template) {
  const components = new Set(listComponentCalls(graph, template).map(({ node }) => node));
  const isHelper = ({ node, role, target, args, positionals }) =>
    role !== 'modifier' &&
    target.kind !== 'keyword' &&
    !components.has(node) &&
    (target.kind === 'helper' || node.type === 'SubExpression' || args.length + positionals.length > 0);
  return listInvocations(graph, template)
    .filter(isHelper)
    .flatMap((call) => calledName(template, call));
}

export const modifierNames = (graph, template) =>
  listInvocations(graph, template)
    .filter(({ role }) => role === 'modifier')
    .flatMap((call) => calledName(template, call));

/** One for each call that passes any, so that a call with twenty weighs no more than a call with one. */
export const argumentNames = (graph, template) =>
  listComponentCalls(graph, template).flatMap((call) =>
    call.args.slice(0, 1).flatMap(({ name, node }) => {
      const start = node.start + (node.type === 'AttrNode' ? '@'.length : 0);
      return site(`${call.label} @${name}`, createRenaming(start, name, WRONG), { call });
    }),
  );

export const blockNames = (graph, template) =>
  listComponentCalls(graph, template).flatMap((call) =>
    (call.node.children ?? []).filter(isNamedBlock).flatMap((block) => {
      const change = createNameChange(template, block, block.tag, `:${WRONG}`);
      return site(`${call.label} ${block.tag}`, change, { call });
    }),
  );

export const propertyNames = (graph, template) =>
  listPropertyReads(graph, template).flatMap(({ name, node, isBare }) => {
    const start = isBare ? '' : 'this.';
    return site(start + name, createNameChange(template, node, start + name, start + WRONG));
  });

export const memberNames = (graph, template) =>
  listMemberAccesses(graph, template).flatMap(({ node, holder, name, offset }) =>
    node.type === 'Literal'
      ? []
      : site(`${holder}.${name}`, createNameChange(template, node, name, WRONG, offset), { holder }),
  );

const SERVICE_OR_TASK = /service#|inject\.service|^ember-concurrency.*#(task|\w+Task)$/;

const macroId = (value) => (value.kind === 'call' ? macroId(value.callee) : (getImportId(value) ?? ''));

/** Goes by how the class writes the member, so that a service which cannot be read counts as a miss. */
export function isOnServiceOrTask(graph, template, { holder }) {
  const [head, name, ...rest] = holder.split('.');
  const value =
    head === '@controller' ? resolveValue(graph, { kind: 'argument', template, name: 'controller' }) : undefined;
  const instance =
    head === 'this' ? getThisProperties(graph, template)?.instance : value && getClosedOptions(value)?.[0];
  const definition =
    instance?.self?.definition ?? (head === 'this' ? listOwners(graph, template)[0]?.class : undefined);
  if (!definition || rest.length > 0) return false;
  return getBaseClasses(graph, definition).some(({ facts }) =>
    facts.macros.some(({ member, macro }) => member === name && SERVICE_OR_TASK.test(macroId(macro))),
  );
}

/** Makes a typo, in which the last two letters have changed places. */
function misspell(name) {
  const wrong = name.slice(0, -2) + name.slice(-1) + name.slice(-2, -1);
  return name.length >= 4 && wrong !== name && /[a-z]{2}$/.test(name) ? wrong : undefined;
}

export const propertyTypos = (graph, template) =>
  listPropertyReads(graph, template).flatMap(({ name, node, isBare }) => {
    const [start, wrong] = [isBare ? '' : 'this.', misspell(name)];
    return wrong ? site(start + name, createNameChange(template, node, start + name, start + wrong), { wrong }) : [];
  });

export const memberTypos = (graph, template) =>
  listMemberAccesses(graph, template).flatMap(({ node, holder, name, offset }) => {
    const wrong = node.type === 'Literal' ? undefined : misspell(name);
    return wrong ? site(`${holder}.${name}`, createNameChange(template, node, name, wrong, offset), { wrong }) : [];
  });
