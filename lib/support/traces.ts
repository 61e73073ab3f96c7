// What each memoized answer depended on. Every memo goes through `runTraced`, and repeats its trace when it is hit.

/** A tree of dependencies. A leaf has an `atom`, which names one thing that can change. Any other node has `parts`. */
export interface Trace {
  atom: string | undefined;
  parts: readonly Trace[];
  /** The atoms of the notices that it leads to, which a warm run has to repeat. */
  notices: readonly string[];
  /** It is known to lead to more than can be listed. */
  isWide: boolean;
  /** The last frame that it was added to, and the last walk that met it. */
  frame: number;
  walk: number;
  /** How many walks have gone through it. Negative while it is open. */
  visits: number;
}

const NOTICE = 'notice ';
/** Stands for all files, in an answer that depended on too many to list. */
export const ANY_FILE = 'any file';
const MAX_ATOMS = 1500;
const MAX_WALKED = 25_000;

let isTracing = false;
let [frame, frames, walks] = [0, 0, 0];
const pending: Trace[] = [];
const leaves = new Map<string, Trace>();

/** Turns tracing on. Must come before the first query, since an earlier answer has no trace. */
export function startTracing(): void {
  isTracing = true;
}

export const isBeingTraced = (): boolean => isTracing;

export const isInTrace = (): boolean => frame !== 0;

const NONE: readonly string[] = [];

function joinTraces(parts: Trace[]): Trace {
  let notices = NONE;
  for (const { notices: more } of parts) {
    if (more !== NONE && more !== notices) notices = notices === NONE ? more : [...new Set([...notices, ...more])];
  }
  return { atom: undefined, parts, notices, isWide: false, frame: 0, walk: 0, visits: 0 };
}

export function dependOn(trace: Trace | undefined): void {
  if (trace === undefined || frame === 0 || trace.frame === frame) return;
  trace.frame = frame;
  pending.push(trace);
}

export function dependOnAtom(atom: string): void {
  if (frame === 0) return;
  let leaf = leaves.get(atom);
  if (!leaf) {
    leaf = Object.assign(joinTraces([]), { atom, notices: atom.startsWith(NOTICE) ? [atom] : NONE });
    leaves.set(atom, leaf);
  }
  dependOn(leaf);
}

export const dependOnNotice = (message: string): void => dependOnAtom(NOTICE + message);

export const listNoticesAmong = (atoms: readonly string[]): string[] =>
  atoms.filter((atom) => atom.startsWith(NOTICE)).map((atom) => atom.slice(NOTICE.length));

let last: Trace | undefined;

/** Gets the trace of the `runTraced` that has just returned. It is kept apart so that a call allocates nothing. */
export const findLastTrace = (): Trace | undefined => last;

/**
 * Runs `compute` and records its dependencies. The caller inherits them only if it passes the last trace to `dependOn`,
 * or if `compute` throws.
 */
export function runTraced<Value>(compute: () => Value): Value {
  if (!isTracing) return compute();
  const [outer, start] = [frame, pending.length];
  frame = ++frames;
  try {
    const value = compute();
    const count = pending.length - start;
    if (count > 1) last = joinTraces(pending.splice(start));
    else last = count === 1 ? pending.pop() : undefined;
    return value;
  } finally {
    frame = outer;
    if (outer === 0) pending.length = 0;
  }
}

/** Creates an empty trace, for an answer that others may depend on before it is computed. `closeTrace` fills it. */
export const openTrace = (): Trace | undefined =>
  isTracing ? Object.assign(joinTraces([]), { visits: -Infinity }) : undefined;

export function closeTrace(open: Trace | undefined, part: Trace | undefined): void {
  if (open) open.visits = 0;
  if (open && part) Object.assign(open, { parts: [part], notices: part.notices });
}

/** A trace is flattened at this visit, if it leads to no more than so many atoms. */
const FLATTEN_AT = 3;
const MAX_FLAT_ATOMS = 200;

/** Puts its leaves in the place of the parts of a trace. Many share thousands of parts that lead to the same few atoms. */
function flatten(trace: Trace): void {
  const [seen, found] = [new Set(trace.parts), [] as Trace[]];
  for (const part of seen) {
    if (part.visits < 0 || part.isWide || found.length > MAX_FLAT_ATOMS) return;
    if (part.atom !== undefined) found.push(part);
    else for (const inner of part.parts) seen.add(inner);
  }
  trace.parts = found;
}

/** Lists the atoms that a trace leads to. If they are too many, lists `ANY_FILE` and the notices instead. */
export function listAtoms(root: Trace | undefined): string[] {
  if (!root) return [];
  const walk = ++walks;
  const atoms: string[] = [];
  const path = [{ trace: joinTraces([root]), next: 0, atomsBefore: 0, walkedBefore: 0 }];
  let walked = 0;
  const exceeds = (times: number, atomsBefore = 0, walkedBefore = 0): boolean =>
    atoms.length - atomsBefore > times * MAX_ATOMS || walked - walkedBefore > times * MAX_WALKED;
  for (let step = path.at(-1); step; step = path.at(-1)) {
    const trace = step.trace.parts[step.next++];
    // It goes on to twice the limit to find the parts that are too wide by themselves, where later walks then stop.
    if (trace?.isWide || exceeds(2)) {
      for (const each of path) each.trace.isWide = trace?.isWide || exceeds(1, each.atomsBefore, each.walkedBefore);
      return [ANY_FILE, ...root.notices];
    }
    if (!trace) {
      step.trace.isWide = exceeds(1, step.atomsBefore, step.walkedBefore);
      path.pop();
    } else if (trace.walk !== walk) {
      trace.walk = walk;
      walked += 1;
      if (trace.atom === undefined && ++trace.visits === FLATTEN_AT) flatten(trace);
      if (trace.atom !== undefined) atoms.push(trace.atom);
      else path.push({ trace, next: 0, atomsBefore: atoms.length, walkedBefore: walked });
    }
  }
  return exceeds(1) ? [ANY_FILE, ...root.notices] : atoms;
}
