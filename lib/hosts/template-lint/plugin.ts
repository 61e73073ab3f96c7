import { PLUGIN_NAME, presets, settingsOf } from '../../../configs/presets.ts';
import { rules } from '../../../rules/index.ts';
import { adoptedRules, templateLintPluginOf, type TemplateLintPlugin } from './adapter.ts';
import { startBatch } from './batch/ask.ts';

startBatch();

const ours = templateLintPluginOf(PLUGIN_NAME, rules);

const plugin: TemplateLintPlugin = {
  name: ours.name,
  get rules() {
    return { ...adoptedRules, ...ours.rules };
  },
  configurations: Object.fromEntries(
    Object.entries(presets).map(([name, preset]) => [name, { rules: settingsOf(preset) }]),
  ),
};

export default plugin;
