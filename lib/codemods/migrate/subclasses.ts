// The subclasses that would inherit a template, once their base has it.
import {
  findClassicSetting,
  getClassHierarchy,
  getComponentOfClass,
  listComponentsNamed,
  listSubclasses,
} from '../../checker/components/index.ts';
import { getNameOfFile, isTestModule, listResolvers, type ClassDefinition } from '../../checker/resolve/index.ts';
import type { Graph } from '../../state/index.ts';
import { withoutExtension } from '../../support/paths.ts';
import { listRegistrars } from './stubs.ts';

interface SubclassTemplate {
  subclass: ClassDefinition;
  /** That of the template which it has today. */
  file: string | undefined;
  /** That template is colocated or a tag, and so wins over one of the base. */
  isAttached: boolean;
}

export function listSubclassTemplates(graph: Graph, base: ClassDefinition): SubclassTemplate[] {
  const registrars = listRegistrars(graph, 'component', getNameOfFile(graph, base.module.file) ?? '');
  // A test that registers a subclass under the name of its base gives it that template already.
  const isStub = ({ module, facts }: ClassDefinition): boolean =>
    isTestModule(graph, module) && registrars.includes(module) && !findClassicSetting(facts, 'layout');
  return listSubclasses(graph, base)
    .filter((subclass) => !isStub(subclass))
    .map((subclass) => {
      const name = getNameOfFile(graph, subclass.module.file);
      const [named] =
        name === undefined ? [] : listComponentsNamed(graph, listResolvers(graph, subclass.module.file), name);
      const file = (named?.class === subclass ? named : getComponentOfClass(graph, subclass)).template?.module.file;
      const isAttached = getClassHierarchy(graph, subclass).classes.some(
        ({ module, facts }) => facts.template !== undefined || file === `${withoutExtension(module.file)}.hbs`,
      );
      return { subclass, file, isAttached };
    });
}
