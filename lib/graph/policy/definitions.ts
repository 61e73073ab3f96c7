// The names that a template, its file and its stylesheet define.
import { simplesIn } from '../../extract/css/facts.ts';
import { pairOf, stringOf, type Node } from '../../extract/template/nodes.ts';
import { nodesOf, rootOf } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import type { Span } from '../../support/lines.ts';
import { basename, dirname, relative } from '../../support/paths.ts';
import { firstPart } from '../../support/text.ts';
import { ownersOf } from '../components/index.ts';
import { isMainTemplate, placeOf } from '../resolve/index.ts';
import { isJudged, placeIn, scopesOf } from '../styles/index.ts';
import { findYields, readsOf } from '../templates/index.ts';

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

export const DEFINED_NAMES = {
  arguments(graph: Graph, template: Template): Defined[] {
    const owner = ownersOf(graph, template)[0]?.class;
    const inClass =
      owner?.facts.args.map((name) => ({
        name,
        node: rootOf(template),
        place: graph.project.displayPath(owner.module.file),
      })) ?? [];
    return firstOfEach([...readsOf(graph, template).args, ...inClass]);
  },

  blocks: (graph: Graph, template: Template): Defined[] =>
    firstOfEach(
      findYields(graph, template).flatMap(({ node: call }) => {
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
              : { name, node: rootOf(template), place: placeIn(graph, sheet, offset) },
          );
      }),

  /** A leading dash marks a partial or a private file. */
  file: (_graph: Graph, template: Template): Defined[] =>
    speaksForFile(template)
      ? [{ name: firstPart(basename(template.module.file), '.').replace(/^-/, ''), node: rootOf(template) }]
      : [],

  directory(graph: Graph, template: Template): Defined[] {
    const { file } = template.module;
    const root = placeOf(graph, file)?.root ?? graph.project.packageOf(file)?.root;
    const names = root && speaksForFile(template) ? relative(root, dirname(file)).split('/').filter(Boolean) : [];
    return firstOfEach(names.map((name) => ({ name: name.replace(/^-/, ''), node: rootOf(template) })));
  },
};

export type DefinedKind = keyof typeof DEFINED_NAMES;
