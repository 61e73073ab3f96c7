// All that can be known about one conversion, whichever other files are converted with it.
import { findModulesWithText } from '../../checker/references/index.ts';
import { getNameOfFile, isRouteTemplateFile } from '../../checker/resolve/index.ts';
import type { Graph, Module, Template } from '../../state/index.ts';
import { listImporters } from './importers.ts';
import { checkCanLoad } from './loading.ts';
import { readNames, type NameUse, type TemplateNames } from './names.ts';
import { createObstacle, Obstacle } from './obstacle.ts';
import { isSeparateTemplate, readSource, type Source } from './sources.ts';
import { findTemplateStub } from './stubs.ts';
import { listSubclassTemplates } from './subclasses.ts';

/** A file that must be converted too, and what to say if it is not. */
export interface Requirement {
  file: string;
  obstacle: Obstacle;
  /** It is a template, and it will do if its class imports it as `layout`. */
  takesLayout?: boolean;
}

export interface Analysis {
  source: Source;
  names: Map<Template, TemplateNames>;
  requirements: Requirement[];
}

function listUseRequirements(graph: Graph, source: Source, use: NameUse): Requirement[] {
  const { name, separateTemplate } = use.imported;
  const caller = use.template.module.file;
  const require = (file: string, reason: string): Requirement => ({
    file,
    obstacle: createObstacle(use, reason, `Convert ${graph.project.displayPath(file)} with it`),
  });
  return [
    ...(separateTemplate
      ? [{ ...require(separateTemplate, `an import of ${name} would lack its template`), takesLayout: true }]
      : []),
    ...(caller === source.module.file
      ? []
      : [require(caller, `"${name}" is passed as a string, which {{component}} refuses in a template tag`)]),
  ];
}

/** A subclass inherits a template tag, which then wins over a template that the resolver finds for it. */
function listSubclassRequirements(graph: Graph, { component, module }: Source): Requirement[] {
  if (!component?.class || !isSeparateTemplate(graph, module.file)) return [];
  return listSubclassTemplates(graph, component.class).flatMap(({ subclass, file }) => {
    if (file !== undefined && !isSeparateTemplate(graph, file)) return [];
    const reason = `its subclass in ${graph.project.displayPath(subclass.module.file)} would inherit the template`;
    if (file === undefined) throw new Obstacle(module.file, 0, reason, 'Give the subclass a template');
    return {
      file,
      obstacle: new Obstacle(module.file, 0, reason, `Convert ${graph.project.displayPath(file)} with it`),
    };
  });
}

/** Whether a script only hands on a route's template as that of a route, as the `app` folder of an addon does. */
function isReExportedRoute(graph: Graph, { file, facts }: Module): boolean {
  return isRouteTemplateFile(graph, file) && facts.exports.default?.kind === 'import';
}

/** A template that stands apart is a module of its own, which goes. A route's keeps its name. */
function checkIsNotImported(graph: Graph, { kind, module, script, component }: Source): void {
  if (!isSeparateTemplate(graph, module.file)) return;
  const importer = listImporters(graph, module.file).find(
    (each) => each !== script && !(kind === 'route' && isReExportedRoute(graph, each)),
  );
  const name = component && `components/${getNameOfFile(graph, module.file)}`;
  const user =
    importer ?? (name && findModulesWithText(graph, 'layoutName').find(({ facts }) => facts.strings.includes(name)));
  if (user)
    throw new Obstacle(
      module.file,
      0,
      `${graph.project.displayPath(user.file)} uses this template too`,
      'Have that extend or render this component',
    );
}

function checkIsNotStubbed(graph: Graph, { module }: Source): void {
  const stub = findTemplateStub(graph, getNameOfFile(graph, module.file) ?? '');
  if (stub && isSeparateTemplate(graph, module.file))
    throw new Obstacle(
      module.file,
      0,
      `${graph.project.displayPath(stub.file)} registers another template in its place, which a template tag would win over`,
      'Remove that stub',
    );
}

/** Throws an obstacle if the file cannot be converted. */
export function analyze(graph: Graph, file: string): Analysis {
  const source = readSource(graph, file);
  checkIsNotImported(graph, source);
  checkIsNotStubbed(graph, source);
  const hasOwnThis = source.kind === 'component';
  const names = new Map(source.templates.map((template) => [template, readNames(graph, template, hasOwnThis)]));
  const uses = [...names.values()].flatMap((each) => each.uses);
  for (const use of uses) checkCanLoad(graph, use);
  const requirements = [
    ...uses.flatMap((use) => listUseRequirements(graph, source, use)),
    ...listSubclassRequirements(graph, source),
  ];
  return { source, names, requirements };
}
