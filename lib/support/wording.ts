// Pieces of messages.

export const pluralize = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

const MAX_CHAIN = 8;

export const formatChain = (labels: readonly string[]): string =>
  (labels.length > MAX_CHAIN ? [...labels.slice(0, MAX_CHAIN - 3), '…', ...labels.slice(-2)] : labels).join(' → ');

const MAX_LISTED = 8;

export const formatList = (names: readonly string[]): string =>
  names.slice(0, MAX_LISTED).join(', ') + (names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : '');
