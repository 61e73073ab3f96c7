// Text from a project may hold characters that a terminal would obey. An escape is written as JSON writes it.

const escapeCharacter = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Control characters but the tab, and those that change the direction of the text after them. */
const CONTROLS = /[^\P{Cc}\t]|[\u202a-\u202e\u2066-\u2069]/gu;

export const escapeControls = (line: string): string => line.replace(CONTROLS, escapeCharacter);

/** Escapes control characters but keeps line breaks, for a text that we laid out. JSON keeps its values. */
export const escapeControlsInLines = (text: string): string => text.split(/\r?\n/).map(escapeControls).join('\n');
