// Reports the arguments that Input, Textarea and LinkTo ignore.
import { attributeOf } from '../extract/template/nodes.ts';
import { ignoredArgumentsAt, isAttributeOfTag, type BuiltInContract } from '../graph/contracts/index.ts';
import type { Argument, Invocation } from '../graph/templates/index.ts';
import { own } from '../support/collections.ts';
import { bareSpelling, closest, didYouMean } from '../support/suggest.ts';
import type { Report, RuleContext } from './define.ts';
import { renaming } from './edits.ts';

/** The arguments that the classic components turned into listeners, under the names of their DOM events. */
function eventOf(name: string): string | undefined {
  const event = bareSpelling(name) === 'doubleclick' ? 'dblclick' : bareSpelling(name);
  return isAttributeOfTag('input', `on${event}`) ? event : undefined;
}

const REPLACEMENTS: Record<string, string> = {
  disabledWhen: 'disabled',
  insertNewline: 'insert-newline',
  cancel: 'escape-press',
};
const ATTRIBUTES: Record<string, string> = { classNames: 'class', elementId: 'id', ariaRole: 'role' };

function adviceFor(
  { tag, args, overrides }: BuiltInContract,
  call: Invocation,
  { name, node }: Argument,
): Pick<Report, 'message' | 'suggestion'> {
  const sigil = node.type === 'AttrNode' ? '@' : '';
  const attribute = own(ATTRIBUTES, name) ?? name;
  if (isAttributeOfTag(tag, attribute) && !overrides.includes(attribute)) {
    if (call.node.type !== 'ElementNode')
      return { message: ` Call it with angle brackets, and pass ${attribute} as an attribute.` };
    const isFree = !attributeOf(call.node, attribute);
    return {
      message: ` Pass ${attribute} as an attribute.`,
      suggestion: isFree ? renaming(node.start, `@${name}`, attribute) : undefined,
    };
  }
  const meant = args.find((each) => each === own(REPLACEMENTS, name)) ?? closest(name, args);
  if (meant !== undefined) {
    const isFree = !call.args.some((arg) => arg.name === meant);
    return {
      message: didYouMean(sigil + meant),
      suggestion: isFree ? renaming(node.start + sigil.length, name, meant) : undefined,
    };
  }
  const event = eventOf(name);
  return { message: event ? ` Listen with {{on "${event}"}} instead.` : ' Remove it.' };
}

export function reportIgnoredArguments(
  { graph, template, report }: Pick<RuleContext<unknown>, 'graph' | 'template' | 'report'>,
  call: Invocation,
): void {
  const found = ignoredArgumentsAt(graph, template, call);
  if (!found) return;
  for (const arg of found.ignored) {
    const { message, suggestion } = adviceFor(found.contract, call, arg);
    report({
      node: arg.node,
      message: `${call.label} ignores @${arg.name} in Ember 4 and later.${message}`,
      source: `${call.label} @${arg.name}`,
      suggestion,
    });
  }
}
