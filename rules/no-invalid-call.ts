import {
  createRenaming,
  defineRule,
  describeCalleeFiles,
  didYouMean,
  findAbsentAction,
  findBareNameCandidates,
  findClosest,
  findMethod,
  findNonFunction,
  formatList,
  getComponentKind,
  getEvaluator,
  getHelper,
  getKeyword,
  getParentOrSelf,
  getString,
  getThisProperties,
  hasThisFallback,
  isBareCall,
  isCall,
  isFreeName,
  isSoleRespelling,
  isTestModule,
  listCalleeSignatures,
  listFunctionSlots,
  listInvocations,
  mayBeLeftOutOfBuild,
  mayBeTransformed,
  offerChange,
  offerKeyChange,
  own,
  pluralize,
  printPath,
  resolvesTo,
  unique,
  words,
  type Call,
  type ComponentValue,
  type FunctionSlot,
  type Graph,
  type Invocation,
  type Node,
  type PathExpression,
  type RuleContext,
  type Template,
} from '../lib/rule/index.ts';

type Context = RuleContext<unknown>;

export default defineRule({
  name: 'no-invalid-call',
  description: 'A call that its helper, modifier or keyword cannot take',
  preset: 'recommended',
  isFixable: true,
  create: (context) => ({
    'Template:exit'() {
      const { graph, template } = context;
      for (const invocation of listInvocations(graph, template)) {
        const { node, callees } = invocation;
        checkPositionals(context, invocation);
        if (!isCall(node) || node.path.type !== 'PathExpression') continue;
        const keyword = getKeyword(graph, template, node);
        if (isBareCall(node) && checkBare(context, node, node.path)) continue;
        if (keyword === 'action') checkAction(context, node);
        else if (keyword) checkBuiltIn(context, node, printPath(node.path), keyword);
        else if (!callees) checkCallee(context, node, node.path);
      }
      checkFunctions(context);
    },
  }),
});

const getPlaceOfFile = ({ graph }: Context, file: string | undefined): string =>
  file ? ` (${graph.project.displayPath(file)})` : '';

const GIVES_DATA = new Set(words('array concat hash unique-id'));

/** A helper that reads positional arguments may be meant to be passed, and its name may be meant as a property. */
const isMeantAsCall = (graph: Graph, template: Template, node: Call, name: string): boolean =>
  listCalleeSignatures(graph, template, node).every(({ positionals = 0 }) => positionals === 0) &&
  findBareNameCandidates(graph, template, name).all.length === 0;

/** Whether there is no more to say about a name that stands alone in its curlies. */
function checkBare({ graph, template, report }: Context, node: Call, path: PathExpression): boolean {
  const holder = getParentOrSelf(template, node);
  const isArgument = holder.type === 'AttrNode' && holder.name.startsWith('@');
  const name = path.head;
  const callee = getEvaluator(graph, template).getCallee(node);
  const isResolved =
    !template.facts.isStrict &&
    !own(template.facts.scope, name) &&
    isFreeName(template, path) &&
    (callee.kind === 'helper' || (callee.kind === 'keyword' && GIVES_DATA.has(name)));
  if (!isResolved) return isArgument;
  if (hasThisFallback(graph, template.module)) {
    const isMeantAsProperty =
      listCalleeSignatures(graph, template, node).some(({ positionals }) => positionals !== 0) &&
      getThisProperties(graph, template)?.instance?.names.includes(name) === true &&
      !(
        callee.kind === 'helper' && callee.files.some((file) => mayBeLeftOutOfBuild(graph, template.module.file, file))
      );
    if (isMeantAsProperty)
      report({
        node,
        message: `{{${name}}} calls the helper of that name with nothing, and does not read the property. Write this.${name}.`,
        source: name,
        suggestion: createRenaming(path.start, name, `this.${name}`),
      });
    return isMeantAsProperty;
  }
  if (isArgument)
    report({
      node,
      message: `${holder.name}={{${name}}} is an error from Ember 4, since ${name} is a helper. Write {{(${name})}} to call it, or {{helper "${name}"}} to pass it.`,
      source: name,
      ...offerChange(createRenaming(path.start, name, `(${name})`), isMeantAsCall(graph, template, node, name)),
    });
  return isArgument;
}

function reportPosition({ report }: Context, node: Call, name: string, isModifier: boolean, place = ''): void {
  const message = isModifier
    ? `{{${name}}} is a modifier${place}, but is called as a helper. Put it in the opening tag of an element.`
    : `{{${name}}} is not a modifier${place}, but stands where one belongs. To handle an event, give a function to {{on}}.`;
  report({ node, message, source: name });
}

function reportNamed(
  { template, report }: Context,
  pair: Call['pairs'][number],
  problem: string,
  known: string[],
): void {
  const meant = findClosest(pair.key, known);
  const advice = known.length > 0 ? ` It takes ${formatList(unique(known))}.` : ' It takes no named arguments.';
  report({
    node: pair,
    message: `${problem}.${didYouMean(meant) || advice}`,
    source: pair.key,
    ...offerKeyChange(template, pair, meant, known),
  });
}

function checkBuiltIn(context: Context, node: Call, name: string, keyword: string): void {
  const { graph, template, report } = context;
  const helper = getHelper(graph, template, node);
  if (!helper?.arity) return;
  const isInTag = node.type === 'ElementModifierStatement';
  if (isInTag !== (keyword === 'on')) {
    // An addon may have a helper that is named like Ember's modifier, or the reverse.
    const hasNamesake = resolvesTo(graph, template, isInTag ? ['modifier'] : ['helper', 'component'], name);
    if (!hasNamesake && keyword !== 'modifier') reportPosition(context, node, name, !isInTag);
    return;
  }
  // As a block, a condition has its branches in place of two arguments.
  const [least, most] = node.type === 'BlockStatement' && helper.result === 'condition' ? [1, 1] : helper.arity;
  const { named } = helper;
  const given = node.params.length;
  if (given < least || given > most) {
    const bound = least === most ? '' : given < least ? 'at least ' : 'at most ';
    const advice = keyword === 'on' && given > most ? ' Give the handler its arguments with (fn …).' : '';
    report({
      node,
      message: `{{${name}}} takes ${bound}${pluralize(given < least ? least : most, 'positional argument')}, but gets ${given}.${advice}`,
      source: name,
    });
  }
  for (const pair of node.pairs)
    if (named && !named.includes(pair.key)) reportNamed(context, pair, `{{${name}}} does not take ${pair.key}`, named);
}

function checkCallee(context: Context, node: Call, path: PathExpression): void {
  const { graph, template, report } = context;
  const name = printPath(path);
  const isInTag = node.type === 'ElementModifierStatement';
  if (isBareCall(node) && !template.facts.isStrict) return;
  const signatures = listCalleeSignatures(graph, template, node);
  const [first] = signatures;
  if (!first) {
    const value = isBareCall(node) || isFreeName(template, path) ? undefined : findNonFunction(graph, template, path);
    if (value)
      report({
        node,
        message: `${name} is called, but is ${value.label}${getPlaceOfFile(context, value.file)}.${value.isTask ? ` Write (perform ${name}).` : ' Read it with no call, or put a helper before it.'}`,
        source: name,
      });
    return;
  }
  const place = getPlaceOfFile(context, first.file);
  if (signatures.some(({ role }) => (role === 'modifier') !== isInTag)) {
    // What the resolver gives for a modifier may have a manager that we do not know.
    if (own(template.facts.scope, path.head)) reportPosition(context, node, name, !isInTag, place);
    return;
  }
  const mayBeTrigger = (value: Node): boolean => value.type !== 'Literal' && signatures.some(({ isEager }) => isEager);
  const most = Math.max(...signatures.map(({ positionals = Infinity }) => positionals));
  const extra = node.params.slice(most).find((param) => !mayBeTrigger(param));
  if (extra)
    report({
      node: extra,
      message: `{{${name}}} reads ${pluralize(most, 'positional argument')}${place}, but gets ${node.params.length}. Remove the rest.`,
      source: name,
    });
  if (signatures.some(({ named }) => !named)) return;
  const known = signatures.flatMap(({ named = [] }) => named);
  for (const pair of node.pairs) {
    if (known.includes(pair.key) || (mayBeTrigger(pair.value) && !findClosest(pair.key, known))) continue;
    reportNamed(context, pair, `{{${name}}} never reads ${pair.key}${place}`, known);
  }
}

/** Only a classic component, or one with a manager of its own, can name a positional argument. */
function checkPositionals({ graph, template, report }: Context, invocation: Invocation): void {
  const {
    label,
    name,
    callees,
    positionals: [first],
  } = invocation;
  const takesNone = ({ component }: ComponentValue): boolean =>
    !component.builtIn && ['glimmer', 'template-only'].includes(getComponentKind(graph, component).kind);
  if (!first || !callees?.every(takesNone) || mayBeTransformed(graph, template.module, name)) return;
  report({
    node: first,
    message: `${label} takes no positional arguments (${describeCalleeFiles(graph, invocation)}). Pass it by name, or remove it.`,
    source: name,
  });
}

function checkAction(context: Context, node: Call): void {
  const { graph, template, report } = context;
  const [written] = node.params;
  const name = getString(written);
  if (!written || !name || node.pairs.some(({ key }) => key === 'target')) return;
  const absent = findAbsentAction(graph, template, name, node.type === 'ElementModifierStatement');
  if (!absent) return;
  const { holder, names } = absent;
  const meant = findClosest(name, names);
  const start = written.start + '"'.length;
  // A method of that very name may only lack its decorator.
  const isCertain =
    !holder.names.includes(name) &&
    template.facts.source.startsWith(name, start) &&
    isSoleRespelling(name, meant, names);
  const advice = holder.names.includes(name) ? ` Mark ${name} with @action.` : ' Define it there, or remove it.';
  report({
    node: written,
    message: `"${name}" is not an action of ${holder.label}${getPlaceOfFile(context, holder.file)}.${didYouMean(meant) || advice}`,
    source: name,
    ...offerChange(meant ? createRenaming(start, name, meant) : undefined, isCertain),
  });
}

/** Undefined if it may be a function. An empty value is how a caller says "none". */
function explainWhyNoFunction(
  context: Context,
  node: FunctionSlot['node'],
): { written: string; problem: string } | undefined {
  const { graph, template } = context;
  if (node.type === 'TextNode' || node.type === 'Literal') {
    const value = node.type === 'TextNode' ? node.chars : node.value;
    return value
      ? { written: JSON.stringify(value), problem: `is a ${typeof value}. Pass the function itself.` }
      : undefined;
  }
  if (node.type === 'PathExpression') {
    const value = findNonFunction(graph, template, node);
    const advice = value?.isTask ? ` Write (perform ${printPath(node)}).` : '';
    return (
      value && {
        written: printPath(node),
        problem: `is ${value.label}${getPlaceOfFile(context, value.file)}.${advice}`,
      }
    );
  }
  if (node.path.type !== 'PathExpression') return undefined;
  const name = printPath(node.path);
  const written = `(${name} …)`;
  if (GIVES_DATA.has(getKeyword(graph, template, node) ?? '')) return { written, problem: 'gives none.' };
  const method = findMethod(graph, template, node.path);
  if (!method?.use()?.returnsNothing || method.doubt()) return undefined;
  return {
    written,
    problem: `runs while rendering, and returns none${getPlaceOfFile(context, method.file)}. Write (fn ${name} …).`,
  };
}

function checkFunctions(context: Context): void {
  const { graph, template, report } = context;
  for (const { node, caller, file, argument, isRequired } of listFunctionSlots(graph, template)) {
    // A test gives a component any stand-in for a function that it does not trigger.
    const isStandIn = file !== undefined && isTestModule(graph, template.module);
    const fault = isRequired && !isStandIn ? explainWhyNoFunction(context, node) : undefined;
    if (fault)
      report({
        node,
        message: `${caller} needs a function ${argument ? `as @${argument}` : 'here'}${getPlaceOfFile(context, file)}, but ${fault.written} ${fault.problem}`,
        source: fault.written,
      });
  }
}
