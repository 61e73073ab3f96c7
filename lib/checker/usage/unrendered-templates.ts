// The route templates that no route renders.
import { getStringValue } from '../../extract/expression.ts';
import { getString, type Node } from '../../extract/template/nodes.ts';
import { getOutline } from '../../extract/template/outline.ts';
import {
  announce,
  findFileWithStem,
  listLocalModules,
  prove,
  query,
  SCRIPT_EXTENSIONS,
  unknown,
  type Graph,
  type Module,
  type Proof,
  type Template,
} from '../../state/index.ts';
import { getOnlyItem, unique } from '../../support/collections.ts';
import { dirname, isInside, join } from '../../support/paths.ts';
import { listEnds, listStarts } from '../../support/patterns.ts';
import { findInheritedMember } from '../components/index.ts';
import { getInstanceSummary, listModulesImportedBy } from '../contracts/index.ts';
import { listInvocations } from '../evaluation/index.ts';
import { findModulesWithText } from '../references/index.ts';
import {
  dasherize,
  getFileLocation,
  isMainTemplate,
  isRouteTemplateFile,
  isTestModule,
  listResolvers,
  type Resolver,
} from '../resolve/index.ts';
import { findContainerName, findRouteByFileName, listClassesNamed } from '../routes/index.ts';
import { routeMayExist } from './dead-routes.ts';
import { listDisabledUsageChecksAt } from './unseen-uses.ts';

export interface UnrenderedTemplate {
  /** As a route is named. */
  name: string;
  proof: Proof<'route' | 'unreadable files' | 'names' | 'imports'>;
  /** The file that sends its route to another template. Undefined if there is no such route. */
  replacedIn?: string;
}

const toRouteName = (text: string): string =>
  dasherize(text).replaceAll('/', '.').replaceAll('.-', '.').replace(/^-/, '');

/** Where a script or a template names another template to render. */
export const NAMES_TEMPLATES = ['templateName', 'layoutName', 'renderTemplate', 'render', 'partial'];

/** Lists the name that each `{{partial}}` of a module is given. Undefined stands for one that is worked out. */
const listPartialNames = (graph: Graph, { templates }: Module): (string | undefined)[] =>
  templates
    .flatMap((template) => (template.facts.source.includes('partial') ? listInvocations(graph, template) : []))
    .filter(({ name }) => name === 'partial')
    .map(({ positionals }) => getString(positionals[0]));

export function namesTemplate(graph: Graph, module: Module, spellings: string[]): boolean {
  const isNamed = (text: string | undefined): boolean =>
    spellings.includes(text?.replace(/(^|\/)-/, '$1').replaceAll('/', '.') ?? '');
  if (listPartialNames(graph, module).some(isNamed)) return true;
  const { classes, strings } = module.facts;
  const settings = classes.flatMap(({ members }) => [members.templateName?.value, members.layoutName?.value]);
  const isBuilt =
    settings.some((value) => value && value.kind !== 'literal') ||
    classes.some(({ writes, reads }) => writes.includes('templateName') || reads.includes('render'));
  return settings.map(getStringValue).some(isNamed) || (isBuilt && strings.some(isNamed));
}

export function importsTemplate(graph: Graph, module: Module, file: string): boolean {
  // An addon's `app` tree only passes the template on, under the same name.
  if (getFileLocation(graph, module.file)?.path === getFileLocation(graph, file)?.path) return false;
  return !isTestModule(graph, module) && listModulesImportedBy(graph, module).some((each) => each?.file === file);
}

/** The file in which a route gets a fixed `templateName` that is not its own. */
function findFileReplacingTemplate(graph: Graph, resolver: Resolver, name: string): string | undefined {
  const definition = getOnlyItem(listClassesNamed(graph, [resolver], 'route', name) ?? []);
  const instance = definition && getInstanceSummary(graph, definition);
  if (!definition || !instance || instance.openReason || instance.writes.includes('templateName')) return undefined;
  if (instance.members.includes('renderTemplate') || instance.reads.includes('render')) return undefined;
  const setting = findInheritedMember(graph, definition, 'members', 'templateName');
  if (setting?.kind !== 'value') return undefined;
  const other = getStringValue(setting.value);
  return other && toRouteName(other) !== toRouteName(name) ? setting.module.file : undefined;
}

/** Whether a module renders a template whose name it does not spell out in place. */
function choosesTemplate(graph: Graph, module: Module): boolean {
  return (
    listPartialNames(graph, module).includes(undefined) ||
    listStarts(module.facts.stringPatterns).includes('template:') ||
    module.facts.classes.some(
      ({ members, writes, reads }) =>
        [members.templateName?.value, members.layoutName?.value].some((value) => value && value.kind !== 'literal') ||
        writes.includes('templateName') ||
        (reads.includes('render') && 'renderTemplate' in members),
    )
  );
}

const findText = (node: Node): string | undefined => (node.type === 'TextNode' ? node.chars : getString(node));

function isNamedAnywhere(graph: Graph, name: string): boolean {
  const modules = listLocalModules(graph).filter((module) => !isTestModule(graph, module));
  const namers = unique([...NAMES_TEMPLATES, 'template:'].flatMap((word) => findModulesWithText(graph, word)));
  const wanted = toRouteName(name);
  const isChosen = namers.some((module) => modules.includes(module) && choosesTemplate(graph, module));
  const maySpell = ({ facts, templates }: Module): boolean => {
    const literals = templates.flatMap((template) =>
      getOutline(template).nodes.flatMap((node) => findText(node) ?? []),
    );
    const starts = [
      ...listStarts(facts.stringPatterns),
      ...literals.filter((text) => text.endsWith('/') || text.endsWith('-')),
    ];
    const ends = [
      ...listEnds(facts.stringPatterns),
      ...literals.filter((text) => text.startsWith('/') || text.startsWith('-')),
    ];
    return (
      ends.some((end) => wanted.endsWith(toRouteName(end) || ' ')) ||
      [...facts.strings, ...literals].some((text) => toRouteName(text) === wanted) ||
      starts.some((start) => wanted.startsWith(toRouteName(start.replace('template:', '')) || ' '))
    );
  };
  return (
    namers.some((module) => namesTemplate(graph, module, [name, wanted])) ||
    namers.some(({ facts }) => facts.strings.some((text) => toRouteName(text) === `template:${wanted}`)) ||
    (isChosen && modules.some(maySpell))
  );
}

function isImported(graph: Graph, file: string): boolean {
  const isGlobbed = ({ facts }: Module): boolean =>
    facts.importGlobs.some(({ pattern }) => pattern.includes('template'));
  // The path to a template has that word in it, unless it starts among the templates.
  const beside = listLocalModules(graph).filter((module) => /\/templates\/.*[jt]s$/.test(module.file));
  return [...findModulesWithText(graph, 'template'), ...beside].some(
    (module) => importsTemplate(graph, module, file) || (isInside(dirname(module.file), file) && isGlobbed(module)),
  );
}

/** A resolver of the app's own may find components among its routes, in a folder such as `-components`. */
function mayBeComponent(graph: Graph, file: string): boolean {
  const folders = getFileLocation(graph, file)?.path.split('/').slice(0, -1) ?? [];
  const hasClass = findFileWithStem(graph, join(dirname(file), 'component'), SCRIPT_EXTENSIONS) !== undefined;
  return hasClass || folders.some((folder) => folder.startsWith('-') || folder.endsWith('components'));
}

/** Undefined unless the file is in the place of a route's template, and surely never renders. */
export const findUnrenderedTemplate = query((graph, module: Module): UnrenderedTemplate | undefined => {
  const { file } = module;
  const isCandidate = module.templates.length > 0 && isRouteTemplateFile(graph, file) && !mayBeComponent(graph, file);
  const name = isCandidate ? findContainerName(graph, file, 'template') : undefined;
  // An addon's template may be for a route of any app.
  const resolver = listResolvers(graph, file).find(({ root }) => isInside(root, file));
  if (name === undefined || !resolver) return undefined;
  const replacedIn = findFileReplacingTemplate(graph, resolver, name);
  if (findRouteByFileName(graph, resolver, name) && !replacedIn) return undefined;
  const proof = prove({
    route: () => routeMayExist(graph, resolver, file, name, replacedIn !== undefined),
    'unreadable files': () => announce(graph, listDisabledUsageChecksAt(graph, module)),
    names: () => isNamedAnywhere(graph, name) && unknown('the template is rendered by name'),
    imports: () => isImported(graph, file) && unknown('the template is imported'),
  });
  return proof.kind === 'proof'
    ? { name, proof, replacedIn: findRouteByFileName(graph, resolver, name) && replacedIn }
    : undefined;
});

/** As `findUnrenderedTemplate`, for a template that is being linted and may not be saved. */
export const explainUnrendered = (graph: Graph, template: Template): ReturnType<typeof findUnrenderedTemplate> =>
  isMainTemplate(template) ? findUnrenderedTemplate(graph, graph.store.getModule(template.module.file)) : undefined;
