// The `[[rules]]` of a `crosscheck.toml`, checked against the rules that exist.
import { mayRunPluginsOf, getSettingsPath, createTeamRule, type RequestsOf } from '../lib/plugins/index.ts';
import type { Project } from '../lib/project/project.ts';
import { checkTargets, type PluginEntry, type Settings, type SettingsData } from '../lib/project/settings.ts';
import { isBlueprintFile } from '../lib/project/walk.ts';
import { checkOptions, mayHaveTemplates, type ActiveRule, type Rule, type Severity } from '../lib/rule/index.ts';
import { listSourceFiles } from '../lib/state/index.ts';
import { getOrCompute } from '../lib/support/collections.ts';
import { UsageError } from '../lib/support/errors.ts';
import { findClosest, didYouMean } from '../lib/support/suggest.ts';
import { rules } from '../rules/index.ts';
import { getRuleId, PLUGIN_NAME } from './presets.ts';

type Written = NonNullable<SettingsData['rules']>[number];

export type Provider = NonNullable<Written['providers']>[number];

export interface PolicyEntry {
  id: string;
  /** Undefined for a rule of a host, or of a plugin that only a host has. */
  rule?: Rule;
  plugin?: PluginEntry;
  severity: Severity;
  targets?: string[];
  /** As written, for a host to hand back. */
  args?: object;
  options: unknown;
  providers?: Provider[];
  covers(file: string): boolean;
}

/** The files that each entry has the last word on, for the rules of one plugin. */
const getRequestsFor =
  (provider: Provider): RequestsOf =>
  (graph, settings, id) => {
    const { project } = graph;
    const entries = listPolicyEntries(project, settings, provider).filter(({ plugin }) => plugin?.id === id);
    const files = listSourceFiles(graph).filter(
      (file) =>
        project.getSettings(file) === settings &&
        project.isChecked(file) &&
        !isBlueprintFile(file) &&
        mayHaveTemplates(file, project.disk.read(file).text ?? ''),
    );
    const governs = (entry: PolicyEntry, file: string): boolean =>
      entries.findLast((each) => each.id === entry.id && each.covers(file)) === entry;
    return entries.flatMap((entry) =>
      entry.rule && entry.severity !== 'off'
        ? { name: entry.rule.name, args: entry.args ?? {}, files: files.filter((file) => governs(entry, file)) }
        : [],
    );
  };

const teamRules = new Map<string, Rule>();

function createPolicyEntry(
  settings: Settings,
  path: string,
  provider: Provider,
  { ruleId: id, targets, severity = 'error', args, providers }: Written,
  index: number,
): PolicyEntry {
  const plugin = settings.data.plugins?.find((each) => id.startsWith(`${each.id}/`));
  const rule = plugin
    ? getOrCompute(teamRules, `${provider} ${id}`, () =>
        createTeamRule(plugin.id, id.slice(`${plugin.id}/`.length), getRequestsFor(provider)),
      )
    : rules.find((each) => getRuleId(each) === id);
  const isForHostsOnly = !id.startsWith(`${PLUGIN_NAME}/`) && providers !== undefined && !providers.includes('cli');
  if (!rule && !isForHostsOnly) {
    const ids = rules.map(getRuleId);
    const suggestion =
      ids.find((each) => each === `${PLUGIN_NAME}/${id}`) ??
      findClosest(id.replace(/^(crosscheck\/)?/, `${PLUGIN_NAME}/`), ids);
    throw new UsageError(
      `${path}: rules[${index}].ruleId: unknown rule "${id}".${didYouMean(suggestion) || ' For a rule of another plugin, list the hosts that have it in providers, or add it to [[plugins]].'}`,
    );
  }
  const options = rule && severity !== 'off' ? checkOptions(rule, args, path, ['rules', index, 'args']) : undefined;
  if (options) checkTargets(settings, rule?.targetsIn?.(options) ?? [], `${path}: rules[${index}].args`);
  const covers = (file: string): boolean => targets?.some((name) => settings.targets.get(name)?.(file)) ?? true;
  return { id, rule, plugin, severity, targets, args, options, providers, covers };
}

const entriesBySettings = new WeakMap<Settings, Map<Provider, PolicyEntry[]>>();

/** Throws a `UsageError` for a mistake in any entry, whichever host it is for. */
export const listPolicyEntries = (project: Project, settings: Settings, provider: Provider): PolicyEntry[] =>
  getOrCompute(
    getOrCompute(entriesBySettings, settings, () => new Map()),
    provider,
    () =>
      (settings.data.rules ?? [])
        .map((written, index) =>
          createPolicyEntry(settings, getSettingsPath(project, settings), provider, written, index),
        )
        .filter(({ providers }) => providers?.includes(provider) ?? true)
        .filter(({ plugin }) => !plugin || mayRunPluginsOf(project, settings)),
  );

/** The rules that hold for a file on the command line: those given, as its policy changes them. */
export function withPolicy(project: Project, file: string, given: ActiveRule[]): ActiveRule[] {
  const entries = listPolicyEntries(project, project.getSettings(file), 'cli');
  if (entries.length === 0) return given;
  const active = new Map(given.map((run) => [run.id, run]));
  for (const { id, rule, severity, options, covers } of entries) {
    if (!covers(file)) continue;
    if (severity === 'off') active.delete(id);
    else if (rule) active.set(id, { id, rule, severity, options });
  }
  return [...active.values()];
}
