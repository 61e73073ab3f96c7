// Before Ember 4, `{{partial "components/x"}}` renders a component's template with the `this` of its caller.
import { getString } from '../../extract/template/nodes.ts';
import { findNodes } from '../../extract/template/outline.ts';
import { projectQuery, type Graph, type Module } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { listStarts } from '../../support/patterns.ts';
import { findModulesWithText } from '../references/index.ts';
import { getNameOfFile } from '../resolve/index.ts';
import { getReads } from '../evaluation/index.ts';

const FOLDER = 'components/';

const listTexts = ({ facts, templates }: Module): string[] => [
  ...facts.strings,
  ...listStarts(facts.stringPatterns),
  ...templates.flatMap((template) => findNodes(template, 'Literal').flatMap((node) => getString(node) ?? [])),
];

/** The name of a partial may be built, and in any file, so each of these may be only its start. */
const listNameStarts = projectQuery((graph): string[] => {
  const texts = unique(['"', "'", '`'].flatMap((quote) => findModulesWithText(graph, quote + FOLDER))).flatMap(
    listTexts,
  );
  return unique(texts.filter((text) => text.startsWith(FOLDER)));
});

const hasPartials = projectQuery((graph): boolean =>
  findModulesWithText(graph, 'partial').some(({ templates }) =>
    templates.some((each) => getReads(graph, each).hasPartial),
  ),
);

export const mayBePartial = (graph: Graph, file: string): boolean =>
  listNameStarts(graph).some((start) => `${FOLDER}${getNameOfFile(graph, file)}`.startsWith(start)) &&
  hasPartials(graph);
