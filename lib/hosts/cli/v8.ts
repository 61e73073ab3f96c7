// Tunes V8 for a run of a few seconds. Only our own command does this, never a plugin in a host's process.
import { setFlagsFromString } from 'node:v8';

/** The optimiser would spend more on code that soon ends than it wins back, and the young heap starts too small. */
const FLAGS = ['--interrupt-budget=400000', '--no-turbo-inlining', '--semi-space-growth-factor=16'];

/** Flags come and go with V8's versions, so these are set only where they were measured: on that of Node 20. */
export function tuneV8(): void {
  if (process.versions.v8.startsWith('11.3.')) FLAGS.forEach(setFlagsFromString);
}
