// The `[[plugins]]` of `crosscheck.toml`: a team's own rules, from a module or from a program.
export { getPlugin, listLoadedPluginFiles } from './modules.ts';
export { getSettingsPath, mayRunPluginsOf } from './permission.ts';
export { createTeamRule, findModuleOfPlugin, type RequestsOf } from './team-rules.ts';
