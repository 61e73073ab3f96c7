// The part of `no-invalid-call` about what is given where a function belongs.
import { printPath, words, type Context, type FunctionSlot } from '../../lib/rule/index.ts';

export const formatPlace = ({ checker }: Context, file: string | undefined): string =>
  file ? ` (${checker.displayPath(file)})` : '';

export const GIVES_DATA = new Set(words('array concat hash unique-id'));

interface NonFunction {
  messageId: string;
  adviceId?: string;
  /** The expression, as the message shows it. */
  written: string;
  data?: Record<string, string>;
}

/** Says why an expression is no function. Undefined if it may be one, or is empty, which is how a caller says "none". */
function explainWhyNoFunction(context: Context, node: FunctionSlot['node']): NonFunction | undefined {
  const { checker } = context;
  if (node.type === 'TextNode' || node.type === 'Literal') {
    const value = node.type === 'TextNode' ? node.chars : node.value;
    if (!value) return undefined;
    return {
      messageId: 'otherValue',
      adviceId: 'passFunction',
      written: JSON.stringify(value),
      data: { label: `a ${typeof value}`, origin: '' },
    };
  }
  if (node.type === 'PathExpression') {
    const value = checker.findNonFunction(node);
    if (!value) return undefined;
    const data = { name: printPath(node), label: value.label, origin: formatPlace(context, value.file) };
    return { messageId: 'otherValue', adviceId: value.isTask ? 'perform' : undefined, written: data.name, data };
  }
  if (node.path.type !== 'PathExpression') return undefined;
  const name = printPath(node.path);
  const written = `(${name} …)`;
  if (GIVES_DATA.has(checker.getKeyword(node) ?? '')) return { messageId: 'givesData', written };
  const method = checker.findMethod(node.path);
  if (!method?.use()?.returnsNothing || method.findUncertainty()) return undefined;
  return { messageId: 'calledTooEarly', written, data: { name, origin: formatPlace(context, method.file) } };
}

export function checkFunctions(context: Context): void {
  const { checker, report } = context;
  for (const { node, caller, file, argument, isRequired } of checker.listFunctionSlots()) {
    // A test gives a component any placeholder for a function that it does not trigger.
    const isMock = file !== undefined && checker.isTest;
    const fault = isRequired && !isMock ? explainWhyNoFunction(context, node) : undefined;
    if (!fault) continue;
    const { messageId, adviceId, written } = fault;
    const data = {
      ...fault.data,
      caller,
      written,
      slot: argument ? `as @${argument}` : 'here',
      place: formatPlace(context, file),
    };
    report({ node, messageId, adviceId, data, source: written });
  }
}

const CONDITION_MESSAGES = { method: 'testedMethod', task: 'testedTask', state: 'testedState' };

export function checkConditions(context: Context): void {
  for (const { node, kind, file } of context.checker.listConstantConditions()) {
    const data = { written: printPath(node), place: formatPlace(context, file) };
    context.report({ node, messageId: CONDITION_MESSAGES[kind], data, source: data.written });
  }
}
