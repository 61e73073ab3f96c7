import {
  Checker,
  createRenaming,
  defineRule,
  findClosest,
  formatList,
  getOnlyItem,
  getParentOrSelf,
  isBareCall,
  isCall,
  isFreeName,
  offerChange,
  offerKeyChange,
  own,
  pluralize,
  printPath,
  unique,
  type Call,
  type ComponentValue,
  type Context,
  type HashPair,
  type Invocation,
  type Node,
  type PathExpression,
  type StrictModeFault,
} from '../lib/rule/index.ts';
import { checkConditions, checkFunctions, formatPlace, GIVES_DATA } from './shared/function-slots.ts';
import { checkAction, checkEvent, checkTask } from './shared/handlers.ts';
import { describeLookup } from './shared/lookups.ts';

const STRICT_MODE_MESSAGES: Record<StrictModeFault['kind'], string> = {
  'uncalled-helper': 'uncalledHelper',
  'string-name': 'stringName',
  'shadowed-tag': 'shadowedTag',
  'shadowed-keyword': 'shadowedKeyword',
  'action-without-this': 'actionWithoutThis',
};

export default defineRule({
  name: 'no-invalid-call',
  description: 'A call that its helper, modifier or keyword cannot take',
  preset: 'recommended',
  kind: 'bug',
  kinds: { extraPositional: 'dead-code', unreadNamed: 'dead-code', positionalToComponent: 'dead-code' },
  isFixable: true,
  messages: {
    helperHidesProperty:
      '{{{name}}} calls the helper of that name with nothing, and does not read the property. Write this.{name}.',
    bareHelper:
      '{argument}={{{name}}} is an error from Ember 4, since {name} is a helper. Write {call} to call it, or {reference} to pass it.',
    helperAsArgument: '{argument}={{{name}}} does not call the helper {name}. Write {call}.',
    modifierAsHelper:
      '{{{name}}} is a modifier{place}, but is called as a helper. Put it in the opening tag of an element.',
    helperAsModifier:
      '{{{name}}} is not a modifier{place}, but stands where one belongs. To handle an event, give a function to {{on}}.',
    wrongCount: '{{{name}}} takes {expected}, but gets {given}.',
    extraPositional: '{{{name}}} reads {expected}{place}, but gets {given}. Remove the rest.',
    unknownNamed: '{{{name}}} does not take {key}.',
    unreadNamed: '{{{name}}} never reads {key}{place}.',
    positionalToComponent: '{label} takes no positional arguments ({files}). Pass it by name, or remove it.',
    notCallable: '{name} is called, but is {label}{place}.',
    unknownAction: '"{name}" is not an action of {label}{place}.',
    calledTask: '{name} is a task, and calling it throws. Write {name}.perform(…).',
    calledGetter: '{name} is a getter that gives no function, and calling it throws. Read it with no call.',
    testedMethod: '{written} is a method{place}, so this condition never changes. Make it a getter.',
    testedTask:
      '{written} is a task{place}, so this condition never changes. Test a member, such as {written}.isRunning.',
    testedState:
      '{written} is an object that holds a result{place}, so this condition never changes. Test {written}.value.',
    unhandled: 'Nothing in the project handles the action "{name}".',
    notTask: '{{{name}}} needs a task, but {written} is a plain function{place}. Pass it as it is, or make it a task.',
    unknownEvent: 'Nothing fires an event named "{name}", so this listener never runs.',
    otherValue: '{caller} needs a function {slot}{place}, but {written} is {label}{origin}.',
    givesData: '{caller} needs a function {slot}{place}, but {written} gives none.',
    calledTooEarly:
      '{caller} needs a function {slot}{place}, but {written} runs while rendering, and returns none{origin}. Write (fn {name} …).',
    positionalToBuiltIn: '{label} takes no positional arguments, and Ember throws. Pass it by name, as in {example}=….',
    uncalledHelper:
      'In a template tag, {{{name}}} in an attribute gives the function and does not call it. Write {call}.',
    stringName: '{{{name}}} cannot look up a string in a template tag. Import the {name}, and pass that.',
    shadowedTag:
      '<{name}> means the variable "{name}" of the script here, and not the HTML element. Rename the variable.',
    shadowedKeyword: 'The imported function "{name}" hides the keyword {{{name}}} here. Import it under another name.',
    actionWithoutThis:
      '{{action}} looks the name up on this, and this template tag has none. Pass the function itself.',
    takesNamed: 'It takes {known}.',
    takesNoNamed: 'It takes no named arguments.',
    useFn: 'Give the handler its arguments with (fn …).',
    perform: 'Write (perform {name}).',
    readOnly: 'Read it with no call, or put a helper before it.',
    passFunction: 'Pass the function itself.',
    markAction: 'Mark {name} with @action.',
    defineAction: 'Define it there, or remove it.',
  },
  create: (context) => ({
    'Template:exit'() {
      const { checker } = context;
      for (const invocation of checker.listInvocations()) {
        const { node, callees } = invocation;
        checkPositionals(context, invocation);
        if (!isCall(node) || node.path.type !== 'PathExpression') continue;
        const keyword = checker.getKeyword(node);
        if (isBareCall(node) && checkBare(context, node, node.path)) continue;
        if (keyword === 'action') checkAction(context, node);
        else if (keyword) checkBuiltIn(context, node, printPath(node.path), keyword);
        else if (!callees) checkCallee(context, node, node.path);
        if (keyword === 'on') checkEvent(context, node);
        if (checker.getHelper(node)?.takesTask) checkTask(context, node, node.path);
      }
      checkFunctions(context);
      checkConditions(context);
      checkStrictMode(context);
    },
  }),
  scriptHint: /\bthis\b/,
  createScript: ({ checker, report }) => ({
    'Script:exit'() {
      for (const send of checker.listMisspeltSends())
        report({
          ...describeLookup(send, send.meant, [send.meant]),
          messageId: 'unhandled',
          data: { name: send.name },
        });
      for (const read of checker.listInvalidCalls())
        report({
          node: read,
          messageId: read.kind === 'task' ? 'calledTask' : 'calledGetter',
          data: { name: read.name },
          source: read.name,
          suggestion: read.kind === 'task' ? createRenaming(read.start, read.name, `${read.name}.perform`) : undefined,
        });
    },
  }),
});

/** A helper that reads positional arguments may be meant to be passed, and its name may be meant as a property. */
const isMeantAsCall = (checker: Checker, node: Call, name: string): boolean =>
  checker.listCalleeSignatures(node).every(({ positionals = 0 }) => positionals === 0) &&
  checker.findBareNameCandidates(name).all.length === 0;

/** Checks a name that stands alone in its curlies, and returns whether there is no more to say about it. */
function checkBare({ checker, report }: Context, node: Call, path: PathExpression): boolean {
  const holder = getParentOrSelf(checker.template, node);
  const isArgument = holder.type === 'AttrNode' && holder.name.startsWith('@');
  const name = path.head;
  const callee = checker.resolveFreeCallee(node);
  if (!callee) return isArgument;
  const isResolved =
    !checker.template.facts.isStrict &&
    !own(checker.template.facts.scope, name) &&
    (callee.kind === 'helper' || (callee.kind === 'keyword' && GIVES_DATA.has(name)));
  if (!isResolved) return isArgument;
  if (checker.hasThisFallback(checker.template.module)) {
    const isMeantAsProperty =
      checker.listCalleeSignatures(node).some(({ positionals }) => positionals !== 0) &&
      checker.getThisProperties()?.instance?.names.includes(name) === true &&
      !(
        callee.kind === 'helper' &&
        callee.files.some((file) => checker.mayBeLeftOutOfBuild(checker.template.module.file, file))
      );
    if (isMeantAsProperty)
      report({
        node,
        messageId: 'helperHidesProperty',
        data: { name },
        source: name,
        suggestion: createRenaming(path.start, name, `this.${name}`),
      });
    return isMeantAsProperty;
  }
  if (!isArgument) return false;
  // Embroider may import the helper as it builds. Then the helper itself is passed, which may be what is meant.
  const mayBeImported = callee.kind === 'helper' && checker.isBuiltByEmbroider();
  const isCall = isMeantAsCall(checker, node, name);
  if (isCall || !mayBeImported)
    report({
      node,
      messageId: mayBeImported ? 'helperAsArgument' : 'bareHelper',
      data: { argument: holder.name, name, call: `{{(${name})}}`, reference: `{{helper "${name}"}}` },
      source: name,
      ...offerChange(createRenaming(path.start, name, `(${name})`), isCall),
    });
  return true;
}

function reportPosition({ report }: Context, node: Call, name: string, isModifier: boolean, place = ''): void {
  report({
    node,
    messageId: isModifier ? 'modifierAsHelper' : 'helperAsModifier',
    data: { name, place },
    source: name,
  });
}

function reportNamed(
  { checker, report }: Context,
  pair: HashPair,
  messageId: string,
  data: { name: string; place?: string },
  known: string[],
): void {
  const meant = findClosest(pair.key, known);
  report({
    node: pair,
    messageId,
    adviceId: known.length > 0 ? 'takesNamed' : 'takesNoNamed',
    data: { ...data, key: pair.key, known: formatList(unique(known)) },
    meant,
    source: pair.key,
    ...offerKeyChange(checker.template, pair, meant, known),
  });
}

function checkBuiltIn(context: Context, node: Call, name: string, keyword: string): void {
  const { checker, report } = context;
  const helper = checker.getHelper(node);
  if (!helper?.arity) return;
  const isInTag = node.type === 'ElementModifierStatement';
  if (isInTag !== (keyword === 'on')) {
    // An addon may have a helper that is named like Ember's modifier, or the reverse.
    const hasNamesake = checker.resolvesTo(isInTag ? ['modifier'] : ['helper', 'component'], name);
    if (!hasNamesake && keyword !== 'modifier') reportPosition(context, node, name, !isInTag);
    return;
  }
  // As a block, a condition has its branches in place of two arguments.
  const [least, most] = node.type === 'BlockStatement' && helper.result === 'condition' ? [1, 1] : helper.arity;
  const { named } = helper;
  const given = node.params.length;
  if (given < least || given > most) {
    const bound = given < least ? 'at least ' : 'at most ';
    const expected = (least === most ? '' : bound) + pluralize(given < least ? least : most, 'positional argument');
    report({
      node,
      messageId: 'wrongCount',
      adviceId: keyword === 'on' && given > most ? 'useFn' : undefined,
      data: { name, expected, given },
      source: name,
    });
  }
  for (const pair of node.pairs)
    if (named && !named.includes(pair.key)) reportNamed(context, pair, 'unknownNamed', { name }, named);
}

function checkCallee(context: Context, node: Call, path: PathExpression): void {
  const { checker, report } = context;
  const name = printPath(path);
  const isInTag = node.type === 'ElementModifierStatement';
  if (isBareCall(node) && !checker.template.facts.isStrict) return;
  const signatures = checker.listCalleeSignatures(node);
  const [first] = signatures;
  if (!first) {
    const value = isBareCall(node) || isFreeName(checker.template, path) ? undefined : checker.findNonFunction(path);
    if (value)
      report({
        node,
        messageId: 'notCallable',
        adviceId: value.isTask ? 'perform' : 'readOnly',
        data: { name, label: value.label, place: formatPlace(context, value.file) },
        source: name,
      });
    return;
  }
  const place = formatPlace(context, first.file);
  if (signatures.some(({ role }) => (role === 'modifier') !== isInTag)) {
    // What the resolver gives for a modifier may have a manager that we do not know.
    if (own(checker.template.facts.scope, path.head)) reportPosition(context, node, name, !isInTag, place);
    return;
  }
  const mayBeTrigger = (value: Node): boolean => value.type !== 'Literal' && signatures.some(({ isEager }) => isEager);
  const most = Math.max(...signatures.map(({ positionals = Infinity }) => positionals));
  const extra = node.params.slice(most).find((param) => !mayBeTrigger(param));
  if (extra)
    report({
      node: extra,
      messageId: 'extraPositional',
      data: { name, place, expected: pluralize(most, 'positional argument'), given: node.params.length },
      source: name,
    });
  if (signatures.some(({ named }) => !named)) return;
  const known = signatures.flatMap(({ named = [] }) => named);
  for (const pair of node.pairs) {
    if (known.includes(pair.key) || (mayBeTrigger(pair.value) && !findClosest(pair.key, known))) continue;
    reportNamed(context, pair, 'unreadNamed', { name, place }, known);
  }
}

/** Only a classic component, or one with a manager of its own, can name a positional argument. */
function checkPositionals({ checker, report }: Context, invocation: Invocation): void {
  const {
    label,
    name,
    callees,
    positionals: [first],
  } = invocation;
  const builtIn = getOnlyItem(callees ?? [])?.component.builtIn;
  if (first && builtIn && checker.isEmberFrom('4.0'))
    return report({
      node: first,
      messageId: 'positionalToBuiltIn',
      data: { label, example: builtIn === 'link-to' ? 'route' : 'value' },
      source: name,
    });
  const takesNone = ({ component }: ComponentValue): boolean =>
    !component.builtIn && ['glimmer', 'template-only'].includes(checker.getComponentKind(component).kind);
  if (!first || !callees?.every(takesNone) || checker.mayBeTransformed(checker.template.module, name)) return;
  report({
    node: first,
    messageId: 'positionalToComponent',
    data: { label, files: checker.describeCalleeFiles(invocation) },
    source: name,
  });
}

function checkStrictMode({ checker, report }: Context): void {
  for (const { kind, node, name } of checker.listStrictModeFaults()) {
    const call =
      kind === 'uncalled-helper' && isCall(node) ? createRenaming(node.path.start, name, `(${name})`) : undefined;
    report({
      node,
      messageId: STRICT_MODE_MESSAGES[kind],
      data: { name, call: `{{(${name})}}` },
      source: name,
      suggestion: call,
    });
  }
}
