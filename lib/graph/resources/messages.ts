// Reads what the messages of a translation key need from a call.
import { readMessageArguments, type MessageArguments } from '../../extract/translations.ts';
import type { Graph } from '../../state/index.ts';
import { toCurrentSyntax, type Translation, type Translations } from './ember-intl.ts';

export type Message = Translation & { uses?: MessageArguments };

/** Lists the message of a key in each locale. `given` has the call's arguments, each with its value if that is a literal. */
export function listMessages(
  graph: Graph,
  all: Translations[],
  key: string,
  given: Parameters<typeof readMessageArguments>[1],
): Message[] {
  return all.flatMap((translations) =>
    [...(translations.keys.get(key) ?? [])].flatMap(([locale, message]) => {
      if (!translations.locales.has(locale)) return [];
      const icu = toCurrentSyntax(graph, translations, message.text);
      return { ...message, uses: icu === undefined ? undefined : readMessageArguments(icu, given) };
    }),
  );
}
