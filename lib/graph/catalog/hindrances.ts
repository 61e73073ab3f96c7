// What keeps rules from telling, beyond a single name: a rule that is off, a missing package, a file that is broken.
import { languageOf } from '../../extract/index.ts';
import { isTestSuite } from '../../project/package.ts';
import {
  describeRulesOff,
  isTrustedIn,
  localFiles,
  projectQuery,
  type Graph,
  type RulesOff,
} from '../../state/index.ts';
import { join } from '../../support/paths.ts';
import { namesOffIn, placeOf, resolversOf } from '../resolve/index.ts';
import { translationsFor, translationsOffIn } from '../resources/index.ts';
import { routesOffIn } from '../routes/index.ts';
import { stylesOffIn, toolsOf } from '../styles/index.ts';
import { usageOffIn } from '../usage/index.ts';

export function rulesOffIn(graph: Graph): RulesOff[] {
  const all = graph.project
    .localPackages()
    .flatMap((pkg) =>
      [namesOffIn, routesOffIn, translationsOffIn, usageOffIn, stylesOffIn].flatMap((offIn) => offIn(graph, pkg)),
    );
  return [...new Map(all.map((off) => [describeRulesOff(graph, off), off])).values()];
}

export interface Hindrance {
  /** A clause that names the file or the package. */
  cause: string;
  /** It comes from how the project is built, and does not pass with the next install or edit. */
  isLasting: boolean;
}

const brokenSourceOf = projectQuery((graph): string | undefined => {
  const isBroken = (file: string): boolean => {
    if (/\.s?css$/.test(file)) {
      const pkg = graph.project.packageOf(file);
      const isRead = pkg !== undefined && toolsOf(graph, pkg).length > 0;
      return isRead && graph.store.stylesheetAt(file, file.endsWith('.scss') ? 'scss' : 'css').problem !== undefined;
    }
    if (!languageOf(file)) return false;
    const { facts } = graph.store.moduleAt(file);
    return [facts, ...facts.templates].some(({ problem }) => problem !== undefined);
  };
  const { project } = graph;
  const manifest = project.localPackages().find((pkg) => pkg.manifest.problem);
  return manifest
    ? join(manifest.root, 'package.json')
    : localFiles(graph).find((file) => placeOf(graph, file) && !isTestSuite(file) && isBroken(file));
});

const allRulesOff = projectQuery(rulesOffIn);

/** Why a rule may be silent on a file although the fault is still there. It reads the whole project. */
export function hindranceOf(graph: Graph, file: string, rule: string): Hindrance | undefined {
  const { project } = graph;
  const passing = (cause: string): Hindrance => ({ cause, isLasting: false });
  const resolvers = resolversOf(graph, file);
  const [missing] = resolvers.flatMap(({ pkg, missing: all }) =>
    all.filter(({ name }) => !isTrustedIn(graph, pkg, name)),
  );
  if (missing) return passing(`${missing.name} is not installed`);
  const { facts } = graph.store.moduleAt(file);
  const isOwnFault = [facts, ...facts.templates].some(({ problem }) => problem && problem.kind !== 'removed');
  const broken = isOwnFault ? file : brokenSourceOf(graph);
  if (broken) return passing(`${project.displayPath(broken)} cannot be read`);
  if (rule === 'no-unknown-translation' && translationsFor(graph, file).some(({ unreadStarts }) => unreadStarts.length))
    return passing('a translation file cannot be read');
  const packages = [project.packageOf(file), ...resolvers.map(({ pkg }) => pkg)];
  const off = allRulesOff(graph).find(({ pkg, rules }) => packages.includes(pkg) && rules.includes(rule));
  return off && { cause: off.cause, isLasting: true };
}
