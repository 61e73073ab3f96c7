import {
  Checker,
  defineRule,
  findClosest,
  formatList,
  getFirstPart,
  getOnlyItem,
  getString,
  insert,
  isBoolean,
  isExcusedFromTypes,
  isSoleRespelling,
  listAncestors,
  listBlockParamsInScope,
  offerChange,
  printPath,
  replace,
  unique,
  type Argument,
  type AttrNode,
  type Component,
  type Context,
  type Edit,
  type Invocation,
  type Node,
  type PossibleLiteral,
  type ReportById,
  type Template,
  type Value,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-invalid-value',
  description: 'A literal that the signature does not allow, or a string where an object is read',
  preset: 'recommended',
  kind: 'bug',
  isFixable: true,
  hasCauses: true,
  messages: {
    notAllowed: '{label} takes {allowed} for @{name} ({file}), not {given}.',
    stringForObject: '{label} reads {read} ({file}), but @{name} is given a string.',
    stringForTag: '{label} renders <@{name}> ({file}), and a tag cannot look up a string. Pass the component itself.',
    pathAsString: '{name} gets the string "{text}", since the path has no curlies.',
    passObject: 'Pass an object.',
  },
  create(context) {
    const reported = new Set<Node>();
    const report = (finding: ReportById): void => {
      reported.add(finding.node);
      context.report(finding);
    };
    return {
      Invocation: (invocation) => checkArguments({ checker: context.checker, report }, invocation),
      AttrNode(node) {
        const fault = reported.has(node) ? undefined : findPathAsString(context.checker.template, node);
        if (fault) report(fault);
      },
    };
  },
});

/** As in `@model=this.book`, which has no curlies and so is a string. */
function findPathAsString(template: Template, node: AttrNode): ReportById | undefined {
  const { value, name } = node;
  const isUnquoted = template.facts.source.charAt(value.start - 1) === '=';
  if (value.type !== 'TextNode' || !isUnquoted || !/^(this\.|@)[A-Za-z_][\w.]*$/.test(value.chars)) return undefined;
  const meant = `{{${value.chars}}}`;
  return {
    node,
    messageId: 'pathAsString',
    data: { name, text: value.chars },
    meant,
    source: `${name}=${value.chars}`,
    suggestion: { description: `Change to ${meant}`, edits: [replace(value, meant)] },
  };
}

function checkArguments(
  { checker, report }: Pick<Context, 'checker' | 'report'>,
  { node: call, label, callees = [], args }: Invocation,
): void {
  const components = callees.map(({ component }) => component);
  const [first] = components;
  // A test passes a wrong value to see the assertion or the fallback.
  if (!first || checker.isTest) return;
  for (const { name, node } of args) {
    const isBare = node.type === 'AttrNode' && node.value.end <= node.start + node.name.length;
    const stringFault = findStringForObject(checker, label, components, { name, node });
    if (stringFault) {
      if (![call, node].some((each) => isExcusedFromTypes(checker.template, each))) report(stringFault);
      continue;
    }
    for (const written of checker.getLiterals(node.value).literals) {
      const { value } = written;
      // These are how a template says "none", and so gets the fallback.
      if (value === false || value === 0 || value === 'default' || (value === '' && !isBare)) continue;
      const allowed = checker.findAllowedInstead(components, name, value);
      if (!allowed) continue;

      if ([call, node, written.node ?? node].some((each) => isExcusedFromTypes(checker.template, each))) continue;
      if (!checker.isTextCertain(written.parts)) continue;

      const file = checker.displayPath(
        checker.getSignature(first)?.args.get(name)?.file ?? checker.template.module.file,
      );
      const given = isBare ? 'an empty string' : describeLiteral(value, allowed);
      const change = isBare ? findSwitchingOn(node, allowed) : findChangeFor(checker.template, written, allowed);
      // The string is as truthy as the boolean.
      const isHarmless = (value === 'true' || value === name) && allowed.some(isBoolean);
      report({
        node,
        span: isBare || written.node === node.value ? undefined : written.node,
        messageId: 'notAllowed',
        kind: isHarmless ? 'advice' : 'bug',
        cause: isHarmless ? `${file} @${name}` : undefined,
        data: { label, name, file, given, allowed: describeChoices(allowed) },
        meant: change?.meant,
        source: `${label} @${name} ${JSON.stringify(value)}`,
        ...offerChange(
          change && { description: `Change to ${change.meant}`, edits: [change.edit] },
          change?.isCertain === true && components.length === 1,
        ),
      });
    }
  }
}

/** As in `@book=book` and `@book="{{book}}"`, where the component reads `@book.title`. */
function findStringForObject(
  checker: Checker,
  label: string,
  components: Component[],
  { name, node }: Pick<Argument, 'name' | 'node'>,
): ReportById | undefined {
  const { value } = node;
  const text = value.type === 'TextNode' ? value.chars : getString(value);
  if (!text && value.type !== 'ConcatStatement') return undefined;
  const file = components[0]?.template?.module.file;
  if (
    file &&
    checker.isEmberFrom('3.23') &&
    components.every((component) => checker.isOnlyRenderedAsTag(component, name))
  )
    return {
      node,
      messageId: 'stringForTag',
      data: { label, name, file: checker.displayPath(file) },
      source: `${label} @${name} string`,
    };
  const [read, ...others] = components.map((component) => checker.findReadNeedingObject(component, name));
  if (!read || !file || others.includes(undefined)) return undefined;
  const change = findUnquoting(checker.template, node, text);
  return {
    node,
    messageId: 'stringForObject',
    adviceId: 'passObject',
    data: { label, name, read: printPath(read), file: checker.displayPath(file) },
    meant: change?.meant,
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

function describeChoice(choice: Value): string {
  if (isBoolean(choice)) return 'a boolean';
  if (choice.kind === 'literal') return JSON.stringify(choice.value);
  if (choice.kind === 'primitive') return `a ${choice.name}`;
  return choice.kind === 'list' ? 'a list' : 'an object';
}

function describeChoices(choices: Value[]): string {
  const isNumber = (choice: Value): boolean => choice.kind === 'literal' && typeof choice.value === 'number';
  const names = unique(
    choices.toSorted((left, right) => Number(isNumber(left)) - Number(isNumber(right))).map(describeChoice),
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

const describeLiteral = (value: PossibleLiteral['value'], allowed: Value[]): string =>
  (typeof value === 'string' && allowed.some(isBoolean) ? 'the string ' : '') + JSON.stringify(value);
