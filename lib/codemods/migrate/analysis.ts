// All that can be known about one conversion, whichever other files are converted with it.
import { isLocalFile, type Graph, type Template } from '../../state/index.ts';
import { checkSeparateTemplate } from './layouts.ts';
import { checkCanLoad } from './loading.ts';
import { readNames, type NameUse, type TemplateNames } from './names.ts';
import { createObstacle, Obstacle } from './obstacle.ts';
import { isSeparateTemplate, readSource, type Source } from './sources.ts';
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

const describeRemedy = (graph: Graph, file: string): string =>
  isLocalFile(graph, file)
    ? `Convert ${graph.project.displayPath(file)} with it`
    : `Upgrade ${graph.project.findPackage(file)?.name} to a version with colocated templates, or keep this file as it is`;

function listUseRequirements(graph: Graph, source: Source, use: NameUse): Requirement[] {
  const { name, separateTemplate } = use.imported;
  const caller = use.template.module.file;
  const require = (file: string, reason: string): Requirement => ({
    file,
    obstacle: createObstacle(use, reason, describeRemedy(graph, file)),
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

/** A subclass inherits a template tag, which then wins over its `layout` and over a template that the resolver finds for it. */
function listSubclassRequirements(graph: Graph, { component, module }: Source): Requirement[] {
  if (!component?.class || !isSeparateTemplate(graph, module.file)) return [];
  return listSubclassTemplates(graph, component.class).flatMap(({ subclass, file, isAttached }) => {
    if (isAttached) return [];
    const reason = `its subclass in ${graph.project.displayPath(subclass.module.file)} would inherit the template`;
    if (file === undefined || !isSeparateTemplate(graph, file))
      throw new Obstacle(module.file, 0, reason, 'Give the subclass a colocated template or a template tag');
    return { file, obstacle: new Obstacle(module.file, 0, reason, describeRemedy(graph, file)) };
  });
}

/** Throws an obstacle if the file cannot be converted. */
export function analyze(graph: Graph, file: string): Analysis {
  const source = readSource(graph, file);
  checkSeparateTemplate(graph, source);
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
