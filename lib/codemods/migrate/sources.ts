// The files that are converted together, and the file that they become.
import { findFileHiding, getComponentKind, listOwners, type Component } from '../../checker/components/index.ts';
import { listClassesOfSelf, listRoutesRendering, mayBePartial } from '../../checker/inference/index.ts';
import { mayHoldTemplate } from '../../checker/references/index.ts';
import {
  getFileLocation,
  getNameOfFile,
  isEmberFrom,
  isRouteTemplateFile,
  isTestModule,
  listResolvers,
  listSpellings,
  lookUp,
} from '../../checker/resolve/index.ts';
import { findContainerName, findRouteByFileName } from '../../checker/routes/index.ts';
import { findUnrenderedTemplate } from '../../checker/usage/index.ts';
import { parseTemplate } from '../../extract/template/parse.ts';
import { createEdit } from '../../project/changes.ts';
import type { Package } from '../../project/package.ts';
import { isBlueprintFile } from '../../project/walk.ts';
import { SCRIPT_EXTENSIONS, type Graph, type Module, type Template } from '../../state/index.ts';
import { getOnlyItem, unique } from '../../support/collections.ts';
import { isInside, join, withoutExtension } from '../../support/paths.ts';
import { describeProblem } from '../../support/problems.ts';
import { getEditor } from '../script-editor.ts';
import { listImporters } from './importers.ts';
import { refuseFile } from './obstacle.ts';
import { checkEscapes, checkSetUp, isTypeScriptPackage, type SourceKind } from './set-up.ts';

export interface Source {
  kind: SourceKind;
  pkg: Package;
  /** The `.hbs` file, or the test. */
  module: Module;
  templates: Template[];
  component?: Component;
  /** The script that takes the templates in. */
  script?: Module;
  target: string;
}

/** The new name of each file that is converted. */
export type Moves = ReadonlyMap<string, string>;

export const listSourceModules = ({ module, script }: Source): Module[] => unique([script ?? module, module]);

/** Whether a file has a template that `migrate` is for. */
export function isMigratable(graph: Graph, file: string): boolean {
  if (!graph.project.isChecked(file) || isBlueprintFile(file)) return false;
  if (file.endsWith('.hbs')) return getFileLocation(graph, file) !== undefined;
  if (!mayHoldTemplate(graph, file)) return false;
  const module = graph.store.getModule(file);
  return isTestModule(graph, module) && module.templates.some(({ facts }) => !facts.isStrict);
}

/** Whether only the resolver or a `layout` pairs a template with its class. */
export const isSeparateTemplate = (graph: Graph, file: string): boolean =>
  /^templates\/|\/template$/.test(getFileLocation(graph, file)?.path ?? '');

/** Gives the extension for a template tag in place of `.js` or `.ts`. */
const withTagExtension = (file: string): string => file.replace(/\.g?([jt]s)$/, '.g$1');

function getNewFile(graph: Graph, pkg: Package, stem: string): string {
  // A declaration file goes on describing a script in plain JavaScript.
  return stem + (isTypeScriptPackage(graph, pkg) && !graph.project.disk.isFile(`${stem}.d.ts`) ? '.gts' : '.gjs');
}

/** Whether Ember renders the template with no route of its own in the router, as it does `posts/loading`. */
function isImplicitTemplate(graph: Graph, file: string): boolean {
  const name = findContainerName(graph, file, 'template') ?? '';
  if (/^(application|(application[._-])?(index|loading|error))$/.test(name)) return true;
  const parent = /^(.+)[._-](?:index|loading|error)$/.exec(name)?.[1];
  if (parent === undefined) return false;
  return listResolvers(graph, file).some((resolver) => findRouteByFileName(graph, resolver, parent));
}

function checkIsRoute(graph: Graph, template: Template): void {
  const { file } = template.module;
  const isRendered = listRoutesRendering(graph, template).length > 0 || isImplicitTemplate(graph, file);
  // One that surely never renders is converted as what its place makes it, should its route come back.
  if (!isRouteTemplateFile(graph, file) || !(isRendered || findUnrenderedTemplate(graph, template.module)))
    throw refuseFile(
      file,
      'no route is known to render it, and something else may',
      'Delete it if it is dead, or convert it by hand',
    );
  const hasOwnRendering = listRoutesRendering(graph, template).some((route) =>
    listClassesOfSelf(graph, route).some(({ facts }) => Object.hasOwn(facts.members, 'renderTemplate')),
  );
  if (hasOwnRendering && !isEmberFrom(graph, template, '4.0'))
    throw refuseFile(file, 'its route has a renderTemplate hook', 'Remove the hook first');
}

/** Whether a script is a plain one, and has the name and the package of a template. */
export const isScriptOf = (graph: Graph, script: string, file: string): boolean =>
  /\.[jt]s$/.test(script) &&
  getFileLocation(graph, script)?.root === getFileLocation(graph, file)?.root &&
  listSpellings(getNameOfFile(graph, script) ?? '').includes(getNameOfFile(graph, file) ?? '');

export const findOwnScript = (graph: Graph, { class: definition }: Component, file: string): Module | undefined =>
  definition && isScriptOf(graph, definition.module.file, file) ? definition.module : undefined;

/** Finds a script that only hands on another's class for this template, and may become a subclass of that. */
function findReExport(graph: Graph, component: Component, file: string): Module | undefined {
  const name = getNameOfFile(graph, file) ?? '';
  // The `app` tree of an addon is built by its hosts, which may not take template tags.
  const resolvers = listResolvers(graph, file).filter(({ root }) => isInside(root, file));
  const matches = resolvers.flatMap((resolver) => lookUp(graph, resolver, 'component', name) ?? []);
  const script = getOnlyItem(unique(matches.flatMap(({ modules }) => modules)));
  if (!script || !isScriptOf(graph, script, file) || !isSeparateTemplate(graph, file)) return undefined;
  const isClass = ['classic', 'glimmer'].includes(getComponentKind(graph, component).kind);
  // What imports it would get another class, with a template.
  return isClass && listImporters(graph, script).length === 0 ? graph.store.getModule(script) : undefined;
}

function findComponentFiles(
  graph: Graph,
  pkg: Package,
  template: Template,
): Pick<Source, 'component' | 'script' | 'target'> {
  const { file } = template.module;
  const component = getOnlyItem(listOwners(graph, template));
  if (component?.hiddenClass)
    throw refuseFile(file, component.hiddenClass, 'See ember-crosscheck doctor, or convert it by hand');
  if (!component || findFileHiding(graph, component))
    throw refuseFile(file, 'the one class that it belongs to cannot be told');
  if (mayBePartial(graph, file))
    throw refuseFile(file, 'a {{partial}} may render it', 'Replace the partial with a component');
  if (!component.class) {
    const { root = '', path = '' } = getFileLocation(graph, file) ?? {};
    const stem = path.replace(/^templates\//, '').replace(/\/template$/, '/component');
    return { component, target: getNewFile(graph, pkg, join(root, stem)) };
  }
  const script = findOwnScript(graph, component, file) ?? findReExport(graph, component, file);
  if (!script)
    throw refuseFile(
      file,
      `its class is in ${graph.project.displayPath(component.class.module.file)}`,
      'Give it a subclass of its own, beside it',
    );
  return { component, script, target: withTagExtension(script.file) };
}

/** Gives a template in a string as the compiler gets it, with its escapes read. */
function withoutEscapes(graph: Graph, template: Template): Template {
  const { module, facts } = template;
  const literal = getEditor(graph, module)
    .tree.all('TemplateLiteral')
    .find(({ start }) => start === facts.offset - 1);
  const source = literal?.quasis[0]?.value.cooked;
  if (!source || !facts.source.includes('\\')) return template;
  const { offset, form, isStrict, scope, hasLexicalThis } = facts;
  return { module, facts: { ...parseTemplate(source), source, offset, form, isStrict, scope, hasLexicalThis } };
}

function findFiles(graph: Graph, pkg: Package, module: Module): Omit<Source, 'pkg' | 'module'> {
  const { file, templates } = module;
  if (!file.endsWith('.hbs')) {
    const loose = templates.filter(({ facts }) => !facts.isStrict).map((each) => withoutEscapes(graph, each));
    return { kind: 'test', templates: loose, script: module, target: withTagExtension(file) };
  }
  const [template] = templates;
  if (!template?.facts.tree) {
    const problem = module.facts.problem ?? template?.facts.problem;
    throw refuseFile(file, problem ? describeProblem(problem) : 'it does not parse', 'Mend it first');
  }
  if (getNameOfFile(graph, file) !== undefined)
    return { kind: 'component', templates, ...findComponentFiles(graph, pkg, template) };
  checkIsRoute(graph, template);
  return { kind: 'route', templates, target: getNewFile(graph, pkg, withoutExtension(file)) };
}

/** Throws an obstacle where a file cannot be converted because of what or where it is. */
export function readSource(graph: Graph, file: string): Source {
  const { project, store } = graph;
  const [pkg, module] = [project.findPackage(file)!, store.getModule(file)];
  const source: Source = { pkg, module, ...findFiles(graph, pkg, module) };
  checkSetUp(graph, pkg, file, source.kind);
  for (const template of source.templates) checkEscapes(graph, pkg, template);
  const files = listSourceModules(source);
  const other = SCRIPT_EXTENSIONS.map((extension) => withoutExtension(source.target) + extension).find(
    (each) => project.disk.has(each) && !files.some((own) => own.file === each),
  );
  if (other) throw refuseFile(file, `${project.displayPath(other)} is in the way`, 'Delete the one that is not in use');
  for (const each of files) {
    if (project.disk.isLink(each.file)) throw refuseFile(each.file, 'it is a symbolic link');
    const edit = createEdit(each.file, each.text, each.text);
    if (edit.kind !== 'edit') throw refuseFile(each.file, edit.reason, 'Then run migrate again');
  }
  return source;
}
