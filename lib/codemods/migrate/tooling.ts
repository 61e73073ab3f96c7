// What the project's other tools need once its templates are tags.
import { declares, type Package } from '../../project/package.ts';
import type { Graph } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { isAtLeast } from '../../support/versions.ts';
import type { Source } from './sources.ts';

const PLUGINS = { prettier: 'prettier-plugin-ember-template-tag', eslint: 'eslint-plugin-ember' };

export function listToolingNotes({ project }: Graph, sources: Source[]): string[] {
  const plugins = unique(sources.map(({ pkg }) => pkg)).flatMap((pkg) =>
    Object.entries(PLUGINS).flatMap(([tool, plugin]) => (declares(pkg, tool) && !declares(pkg, plugin) ? plugin : [])),
  );
  const hasGlint1 = (pkg: Package): boolean => isAtLeast(project.findVersion(pkg, '@glint/core'), '2.0') === false;
  const withBackticks = sources.filter(
    ({ pkg, templates }) => hasGlint1(pkg) && templates.some(({ facts }) => facts.source.includes('`')),
  );
  return [
    ...unique(plugins).map((plugin) => `Install ${plugin}, so that your tools can read template tags.`),
    ...withBackticks.map(
      ({ target }) =>
        `Glint 1 cannot read the backtick in the template of ${project.displayPath(target)}. Remove it, or upgrade Glint.`,
    ),
  ];
}
