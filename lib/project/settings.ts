import { isAbsolute } from 'node:path';
import type { z } from 'zod';
import { getFirstLine, UsageError } from '../support/errors.ts';
import { createFileMatcher, createMatcher, type Matcher } from '../support/globs.ts';
import { toml, zod } from '../support/libraries.ts';
import { dirname, relative } from '../support/paths.ts';
import { describeProblem } from '../support/problems.ts';
import { findClosest, didYouMean } from '../support/suggest.ts';
import { getFirstPart } from '../support/text.ts';
import { validate } from '../support/validate.ts';
import { createSettingsSchema } from './settings-schema.ts';
import type { FileText } from './text.ts';

export const SETTINGS_FILE = 'crosscheck.toml';

export type SettingsData = z.infer<ReturnType<typeof createSettingsSchema>>;

export type PluginEntry = NonNullable<SettingsData['plugins']>[number];

/** One `crosscheck.toml`, checked, with its globs ready to use. */
export interface Settings {
  /** Undefined for the defaults. */
  file?: string;
  directory: string;
  data: SettingsData;
  targets: ReadonlyMap<string, Matcher>;
  excludes: Matcher;
  /** Names that exist only at run time. */
  declares: Record<'component' | 'helper' | 'modifier' | 'route' | 'service' | 'model', Matcher>;
  isEntry: Matcher;
  /** Takes the name of a package, or the path of a file. */
  isTrusted: Matcher;
  css: { isInRoots?: Matcher; isIgnored: Matcher; isGlobal: Matcher };
}

/** Creates a matcher of absolute paths, from globs that are relative to a folder. */
function createPathMatcher(directory: string, globs: readonly string[] = []): Matcher {
  if (globs.length === 0) return () => false;
  const matches = createFileMatcher(globs);
  return (file) => matches(relative(directory, file));
}

export function createSettings(directory: string, data: SettingsData): Settings {
  const {
    components = [],
    helpers = [],
    modifiers = [],
    routes = [],
    services = [],
    models = [],
    entries = [],
    trust = [],
  } = data.resolve ?? {};
  const [isTrustedName, isTrustedFile] = [createMatcher(trust), createPathMatcher(directory, trust)];
  return {
    directory,
    data,
    targets: new Map(
      Object.entries(data.targets ?? {}).map(([name, { files, exclude }]) => {
        const [includes, excludes] = [createPathMatcher(directory, files), createPathMatcher(directory, exclude)];
        return [name, (file) => includes(file) && !excludes(file)];
      }),
    ),
    excludes: createPathMatcher(directory, data.exclude),
    declares: {
      component: createMatcher(components),
      helper: createMatcher(helpers),
      modifier: createMatcher(modifiers),
      route: createMatcher(routes),
      service: createMatcher(services),
      model: createMatcher(models),
    },
    isEntry: createMatcher(entries),
    isTrusted: (name) => isTrustedName(name) || (isAbsolute(name) && isTrustedFile(name)),
    css: {
      isInRoots: data.css?.roots && createPathMatcher(directory, data.css.roots),
      isIgnored: createPathMatcher(directory, data.css?.ignore),
      isGlobal: createPathMatcher(directory, data.css?.global),
    },
  };
}

function parseToml(text: string, displayPath: string): unknown {
  try {
    return toml().parse(text);
  } catch (error) {
    const { line, location } = error as { line?: number; location?: { start: { line: number } } };
    const place = line ?? location?.start.line;
    throw new UsageError(`${displayPath}${place ? `:${place}` : ''}: not valid TOML: ${getFirstLine(error)}`);
  }
}

export function parseSettings(file: string, content: FileText, displayPath: string): Settings {
  if (content.text === undefined) throw new UsageError(`${displayPath}: ${describeProblem(content.problem)}`);
  const brokenAt = content.text.split('\n').findIndex((line) => getFirstPart(line, '#').includes('\uFFFD'));
  if (brokenAt !== -1) {
    throw new UsageError(`${displayPath}:${brokenAt + 1}: not UTF-8 (perhaps Latin-1); save the file as UTF-8`);
  }
  const parsed = parseToml(content.text, displayPath);
  const data = validate(createSettingsSchema(zod().z), parsed, displayPath);
  const settings = { ...createSettings(dirname(file), data), file };
  const ids = ['crosscheck', ...(data.plugins ?? []).map(({ id }) => id)];
  const taken = ids.findIndex((id, index) => ids.indexOf(id) < index);
  if (taken !== -1) throw new UsageError(`${displayPath}: plugins[${taken - 1}].id: "${ids[taken]}" is taken.`);
  data.rules?.forEach(({ targets = [] }, index) =>
    checkTargets(settings, targets, `${displayPath}: rules[${index}].targets`),
  );
  return settings;
}

/** Throws if a name is not that of a target. `place` is the file and the key that give the names. */
export function checkTargets({ targets }: Settings, names: readonly string[], place: string): void {
  const unknown = names.find((name) => !targets.has(name));
  if (unknown === undefined) return;
  const expected = targets.size > 0 ? `one of ${[...targets.keys()].join(', ')}` : `a [targets.${unknown}] table`;
  throw new UsageError(
    `${place}: unknown target "${unknown}", expected ${expected}.${didYouMean(findClosest(unknown, targets.keys()))}`,
  );
}
