// The templates whose findings a change to some files may alter.
import { simplesOf } from '../../extract/css/facts.ts';
import { isStylesheet, languageOf } from '../../extract/index.ts';
import {
  localFiles,
  localModules,
  localTemplates,
  projectQuery,
  type Graph,
  type Template,
} from '../../state/index.ts';
import { getOrCompute, reachableFrom, unique } from '../../support/collections.ts';
import { basename, dirname, isInside } from '../../support/paths.ts';
import { words } from '../../support/text.ts';
import { isResourceFile, namesResourcesLike } from '../resources/index.ts';
import { routerCallsIn } from '../routes/index.ts';
import { sheetAt, toolsFor } from '../styles/index.ts';
import { invocationsOf, possibleComponents, unknownNamesIn } from '../templates/index.ts';
import { filesUsedBy } from './needs.ts';

const CONFIGURES_PROJECT =
  /^(package(-lock)?\.json|yarn\.lock|pnpm-(lock|workspace)\.yaml|crosscheck\.toml|[jt]sconfig\.json|optional-features\.json|\.gitignore|\.template-lintrc\.\w+|(environment|ember-intl|ember-cli-build|resolver|\w+\.config)\.[cm]?[jt]s)$/;

const usersByFile = projectQuery((graph): Map<string, string[]> => {
  const users = new Map<string, string[]>();
  for (const file of localFiles(graph))
    for (const used of filesUsedBy(graph, file)) getOrCompute(users, used, () => []).push(file);
  return users;
});

/** What a file can change without any template referring to it. */
function isAffectedFromAfar(graph: Graph, file: string): (template: Template) => boolean {
  const { disk } = graph.project;
  if (CONFIGURES_PROJECT.test(basename(file)))
    return ({ module }) => basename(file) !== 'crosscheck.toml' || isInside(dirname(file), module.file);
  if (isResourceFile(graph, file)) return (template) => namesResourcesLike(graph, template, file);
  const hasUnknownNames = (template: Template): boolean => unknownNamesIn(graph, template).length > 0;
  if (!disk.isFile(file))
    return (template) =>
      languageOf(file) ? hasUnknownNames(template) : dirname(template.module.file) === dirname(file);
  if (isStylesheet(file)) {
    const classes = new Set(
      simplesOf(sheetAt(graph, file, 'nested').facts).flatMap(({ kind, name }) => (kind === 'class' ? name : [])),
    );
    return (template) =>
      toolsFor(graph, template).length > 0 &&
      words(template.facts.source.replace(/["'{}()]/g, ' ')).some((word) => classes.has(word));
  }
  if (!languageOf(file)) return () => false;
  const module = graph.store.moduleAt(file);
  const { registrations, classes } = module.facts;
  const routeMaps = routerCallsIn(graph, module);
  if (classes.some(({ form }) => form === 'reopen') && routeMaps.length === 0) return () => true;
  const isLinking = (template: Template): boolean =>
    invocationsOf(graph, template).some(({ target }) =>
      possibleComponents(target).some(({ builtIn }) => builtIn === 'link-to'),
    );
  const mayUse = ({ facts }: Template): boolean =>
    registrations.some(({ name }) => facts.source.toLowerCase().replace(/\W/g, '').includes(name.replace(/\W/g, '')));
  return (template) => (routeMaps.length > 0 && isLinking(template)) || mayUse(template);
}

/** With `withCallees`, also what the files render: whether that is used, and what is passed to it, may change. */
export function templatesAffectedBy(graph: Graph, changed: readonly string[], withCallees: boolean): string[] {
  const existing = changed.filter((file) => graph.project.disk.isFile(file));
  // A loose name leads through a re-export in `app/` straight to what it exports.
  const behindReExports = existing.flatMap((file) =>
    languageOf(file) && graph.store.moduleAt(file).facts.exports.default?.kind === 'import'
      ? filesUsedBy(graph, file)
      : [],
  );
  const users = reachableFrom([...existing, ...behindReExports], (file) => usersByFile(graph).get(file) ?? []);
  const used = withCallees
    ? reachableFrom(existing, (file) => filesUsedBy(graph, file))
    : new Set(existing.flatMap((file) => (file.endsWith('.hbs') ? [] : filesUsedBy(graph, file))));
  const tests = changed.map((file) => isAffectedFromAfar(graph, file));
  return unique([
    ...localModules(graph).filter(({ file, templates }) => templates.length > 0 && (users.has(file) || used.has(file))),
    ...localTemplates(graph)
      .filter((template) => tests.some((isAffected) => isAffected(template)))
      .map(({ module }) => module),
  ]).map(({ file }) => file);
}
