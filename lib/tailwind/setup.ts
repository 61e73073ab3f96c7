// Which Tailwind a template is built with, and how it is configured.
import { declares, getDeclaredRange, type Package } from '../project/package.ts';
import { query, type Graph } from '../state/index.ts';
import { findReachable } from '../support/collections.ts';
import { isAtLeast } from '../support/versions.ts';
import { listConfigs, listEntryStylesheets, findNearestConfig } from './entries.ts';
import { getPrettierSettingsFor } from './prettier.ts';
import type { Setup } from './protocol.ts';

export interface NoSetup {
  problem: string;
}

const BUILD_TOOLS = ['vite', 'postcss', 'cli', 'webpack', 'node'].map((name) => `@tailwindcss/${name}`);

const declaresTailwind = (pkg: Package): boolean => ['tailwindcss', ...BUILD_TOOLS].some((name) => declares(pkg, name));

/** A package and the packages around it, nearest first. */
const listEnclosing = ({ project }: Graph, pkg: Package): Package[] => [
  ...findReachable([pkg], ({ root }) => (root === project.root ? [] : [project.findPackage(root) ?? pkg])),
];

/** The local packages that build this one's templates into their own. */
const listDependents = ({ project }: Graph, pkg: Package): Package[] =>
  project.localPackages().filter((other) => declares(other, pkg.name));

/** Undefined without Tailwind 3 or later: older versions have no order to ask for. */
const findInstallationFor = query((graph, pkg: Package): Setup | NoSetup | undefined => {
  const { project } = graph;
  // A copy that is only hoisted may belong to some dependency.
  const user = [...listEnclosing(graph, pkg), ...listDependents(graph, pkg)].find(declaresTailwind);
  if (!user && listConfigs(graph, pkg).length === 0) return undefined;
  const listTools = (from: Package): Package[] => BUILD_TOOLS.flatMap((name) => project.dependency(from, name) ?? []);
  const holders = [...findReachable(user ? [pkg, user] : [pkg], listTools)];
  const findInstalled = (name: string, from: Package[]): Package | undefined =>
    from.map((holder) => project.dependency(holder, name)).find(Boolean);
  const tailwind = findInstalled('tailwindcss', holders);
  const version = tailwind?.manifest.version ?? (user && getDeclaredRange(user, 'tailwindcss'));
  if (isAtLeast(version, '3') === false) return undefined;
  if (!tailwind) return user && { problem: 'tailwindcss is not installed' };
  return {
    root: tailwind.root,
    major: isAtLeast(version, '4') ? 4 : 3,
    jiti: findInstalled('jiti', [...holders.toReversed(), tailwind])?.root,
  };
});

function listCandidatesFor(graph: Graph, pkg: Package, find: (graph: Graph, pkg: Package) => string[]): string[] {
  for (const around of listEnclosing(graph, pkg)) if (find(graph, around).length > 0) return find(graph, around);
  return listDependents(graph, pkg).flatMap((dependent) => find(graph, dependent));
}

export function findSetupFor(graph: Graph, file: string): Setup | NoSetup | undefined {
  const pkg = graph.project.findPackage(file);
  const installation = pkg && findInstallationFor(graph, pkg);
  if (!installation || 'problem' in installation) return installation;
  const { config, stylesheet, sortsByDefaults } = getPrettierSettingsFor(graph, file);
  const isVersion3 = installation.major === 3;
  const named = isVersion3 ? (config ?? findNearestConfig(graph, file)) : stylesheet;
  // Knowing more than Prettier does would have each tool undo the other's order.
  if (named || sortsByDefaults) return { ...installation, entry: named };
  const candidates = listCandidatesFor(graph, pkg, isVersion3 ? listConfigs : listEntryStylesheets);
  if (candidates.length < 2) return { ...installation, entry: candidates[0] };
  const paths = candidates.map((candidate) => graph.project.displayPath(candidate)).join(' or ');
  const key = isVersion3 ? 'tailwindConfig' : 'tailwindStylesheet';
  return { problem: `Tailwind may be set up by ${paths}. Name one as ${key} in Prettier's config` };
}
