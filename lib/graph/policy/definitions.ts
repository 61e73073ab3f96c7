// The names that a template, its file and its stylesheet define.
import { listSimpleSelectors } from '../../extract/css/facts.ts';
import { findPair, getString, type Node } from '../../extract/template/nodes.ts';
import { findNodes, getRoot } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import type { Span } from '../../support/lines.ts';
import { basename, dirname, relative } from '../../support/paths.ts';
import { getFirstPart } from '../../support/text.ts';
import { listOwners } from '../../checker/components/index.ts';
import { isMainTemplate, getFileLocation } from '../../checker/resolve/index.ts';
import { isJudged, describeSheetPosition, listStyleScopes } from '../styles/index.ts';
import { findYields, getReads } from '../../checker/evaluation/index.ts';

export interface DefinedName {
  name: string;
  node: Node;
  span?: Span;
  /** Where it is, if that is in another file. */
  place?: string;
}

const listFirstOfEach = <Item extends { name: string }>(defined: Item[]): Item[] =>
  [...new Map(defined.toReversed().map((each) => [each.name, each])).values()].reverse();

const speaksForFile = (template: Template): boolean => template.facts.form !== 'literal' && isMainTemplate(template);

const DEFINED_NAMES = {
  arguments(graph: Graph, template: Template): DefinedName[] {
    const owner = listOwners(graph, template)[0]?.class;
    const inClass =
      owner?.facts.args.map((name) => ({
        name,
        node: getRoot(template),
        place: graph.project.displayPath(owner.module.file),
      })) ?? [];
    return listFirstOfEach([...getReads(graph, template).args, ...inClass]);
  },

  blocks: (graph: Graph, template: Template): DefinedName[] =>
    listFirstOfEach(
      findYields(graph, template).flatMap(({ node: call }) => {
        const node = findPair(call, 'to');
        const name = getString(node?.value);
        return node && name && !['default', 'else', 'inverse'].includes(name) ? { name, node } : [];
      }),
    ),

  blockParams: (_graph: Graph, template: Template): DefinedName[] =>
    findNodes(template, 'BlockParam').map((node) => ({ name: node.name, node })),

  classes: (graph: Graph, template: Template): DefinedName[] =>
    listStyleScopes(graph, template)
      .filter(({ isOwner, sheet }) => isOwner && isJudged(graph, sheet))
      .flatMap(({ sheet, classes }) => {
        const { inline } = sheet;
        const defined = sheet.facts.selectors.flatMap(({ meanings, offset }) =>
          meanings
            .flatMap(listSimpleSelectors)
            .flatMap(({ kind, name, wrapper }) =>
              kind === 'class' && wrapper !== 'global' && classes.has(name) ? { name, offset } : [],
            ),
        );
        return listFirstOfEach(defined).map(({ name, offset }): DefinedName =>
          inline
            ? { name, node: inline.node, span: { start: inline.start + offset, end: inline.start + offset + 1 } }
            : { name, node: getRoot(template), place: describeSheetPosition(graph, sheet, offset) },
        );
      }),

  /** A leading dash marks a partial or a private file. */
  file: (_graph: Graph, template: Template): DefinedName[] =>
    speaksForFile(template)
      ? [{ name: getFirstPart(basename(template.module.file), '.').replace(/^-/, ''), node: getRoot(template) }]
      : [],

  directory(graph: Graph, template: Template): DefinedName[] {
    const { file } = template.module;
    const root = getFileLocation(graph, file)?.root ?? graph.project.findPackage(file)?.root;
    const names = root && speaksForFile(template) ? relative(root, dirname(file)).split('/').filter(Boolean) : [];
    return listFirstOfEach(names.map((name) => ({ name: name.replace(/^-/, ''), node: getRoot(template) })));
  },
};

export type DefinedKind = keyof typeof DEFINED_NAMES;

/** Lists the names of one kind that a template's author has chosen. */
export const listDefinedNames = (graph: Graph, template: Template, kind: DefinedKind): DefinedName[] =>
  DEFINED_NAMES[kind](graph, template);
