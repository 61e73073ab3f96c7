// On a first run, a spare core parses ahead. It hands over sealed cache entries, so no result depends on it.
import { availableParallelism } from 'node:os';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import { BUILT } from '../support/own-package.ts';
import { isCacheOff } from './cache.ts';
import type { LiveProject } from './live.ts';

export interface WarmUp {
  root: string;
  usesCache: boolean;
  /** In the order in which they are to be parsed. */
  files: string[];
  /** For each file, whether a thread has started on it. */
  claims: Uint8Array;
  port: MessagePort;
}

export type WarmedEntry = [file: string, entry: Uint8Array];

/** Takes the files in the order in which they are linted. Gives a function that ends the thread. */
export function parseAhead({ root, cache }: LiveProject, linted: readonly string[]): () => void {
  if (availableParallelism() < 2) return () => undefined;
  // An `.hbs` file is parsed sooner than its entry is read, and most tests are never parsed.
  const scripts = linted.filter(
    (file) => /\.g[jt]s$/.test(file) || (/\/(app|addon|src)\/.*\.[jt]s$/.test(file) && !/\/tests?\//.test(file)),
  );
  // From the end, so that the two threads seldom reach for the same file.
  const files = scripts.toReversed();
  const places = new Map(files.map((file, place) => [file, place]));
  const claims = new Uint8Array(new SharedArrayBuffer(files.length));
  const { port1, port2: port } = new MessageChannel();
  const worker = new Worker(BUILT.warmUpThread, {
    workerData: { root, usesCache: !isCacheOff(), files, claims, port } satisfies WarmUp,
    transferList: [port],
    resourceLimits: { maxOldGenerationSizeMb: 256 },
  });
  // Whatever it leaves undone is done on demand.
  worker.on('error', () => undefined).unref();
  const entries = new Map<string, Uint8Array>();
  cache.takeEntry = (file) => {
    const place = places.get(file);
    if (place === undefined || Atomics.exchange(claims, place, 1) === 0) return undefined;
    for (let got = receiveMessageOnPort(port1); got; got = receiveMessageOnPort(port1))
      entries.set(...(got.message as WarmedEntry));
    const entry = entries.get(file);
    return entry && Buffer.from(entry.buffer, entry.byteOffset, entry.length);
  };
  return () => {
    // It ends by itself after the file that it is at, and so leaves no entry half written.
    claims.fill(1);
    cache.takeEntry = undefined;
    port1.close();
  };
}
