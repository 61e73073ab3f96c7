// What the project's manifest and its other tools need once its templates are tags.
import { getEmberFeatures, getEmberVersion } from '../../checker/resolve/index.ts';
import { findNodes } from '../../extract/template/outline.ts';
import { BUILD_PACKAGES, EMBER_EXPORTS, listKeywordSources } from '../../libraries/index.ts';
import { declares, isAddonCode, type Package } from '../../project/package.ts';
import type { Graph } from '../../state/index.ts';
import { groupBy, own, unique } from '../../support/collections.ts';
import { words } from '../../support/text.ts';
import { isAtLeast } from '../../support/versions.ts';
import type { Conversion } from './convert.ts';

const { toolPlugins: PLUGINS, glint: GLINT } = BUILD_PACKAGES;

/** Lists the versions of Ember that brought what a converted file relies on. */
function listNeededVersions(graph: Graph, { source: { kind, pkg, templates }, locals }: Conversion): string[] {
  const arrivals = [...locals.keys()].flatMap(({ imported: { from } }) =>
    'file' in from
      ? []
      : Object.entries(own(EMBER_EXPORTS, from.source) ?? {}).flatMap(([version, names]) =>
          words(names).includes(from.name) ? version : [],
        ),
  );
  const { strict } = getEmberFeatures(graph, pkg);
  const omitsImport = templates
    .flatMap((template) => findNodes(template, 'PathExpression'))
    .some(({ head }) => strict.has(head) && listKeywordSources(head).length > 0);
  const isBareRoute = kind === 'route' && isAtLeast(getEmberVersion(graph, pkg), '6.3');
  return ['3.27', ...arrivals, ...(isBareRoute ? ['6.3'] : []), ...(omitsImport ? ['7.1'] : [])];
}

/** A conversion goes by the Ember that is installed, and the users of an addon may have an older one. */
function listPeerRangeNotes(graph: Graph, conversions: Conversion[]): string[] {
  const shipped = conversions.filter(({ source }) => isAddonCode(source.pkg, source.module.file));
  return [...groupBy(shipped, ({ source }) => source.pkg)].flatMap(([pkg, group]) => {
    const range = pkg.manifest.peerDependencies['ember-source'];
    const needed = unique(group.flatMap((each) => listNeededVersions(graph, each))).reduce((highest, version) =>
      isAtLeast(version, highest) ? version : highest,
    );
    return isAtLeast(range, needed) === false
      ? `The converted files of ${pkg.name} need Ember ${needed}. Raise its peer range for ember-source, which is ${range}.`
      : [];
  });
}

export function listToolingNotes(graph: Graph, conversions: Conversion[]): string[] {
  const { project } = graph;
  const sources = conversions.map(({ source }) => source);
  const plugins = unique(sources.map(({ pkg }) => pkg)).flatMap((pkg) =>
    Object.entries(PLUGINS).flatMap(([tool, plugin]) => (declares(pkg, tool) && !declares(pkg, plugin) ? plugin : [])),
  );
  const hasGlint1 = (pkg: Package): boolean => isAtLeast(project.findVersion(pkg, GLINT), '2.0') === false;
  const withBackticks = sources.filter(
    ({ pkg, templates }) => hasGlint1(pkg) && templates.some(({ facts }) => facts.source.includes('`')),
  );
  return [
    ...listPeerRangeNotes(graph, conversions),
    ...unique(plugins).map((plugin) => `Install ${plugin}, so that your tools can read template tags.`),
    ...withBackticks.map(
      ({ target }) =>
        `Glint 1 cannot read the backtick in the template of ${project.displayPath(target)}. Remove it, or upgrade Glint.`,
    ),
  ];
}
