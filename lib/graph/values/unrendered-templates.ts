// The route templates that no route renders.
import { stringValueOf } from '../../extract/facts.ts';
import { stringOf, type Node } from '../../extract/template/nodes.ts';
import { outlineOf } from '../../extract/template/outline.ts';
import {
  fileWithStem,
  localModules,
  modulesMentioning,
  prove,
  query,
  SCRIPT_EXTENSIONS,
  TREE_EXTENSIONS,
  unknown,
  type Graph,
  type Module,
  type Proof,
} from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { dirname, isInside, join } from '../../support/paths.ts';
import { inherited } from '../components/index.ts';
import { instanceOf } from '../contracts/index.ts';
import {
  dasherized,
  isRouteTemplateFile,
  isTestModule,
  placeOf,
  resolversOf,
  type Resolver,
} from '../resolve/index.ts';
import { doubtAboutRoute, routeFiledAs, routeNamesOf } from '../routes/index.ts';
import { invocationsOf } from '../templates/index.ts';
import { containerNameOf, selfNamed } from './container.ts';
import { importsTemplate, NAMES_TEMPLATES, namesTemplate } from './route-templates.ts';

export interface UnrenderedTemplate {
  /** As a route is named. */
  name: string;
  proof: Proof<'settings' | 'router' | 'addons' | 'names' | 'imports'>;
  /** The file that sends its route to another template. Undefined if there is no such route. */
  replacedIn?: string;
}

const dotted = (text: string): string => dasherized(text).replaceAll('/', '.').replaceAll('.-', '.').replace(/^-/, '');

/** The file in which a route gets a fixed `templateName` that is not its own. */
function fileReplacingTemplate(graph: Graph, resolver: Resolver, name: string): string | undefined {
  const definition = selfNamed(graph, resolver, 'route', name)?.definition;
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
        [members.templateName, members.layoutName].some((value) => value && value.kind !== 'literal') ||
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
  const isGlobbed = ({ facts }: Module): boolean => facts.importGlobs.some((glob) => glob.includes('template'));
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
  const { declares, excludes } = graph.project.settingsFor(file);
  const path = placeOf(graph, file)?.path ?? '';
  const parents = name.split('.').map((_part, index, parts) => parts.slice(0, index).join('.'));
  // An engine hands the templates in its own `app` tree to its hosts.
  const sharers = resolver.pkg.kind === 'engine' ? [resolver.pkg, ...resolver.addons] : resolver.addons;
  const proof = prove({
    settings: () => (excludes(file) || declares.route(name)) && unknown('crosscheck.toml declares the name'),
    router: () =>
      (routeNamesOf(graph, resolver).some((each) => dasherized(each) === dasherized(name)) && !replacedIn
        ? unknown('the route is added from another file')
        : undefined) ??
      (parents.some((parent) => routeFiledAs(graph, resolver, parent)?.open.length)
        ? unknown('a part of the router cannot be read')
        : doubtAboutRoute(graph, resolver, name)),
    addons: () =>
      sharers.some((addon) => fileWithStem(graph, join(addon.root, 'app', path), TREE_EXTENSIONS)) &&
      unknown('the app tree of an addon has the template too'),
    names: () => isNamedAnywhere(graph, name) && unknown('the template is rendered by name'),
    imports: () => isImported(graph, file) && unknown('the template is imported'),
  });
  return proof.kind === 'proof'
    ? { name, proof, replacedIn: routeFiledAs(graph, resolver, name) && replacedIn }
    : undefined;
});
