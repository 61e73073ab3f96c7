// The syntax of a class, and the places where its code reads its arguments.
import type { ClassDefinition } from '../../checker/resolve/index.ts';
import { createEmptyClass, createEmptyUse } from '../../extract/facts.ts';
import { ExpressionReader } from '../../extract/script/expressions.ts';
import type { ArgumentRead, InstancePlaces } from '../../extract/script/instance-use.ts';
import { readInstanceUses } from '../../extract/script/instances.ts';
import { numberDefinitions } from '../../extract/script/numbering.ts';
import type { Node } from '../../extract/script/syntax.ts';
import { weakQuery, type Graph, type Module } from '../../state/index.ts';
import { getEditor } from '../script-editor.ts';

interface ClassCode {
  node: Node;
  places: InstancePlaces;
}

/** Reads a script again as its facts were read, and keeps the nodes. It must parse. */
export const readScript = weakQuery((graph, module: Module): { reader: ExpressionReader; classes: ClassCode[] } => {
  const { script, tree } = getEditor(graph, module);
  const reader = new ExpressionReader(tree);
  const classes = numberDefinitions(script, reader).classSites.map(({ node, form }) => ({
    ...createEmptyClass(form),
    node,
    places: { reads: [], exits: [] },
  }));
  readInstanceUses(new Map(classes.map((each) => [each.node, each])), createEmptyUse(), reader);
  return { reader, classes };
});

export const getClassCode = (graph: Graph, { module, facts }: ClassDefinition): ClassCode =>
  readScript(graph, module).classes[module.facts.classes.indexOf(facts)]!;

export const listReadsInClass = (graph: Graph, definition: ClassDefinition, name: string): ArgumentRead[] =>
  getClassCode(graph, definition).places.reads.filter((read) => read.name === name);

/** Finds the type parameters of a class, if it is generic. */
export function findTypeParameters(graph: Graph, definition: ClassDefinition): Node[] | undefined {
  const { node } = getClassCode(graph, definition);
  return 'typeParameters' in node ? node.typeParameters?.params : undefined;
}
