// What is wrong with a translation key, in a template or in a script.
import {
  findClosest,
  findFirst,
  formatList,
  getOnlyItem,
  isSlip,
  isSoleRespelling,
  own,
  ProjectChecker,
  unique,
  type Lookup,
  type Message,
  type ResourceName,
  type ScriptContext,
  type Translations,
  type Wording,
} from '../../lib/rule/index.ts';
import { describeLookup } from './lookups.ts';
import type { ResourceFault } from './resources.ts';

export function findFaultInKey(
  checker: ProjectChecker,
  all: Translations[],
  { text, isWhole }: Pick<ResourceName, 'text' | 'isWhole'>,
): ResourceFault | undefined {
  if (text === '' || (isWhole && all.some(({ keys }) => keys.has(text)))) return undefined;
  const known = checker.listTranslationKeys(all);
  const folders = unique(all.flatMap(({ folders }) => folders.slice(-1)))
    .slice(0, 3)
    .map((folder) => checker.displayPath(folder))
    .join(', ');
  if (!isWhole)
    return known.some((key) => key.startsWith(text))
      ? undefined
      : { messageId: 'unknownPrefix', data: { key: text, folders } };
  const inner = known.find((key) => key.startsWith(`${text}.`));
  if (inner)
    return {
      messageId: 'group',
      data: { key: text, folders, inner },
    };
  const meant = findClosest(text, known) ?? getOnlyItem(known.filter((key) => key.endsWith(`.${text}`)));
  return {
    messageId: 'unknownKey',
    data: { key: text, folders },
    meant,
    isCertain: isSoleRespelling(text, meant, known),
  };
}

export function findFaultInLocales(
  all: Translations[],
  { text, isWhole }: Pick<ResourceName, 'text' | 'isWhole'>,
): ResourceFault | undefined {
  const lacking = unique(
    all.flatMap(({ keys, locales }) => [...locales].filter((locale) => keys.get(text)?.has(locale) === false)),
  );
  return isWhole && lacking.length > 0
    ? { messageId: 'missingFromLocales', data: { key: text, locales: lacking.sort().join(', ') } }
    : undefined;
}

export function describeBrokenMessage(
  checker: ProjectChecker,
  key: string,
  messages: Message[],
): (Wording & { source: string }) | undefined {
  const broken = messages.find(({ syntaxError }) => syntaxError);
  return (
    broken && {
      messageId: 'syntaxError',
      data: { key, file: checker.displayPath(broken.file), reason: broken.syntaxError },
      source: key,
    }
  );
}

function findFaultInValues(
  checker: ProjectChecker,
  all: Translations[],
  { name: key, options }: Lookup,
): Wording | undefined {
  const given = new Map(options?.keys.map((name) => [name, own(options.literals, name)]));
  const messages = checker.listMessages(all, key, given);
  const broken = describeBrokenMessage(checker, key, messages);
  if (broken || options?.isOpen || given.has('locale')) return broken;
  return findFirst(messages, ({ uses, file }) => {
    const missing = [...(uses?.needed ?? [])].filter((name) => !given.has(name));
    return missing.length > 0
      ? { messageId: 'missingArguments', data: { key, names: formatList(missing), file: checker.displayPath(file) } }
      : undefined;
  });
}

export function checkScriptKeys({ checker, options, report }: ScriptContext<{ everyLocale?: boolean }>): void {
  const { file } = checker.module;
  const lookups = checker.listLookups('translation');
  const all = lookups.length > 0 ? checker.listTranslationsOfFile(file) : [];
  if (all.length === 0) return;
  const tested = checker.listLookups('tested-translation').map(({ name }) => name);
  for (const lookup of lookups) {
    const { name: text } = lookup;
    const inKey = findFaultInKey(checker, all, { text, isWhole: !lookup.isPrefix });
    if (lookup.isPrefix && !inKey) continue;
    if (lookup.isFromTable && !isSlip(text, inKey?.meant)) continue;
    const mayHaveDefault = (): boolean =>
      lookup.options?.keys.includes('default') === true && checker.hasDefaultOption(file);
    if (inKey && (tested.includes(text) || mayHaveDefault() || checker.mayComeFromUnseenApp(file, text))) continue;
    const fault =
      inKey ??
      findFaultInValues(checker, all, lookup) ??
      (options.everyLocale ? findFaultInLocales(all, { text, isWhole: true }) : undefined);
    if (!fault || checker.proveTranslationsKnown(all, text).kind !== 'proof') continue;
    const known = inKey?.isCertain && inKey.meant ? [inKey.meant] : [];
    report({ ...describeLookup(lookup, fault.meant, known), messageId: fault.messageId, data: fault.data });
  }
}
