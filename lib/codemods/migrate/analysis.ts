// All that can be known about one conversion, whichever other files are converted with it.
import { isLocalFile, type Graph, type Template } from '../../state/index.ts';
import { checkScanners } from './globs.ts';
import { listHeirs } from './heirs.ts';
import { checkSeparateTemplate } from './layouts.ts';
import { checkCanLoad } from './loading.ts';
import { readNames, type NameUse, type TemplateNames } from './names.ts';
import { createObstacle, refuseFile, type Obstacle } from './obstacle.ts';
import { isSeparateTemplate, readSource, type Source } from './sources.ts';

/** A file that must be converted too, and what to say if it is not. */
export interface Requirement {
  file: string;
  obstacle: Obstacle;
  /** It is a template, and it will do if its class imports it. */
  takesAttachment?: boolean;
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
      ? [{ ...require(separateTemplate, `an import of ${name} would lack its template`), takesAttachment: true }]
      : []),
    ...(caller === source.module.file
      ? []
      : [require(caller, `"${name}" is passed as a string, which {{component}} refuses in a template tag`)]),
  ];
}

/** What would get the template tag of a class must get one of its own. */
function listHeirRequirements(graph: Graph, { component, module, script }: Source): Requirement[] {
  const { class: definition, template } = component ?? {};
  if (!definition || !template || definition.module !== script || !isSeparateTemplate(graph, module.file)) return [];
  return listHeirs(graph, definition, template).map(({ form, file, module: heir }) => {
    const reason = `the ${form} of its class in ${graph.project.displayPath(heir.file)} would inherit the template`;
    if (file === undefined || !isSeparateTemplate(graph, file))
      throw refuseFile(module.file, reason, 'Make that a subclass with a colocated template or a template tag');
    return { file, obstacle: refuseFile(module.file, reason, describeRemedy(graph, file)) };
  });
}

/** Throws an obstacle if the file cannot be converted. */
export function analyze(graph: Graph, file: string): Analysis {
  const source = readSource(graph, file);
  checkSeparateTemplate(graph, source);
  checkScanners(graph, source);
  const names = new Map(source.templates.map((template) => [template, readNames(graph, template, source.kind)]));
  const uses = [...names.values()].flatMap((each) => each.uses);
  for (const use of uses) checkCanLoad(graph, use);
  const requirements = [
    ...uses.flatMap((use) => listUseRequirements(graph, source, use)),
    ...listHeirRequirements(graph, source),
  ];
  return { source, names, requirements };
}
