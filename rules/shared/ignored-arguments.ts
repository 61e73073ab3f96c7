// Reports the arguments that Input, Textarea and LinkTo ignore.
import {
  createRenaming,
  findAttribute,
  findClosest,
  hasNamesake,
  hasValue,
  isAttributeOfTag,
  isSoleRespelling,
  normalizeSpelling,
  offerChange,
  own,
  type Advice,
  type Argument,
  type BuiltInContract,
  type Context,
  type ElementNode,
  type Invocation,
  type Template,
} from '../../lib/rule/index.ts';

/** The arguments that the classic components turned into listeners, under the names of their DOM events. */
function findEvent(name: string): string | undefined {
  const event = normalizeSpelling(name) === 'doubleclick' ? 'dblclick' : normalizeSpelling(name);
  return isAttributeOfTag('input', `on${event}`) ? event : undefined;
}

const REPLACEMENTS: Record<string, string> = {
  disabledWhen: 'disabled',
  insertNewline: 'insert-newline',
  cancel: 'escape-press',
};
const ATTRIBUTES: Record<string, string> = { classNames: 'class', elementId: 'id', ariaRole: 'role' };

const getAttributeFor = (name: string): string => own(ATTRIBUTES, name) ?? name;

/** Whether an attribute would do just what the argument did in a classic component, and replace nothing. */
function movesSafely(template: Template, call: ElementNode, { name, node }: Argument): boolean {
  const attribute = getAttributeFor(name);
  // An attribute takes a listener, a style and a list of classes in another form than the argument did.
  const isOtherForm =
    name.startsWith('on') || name === 'style' || (name === 'classNames' && node.value.type !== 'TextNode');
  const aliases = [attribute, ...Object.keys(ATTRIBUTES).filter((each) => ATTRIBUTES[each] === attribute)];
  const isRivalled = aliases.some((other) => other !== name && findAttribute(call, `@${other}`));
  const splat = findAttribute(call, '...attributes');
  const hidesCallers = attribute !== 'class' && splat !== undefined && splat.start < node.start;
  return hasValue(node) && !isOtherForm && !isRivalled && !hidesCallers && !hasNamesake(template, node);
}

function getAdviceFor(
  template: Template,
  { tag, args, overrides }: BuiltInContract,
  call: Invocation,
  argument: Argument,
): Advice {
  const { name, node } = argument;
  const sigil = node.type === 'AttrNode' ? '@' : '';
  const attribute = getAttributeFor(name);
  if (isAttributeOfTag(tag, attribute) && !overrides.includes(attribute)) {
    if (call.node.type !== 'ElementNode') return { adviceId: 'useAngleBrackets', data: { attribute } };
    const isFree = !findAttribute(call.node, attribute);
    return {
      adviceId: 'useAttribute',
      data: { attribute },
      ...offerChange(
        isFree ? createRenaming(node.start, `@${name}`, attribute) : undefined,
        movesSafely(template, call.node, argument),
      ),
    };
  }
  const meant = args.find((each) => each === own(REPLACEMENTS, name)) ?? findClosest(name, args);
  if (meant !== undefined) {
    const isFree = !call.args.some((arg) => arg.name === meant);
    return {
      meant: sigil + meant,
      ...offerChange(
        isFree ? createRenaming(node.start + sigil.length, name, meant) : undefined,
        isSoleRespelling(name, meant, args) && !hasNamesake(template, node),
      ),
    };
  }
  const event = findEvent(name);
  return { adviceId: event ? 'listen' : 'remove', data: { modifier: `{{on "${event}"}}` } };
}

export function reportIgnoredArguments({ checker, report }: Context, call: Invocation): void {
  const found = checker.findIgnoredArguments(call);
  if (!found) return;
  for (const arg of found.ignored) {
    const advice = getAdviceFor(checker.template, found.contract, call, arg);
    const data = { ...advice.data, label: call.label, name: arg.name };
    report({
      ...advice,
      node: arg.node,
      messageId: 'ignored',
      kind: advice.adviceId === 'remove' ? 'dead-code' : 'bug',
      data,
      source: `${call.label} @${arg.name}`,
    });
  }
}
