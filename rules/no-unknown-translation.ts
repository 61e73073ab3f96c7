import {
  checkResourceUse,
  defineRule,
  findClosest,
  formatList,
  getLiteral,
  getOnlyItem,
  getString,
  INTL_OPTIONS,
  isCall,
  isSoleRespelling,
  listAncestors,
  listResourceUses,
  listTranslationsOfFile,
  mayComeFromUnseenApp,
  offerKeyChange,
  proveTranslationsKnown,
  readMessageArguments,
  toCurrentSyntax,
  unique,
  type Argument,
  type Graph,
  type MessageArguments,
  type Node,
  type Report,
  type ResourceFault,
  type ResourceName,
  type ResourceUse,
  type RuleInvocation,
  type Template,
  type Translation,
  type Translations,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unknown-translation',
  description: 'A translation key that ember-intl lacks, or arguments that do not fit its message',
  preset: 'recommended',
  topic: 'translation',
  isFixable: true,
  options: (z) => z.strictObject({ everyLocale: z.boolean().optional() }),
  hasNoDefaults: true,
  create: ({ graph, template, options, report }) => ({
    Invocation(invocation) {
      const uses = listResourceUses(graph, template, invocation.node).filter(({ names }) =>
        names.every(({ resource }) => resource.kind === 'translation'),
      );
      const all = uses.length > 0 ? listTranslationsOfFile(graph, template.module.file) : [];
      if (all.length === 0) return;
      const isCertain = ({ text }: ResourceName): boolean => proveTranslationsKnown(graph, all, text).kind === 'proof';
      const faultIn = (use: ResourceUse, name: ResourceName): ResourceFault | undefined => {
        const fault = findFaultInKey(graph, all, name);
        const isExcused = (): boolean =>
          isTestedFor(template, use.node, name.text) || mayComeFromUnseenApp(graph, template.module.file, name.text);
        return fault && !isExcused() ? fault : undefined;
      };
      const inKeys = (use: ResourceUse): Report | undefined =>
        checkResourceUse(graph, use, (name) => faultIn(use, name));
      const inLocales = (use: ResourceUse): Report | undefined =>
        options.everyLocale ? checkResourceUse(graph, use, (name) => findFaultInLocales(all, name)) : undefined;
      const findings = uses.flatMap((use) => {
        const finding =
          inKeys(use) ?? findFaultInArguments(graph, template, all, invocation, use, uses) ?? inLocales(use);
        return finding && use.names.every(isCertain) ? finding : [];
      });
      // One finding for a call of `t`, and one for each argument of a component.
      for (const finding of uses[0]?.isThroughArgument ? findings : findings.slice(0, 1)) report(finding);
    },
  }),
});

/** Whether a block around a call asks about the same key, as with a helper that tells if it exists. */
function isTestedFor(template: Template, node: Node, key: string): boolean {
  const asks = (test: Node | undefined): boolean =>
    test?.type === 'SubExpression' &&
    !(test.start <= node.start && node.end <= test.end) &&
    test.params.some(
      (param) =>
        asks(param) || (getString(param) === key && !(test.path.type === 'PathExpression' && test.path.head === 't')),
    );
  return key.includes('.') && listAncestors(template, node).some((above) => isCall(above) && asks(above.params[0]));
}

function findFaultInKey(graph: Graph, all: Translations[], { text, isWhole }: ResourceName): ResourceFault | undefined {
  if (text === '' || (isWhole && all.some(({ keys }) => keys.has(text)))) return undefined;
  const known = unique(all.flatMap(({ keys }) => [...keys.keys()]));
  const where = unique(all.flatMap(({ folders }) => folders.slice(-1)))
    .slice(0, 3)
    .map((folder) => graph.project.displayPath(folder))
    .join(', ');
  if (!isWhole)
    return known.some((key) => key.startsWith(text))
      ? undefined
      : { message: `No translation key starts with "${text}" (${where}).` };
  const inner = known.find((key) => key.startsWith(`${text}.`));
  if (inner)
    return {
      message: `${text} is a group of translations, not a message (${where}). Name one of its keys, such as ${inner}.`,
    };
  const meant = findClosest(text, known) ?? getOnlyItem(known.filter((key) => key.endsWith(`.${text}`)));
  return {
    message: `No locale has the translation key ${text} (${where}).`,
    meant,
    isCertain: isSoleRespelling(text, meant, known),
  };
}

function findFaultInLocales(all: Translations[], { text, isWhole }: ResourceName): ResourceFault | undefined {
  const lacking = unique(
    all.flatMap(({ keys, locales }) => [...locales].filter((locale) => keys.get(text)?.has(locale) === false)),
  );
  return isWhole && lacking.length > 0
    ? { message: `The translation key ${text} is missing from ${lacking.sort().join(', ')}.` }
    : undefined;
}

function findFaultInArguments(
  graph: Graph,
  template: Template,
  all: Translations[],
  { args, positionals }: RuleInvocation,
  use: ResourceUse,
  choices: ResourceUse[],
): Report | undefined {
  const [key] = use.names;
  if (!key?.isWhole || use.isThroughArgument) return undefined;
  const literals = new Map(args.map(({ name, node }) => [name, getLiteral(node)?.value]));
  const messagesOf = (text: string): (Translation & { uses?: MessageArguments })[] =>
    all.flatMap((translations) =>
      [...(translations.keys.get(text) ?? [])].flatMap(([locale, message]) => {
        if (!translations.locales.has(locale)) return [];
        const icu = toCurrentSyntax(graph, translations, message.text);
        return { ...message, uses: icu === undefined ? undefined : readMessageArguments(icu, literals) };
      }),
    );
  const messages = messagesOf(key.text);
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
      message: `The message ${key.text} needs ${formatList(missing)} (${graph.project.displayPath(file)}), which this call does not pass.${typo ? ` Did you mean ${first} for ${typo}?` : ''}`,
      source: `${key.text} ${first}`,
      ...(typed?.type === 'HashPair' && offerKeyChange(template, typed, first, missing)),
    };
  }
  const [[extra], [message]] = [unused, messages];
  if (!extra || !message) return undefined;
  return {
    node: extra.node,
    message: `The message ${key.text} does not use ${formatList(unused.map(({ name }) => name))} in any locale (${graph.project.displayPath(message.file)}). Change the call or the message.`,
    source: `${key.text} ${extra.name}`,
  };
}
