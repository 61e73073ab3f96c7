import { createHash } from 'node:crypto';

/** The host's threads share nothing but their environment. A child process inherits it, hence the id. */
export const sharedVariable = (kind: string, key: string): string =>
  `CROSSCHECK_${kind}_${process.pid}_${createHash('sha1').update(key).digest('hex')}`;
