// The `[[rules]]` of a `crosscheck.toml`, checked against the rules that exist.
import type { Project } from '../lib/project/project.ts';
import { checkTargets, SETTINGS_FILE, type Settings, type SettingsData } from '../lib/project/settings.ts';
import { checkedOptionsOf, type ActiveRule, type Rule, type Severity } from '../lib/rule/index.ts';
import { getOrCompute } from '../lib/support/collections.ts';
import { UsageError } from '../lib/support/errors.ts';
import { join } from '../lib/support/paths.ts';
import { closest, didYouMean } from '../lib/support/suggest.ts';
import { rules } from '../rules/index.ts';
import { idOf, PLUGIN_NAME } from './presets.ts';

type Written = NonNullable<SettingsData['rules']>[number];

export type Provider = NonNullable<Written['providers']>[number];

export interface PolicyEntry {
  id: string;
  /** Undefined for a rule of a host or of another plugin. */
  rule?: Rule;
  severity: Severity;
  targets?: string[];
  /** As written, for a host to hand back. */
  args?: object;
  options: unknown;
  providers?: Provider[];
  covers(file: string): boolean;
}

function entryOf(
  settings: Settings,
  path: string,
  { ruleId: id, targets, severity = 'error', args, providers }: Written,
  index: number,
): PolicyEntry {
  const rule = rules.find((each) => idOf(each) === id);
  const isForHostsOnly = !id.startsWith(`${PLUGIN_NAME}/`) && providers !== undefined && !providers.includes('cli');
  if (!rule && !isForHostsOnly) {
    const ids = rules.map(idOf);
    const suggestion =
      ids.find((each) => each === `${PLUGIN_NAME}/${id}`) ??
      closest(id.replace(/^(crosscheck\/)?/, `${PLUGIN_NAME}/`), ids);
    throw new UsageError(
      `${path}: rules[${index}].ruleId: unknown rule "${id}".${didYouMean(suggestion) || ' For a rule of another plugin, list the hosts that have it in providers.'}`,
    );
  }
  const options = rule && severity !== 'off' ? checkedOptionsOf(rule, args, path, ['rules', index, 'args']) : undefined;
  if (options) checkTargets(settings, rule?.targetsIn?.(options) ?? [], `${path}: rules[${index}].args`);
  const covers = (file: string): boolean => targets?.some((name) => settings.targets.get(name)?.(file)) ?? true;
  return { id, rule, severity, targets, args, options, providers, covers };
}

const entriesBySettings = new WeakMap<Settings, PolicyEntry[]>();

/** Throws a `UsageError` for a mistake in any entry, whichever host it is for. */
export function entriesOf(project: Project, settings: Settings, provider: Provider): PolicyEntry[] {
  const path = project.displayPath(join(settings.directory, SETTINGS_FILE));
  const entries = getOrCompute(entriesBySettings, settings, () =>
    (settings.data.rules ?? []).map((written, index) => entryOf(settings, path, written, index)),
  );
  return entries.filter(({ providers }) => providers?.includes(provider) ?? true);
}

/** The rules that hold for a file on the command line: those given, as its policy changes them. */
export function withPolicy(project: Project, file: string, given: ActiveRule[]): ActiveRule[] {
  const active = new Map(given.map((run) => [run.id, run]));
  for (const { id, rule, severity, options, covers } of entriesOf(project, project.settingsFor(file), 'cli')) {
    if (!covers(file)) continue;
    if (severity === 'off') active.delete(id);
    else if (rule) active.set(id, { id, rule, severity, options });
  }
  return [...active.values()];
}
