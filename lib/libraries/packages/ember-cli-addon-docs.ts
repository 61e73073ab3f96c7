import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-cli-addon-docs'],
  build: { exportsAddonFolder: true },
  migration: { sampleMarker: /\bBEGIN-SNIPPET\s|(<|\{\{#)(DocsSnippet|docs-snippet|demo\.example)\b/ },
});
