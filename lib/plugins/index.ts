// The `[[plugins]]` of `crosscheck.toml`: a team's own rules, from a module or from a program.
export { loadedPluginFiles, pluginAt } from './modules.ts';
export { mayRunPluginsOf, settingsPathOf, switchPluginsOff } from './permission.ts';
export { moduleOfPlugin, teamRuleOf, type RequestsOf } from './team-rules.ts';
