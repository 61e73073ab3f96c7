// The order of a project's Tailwind. It is slow to load, so it outlives graphs until one of its files changes.
import { query, unknown, type Graph, type Unknown } from '../state/index.ts';
import { findReachable, getOrCompute, once } from '../support/collections.ts';
import { BUILT } from '../support/own-package.ts';
import { isInside, join } from '../support/paths.ts';
import { Bridge, type Reply } from './bridge.ts';
import { findRealFile } from './entries.ts';
import type { Loading, Notation, Ranks, Request, Setup } from './protocol.ts';
import { findSetupFor } from './setup.ts';

export interface Tailwind {
  kind: 'tailwind';
  notation: Notation;
  /** Undefined if Tailwind failed, of which the user has been told. */
  getRanks(classes: string[]): Ranks | undefined;
  /** Lists its utilities, without variants or arbitrary values. */
  listClasses(): string[];
}

interface Session {
  bridge: Bridge<Request, Loading | Ranks | string[]>;
  loading: Loading;
  /** The files that it was loaded from, and their texts. */
  fingerprint: string;
  ranks: Map<string, Ranks | undefined>;
}

const MAX_KEPT_LISTS = 20_000;
const NOT_LOADED = unknown('Tailwind does not load');

const sessions = new Map<string, Session>();

/** Node does not list what ES modules import, nor a file that failed to load, so these are read from the text. */
function listScriptsImportedBy(graph: Graph, file: string): string[] {
  if (!/\.[cm]?[jt]s$/.test(file) || file.includes('/node_modules/')) return [];
  const { imports, starExports, exports } = graph.store.getModule(file).facts;
  const reexports = Object.values(exports).flatMap((value) => (value.kind === 'import' ? [value] : []));
  return [...[...imports, ...reexports].map(({ source }) => source), ...starExports].flatMap(
    (source) => findRealFile(graph, file, source, 'build') ?? [],
  );
}

function getFingerprint(graph: Graph, { root, entry }: Setup, { sources, required }: Loading): string {
  const { disk } = graph.project;
  const loaded = [
    join(root, 'package.json'),
    ...(entry ? [entry] : []),
    ...sources.flatMap(({ from, source, purpose }) => findRealFile(graph, from, source, purpose) ?? []),
    ...required.filter((file) => isInside(graph.project.root, file) && !file.includes('/node_modules/')),
  ];
  const files = [...findReachable(loaded, (file) => listScriptsImportedBy(graph, file))];
  return JSON.stringify(files.map((file) => [file, disk.isFile(file) ? disk.read(file).text : null]));
}

function startSession(graph: Graph, setup: Setup): Session {
  const bridge: Session['bridge'] = new Bridge(BUILT.tailwindThread);
  const nothing: Loading = { sources: [], required: [] };
  // Read before the thread does, so that an edit made while it loads counts as a change.
  getFingerprint(graph, setup, nothing);
  const isMissing = setup.entry !== undefined && !graph.project.disk.isFile(setup.entry);
  const { answer, problem } = (
    isMissing ? { problem: 'there is no such file' } : bridge.call({ setup })
  ) as Reply<Loading>;
  const loading = answer ?? { ...nothing, problem };
  if (!loading.notation) bridge.stop();
  return { bridge, loading, fingerprint: getFingerprint(graph, setup, loading), ranks: new Map() };
}

function getCurrentSession(graph: Graph, key: string, setup: Setup): Session {
  const known = sessions.get(key);
  if (known && known.fingerprint === getFingerprint(graph, setup, known.loading)) return known;
  known?.bridge.stop();
  const session = startSession(graph, setup);
  sessions.set(key, session);
  return session;
}

function giveUp({ project }: Graph, problem: string): Unknown {
  project.notify(`Tailwind's classes are not sorted or checked: ${problem.replace(/\.$/, '')}.`);
  return NOT_LOADED;
}

/** The key is the set-up as JSON, so that templates that are built alike share one. */
const getTailwindWith = query((graph, key: string): Tailwind | Unknown => {
  const setup = JSON.parse(key) as Setup;
  const session = getCurrentSession(graph, key, setup);
  const fail = (problem = ''): Unknown =>
    giveUp(graph, `Tailwind failed on ${graph.project.displayPath(setup.entry ?? setup.root)}: ${problem}`);
  const { notation, problem } = session.loading;
  if (!notation) return fail(problem);
  const ask = (classes: string[]): Ranks | undefined => {
    if (!session.loading.notation) return undefined;
    const reply = session.bridge.call({ setup, classes }) as Reply<Ranks>;
    if (reply.problem === undefined) return reply.answer;
    if (reply.isFatal) session.loading = { ...session.loading, notation: undefined, problem: reply.problem };
    fail(reply.problem);
    return undefined;
  };
  const getRanks = (classes: string[]): Ranks | undefined => {
    if (session.ranks.size > MAX_KEPT_LISTS) session.ranks.clear();
    return getOrCompute(session.ranks, classes.join(' '), () => ask(classes));
  };
  const listClasses = once(() => (session.bridge.call({ setup, classes: 'all' }) as Reply<string[]>).answer ?? []);
  return { kind: 'tailwind', notation, getRanks, listClasses };
});

/** Undefined where the file is not built with Tailwind 3 or 4. */
export const findTailwindFor = query((graph, file: string): Tailwind | Unknown | undefined => {
  const setup = findSetupFor(graph, file);
  if (!setup) return undefined;
  return 'problem' in setup ? giveUp(graph, setup.problem) : getTailwindWith(graph, JSON.stringify(setup));
});
