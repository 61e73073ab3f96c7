// Which stylesheets are CSS modules, and which one `local-class` means under ember-css-modules.
import { getStringValue } from '../../../extract/expression.ts';
import { isStylesheet } from '../../../extract/index.ts';
import { declares, getDeclaredRange, type Package } from '../../../project/package.ts';
import { findFileWithStem, query, type Graph, type DisabledCheck } from '../../../state/index.ts';
import { getOnlyItem, unique } from '../../../support/collections.ts';
import { basename, dirname, withoutExtension } from '../../../support/paths.ts';
import { listBuildScripts, getFileLocation, resolveStylesheet } from '../../../checker/resolve/index.ts';
import { isToolFrom } from '../versions.ts';

const TOOL = 'ember-css-modules';

/** The extension of a package's modules, if it has the tool and the option is a literal. */
const findLocalClassExtension = query((graph, pkg: Package): string | undefined => {
  if (!declares(pkg, TOOL)) return undefined;
  const options = listBuildScripts(graph, pkg)
    .flatMap(({ facts }) => facts.buildOptions)
    .filter(({ key }) => key === 'extension');
  // The options may stand in a variable of their own.
  const option =
    options.find(({ path }) => path.includes('cssModules')) ??
    options.find(({ path, value }) => path.length === 0 && isStylesheet(`.${getStringValue(value)}`));
  if (option) return getStringValue(option.value)?.replace(/^\./, '');
  return declares(pkg, 'ember-css-modules-sass') ? 'scss' : 'css';
});

export const listDisabledCssModuleChecks = (graph: Graph, pkg: Package): DisabledCheck[] =>
  declares(pkg, TOOL) && findLocalClassExtension(graph, pkg) === undefined
    ? [
        {
          pkg,
          topics: ['unused selector', 'undefined class'],
          cause: 'the extension under cssModules in its build is worked out at run time',
          remedy: 'Write it as a string.',
          reason: 'the extension of CSS modules is not known',
        },
      ]
    : [];

/** Takes and gives a path below the root, without extension. */
function getStylesPath(path: string, isHbs: boolean, isFrom3: boolean): string {
  if (isFrom3 && !isHbs) return path;
  const pod = isFrom3 ? /(?<=^|\/)template$/ : /template$/;
  return pod.test(path) ? path.replace(pod, 'styles') : path.replace(/(^|\/)templates\//, '$1styles/');
}

/** The stylesheet that `local-class` means in a file. */
export const findLocalStylesheet = query((graph, file: string): string | undefined => {
  const { project } = graph;
  const pkg = project.findPackage(file);
  const [extension, place] = [pkg && findLocalClassExtension(graph, pkg), getFileLocation(graph, file)];
  if (!pkg || !extension || !place) return undefined;
  const isFrom3 = isToolFrom(project.findVersion(pkg, TOOL) ?? '*', '3.0.0');
  const path = getOnlyItem(
    unique(
      (isFrom3 === undefined ? [false, true] : [isFrom3]).map((each) =>
        getStylesPath(place.path, file.endsWith('.hbs'), each),
      ),
    ),
  );
  if (path === undefined) return undefined;
  const stem = `${place.root}/${path}`;
  // The loader gives `shelf/index` for `shelf`, as it does for any module.
  const found = findFileWithStem(graph, stem, [`.${extension}`, `/index.${extension}`]);
  if (found) return found;
  // A module with another extension shows that the option is set where we did not see it.
  const isMisread = project.disk
    .list(dirname(stem))
    .some((name) => name.startsWith(`${basename(stem)}.`) && /(ss|styl)$/.test(name));
  return isMisread ? undefined : `${stem}.${extension}`;
});

/** The CSS module that a script or `from=` names. */
export function findModuleNamed(graph: Graph, from: string, source: string): string | undefined {
  const pkg = graph.project.findPackage(from);
  const extension = pkg && findLocalClassExtension(graph, pkg);
  const file = resolveStylesheet(graph, from, source, extension ? [`.${extension}`] : []);
  return file && isModuleFile(graph, file) ? file : undefined;
}

export const isNamedAsModule = (file: string): boolean => withoutExtension(file).endsWith('.module');

export function isModuleFile(graph: Graph, file: string): boolean {
  const pkg = graph.project.findPackage(file);
  if (!pkg || graph.project.getSettings(file).css.isGlobal(file)) return false;
  const takesAny = findLocalClassExtension(graph, pkg) ?? getDeclaredRange(pkg, 'embroider-css-modules');
  return isStylesheet(file) && (isNamedAsModule(file) || takesAny !== undefined);
}

/** ember-css-modules puts every module into the bundle, whether or not anything asks for it. */
export function isBundledUnasked(graph: Graph, file: string): boolean {
  const pkg = graph.project.findPackage(file);
  return pkg !== undefined && declares(pkg, TOOL);
}
