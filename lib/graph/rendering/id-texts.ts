// The texts that an attribute or an argument can have, as far as a template spells them out.
import type { Graph, Template } from '../../state/index.ts';
import { evaluate, expandText, getFixedText, printValue, type ValueNode } from '../../checker/evaluation/index.ts';

/** Fixed text, or the printed form of a value that is known only at run time. */
export type IdPart = string | { hole: string };

/** The attributes that refer to ids, each with whether it takes a list of them. */
export const ID_REFERENCES: Record<string, boolean> = {
  for: false,
  form: false,
  list: false,
  headers: true,
  popovertarget: false,
  commandfor: false,
  'aria-activedescendant': false,
  'aria-controls': true,
  'aria-describedby': true,
  'aria-details': true,
  'aria-errormessage': true,
  'aria-flowto': true,
  'aria-labelledby': true,
  'aria-owns': true,
};

/** Lists the ids that a node may come to, one for each branch. */
export const listIdTexts = (graph: Graph, template: Template, node: ValueNode): IdPart[][] =>
  expandText(evaluate(graph, template, node)).map((parts) =>
    parts.map((part) => (part.kind === 'literal' ? (getFixedText(part) ?? '') : { hole: printValue(part) })),
  );
