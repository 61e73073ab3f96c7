// `crosscheck.toml` as the configuration of each host.
import { fileURLToPath } from 'node:url';
import { listPolicyEntries, type PolicyEntry, type Provider } from '../../configs/policy.ts';
import { PLUGIN_NAME } from '../../configs/presets.ts';
import { getLanguage } from '../extract/index.ts';
import { createEslintRules, type EslintConfig, type EslintPlugin } from '../hosts/eslint/adapter.ts';
import { eslintPlugin } from '../hosts/eslint/core.ts';
import { adoptRule } from '../hosts/template-lint/adapter.ts';
import { findModuleOfPlugin, getPlugin } from '../plugins/index.ts';
import { Disk, getRealPath } from '../project/disk.ts';
import { Project } from '../project/project.ts';
import { SETTINGS_FILE, type Settings } from '../project/settings.ts';
import { listSourceFilesBelow } from '../project/walk.ts';
import type { Severity } from '../rule/index.ts';
import { locate } from '../state/index.ts';
import { getOrCompute, unique } from '../support/collections.ts';
import { notifyOnce } from '../support/notices.ts';
import { toAbsolute, basename, dirname, isInside, join, relative, walkUpwards } from '../support/paths.ts';

type Setting = Severity | [Severity, unknown];

export interface TemplateLintOverride {
  files: string[];
  rules: Record<string, Setting>;
}

interface Policy {
  folder: string;
  files: string[];
  entries: (PolicyEntry & { settings: Settings })[];
}

const getProjectRootAround = (folder: string): string =>
  getRealPath(folder) === folder ? locate(folder, folder).root : folder;

function readPolicy(directory: string | URL, provider: Provider): Policy {
  const folder = toAbsolute(directory instanceof URL ? fileURLToPath(directory) : directory);
  const disk = new Disk();
  const project = new Project({ root: getProjectRootAround(folder), workingDir: folder, disk, notify: notifyOnce });
  const files = listSourceFilesBelow(disk, folder);
  const settingsFiles = [join(folder, SETTINGS_FILE), ...files.filter((file) => basename(file) === SETTINGS_FILE)];
  const entries = unique(settingsFiles.map((file) => project.getSettings(file))).flatMap((settings) =>
    listPolicyEntries(project, settings, provider).map((entry) => ({
      ...entry,
      settings,
      covers: (file: string) => isInside(folder, file) && project.getSettings(file) === settings && entry.covers(file),
    })),
  );
  return { folder, files: files.filter(getLanguage), entries };
}

/** Gets the `rules` of an entry. They have options too, since in ESLint a severity alone keeps the earlier ones. */
const getRules = ({ id, rule, severity, args }: PolicyEntry): Record<string, Setting> => ({
  [id]: severity !== 'off' && (args ?? rule) ? [severity, args ?? {}] : severity,
});

const escapeGlob = (path: string): string => path.replace(/[()[\]{}*?!+@|$^\\]/g, '\\$&');

/**
 * Lists the `files` of an override. The host's globs cannot leave anything out, so those of the entry are used only if
 * they match just what it covers. Otherwise this lists the whole folders and single files that it covers now.
 */
function listGlobsFor({ folder, files }: Policy, { settings, targets, covers }: Policy['entries'][number]): string[] {
  const written = targets?.flatMap((name) => settings.data.targets?.[name] ?? []) ?? [{ files: ['**'] }];
  const hasNestedSettings = files.some(
    (file) =>
      isInside(settings.directory, file) &&
      !covers(file) &&
      (targets?.some((name) => settings.targets.get(name)?.(file)) ?? true),
  );
  const isPlain = written.every(
    ({ files: globs, exclude }) => !exclude?.length && !globs.some((glob) => glob.startsWith('!')),
  );
  if (isPlain && !hasNestedSettings && !isInside(settings.directory, folder)) {
    const base = escapeGlob(relative(folder, settings.directory));
    return written
      .flatMap((target) => target.files)
      .flatMap((glob) => [join(base, glob).replace(/\/$/, ''), join(base, glob, '**')]);
  }
  const mixed = new Set(files.filter((file) => !covers(file)).flatMap((file) => [...walkUpwards(dirname(file))]));
  const getWidestGlob = (file: string): string => {
    const whole = [...walkUpwards(dirname(file))].findLast((above) => isInside(folder, above) && !mixed.has(above));
    return whole ? `${escapeGlob(relative(folder, whole))}/**` : escapeGlob(relative(folder, file));
  };
  return unique(files.filter(covers).map(getWidestGlob));
}

/** For `overrides` in the config of ember-template-lint. `directory` is where the host runs. */
export function templateLintOverrides(directory: string | URL = '.'): TemplateLintOverride[] {
  const policy = readPolicy(directory, 'template-lint');
  // An override cannot bring a plugin, so ours takes the team's rules in.
  for (const { plugin, rule } of policy.entries) if (plugin && rule) adoptRule(plugin.id, rule);
  return (
    policy.entries
      .map((entry) => ({ files: listGlobsFor(policy, entry), rules: getRules(entry) }))
      .filter(({ files }) => files.length > 0)
      // An editor gives the host absolute paths.
      .map(({ files, rules }) => ({
        files: [...files, ...files.map((glob) => `${escapeGlob(policy.folder)}/${glob}`)],
        rules,
      }))
  );
}

const madeForEslint = new Map<string, EslintPlugin>();

/** Gets the `plugins` of an entry. ESLint allows one object for each name, so that of a module is reused. */
function getEslintPlugins({ plugin, rule, settings }: Policy['entries'][number]): Record<string, object> {
  if (!plugin || !rule) return {};
  const { id } = plugin;
  const module = findModuleOfPlugin(settings, plugin);
  const defined = module === undefined ? undefined : getPlugin(module).plugin;
  if (defined?.eslint.meta.name === id) return { [id]: defined.eslint };
  const made = getOrCompute(madeForEslint, id, () => ({ meta: { name: id }, rules: {}, configs: {} }));
  made.rules = { ...createEslintRules(id, [rule]), ...made.rules };
  return { [id]: made };
}

/** For a flat config, after `configs.base` or a preset. */
export function eslintConfigs(directory: string | URL = '.'): EslintConfig[] {
  const { folder, entries } = readPolicy(directory, 'eslint');
  const realFolder = getRealPath(folder);
  return entries.map((entry, index) => {
    const matches = (path: string): boolean => {
      const file = toAbsolute(path);
      return (
        /\.(hbs|g?[jt]s)$/.test(file) &&
        entry.covers(isInside(realFolder, file) ? join(folder, relative(realFolder, file)) : file)
      );
    };
    // ESLint takes a function in place of a glob, although its types do not say so.
    const files = [matches] as unknown as string[];
    return {
      name: `crosscheck/policy/${index}`,
      files,
      plugins: { [PLUGIN_NAME]: eslintPlugin, ...getEslintPlugins(entry) },
      rules: getRules(entry),
    };
  });
}
