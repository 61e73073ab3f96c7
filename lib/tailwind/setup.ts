// Which Tailwind a template is built with, and how it is configured.
import { declaredRange, type Package } from '../project/package.ts';
import { query, type Graph } from '../state/index.ts';
import { reachableFrom } from '../support/collections.ts';
import { isAtLeast } from '../support/versions.ts';
import { configsOf, entryStylesheetsOf, nearestConfig } from './entries.ts';
import { prettierSettingsFor } from './prettier.ts';
import type { Setup } from './protocol.ts';

export interface NoSetup {
  problem: string;
}

const BUILD_TOOLS = ['vite', 'postcss', 'cli', 'webpack', 'node'].map((name) => `@tailwindcss/${name}`);

const declaresTailwind = (pkg: Package): boolean =>
  ['tailwindcss', ...BUILD_TOOLS].some((name) => declaredRange(pkg, name) !== undefined);

/** A package and the packages around it, nearest first. */
const enclosing = ({ project }: Graph, pkg: Package): Package[] => [
  ...reachableFrom([pkg], ({ root }) => (root === project.root ? [] : [project.packageOf(root) ?? pkg])),
];

/** The local packages that build this one's templates into their own. */
const dependentsOf = ({ project }: Graph, pkg: Package): Package[] =>
  project.localPackages().filter((other) => declaredRange(other, pkg.name) !== undefined);

/** Undefined without Tailwind 3 or later: older versions have no order to ask for. */
const installationFor = query((graph, pkg: Package): Setup | NoSetup | undefined => {
  const { project } = graph;
  // A copy that is only hoisted may belong to some dependency.
  const user = [...enclosing(graph, pkg), ...dependentsOf(graph, pkg)].find(declaresTailwind);
  if (!user && configsOf(graph, pkg).length === 0) return undefined;
  const toolsOf = (from: Package): Package[] => BUILD_TOOLS.flatMap((name) => project.dependency(from, name) ?? []);
  const holders = [...reachableFrom(user ? [pkg, user] : [pkg], toolsOf)];
  const installed = (name: string, from: Package[]): Package | undefined =>
    from.map((holder) => project.dependency(holder, name)).find(Boolean);
  const tailwind = installed('tailwindcss', holders);
  const version = tailwind?.manifest.version ?? (user && declaredRange(user, 'tailwindcss'));
  if (isAtLeast(version, '3') === false) return undefined;
  if (!tailwind) return user && { problem: 'tailwindcss is not installed' };
  return {
    root: tailwind.root,
    major: isAtLeast(version, '4') ? 4 : 3,
    jiti: installed('jiti', [...holders.toReversed(), tailwind])?.root,
  };
});

function candidatesFor(graph: Graph, pkg: Package, find: (graph: Graph, pkg: Package) => string[]): string[] {
  for (const around of enclosing(graph, pkg)) if (find(graph, around).length > 0) return find(graph, around);
  return dependentsOf(graph, pkg).flatMap((dependent) => find(graph, dependent));
}

export function setupFor(graph: Graph, file: string): Setup | NoSetup | undefined {
  const pkg = graph.project.packageOf(file);
  const installation = pkg && installationFor(graph, pkg);
  if (!installation || 'problem' in installation) return installation;
  const { config, stylesheet, sortsByDefaults } = prettierSettingsFor(graph, file);
  const isVersion3 = installation.major === 3;
  const named = isVersion3 ? (config ?? nearestConfig(graph, file)) : stylesheet;
  // Knowing more than Prettier does would have each tool undo the other's order.
  if (named || sortsByDefaults) return { ...installation, entry: named };
  const candidates = candidatesFor(graph, pkg, isVersion3 ? configsOf : entryStylesheetsOf);
  if (candidates.length < 2) return { ...installation, entry: candidates[0] };
  const paths = candidates.map((candidate) => graph.project.displayPath(candidate)).join(' or ');
  const key = isVersion3 ? 'tailwindConfig' : 'tailwindStylesheet';
  return { problem: `Tailwind may be set up by ${paths}. Name one as ${key} in Prettier's config` };
}
