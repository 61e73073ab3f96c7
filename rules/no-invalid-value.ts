import {
  defineRule,
  didYouMean,
  findClosest,
  findReadNeedingObject,
  formatList,
  getArgumentType,
  getClassHierarchy,
  getFirstPart,
  getHelper,
  getLiterals,
  getOnlyItem,
  getSignature,
  getString,
  insert,
  isClosedObject,
  isExcusedFromTypes,
  isNullish,
  isSoleRespelling,
  isTestModule,
  isTextCertain,
  listAncestors,
  listBlockParamsInScope,
  listInvocations,
  listOptions,
  offerChange,
  printPath,
  replace,
  unique,
  type Argument,
  type Component,
  type Edit,
  type Graph,
  type Node,
  type PossibleLiteral,
  type Report,
  type Template,
  type Value,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-invalid-value',
  description: 'A literal that the signature does not allow, or a string where an object is read',
  preset: 'recommended',
  isFixable: true,
  create: ({ graph, template, report }) => ({
    Invocation({ node: call, label, callees = [], args }) {
      const components = callees.map(({ component }) => component);
      const [first] = components;
      // A test passes a wrong value to see the assertion or the fallback.
      if (!first || isTestModule(graph, template.module)) return;
      for (const { name, node } of args) {
        const isBare = node.type === 'AttrNode' && node.value.end <= node.start + node.name.length;
        const stringFault = findStringForObject(graph, template, label, components, { name, node });
        if (stringFault) {
          if (![call, node].some((each) => isExcusedFromTypes(template, each))) report(stringFault);
          continue;
        }
        for (const written of getLiterals(graph, template, node.value).literals) {
          const { value } = written;
          // These are how a template says "none", and so gets the fallback.
          if (value === false || value === 'default' || (value === '' && !isBare)) continue;
          const choices = components.map((component) => listChoicesFor(graph, component, name));
          if (!choices.every((each) => refuses(each, value))) continue;
          if (components.some((component) => isHandledBy(graph, component, name, value))) continue;
          if ([call, node, written.node ?? node].some((each) => isExcusedFromTypes(template, each))) continue;
          if (!isTextCertain(graph, written.parts)) continue;

          const allowed = choices.flat();
          const file = graph.project.displayPath(
            getSignature(graph, first)?.args.get(name)?.file ?? template.module.file,
          );
          const given = isBare
            ? 'an empty string'
            : `${typeof value === 'string' && allowed.some(isBoolean) ? 'the string ' : ''}${JSON.stringify(value)}`;
          const change = isBare ? findSwitchingOn(node, allowed) : findChangeFor(template, written, allowed);
          report({
            node,
            span: isBare || written.node === node.value ? undefined : written.node,
            message: `${label} takes ${describe(allowed)} for @${name} (${file}), not ${given}.${didYouMean(change?.meant)}`,
            source: `${label} @${name} ${JSON.stringify(value)}`,
            ...offerChange(
              change && { description: `Change to ${change.meant}`, edits: [change.edit] },
              change?.isCertain === true && components.length === 1,
            ),
          });
        }
      }
    },
  }),
});

/** As in `@book=book` and `@book="{{book}}"`, where the component reads `@book.title`. */
function findStringForObject(
  graph: Graph,
  template: Template,
  label: string,
  components: Component[],
  { name, node }: Pick<Argument, 'name' | 'node'>,
): Report | undefined {
  const { value } = node;
  const text = value.type === 'TextNode' ? value.chars : getString(value);
  if (!text && value.type !== 'ConcatStatement') return undefined;
  const [read, ...others] = components.map((component) => findReadNeedingObject(graph, component, name));
  const file = components[0]?.template?.module.file;
  if (!read || !file || others.includes(undefined)) return undefined;
  const change = findUnquoting(template, node, text);
  return {
    node,
    message: `${label} reads ${printPath(read)} (${graph.project.displayPath(file)}), but @${name} is given a string.${didYouMean(change?.meant) || ' Pass an object.'}`,
    source: `${label} @${name} string`,
    ...offerChange(change && { description: `Change to ${change.meant}`, edits: [change.edit] }, false),
  };
}

function findUnquoting(template: Template, node: Argument['node'], text: string | undefined): Change | undefined {
  const { source } = template.facts;
  const mustache = node.value.type === 'ConcatStatement' ? getOnlyItem(node.value.parts) : undefined;
  const head = text !== undefined && /^[@\w.-]+$/.test(text) ? getFirstPart(text, '.') : '';
  const isPath = head === 'this' || head.startsWith('@') || listBlockParamsInScope(template, node).includes(head);
  const path = node.type === 'AttrNode' ? `{{${text}}}` : text;
  const meant = mustache ? source.slice(mustache.start, mustache.end) : isPath ? path : undefined;
  const start = source.indexOf('=', node.start) + 1;
  return meant === undefined ? undefined : { meant, edit: replace({ start, end: node.end }, meant) };
}

/** Lists what the type of an argument allows, less null and undefined. None if a part of it cannot be read. */
function listChoicesFor(graph: Graph, component: Component, name: string): Value[] {
  const choices = listOptions(getArgumentType(graph, component, name)).filter((option) => !isNullish(option));
  return choices.some((choice) => choice.kind === 'unknown' || (choice.kind === 'object' && !isClosedObject(choice)))
    ? []
    : choices;
}

/** `isOpen: false` is often written for a default, so either literal stands for both. */
const isBoolean = (type: Value): boolean =>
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

function describe(choices: Value[]): string {
  const names = unique(
    choices.map((choice) => {
      if (isBoolean(choice)) return 'a boolean';
      if (choice.kind === 'literal') return JSON.stringify(choice.value);
      return choice.kind === 'primitive' ? `a ${choice.name}` : choice.kind === 'list' ? 'a list' : 'an object';
    }),
  );
  return getOnlyItem(names) ?? `one of ${formatList(names)}`;
}

interface Change {
  meant: string;
  edit: Edit;
  isCertain?: boolean;
}

const findSwitchingOn = ({ end }: Node, allowed: Value[]): Change | undefined =>
  allowed.some(isBoolean) ? { meant: '{{true}}', edit: insert(end, '={{true}}') } : undefined;

function findChangeFor(template: Template, { node, value }: PossibleLiteral, allowed: Value[]): Change | undefined {
  if (typeof value !== 'string' || !node) return undefined;
  const { source } = template.facts;
  const isText = node.type === 'TextNode';
  const hasQuotes = isText && ['"', "'"].includes(source.charAt(node.start - 1));
  const whole = hasQuotes ? { start: node.start - 1, end: node.end + 1 } : node;
  if ((value === 'true' || value === 'false') && allowed.some(isBoolean)) {
    const isQuotedAgain = listAncestors(template, node).some(({ type }) => type === 'ConcatStatement');
    const meant = isText ? `{{${value}}}` : value;
    // The string "false" is truthy, so the boolean would switch off what is on today.
    return isQuotedAgain ? undefined : { meant, edit: replace(whole, meant), isCertain: value === 'true' };
  }
  const texts = allowed.flatMap((choice) =>
    choice.kind === 'literal' && typeof choice.value === 'string' ? choice.value : [],
  );
  const near = findClosest(value, texts);
  const quote = isText && !hasQuotes ? '"' : source.charAt(whole.start);
  return near === undefined || near.includes(quote)
    ? undefined
    : {
        meant: `"${near}"`,
        edit: replace(whole, quote + near + quote),
        isCertain: isSoleRespelling(value, near, texts),
      };
}
