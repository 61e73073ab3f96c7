// Facts stay in memory for a whole run, and V8 lets the heap grow to a multiple of what stays.
import type { ModuleFacts } from './facts.ts';

const NONE: readonly never[] = Object.freeze([]);
const MAX_SHARED_LENGTH = 60;
/** Keeps the table from growing for as long as an editor is open. */
const MAX_SHARED_STRINGS = 50_000;

const shared = new Map<string, string>();

function sharedString(text: string): string {
  const known = shared.get(text);
  if (known !== undefined) return known;
  if (shared.size >= MAX_SHARED_STRINGS) shared.clear();
  // A copy, since a slice would keep the whole of its file alive.
  const copy = Buffer.from(text, 'utf16le').toString('utf16le');
  shared.set(copy, copy);
  return copy;
}

/** Makes equal strings one string, and empty lists one list. Nothing may change the facts afterwards. */
export function compacted(facts: ModuleFacts, text: string): ModuleFacts {
  // Values may be shared, and only the trees of templates are sure not to be.
  const seen = new Set<object>();
  const compact = (holder: Record<string, unknown>, isTree: boolean): void => {
    for (const key of Array.isArray(holder) ? holder.keys() : Object.keys(holder)) {
      const value = holder[key];
      if (typeof value === 'string') {
        if (value.length <= MAX_SHARED_LENGTH) holder[key] = sharedString(value);
      } else if (Array.isArray(value) && value.length === 0) holder[key] = NONE;
      else if (typeof value === 'object' && value && (isTree || (!seen.has(value) && seen.add(value)))) {
        compact(value as Record<string, unknown>, isTree || key === 'tree');
      }
    }
  };
  compact(facts as unknown as Record<string, unknown>, false);
  for (const template of facts.templates) {
    const { offset, source } = template;
    if (text.startsWith(source, offset)) template.source = text.slice(offset, offset + source.length);
  }
  return facts;
}
