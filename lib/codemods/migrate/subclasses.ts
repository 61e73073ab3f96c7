// The subclasses that would inherit a template, once their base has it.
import { getComponentOfClass, listComponentsNamed, listSubclasses } from '../../checker/components/index.ts';
import { getNameOfFile, isTestModule, listResolvers, type ClassDefinition } from '../../checker/resolve/index.ts';
import type { Graph } from '../../state/index.ts';
import { listRegistrars } from './stubs.ts';

/** Lists the subclasses of a class, each with the file of the template that it has today. */
export function listSubclassTemplates(
  graph: Graph,
  base: ClassDefinition,
): { subclass: ClassDefinition; file: string | undefined }[] {
  const registrars = listRegistrars(graph, 'component', getNameOfFile(graph, base.module.file) ?? '');
  // A test that registers a subclass under the name of its base gives it that template already.
  const isStub = ({ module }: ClassDefinition): boolean => isTestModule(graph, module) && registrars.includes(module);
  return listSubclasses(graph, base)
    .filter((subclass) => !isStub(subclass))
    .map((subclass) => {
      const name = getNameOfFile(graph, subclass.module.file);
      const [named] =
        name === undefined ? [] : listComponentsNamed(graph, listResolvers(graph, subclass.module.file), name);
      return { subclass, file: (named ?? getComponentOfClass(graph, subclass)).template?.module.file };
    });
}
