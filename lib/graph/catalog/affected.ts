// The templates whose findings a change to some files may alter.
import { listSimpleSelectorsOfSheet } from '../../extract/css/facts.ts';
import { isStylesheet, getLanguage } from '../../extract/index.ts';
import {
  listLocalFiles,
  listLocalModules,
  listLocalTemplates,
  projectQuery,
  type Graph,
  type Template,
} from '../../state/index.ts';
import { addTo, findReachable, unique } from '../../support/collections.ts';
import { basename, dirname, isInside } from '../../support/paths.ts';
import { words } from '../../support/text.ts';
import { isResourceFile, namesResourcesLike } from '../resources/index.ts';
import { listRouterCalls } from '../../checker/routes/index.ts';
import { getSheet, listStyleToolsOfTemplate } from '../styles/index.ts';
import { listInvocations, listPossibleComponents, listUnknownNames } from '../../checker/evaluation/index.ts';
import { listFilesUsedBy } from './needs.ts';

const CONFIGURES_PROJECT =
  /^(package(-lock)?\.json|yarn\.lock|pnpm-(lock|workspace)\.yaml|crosscheck\.toml|crosscheck-baseline\.json|[jt]sconfig\.json|optional-features\.json|\.gitignore|\.template-lintrc\.\w+|(environment|ember-intl|ember-cli-build|resolver|\w+\.config)\.[cm]?[jt]s)$/;

const getUsersByFile = projectQuery((graph): Map<string, string[]> => {
  const users = new Map<string, string[]>();
  for (const file of listLocalFiles(graph)) for (const used of listFilesUsedBy(graph, file)) addTo(users, used, file);
  return users;
});

/** Creates a test of whether a change to a file may affect a template that does not refer to it. */
function createIndirectEffectTest(graph: Graph, file: string): (template: Template) => boolean {
  const { disk } = graph.project;
  if (CONFIGURES_PROJECT.test(basename(file)))
    return ({ module }) => basename(file) !== 'crosscheck.toml' || isInside(dirname(file), module.file);
  if (isResourceFile(graph, file)) return (template) => namesResourcesLike(graph, template, file);
  const hasUnknownNames = (template: Template): boolean => listUnknownNames(graph, template).length > 0;
  if (!disk.isFile(file))
    return (template) =>
      getLanguage(file) ? hasUnknownNames(template) : dirname(template.module.file) === dirname(file);
  if (isStylesheet(file)) {
    const classes = new Set(
      listSimpleSelectorsOfSheet(getSheet(graph, file, 'nested').facts).flatMap(({ kind, name }) =>
        kind === 'class' ? name : [],
      ),
    );
    return (template) =>
      listStyleToolsOfTemplate(graph, template).length > 0 &&
      words(template.facts.source.replace(/["'{}()]/g, ' ')).some((word) => classes.has(word));
  }
  if (!getLanguage(file)) return () => false;
  const module = graph.store.getModule(file);
  const { registrations, classes } = module.facts;
  const routeMaps = listRouterCalls(graph, module);
  if (classes.some(({ form }) => form === 'reopen') && routeMaps.length === 0) return () => true;
  const isLinking = (template: Template): boolean =>
    listInvocations(graph, template).some(({ target }) =>
      listPossibleComponents(target).some(({ builtIn }) => builtIn === 'link-to'),
    );
  const mayUse = ({ facts }: Template): boolean =>
    registrations.some(({ name }) => facts.source.toLowerCase().replace(/\W/g, '').includes(name.replace(/\W/g, '')));
  return (template) => (routeMaps.length > 0 && isLinking(template)) || mayUse(template);
}

/**
 * Lists the files whose templates must be linted again. `withCallees` adds what the changed files render, since its
 * callers and its arguments may have changed.
 */
export function listTemplatesAffectedBy(graph: Graph, changed: readonly string[], withCallees: boolean): string[] {
  const existing = changed.filter((file) => graph.project.disk.isFile(file));
  // A loose name leads through a re-export in `app/` straight to what it exports.
  const behindReExports = existing.flatMap((file) =>
    getLanguage(file) && graph.store.getModule(file).facts.exports.default?.kind === 'import'
      ? listFilesUsedBy(graph, file)
      : [],
  );
  const users = findReachable([...existing, ...behindReExports], (file) => getUsersByFile(graph).get(file) ?? []);
  const used = withCallees
    ? findReachable(existing, (file) => listFilesUsedBy(graph, file))
    : new Set(existing.flatMap((file) => (file.endsWith('.hbs') ? [] : listFilesUsedBy(graph, file))));
  const tests = changed.map((file) => createIndirectEffectTest(graph, file));
  return unique([
    ...listLocalModules(graph).filter(
      ({ file, templates }) => templates.length > 0 && (users.has(file) || used.has(file)),
    ),
    ...listLocalTemplates(graph)
      .filter((template) => tests.some((isAffected) => isAffected(template)))
      .map(({ module }) => module),
  ]).map(({ file }) => file);
}
