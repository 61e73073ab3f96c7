// What was detected of each package.
import { listLocalResolvers } from '../../../checker/resolve/index.ts';
import { listStyleTools } from '../../../graph/styles/index.ts';
import { describeMissing } from '../../../project/addons.ts';
import type { Graph } from '../../../state/index.ts';
import { unique } from '../../../support/collections.ts';
import { pluralize } from '../../../support/wording.ts';

export interface PackageReport {
  name: string;
  path: string;
  kind: string;
  ember: string | null;
  addons: number;
  missing: string[];
  css: string[];
}

export function listPackages(graph: Graph): PackageReport[] {
  const { project } = graph;
  return project.localPackages().map((pkg) => {
    const resolvers = listLocalResolvers(graph).filter((resolver) => resolver.pkg === pkg);
    return {
      name: pkg.name,
      path: project.displayPath(pkg.root),
      kind: pkg.kind === 'addon' ? `v${pkg.manifest.addon.version} addon` : pkg.kind,
      ember: project.findVersion(pkg, 'ember-source') ?? null,
      addons: unique(resolvers.flatMap(({ addons }) => addons)).length,
      missing: unique(resolvers.flatMap(({ missing }) => missing.map(describeMissing))),
      css: listStyleTools(graph, pkg).map(({ name }) => `${name} ${project.findVersion(pkg, name) ?? ''}`.trim()),
    };
  });
}

export function describePackageReport({ name, path, kind, ember, addons, missing, css }: PackageReport): string {
  const facts = [
    kind,
    ember && `Ember ${ember}`,
    addons > 0 && pluralize(addons, 'addon'),
    ...css,
    missing.length > 0 && `${missing.length} not installed`,
  ];
  return `${name} (${path}): ${facts.filter(Boolean).join(', ')}`;
}
