import { PLUGIN_NAME, presets, settingsOf } from '../../../configs/presets.ts';
import { rules } from '../../../rules/index.ts';
import { templateLintPluginOf, type TemplateLintPlugin } from './adapter.ts';

const plugin: TemplateLintPlugin = {
  ...templateLintPluginOf(PLUGIN_NAME, rules),
  configurations: Object.fromEntries(
    Object.entries(presets).map(([name, preset]) => [name, { rules: settingsOf(preset) }]),
  ),
};

export default plugin;
