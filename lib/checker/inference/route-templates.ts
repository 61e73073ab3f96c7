// The route that renders a template.
import { getImportId } from '../../extract/expression.ts';
import { getIntrinsic } from '../../libraries/index.ts';
import { query, unknown, type UnknownReason, type Template } from '../../state/index.ts';
import { basename, withoutExtension } from '../../support/paths.ts';
import { findModulesWithText } from '../references/index.ts';
import { isRouteTemplateFile, listResolvers } from '../resolve/index.ts';
import { findContainerName, findRouteByFileName } from '../routes/index.ts';
import { importsTemplate, NAMES_TEMPLATES, namesTemplate } from '../usage/index.ts';
import { findSelfNamed } from './container.ts';
import { listClassesOfSelf, type RouteSelf } from './route-models.ts';

/** A `.gjs` file may have further templates, which are components. */
function isDefaultExport(template: Template): boolean {
  const { facts, templates } = template.module;
  const exported = facts.exports.default;
  const isWrapped = exported?.kind === 'call' && getIntrinsic(getImportId(exported.callee)) === 'route-template';
  const inner = isWrapped ? exported.args[0] : exported;
  const value = inner?.kind === 'class' ? facts.classes[inner.index]?.template : inner;
  return value?.kind === 'template' && [template, template.draft?.original].includes(templates[value.index]);
}

/** One for each app that has the route. Empty for any other template. */
export const listRoutesRendering = query((graph, template: Template): RouteSelf[] => {
  const { file } = template.module;
  const name = isRouteTemplateFile(graph, file) ? findContainerName(graph, file, 'template') : undefined;
  if (name === undefined || (template.facts.form !== 'file' && !isDefaultExport(template))) return [];
  const routes = listResolvers(graph, file)
    .filter((resolver) => findRouteByFileName(graph, resolver, name))
    .map((resolver) => findSelfNamed(graph, resolver, 'route', name));
  return routes.every((route) => route !== undefined) ? routes : [];
});

/** Why a template may be rendered in another way too, or with another controller. */
export const mayRenderOutsideRoute = query((graph, template: Template): UnknownReason => {
  const { file } = template.module;
  const routes = listRoutesRendering(graph, template);
  const names = routes.map(({ name }) => name);
  const isRenderedByHand = routes.some((route) =>
    listClassesOfSelf(graph, route).some(({ facts }) => Object.hasOwn(facts.members, 'renderTemplate')),
  );
  const leaf = withoutExtension(basename(file));
  const isShared =
    NAMES_TEMPLATES.some((word) =>
      findModulesWithText(graph, word).some((each) => namesTemplate(graph, each, names)),
    ) ||
    [`/${leaf}'`, `/${leaf}"`, `/${leaf}.`].some((text) =>
      findModulesWithText(graph, text).some((module) => importsTemplate(graph, module, file)),
    );
  return (isRenderedByHand || isShared) && unknown('the template may be rendered in another way too');
});
