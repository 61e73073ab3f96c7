// The route that renders a template.
import { importIdOf, stringValueOf } from '../../extract/facts.ts';
import { stringOf } from '../../extract/template/nodes.ts';
import {
  modulesMentioning,
  query,
  unknown,
  type Doubt,
  type Graph,
  type Module,
  type Template,
} from '../../state/index.ts';
import { basename, withoutExtension } from '../../support/paths.ts';
import { modulesImportedBy } from '../contracts/index.ts';
import { isRouteTemplateFile, isTestModule, placeOf, resolversOf } from '../resolve/index.ts';
import { routeFiledAs } from '../routes/index.ts';
import { invocationsOf } from '../templates/index.ts';
import { containerNameOf, selfNamed } from './container.ts';
import { classesOfSelf, type RouteSelf } from './route-models.ts';

/** Where a script or a template names another template to render. */
export const NAMES_TEMPLATES = ['templateName', 'layoutName', 'renderTemplate', '.render(', 'partial'];

/** A `.gjs` file may have further templates, which are components. */
function isDefaultExport(template: Template): boolean {
  const { facts, templates } = template.module;
  const exported = facts.exports.default;
  // `RouteTemplate(<template>…</template>)` of ember-route-template.
  const isWrapped = exported?.kind === 'call' && importIdOf(exported.callee) === 'ember-route-template#default';
  const inner = isWrapped ? exported.args[0] : exported;
  const value = inner?.kind === 'class' ? facts.classes[inner.index]?.template : inner;
  return value?.kind === 'template' && [template, template.draft?.original].includes(templates[value.index]);
}

/** One for each app that has the route. Empty for any other template. */
export const routesRendering = query((graph, template: Template): RouteSelf[] => {
  const { file } = template.module;
  const name = isRouteTemplateFile(graph, file) ? containerNameOf(graph, file, 'template') : undefined;
  if (name === undefined || (template.facts.form !== 'file' && !isDefaultExport(template))) return [];
  const routes = resolversOf(graph, file)
    .filter((resolver) => routeFiledAs(graph, resolver, name))
    .map((resolver) => selfNamed(graph, resolver, 'route', name));
  return routes.every((route) => route !== undefined) ? routes : [];
});

export function namesTemplate(graph: Graph, module: Module, spellings: string[]): boolean {
  const isNamed = (text: string | undefined): boolean =>
    spellings.includes(text?.replace(/(^|\/)-/, '$1').replaceAll('/', '.') ?? '');
  const partials = module.templates.flatMap((template) => invocationsOf(graph, template));
  if (partials.some(({ name, positionals }) => name === 'partial' && isNamed(stringOf(positionals[0])))) return true;
  const { classes, strings } = module.facts;
  const settings = classes.flatMap(({ members }) => [members.templateName, members.layoutName]);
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

/** Why a template may be rendered in another way too, or with another controller. */
export const doubtAboutRouteTemplate = query((graph, template: Template): Doubt => {
  const { file } = template.module;
  const routes = routesRendering(graph, template);
  const names = routes.map(({ name }) => name);
  const isRenderedByHand = routes.some((route) =>
    classesOfSelf(graph, route).some(({ facts }) => Object.hasOwn(facts.members, 'renderTemplate')),
  );
  const leaf = withoutExtension(basename(file));
  const isShared =
    NAMES_TEMPLATES.some((word) => modulesMentioning(graph, word).some((each) => namesTemplate(graph, each, names))) ||
    [`/${leaf}'`, `/${leaf}"`, `/${leaf}.`].some((text) =>
      modulesMentioning(graph, text).some((module) => importsTemplate(graph, module, file)),
    );
  return (isRenderedByHand || isShared) && unknown('the template may be rendered in another way too');
});
