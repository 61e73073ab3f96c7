// The route templates that no route renders.
import { stringValueOf } from '../../extract/expression.ts';
import { stringOf, type Node } from '../../extract/template/nodes.ts';
import { outlineOf } from '../../extract/template/outline.ts';
import {
  announce,
  fileWithStem,
  localModules,
  prove,
  query,
  SCRIPT_EXTENSIONS,
  unknown,
  type Graph,
  type Module,
  type Proof,
} from '../../state/index.ts';
import { soleItemOf, unique } from '../../support/collections.ts';
import { dirname, isInside, join } from '../../support/paths.ts';
import { inherited } from '../components/index.ts';
import { instanceOf, modulesImportedBy } from '../contracts/index.ts';
import { modulesMentioning } from '../references/index.ts';
import {
  dasherized,
  isRouteTemplateFile,
  isTestModule,
  placeOf,
  resolversOf,
  type Resolver,
} from '../resolve/index.ts';
import { classesNamed, containerNameOf, routeFiledAs } from '../routes/index.ts';
import { invocationsOf } from '../templates/index.ts';
import { findReasonRouteMayExist } from './dead-routes.ts';
import { usageOffAt } from './gaps.ts';

export interface UnrenderedTemplate {
  /** As a route is named. */
  name: string;
  proof: Proof<'route' | 'unreadable files' | 'names' | 'imports'>;
  /** The file that sends its route to another template. Undefined if there is no such route. */
  replacedIn?: string;
}

const dotted = (text: string): string => dasherized(text).replaceAll('/', '.').replaceAll('.-', '.').replace(/^-/, '');

/** Where a script or a template names another template to render. */
export const NAMES_TEMPLATES = ['templateName', 'layoutName', 'renderTemplate', 'render', 'partial'];

export function namesTemplate(graph: Graph, module: Module, spellings: string[]): boolean {
  const isNamed = (text: string | undefined): boolean =>
    spellings.includes(text?.replace(/(^|\/)-/, '$1').replaceAll('/', '.') ?? '');
  const partials = module.templates.flatMap((template) => invocationsOf(graph, template));
  if (partials.some(({ name, positionals }) => name === 'partial' && isNamed(stringOf(positionals[0])))) return true;
  const { classes, strings } = module.facts;
  const settings = classes.flatMap(({ members }) => [members.templateName?.value, members.layoutName?.value]);
  const isBuilt =
    settings.some((value) => value && value.kind !== 'literal') ||
    classes.some(({ writes, reads }) => writes.includes('templateName') || reads.includes('render'));
  return settings.map(stringValueOf).some(isNamed) || (isBuilt && strings.some(isNamed));
}

export function importsTemplate(graph: Graph, module: Module, file: string): boolean {
  // An addon's `app` tree only passes the template on, under the same name.
  if (placeOf(graph, module.file)?.path === placeOf(graph, file)?.path) return false;
  return !isTestModule(graph, module) && modulesImportedBy(graph, module).some((each) => each?.file === file);
}

/** The file in which a route gets a fixed `templateName` that is not its own. */
function fileReplacingTemplate(graph: Graph, resolver: Resolver, name: string): string | undefined {
  const definition = soleItemOf(classesNamed(graph, [resolver], 'route', name) ?? []);
  const instance = definition && instanceOf(graph, definition);
  if (!definition || !instance || instance.gap || instance.writes.includes('templateName')) return undefined;
  if (instance.members.includes('renderTemplate') || instance.reads.includes('render')) return undefined;
  const setting = inherited(graph, definition, 'members', 'templateName');
  if (setting?.kind !== 'value') return undefined;
  const other = stringValueOf(setting.value);
  return other && dotted(other) !== dotted(name) ? setting.module.file : undefined;
}

/** Whether a module renders a template whose name it does not spell out in place. */
function choosesTemplate(graph: Graph, module: Module): boolean {
  const calls = module.templates.flatMap((template) => invocationsOf(graph, template));
  return (
    calls.some(({ name, positionals }) => name === 'partial' && stringOf(positionals[0]) === undefined) ||
    module.facts.stringPrefixes.includes('template:') ||
    module.facts.classes.some(
      ({ members, writes, reads }) =>
        [members.templateName?.value, members.layoutName?.value].some((value) => value && value.kind !== 'literal') ||
        writes.includes('templateName') ||
        (reads.includes('render') && 'renderTemplate' in members),
    )
  );
}

const textIn = (node: Node): string | undefined => (node.type === 'TextNode' ? node.chars : stringOf(node));

function isNamedAnywhere(graph: Graph, name: string): boolean {
  const modules = localModules(graph).filter((module) => !isTestModule(graph, module));
  const namers = unique([...NAMES_TEMPLATES, 'template:'].flatMap((word) => modulesMentioning(graph, word)));
  const wanted = dotted(name);
  const isChosen = namers.some((module) => modules.includes(module) && choosesTemplate(graph, module));
  const maySpell = ({ facts, templates }: Module): boolean => {
    const literals = templates.flatMap((template) => outlineOf(template).nodes.flatMap((node) => textIn(node) ?? []));
    const starts = [...facts.stringPrefixes, ...literals.filter((text) => text.endsWith('/') || text.endsWith('-'))];
    const ends = [...facts.stringSuffixes, ...literals.filter((text) => text.startsWith('/') || text.startsWith('-'))];
    return (
      ends.some((end) => wanted.endsWith(dotted(end) || ' ')) ||
      [...facts.strings, ...literals].some((text) => dotted(text) === wanted) ||
      starts.some((start) => wanted.startsWith(dotted(start.replace('template:', '')) || ' '))
    );
  };
  return (
    namers.some((module) => namesTemplate(graph, module, [name, wanted])) ||
    namers.some(({ facts }) => facts.strings.some((text) => dotted(text) === `template:${wanted}`)) ||
    (isChosen && modules.some(maySpell))
  );
}

function isImported(graph: Graph, file: string): boolean {
  const isGlobbed = ({ facts }: Module): boolean =>
    facts.importGlobs.some(({ pattern }) => pattern.includes('template'));
  return localModules(graph).some(
    (module) => importsTemplate(graph, module, file) || (isInside(dirname(module.file), file) && isGlobbed(module)),
  );
}

/** A resolver of the app's own may find components among its routes, in a folder such as `-components`. */
function mayBeComponent(graph: Graph, file: string): boolean {
  const folders = placeOf(graph, file)?.path.split('/').slice(0, -1) ?? [];
  const hasClass = fileWithStem(graph, join(dirname(file), 'component'), SCRIPT_EXTENSIONS) !== undefined;
  return hasClass || folders.some((folder) => folder.startsWith('-') || folder.endsWith('components'));
}

/** Undefined unless the file is in the place of a route's template, and surely never renders. */
export const unrenderedTemplateIn = query((graph, module: Module): UnrenderedTemplate | undefined => {
  const { file } = module;
  const isCandidate = module.templates.length > 0 && isRouteTemplateFile(graph, file) && !mayBeComponent(graph, file);
  const name = isCandidate ? containerNameOf(graph, file, 'template') : undefined;
  // An addon's template may be for a route of any app.
  const resolver = resolversOf(graph, file).find(({ root }) => isInside(root, file));
  if (name === undefined || !resolver) return undefined;
  const replacedIn = fileReplacingTemplate(graph, resolver, name);
  if (routeFiledAs(graph, resolver, name) && !replacedIn) return undefined;
  const proof = prove({
    route: () => findReasonRouteMayExist(graph, resolver, file, name, replacedIn !== undefined),
    'unreadable files': () => announce(graph, usageOffAt(graph, module)),
    names: () => isNamedAnywhere(graph, name) && unknown('the template is rendered by name'),
    imports: () => isImported(graph, file) && unknown('the template is imported'),
  });
  return proof.kind === 'proof'
    ? { name, proof, replacedIn: routeFiledAs(graph, resolver, name) && replacedIn }
    : undefined;
});
