// The `[[plugins]]` of `crosscheck.toml`: a team's own rules, from a module or from a program.
export { listLoadedPluginFiles, getPlugin } from './modules.ts';
export { mayRunPluginsOf, getSettingsPath, switchPluginsOff } from './permission.ts';
export { findModuleOfPlugin, createTeamRule, type RequestsOf } from './team-rules.ts';
