// Reads what the messages of a translation key need from a call.
import { readMessageArguments, type MessageArguments } from '../../extract/translations.ts';
import type { Graph } from '../../state/index.ts';
import { hasIntlFrom, mayAddArguments, toCurrentSyntax, type Translation, type Translations } from './ember-intl.ts';

export interface Message extends Translation {
  /** Undefined if they cannot be read. */
  uses?: MessageArguments;
  /** Why it does not parse. */
  syntaxError?: string;
}

/** Lists the message of a key in each locale. `given` has the call's arguments, each with its value if that is a literal. */
export function listMessages(
  graph: Graph,
  all: Translations[],
  key: string,
  given: Parameters<typeof readMessageArguments>[1],
): Message[] {
  return all.flatMap((translations) =>
    [...(translations.keys.get(key) ?? [])].flatMap(([locale, message]): Message | [] => {
      if (!translations.locales.has(locale)) return [];
      const icu = toCurrentSyntax(graph, translations, message.text);
      const uses = icu === undefined ? undefined : readMessageArguments(icu, given);
      // The parser of older versions took more.
      if (typeof uses === 'string')
        return hasIntlFrom(graph, translations.app, '5.0.0') ? { ...message, syntaxError: uses } : message;
      return { ...message, uses: uses && mayAddArguments(graph, translations) ? { ...uses, needed: new Set() } : uses };
    }),
  );
}
