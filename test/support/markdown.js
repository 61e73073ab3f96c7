import fs from 'node:fs';
import path from 'node:path';
import { REPOSITORY } from './project.js';

export const readPage = (name) => fs.readFileSync(path.join(REPOSITORY, name), 'utf8');

/** The text of each fenced block whose info string has `title="…"`, by that title. */
export function titledBlocksIn(markdown) {
  const blocks = markdown.matchAll(/^```\w+ title="([^"]+)"\n(.*?)^```$/gms);
  return Object.fromEntries([...blocks].map(([, title, text]) => [title, text]));
}
