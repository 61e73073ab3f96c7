// Whether a component is the one that a name in a rule's options means.
import { getLanguage } from '../../extract/index.ts';
import type { Graph, Template } from '../../state/index.ts';
import {
  findComponentOfFile,
  listComponentsNamed,
  getComponentName,
  type Component,
} from '../../checker/components/index.ts';
import { tagToName, resolveImport, listResolvers } from '../../checker/resolve/index.ts';

/** The name may be loose (`ui/button`), a tag (`Ui::Button`), or what a script would import. */
export function isNamed(graph: Graph, { module }: Template, component: Component, written: string): boolean {
  const name = tagToName(written);
  if (component.builtIn) return component.builtIn === name;
  const target = written.includes('/') ? resolveImport(graph, module.file, written) : undefined;
  return (
    [name, written].includes(getComponentName(graph, component)) ||
    (target?.kind === 'file' &&
      getLanguage(target.file) !== undefined &&
      findComponentOfFile(graph, target.file) === component) ||
    listComponentsNamed(graph, listResolvers(graph, module.file), name).includes(component)
  );
}
