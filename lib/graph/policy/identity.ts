// Whether a component is the one that a name in a rule's options means.
import { languageOf } from '../../extract/index.ts';
import { componentOfFile, type Component } from '../components/components.ts';
import { nameOf } from '../components/labels.ts';
import type { Graph } from '../graph.ts';
import { resolveImport } from '../imports/resolve.ts';
import { lookUp } from '../names/loose.ts';
import { realmsOf } from '../names/realms.ts';
import { nameOfTag } from '../names/spelling.ts';
import type { Template } from '../store.ts';
import { possibleComponents } from '../templates/value.ts';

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
    realmsOf(graph, module.file).some((realm) => {
      const value = lookUp(graph, realm, 'component', name);
      return value !== undefined && possibleComponents(value).includes(component);
    })
  );
}
