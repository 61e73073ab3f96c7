// The names that a template, its file and its stylesheet define.
import { simplesIn } from '../../extract/css/facts.ts';
import { pairOf, stringOf, type Node } from '../../extract/template/nodes.ts';
import type { Span } from '../../support/lines.ts';
import { basename, dirname, relative } from '../../support/paths.ts';
import { ownersOf, placeOf } from '../components/owners.ts';
import { readsOf } from '../contracts/reads.ts';
import type { Graph } from '../graph.ts';
import type { Template } from '../store.ts';
import { scopesOf } from '../styles/scopes.ts';
import { isJudged, placeIn } from '../styles/sheets.ts';
import { isMainTemplate } from '../styles/tool.ts';
import { evaluatorOf } from '../templates/evaluate.ts';
import { nodesOf } from '../templates/outline.ts';

export interface Defined {
  name: string;
  node: Node;
  span?: Span;
  /** Where it is, if that is in another file. */
  place?: string;
}

const firstOfEach = (defined: Defined[]): Defined[] =>
  [...new Map(defined.toReversed().map((each) => [each.name, each])).values()].reverse();

const speaksForFile = (template: Template): boolean => template.facts.form !== 'literal' && isMainTemplate(template);

export const DEFINITIONS = {
  arguments(graph: Graph, template: Template): Defined[] {
    const owner = ownersOf(graph, template)[0]?.class;
    const inClass = (owner?.facts.args ?? []).map((name) => ({
      name,
      node: template.facts.tree!,
      place: graph.project.shown(owner!.module.file),
    }));
    return firstOfEach([...readsOf(graph, template).args, ...inClass]);
  },

  blocks: (graph: Graph, template: Template): Defined[] =>
    firstOfEach(
      evaluatorOf(graph, template)
        .yields()
        .flatMap(({ node: call }) => {
          const node = pairOf(call, 'to');
          const name = stringOf(node?.value);
          return node && name && !['default', 'else', 'inverse'].includes(name) ? { name, node } : [];
        }),
    ),

  blockParams: (_graph: Graph, template: Template): Defined[] =>
    nodesOf(template, 'BlockParam').map((node) => ({ name: node.name, node })),

  classes: (graph: Graph, template: Template): Defined[] =>
    scopesOf(graph, template)
      .filter(({ isOwner, sheet }) => isOwner && isJudged(graph, sheet))
      .flatMap(({ sheet, classes }) => {
        const { inline } = sheet;
        const defined = sheet.facts.selectors.flatMap(({ meanings, offset }) =>
          meanings
            .flatMap(simplesIn)
            .flatMap(({ kind, name, wrapper }) =>
              kind === 'class' && wrapper !== 'global' && classes.has(name) ? { name, offset } : [],
            ),
        );
        return [...new Map(defined.toReversed().map(({ name, offset }) => [name, offset]))]
          .reverse()
          .map(([name, offset]): Defined =>
            inline
              ? { name, node: inline.node, span: { start: inline.start + offset, end: inline.start + offset + 1 } }
              : { name, node: template.facts.tree!, place: placeIn(graph, sheet, offset) },
          );
      }),

  /** A leading dash marks a partial or a private file. */
  file: (_graph: Graph, template: Template): Defined[] =>
    speaksForFile(template)
      ? [{ name: basename(template.module.file).split('.')[0]!.replace(/^-/, ''), node: template.facts.tree! }]
      : [],

  directory(graph: Graph, template: Template): Defined[] {
    const { file } = template.module;
    const root = placeOf(graph, file)?.root ?? graph.project.packageOf(file)?.root;
    const names = root && speaksForFile(template) ? relative(root, dirname(file)).split('/').filter(Boolean) : [];
    return firstOfEach(names.map((name) => ({ name: name.replace(/^-/, ''), node: template.facts.tree! })));
  },
};

export type NameKind = keyof typeof DEFINITIONS;
