// The route that renders a template.
import { importIdOf } from '../../extract/expression.ts';
import { query, unknown, type Doubt, type Template } from '../../state/index.ts';
import { basename, withoutExtension } from '../../support/paths.ts';
import { modulesMentioning } from '../references/index.ts';
import { isRouteTemplateFile, resolversOf } from '../resolve/index.ts';
import { containerNameOf, routeFiledAs } from '../routes/index.ts';
import { importsTemplate, NAMES_TEMPLATES, namesTemplate } from '../usage/index.ts';
import { selfNamed } from './container.ts';
import { classesOfSelf, type RouteSelf } from './route-models.ts';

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
