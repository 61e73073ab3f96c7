import { PLUGIN_NAME, presets, createPresetSettings } from '../../../configs/presets.ts';
import { rules } from '../../../rules/index.ts';
import { adoptedRules, createTemplateLintPlugin, type TemplateLintPlugin } from './adapter.ts';
import { startBatch } from './batch/ask.ts';

startBatch();

const ours = createTemplateLintPlugin(PLUGIN_NAME, rules);

const plugin: TemplateLintPlugin = {
  name: ours.name,
  get rules() {
    return { ...adoptedRules, ...ours.rules };
  },
  configurations: Object.fromEntries(
    Object.entries(presets).map(([name, preset]) => [name, { rules: createPresetSettings(preset) }]),
  ),
};

export default plugin;
