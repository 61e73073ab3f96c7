import {
  Checker,
  defineRule,
  findClosest,
  formatList,
  getLiteral,
  getString,
  INTL_OPTIONS,
  isCall,
  listAncestors,
  offerKeyChange,
  type Argument,
  type Node,
  type ReportById,
  type ResourceName,
  type ResourceUse,
  type RuleInvocation,
  type Translations,
} from '../lib/rule/index.ts';
import { checkResourceUse, RESOURCE_MESSAGES, type ResourceFault } from './shared/resources.ts';
import {
  checkScriptKeys,
  describeBrokenMessage,
  findFaultInKey,
  findFaultInLocales,
} from './shared/translation-keys.ts';

export default defineRule({
  name: 'no-unknown-translation',
  description: 'A translation key that ember-intl lacks, or arguments that do not fit its message',
  preset: 'recommended',
  kind: 'bug',
  kinds: { missingFromLocales: 'advice' },
  topic: 'translation',
  isFixable: true,
  options: (z) => z.strictObject({ everyLocale: z.boolean().optional() }),
  hasNoDefaults: true,
  scriptHint: /intl/,
  createScript: (context) => ({ 'Script:exit': () => checkScriptKeys(context) }),
  messages: {
    ...RESOURCE_MESSAGES,
    unknownKey: 'No locale has the translation key "{key}" ({folders}).',
    unknownPrefix: 'No translation key starts with "{key}" ({folders}).',
    group: '"{key}" is a group of translations, not a message ({folders}). Name one of its keys, such as "{inner}".',
    syntaxError: 'The message "{key}" does not parse: {reason} ({file}). Formatting it throws.',
    missingFromLocales: 'The translation key "{key}" is missing from {locales}.',
    missingArguments: 'The message "{key}" needs {names} ({file}), which this call does not pass.',
    unusedArguments: 'The message "{key}" does not use {names} in any locale ({file}).',
    changeEither: 'Change the call or the message.',
    doubleApostrophe: 'An apostrophe before {placeholder} makes that plain text. Double the apostrophe.',
  },
  create: ({ checker, options, report }) => ({
    Invocation(invocation) {
      const uses = checker
        .listResourceUses(invocation.node)
        .filter(({ names }) => names.every(({ resource }) => resource.kind === 'translation'));
      const all = uses.length > 0 ? checker.listTranslationsOfFile(checker.template.module.file) : [];
      if (all.length === 0) return;
      const isCertain = ({ text }: ResourceName): boolean => checker.proveTranslationsKnown(all, text).kind === 'proof';
      const findKeyFault = (use: ResourceUse, name: ResourceName): ResourceFault | undefined => {
        const fault = findFaultInKey(checker, all, name);
        const isExcused = (): boolean =>
          isTestedFor(checker, use.node, name.text) ||
          checker.mayComeFromUnseenApp(checker.template.module.file, name.text);
        return fault && !isExcused() ? fault : undefined;
      };
      const checkKey = (use: ResourceUse): ReportById | undefined =>
        checkResourceUse(checker, use, (name) => findKeyFault(use, name));
      const checkLocales = (use: ResourceUse): ReportById | undefined =>
        options.everyLocale ? checkResourceUse(checker, use, (name) => findFaultInLocales(all, name)) : undefined;
      const findings = uses.flatMap((use) => {
        const finding = checkKey(use) ?? findFaultInArguments(checker, all, invocation, use, uses) ?? checkLocales(use);
        return finding && use.names.every(isCertain) ? finding : [];
      });
      // One finding for a call of `t`, and one for each argument of a component.
      for (const finding of uses[0]?.isThroughArgument ? findings : findings.slice(0, 1)) report(finding);
    },
  }),
});

/** Whether a block around a call asks about the same key, as with a helper that tells if it exists. */
function isTestedFor(checker: Checker, node: Node, key: string): boolean {
  const asks = (test: Node | undefined): boolean =>
    test?.type === 'SubExpression' &&
    !(test.start <= node.start && node.end <= test.end) &&
    test.params.some(
      (param) => asks(param) || (getString(param) === key && checker.getHelper(test)?.looksUp !== 'translation'),
    );
  return (
    key.includes('.') && listAncestors(checker.template, node).some((above) => isCall(above) && asks(above.params[0]))
  );
}

function findFaultInArguments(
  checker: Checker,
  all: Translations[],
  { args, positionals }: RuleInvocation,
  use: ResourceUse,
  choices: ResourceUse[],
): ReportById | undefined {
  const [key] = use.names;
  if (!key?.isWhole || use.isThroughArgument || key.parts.some(({ isFromTable }) => isFromTable)) return undefined;
  const literals = new Map(args.map(({ name, node }) => [name, getLiteral(node)?.value]));
  const messages = checker.listMessages(all, key.text, literals);
  const broken = describeBrokenMessage(checker, key.text, messages);
  if (broken) return { node: use.node, ...broken };
  const given = args.filter(({ name }) => !INTL_OPTIONS.includes(name));
  // Where the call picks among keys, an argument may be for any of them.
  const [written] = positionals;
  const isSoleKey = choices.length === 1 && written?.type === 'Literal';
  const isUnused = ({ name }: Argument): boolean => messages.every(({ uses }) => uses?.all.has(name) === false);
  const unused = isSoleKey && messages.length > 0 ? given.filter(isUnused) : [];
  // A second positional argument is a hash of further values.
  for (const { uses, file } of positionals.length > 1 || literals.has('locale') ? [] : messages) {
    const missing = [...(uses?.needed ?? [])].filter((name) => !literals.has(name));
    const [first] = missing;
    if (first === undefined) continue;
    const typo = findClosest(
      first,
      unused.map(({ name }) => name),
    );
    const typed = unused.find(({ name }) => name === typo)?.node;
    return {
      node: typed ?? use.node,
      messageId: 'missingArguments',
      data: { key: key.text, names: formatList(missing), file: checker.displayPath(file) },
      meant: typo && `${first} for ${typo}`,
      source: `${key.text} ${first}`,
      ...(typed?.type === 'HashPair' && offerKeyChange(checker.template, typed, first, missing)),
    };
  }
  const [[extra], [message]] = [unused, messages];
  if (!extra || !message) return undefined;
  const isQuoted = message.uses?.quoted.has(extra.name);
  return {
    node: extra.node,
    messageId: 'unusedArguments',
    adviceId: isQuoted ? 'doubleApostrophe' : 'changeEither',
    kind: isQuoted ? 'bug' : 'dead-code',
    data: {
      key: key.text,
      placeholder: `{${extra.name}}`,
      names: formatList(unused.map(({ name }) => name)),
      file: checker.displayPath(message.file),
    },
    source: `${key.text} ${extra.name}`,
  };
}
