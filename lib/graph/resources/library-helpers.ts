// Whether a call is to the helper of a library, and not to another of the same name.
import { importIdOf } from '../../extract/facts.ts';
import { outlineOf } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { optionsOf, type Invocation } from '../templates/index.ts';

export interface LibraryHelper {
  library: string;
  /** Its loose name, and that of its module under `helpers/`. */
  name: string;
  /** Its name among the exports of the library. */
  exported: string;
}

export function callsLibraryHelper(
  graph: Graph,
  template: Template,
  { node, name, target }: Invocation,
  helper: LibraryHelper,
): boolean {
  if (node.type !== 'MustacheStatement' && node.type !== 'SubExpression') return false;
  if (node.path.type !== 'PathExpression' || node.path.head !== name || outlineOf(template).bindings.has(node.path))
    return false;
  const imported = own(template.facts.scope, name);
  if (imported) {
    const ids = [`${helper.library}#${helper.exported}`, `${helper.library}/helpers/${helper.name}#default`];
    return ids.includes(importIdOf(imported) ?? '');
  }
  const isOfLibrary = (file: string): boolean =>
    graph.project.packageOf(file)?.name === helper.library ||
    importIdOf(graph.store.moduleAt(file).facts.exports.default) === `${helper.library}/helpers/${helper.name}#default`;
  return (
    name === helper.name &&
    optionsOf(target).every(
      (option) => option.kind === 'helper' && option.files.length > 0 && option.files.every(isOfLibrary),
    )
  );
}
