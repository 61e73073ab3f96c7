// What each remembered answer depended on. Every memo goes through `traced`, and repeats its trace when it is hit.

/** A leaf has an `atom`, which names one thing that can change. Any other has the traces that it is made of. */
export interface Trace {
  atom?: string;
  parts: readonly Trace[];
  /** It leads to a notice, which a warm run has to repeat. */
  hasNotice: boolean;
  /** The last frame that it was added to, and the last walk that met it. */
  frame: number;
  walk: number;
}

const NOTICE = 'notice ';
/** Stands for all files, in an answer that depended on too many to list. */
export const ANY_FILE = 'any file';
const MAX_ATOMS = 1500;
const MAX_WALKED = 40_000;

let isTracing = false;
let [frame, frames, walks] = [0, 0, 0];
const pending: Trace[] = [];
const leaves = new Map<string, Trace>();

/** Must come before the first question about a project, since an answer from earlier has no trace. */
export function startTracing(): void {
  isTracing = true;
}

export const isBeingTraced = (): boolean => isTracing;

export const isInTrace = (): boolean => frame !== 0;

const joined = (parts: Trace[]): Trace => ({
  parts,
  hasNotice: parts.some((part) => part.hasNotice),
  frame: 0,
  walk: 0,
});

export function dependOn(trace: Trace | undefined): void {
  if (trace === undefined || frame === 0 || trace.frame === frame) return;
  trace.frame = frame;
  pending.push(trace);
}

export function dependOnAtom(atom: string): void {
  if (frame === 0) return;
  let leaf = leaves.get(atom);
  if (!leaf) leaves.set(atom, (leaf = { ...joined([]), atom, hasNotice: atom.startsWith(NOTICE) }));
  dependOn(leaf);
}

export const dependOnNotice = (message: string): void => dependOnAtom(NOTICE + message);

export const noticesAmong = (atoms: readonly string[]): string[] =>
  atoms.flatMap((atom) => (atom.startsWith(NOTICE) ? atom.slice(NOTICE.length) : []));

let last: Trace | undefined;

/** That of the call of `traced` which has just returned. It is kept apart so that a call allocates nothing. */
export const lastTrace = (): Trace | undefined => last;

/** The caller depends on the result only if it hands `lastTrace` to `dependOn`. After an error, it depends on all. */
export function traced<Value>(compute: () => Value): Value {
  if (!isTracing) return compute();
  const [outer, start] = [frame, pending.length];
  frame = ++frames;
  try {
    const value = compute();
    const count = pending.length - start;
    last = count === 0 ? undefined : count === 1 ? pending.pop() : joined(pending.splice(start));
    return value;
  } finally {
    frame = outer;
    if (outer === 0) pending.length = 0;
  }
}

/** For an answer that others may depend on before it is worked out. */
export const openTrace = (): Trace | undefined => (isTracing ? joined([]) : undefined);

export function closeTrace(open: Trace | undefined, part: Trace | undefined): void {
  if (open && part) Object.assign(open, { parts: [part], hasNotice: part.hasNotice });
}

export function atomsOf(trace: Trace | undefined): string[] {
  const walk = ++walks;
  const waiting = trace ? [trace] : [];
  const atoms: string[] = [];
  let [walked, isTooWide] = [0, false];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (next.walk === walk || (isTooWide && !next.hasNotice)) continue;
    next.walk = walk;
    if (next.atom !== undefined) atoms.push(next.atom);
    for (const part of next.parts) waiting.push(part);
    isTooWide ||= ++walked > MAX_WALKED || atoms.length > MAX_ATOMS;
  }
  return isTooWide ? [ANY_FILE, ...atoms.filter((atom) => atom.startsWith(NOTICE))] : atoms;
}
