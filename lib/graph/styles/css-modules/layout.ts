// Which stylesheets are CSS modules, and which one `local-class` means under ember-css-modules.
import { stringValueOf } from '../../../extract/expression.ts';
import { isStylesheet } from '../../../extract/index.ts';
import { declaredRange, type Package } from '../../../project/package.ts';
import { query, type Graph, type RulesOff } from '../../../state/index.ts';
import { soleItemOf, unique } from '../../../support/collections.ts';
import { basename, dirname, withoutExtension } from '../../../support/paths.ts';
import { buildModulesOf, placeOf, resolveStylesheet } from '../../resolve/index.ts';
import { isToolFrom } from '../versions.ts';

const TOOL = 'ember-css-modules';

/** The extension of a package's modules, if it has the tool and the option is a literal. */
const localClassExtension = query((graph, pkg: Package): string | undefined => {
  if (declaredRange(pkg, TOOL) === undefined) return undefined;
  const options = buildModulesOf(graph, pkg)
    .flatMap(({ facts }) => facts.buildOptions)
    .filter(({ key }) => key === 'extension');
  // The options may stand in a variable of their own.
  const option =
    options.find(({ path }) => path.includes('cssModules')) ??
    options.find(({ path, value }) => path.length === 0 && isStylesheet(`.${stringValueOf(value)}`));
  if (option) return stringValueOf(option.value)?.replace(/^\./, '');
  return declaredRange(pkg, 'ember-css-modules-sass') === undefined ? 'css' : 'scss';
});

export const cssModulesOffIn = (graph: Graph, pkg: Package): RulesOff[] =>
  declaredRange(pkg, TOOL) !== undefined && localClassExtension(graph, pkg) === undefined
    ? [
        {
          pkg,
          rules: ['no-unused-selector', 'no-undefined-class'],
          cause: 'the extension under cssModules in its build is worked out at run time',
          remedy: 'Write it as a string.',
          reason: 'the extension of CSS modules is not known',
        },
      ]
    : [];

/** Takes and gives a path below the root, without extension. */
function stylesPathOf(path: string, isHbs: boolean, isFrom3: boolean): string {
  if (isFrom3 && !isHbs) return path;
  const pod = isFrom3 ? /(?<=^|\/)template$/ : /template$/;
  return pod.test(path) ? path.replace(pod, 'styles') : path.replace(/(^|\/)templates\//, '$1styles/');
}

/** The stylesheet that `local-class` means in a file. */
export const localStylesheetOf = query((graph, file: string): string | undefined => {
  const { project } = graph;
  const pkg = project.packageOf(file);
  const [extension, place] = [pkg && localClassExtension(graph, pkg), placeOf(graph, file)];
  if (!pkg || !extension || !place) return undefined;
  const isFrom3 = isToolFrom(project.versionOf(pkg, TOOL) ?? '*', '3.0.0');
  const path = soleItemOf(
    unique(
      (isFrom3 === undefined ? [false, true] : [isFrom3]).map((each) =>
        stylesPathOf(place.path, file.endsWith('.hbs'), each),
      ),
    ),
  );
  if (path === undefined) return undefined;
  const stem = `${place.root}/${path}`;
  // A module with another extension shows that the option is set where we did not see it.
  const isMisread =
    !project.disk.isFile(`${stem}.${extension}`) &&
    project.disk.list(dirname(stem)).some((name) => name.startsWith(`${basename(stem)}.`) && /(ss|styl)$/.test(name));
  return isMisread ? undefined : `${stem}.${extension}`;
});

/** The CSS module that a script or `from=` names. */
export function moduleNamed(graph: Graph, from: string, source: string): string | undefined {
  const pkg = graph.project.packageOf(from);
  const extension = pkg && localClassExtension(graph, pkg);
  const file = resolveStylesheet(graph, from, source, extension ? [`.${extension}`] : []);
  return file && isModuleFile(graph, file) ? file : undefined;
}

export const isNamedAsModule = (file: string): boolean => withoutExtension(file).endsWith('.module');

export function isModuleFile(graph: Graph, file: string): boolean {
  const pkg = graph.project.packageOf(file);
  if (!pkg || graph.project.settingsFor(file).css.isGlobal(file)) return false;
  const takesAny = localClassExtension(graph, pkg) ?? declaredRange(pkg, 'embroider-css-modules');
  return isStylesheet(file) && (isNamedAsModule(file) || takesAny !== undefined);
}

/** ember-css-modules puts every module into the bundle, whether or not anything asks for it. */
export function isBundledUnasked(graph: Graph, file: string): boolean {
  const pkg = graph.project.packageOf(file);
  return pkg !== undefined && declaredRange(pkg, TOOL) !== undefined;
}
