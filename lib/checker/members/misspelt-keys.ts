// Finds a typo in a string that is given along with a record, as in `<form.field @property="titel" />`.
import type { Literal, TextNode } from '../../extract/template/nodes.ts';
import { type Graph, type Template } from '../../state/index.ts';
import { getExpression, getHelper, isClosed, listInvocations, type Invocation } from '../evaluation/index.ts';
import {
  getMemberTable,
  getSelf,
  getValueResolver,
  hasMember,
  listValuesGivenAround,
  type MemberTable,
} from '../inference/index.ts';
import { listMembersMistypedAs } from './typos-by-use.ts';
import { isSpeltInProject } from './typos.ts';

export interface MisspeltKey {
  node: Literal | TextNode;
  name: string;
  /** That of the record. */
  table: MemberTable;
  meant: string;
}

function checkKey(graph: Graph, template: Template, call: Invocation, node: Literal | TextNode): MisspeltKey[] {
  const name = node.type === 'TextNode' ? node.chars : node.value;
  if (typeof name !== 'string' || !/^[a-z]\w{3,}$/.test(name)) return [];
  // This rules out nearly all strings, whose calls then need no value worked out.
  const near = listMembersMistypedAs(graph, template, name);
  if (near.length === 0 || getHelper(graph, template, call.node)) return [];
  const given = listValuesGivenAround(getValueResolver(graph), template, call).filter(isClosed);
  if (given.some((value) => hasMember(graph, value, name)) || isSpeltInProject(graph, name)) return [];
  return given
    .filter((value) => getSelf(value)?.role === 'record')
    .map((record) => getMemberTable(graph, record))
    .flatMap((table) =>
      near.filter((meant) => table.names.includes(meant)).map((meant) => ({ node, name, table, meant })),
    )
    .slice(0, 1);
}

export const listMisspeltKeys = (graph: Graph, template: Template): MisspeltKey[] =>
  listInvocations(graph, template).flatMap((call) =>
    [...call.positionals, ...call.args.map(({ node }) => getExpression(node) ?? node.value)]
      .filter((node) => node.type === 'Literal' || node.type === 'TextNode')
      .flatMap((node) => checkKey(graph, template, call, node)),
  );
