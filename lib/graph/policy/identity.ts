// Whether a component is the one that a name in a rule's options means.
import { languageOf } from '../../extract/index.ts';
import type { Graph, Template } from '../../state/index.ts';
import { componentOfFile, componentsNamed, nameOf, type Component } from '../components/index.ts';
import { nameOfTag, resolveImport, resolversOf } from '../resolve/index.ts';

/** The name may be loose (`ui/button`), a tag (`Ui::Button`), or what a script would import. */
export function isNamed(graph: Graph, { module }: Template, component: Component, written: string): boolean {
  const name = nameOfTag(written);
  if (component.builtIn) return component.builtIn === name;
  const target = written.includes('/') ? resolveImport(graph, module.file, written) : undefined;
  return (
    [name, written].includes(nameOf(graph, component)) ||
    (target?.kind === 'file' &&
      languageOf(target.file) !== undefined &&
      componentOfFile(graph, target.file) === component) ||
    componentsNamed(graph, resolversOf(graph, module.file), name).includes(component)
  );
}
