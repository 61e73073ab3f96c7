import { getFirstLine } from '../support/errors.ts';
import { join } from '../support/paths.ts';
import type { Problem } from '../support/problems.ts';
import type { Disk } from './disk.ts';

type Ranges = Record<string, string>;

/** The parts of a `package.json` that matter here, each forced into its expected shape. */
export interface Manifest {
  name?: string;
  version?: string;
  isPrivate: boolean;
  hasScripts: boolean;
  keywords: string[];
  dependencies: Ranges;
  devDependencies: Ranges;
  peerDependencies: Ranges;
  optionalDependencies: Ranges;
  workspaces: string[];
  main?: string;
  module?: string;
  types?: string;
  style?: string;
  exports?: unknown;
  imports?: unknown;
  edition?: string;
  addon: { version: 1 | 2; main?: string; configPath?: string; paths: string[]; appJs: Record<string, string> };
  /** Why the file could not be read, if it could not. */
  problem?: Problem;
}

const asRecord = (value: unknown): Record<string, unknown> =>
  typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
const asString = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
const asStringRecord = (value: unknown): Record<string, string> =>
  Object.fromEntries(
    Object.entries(asRecord(value)).filter((entry): entry is [string, string] => typeof entry[1] === 'string'),
  );

export const listStrings = (value: unknown): string[] =>
  Array.isArray(value) ? value.filter((item) => typeof item === 'string') : [];

export function readJson(disk: Disk, file: string): { json: Record<string, unknown>; problem?: Problem } {
  const { text, problem } = disk.read(file);
  if (text === undefined) return { json: {}, problem };
  try {
    return { json: asRecord(JSON.parse(text)) };
  } catch (error) {
    return { json: {}, problem: { kind: 'syntax', reason: 'it is not valid JSON', detail: getFirstLine(error) } };
  }
}

export function readManifest(disk: Disk, directory: string): Manifest | undefined {
  const file = join(directory, 'package.json');
  if (!disk.isReadable(file)) return undefined;
  const { json, problem } = readJson(disk, file);
  const keys = Object.keys(json);
  // A file that only sets the module type of a folder does not start a package.
  if (keys.length === 1 && keys[0] === 'type') return undefined;
  const addon = asRecord(json['ember-addon']);
  return {
    name: asString(json.name),
    version: asString(json.version),
    isPrivate: json.private === true,
    hasScripts: Object.keys(asRecord(json.scripts)).length > 0,
    keywords: listStrings(json.keywords),
    dependencies: asStringRecord(json.dependencies),
    devDependencies: asStringRecord(json.devDependencies),
    peerDependencies: asStringRecord(json.peerDependencies),
    optionalDependencies: asStringRecord(json.optionalDependencies),
    workspaces: listStrings(Array.isArray(json.workspaces) ? json.workspaces : asRecord(json.workspaces).packages),
    main: asString(json.main),
    module: asString(json.module),
    types: asString(json.types ?? json.typings),
    style: asString(json.style),
    exports: json.exports,
    imports: json.imports,
    edition: asString(asRecord(json.ember).edition),
    addon: {
      version: addon.version === 2 ? 2 : 1,
      main: asString(addon.main),
      configPath: asString(addon.configPath),
      paths: listStrings(addon.paths),
      appJs: asStringRecord(addon['app-js']),
    },
    problem,
  };
}
