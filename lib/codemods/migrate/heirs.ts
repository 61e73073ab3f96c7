// The subclasses and the re-exports that would get a template, once their class holds it.
import {
  findClassicSetting,
  getClassHierarchy,
  getComponentOfClass,
  listComponentsNamed,
  listReExports,
  listSubclasses,
} from '../../checker/components/index.ts';
import {
  getNameOfFile,
  isTestModule,
  listResolvers,
  lookUp,
  type ClassDefinition,
} from '../../checker/resolve/index.ts';
import type { Graph, Module, Template } from '../../state/index.ts';
import { withoutExtension } from '../../support/paths.ts';
import { listRegistrars } from './stubs.ts';

interface Heir {
  module: Module;
  form: 'subclass' | 're-export';
  /** That of the template which it has today. */
  file: string | undefined;
}

export const hasLayout = (graph: Graph, definition: ClassDefinition): boolean =>
  getClassHierarchy(graph, definition).classes.some(({ facts }) => findClassicSetting(facts, 'layout'));

function listSubclassHeirs(graph: Graph, base: ClassDefinition): Heir[] {
  const registrars = listRegistrars(graph, 'component', getNameOfFile(graph, base.module.file) ?? '');
  return listSubclasses(graph, base).flatMap((subclass): Heir[] => {
    const { module, facts } = subclass;
    // A test that registers a subclass under the name of its base gives it that template already.
    if (isTestModule(graph, module) && registrars.includes(module) && !findClassicSetting(facts, 'layout')) return [];
    const name = getNameOfFile(graph, module.file);
    const [named] = name === undefined ? [] : listComponentsNamed(graph, listResolvers(graph, module.file), name);
    const file = (named?.class === subclass ? named : getComponentOfClass(graph, subclass)).template?.module.file;
    // A colocated template or a tag wins over one of the base.
    const isAttached = getClassHierarchy(graph, subclass).classes.some(
      (each) => each.facts.template !== undefined || file === `${withoutExtension(each.module.file)}.hbs`,
    );
    return isAttached ? [] : [{ module, form: 'subclass', file }];
  });
}

/** Lists the re-exports of a class under whose names the resolver pairs it with another template, or with none. */
function listReExportHeirs(graph: Graph, definition: ClassDefinition, template: Template): Heir[] {
  return listReExports(graph, definition).flatMap((module) => {
    const name = getNameOfFile(graph, module.file) ?? '';
    const isRenamed = name !== getNameOfFile(graph, template.module.file);
    return listResolvers(graph, module.file).flatMap((resolver): Heir[] => {
      if (lookUp(graph, resolver, 'component', name)?.templates.length === 0)
        return isRenamed && !hasLayout(graph, definition) ? [{ module, form: 're-export', file: undefined }] : [];
      return listComponentsNamed(graph, [resolver], name)
        .filter((each) => each.class === definition && each.template !== template)
        .map((each) => ({ module, form: 're-export', file: each.template?.module.file }));
    });
  });
}

/** A template on a class wins over the `layout` of an heir, and over a template that the resolver finds for it. */
export const listHeirs = (graph: Graph, definition: ClassDefinition, template: Template): Heir[] => [
  ...listSubclassHeirs(graph, definition),
  ...listReExportHeirs(graph, definition, template),
];
