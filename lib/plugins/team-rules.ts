// A rule of a plugin in `crosscheck.toml`. It finds its plugin through the settings of each file that it lints.
import type { Project } from '../project/project.ts';
import type { PluginEntry, Settings } from '../project/settings.ts';
import type { Rule } from '../rule/index.ts';
import { projectQuery, type Graph } from '../state/index.ts';
import { getOrCompute, groupBy } from '../support/collections.ts';
import type { UsageError } from '../support/errors.ts';
import { toAbsolute } from '../support/paths.ts';
import { importPlugin, createVisitorFromModule } from './modules.ts';
import { mayRunPluginsOf, createPluginError, getSettingsPath } from './permission.ts';
import { createReport } from './positions.ts';
import { askProcess, type ProcessFinding, type RuleRequest } from './processes.ts';

/** The entries of `[[rules]]` that are on for a plugin. */
export type RequestsOf = (graph: Graph, settings: Settings, id: string) => RuleRequest[];

export const findModuleOfPlugin = ({ directory }: Settings, { source }: PluginEntry): string | undefined =>
  source.kind === 'module' ? toAbsolute(directory, source.path) : undefined;

function findPluginFor(project: Project, file: string, id: string): { settings: Settings; plugin?: PluginEntry } {
  const settings = project.getSettings(file);
  const plugin = settings.data.plugins?.find((each) => each.id === id);
  return { settings, plugin: plugin && mayRunPluginsOf(project, settings) ? plugin : undefined };
}

const getAnswersByPlugin = projectQuery(
  () => new Map<PluginEntry, { findings: Map<string, ProcessFinding[]>; fault?: string }>(),
);

export function createTeamRule(id: string, name: string, listRequests: RequestsOf): Rule {
  return {
    name,
    description: `A rule of the plugin ${id}`,
    // The module checks them when it has loaded, and a program checks its own.
    options: (z) => z.looseObject({}),
    isFixable: true,
    async prepare({ project }, file) {
      const { settings, plugin } = findPluginFor(project, file, id);
      const module = plugin && findModuleOfPlugin(settings, plugin);
      if (module) await importPlugin(module);
    },
    createScript(context) {
      const { graph, module } = context.checker;
      const { settings, plugin } = findPluginFor(graph.project, module.file, id);
      const file = plugin && findModuleOfPlugin(settings, plugin);
      if (!plugin || !file) return {};
      const fail = (fault: string): UsageError => createPluginError(graph.project, settings, plugin, fault);
      const place = `${getSettingsPath(graph.project, settings)}: ${id}/${name}`;
      return createVisitorFromModule(file, name, context, place, fail, (rule, inner) => rule.createScript?.(inner));
    },
    create(context) {
      const { report } = context;
      const { graph, template } = context.checker;
      const { project } = graph;
      const { file } = template.module;
      const { settings, plugin } = findPluginFor(project, file, id);
      if (!plugin) return {};
      const { source } = plugin;
      const fail = (fault: string): UsageError => createPluginError(project, settings, plugin, fault);
      if (source.kind === 'module') {
        const place = `${getSettingsPath(project, settings)}: ${id}/${name}`;
        return createVisitorFromModule(
          toAbsolute(settings.directory, source.path),
          name,
          context,
          place,
          fail,
          (rule, inner) => rule.create(inner),
        );
      }
      const { findings, fault } = getOrCompute(getAnswersByPlugin(graph), plugin, () => {
        const answer = askProcess(graph, settings, source, listRequests(graph, settings, id));
        return { findings: groupBy(answer.findings ?? [], (finding) => finding.file), fault: answer.fault };
      });
      if (fault !== undefined) throw fail(fault);
      return {
        'Template:exit'() {
          for (const finding of findings.get(file) ?? []) {
            const placed = finding.rule === name ? createReport(graph, template, finding, finding.message) : undefined;
            if (placed) report(placed);
          }
        },
      };
    },
  };
}
