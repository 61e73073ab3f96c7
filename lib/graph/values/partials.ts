// Before Ember 4, `{{partial "components/x"}}` renders a component's template with the `this` of its caller.
import { stringOf } from '../../extract/template/nodes.ts';
import { nodesOf } from '../../extract/template/outline.ts';
import { projectQuery, type Graph, type Module } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { modulesMentioning } from '../references/index.ts';
import { nameOfFile } from '../resolve/index.ts';
import { readsOf } from '../templates/index.ts';

const FOLDER = 'components/';

const textsOf = ({ facts, templates }: Module): string[] => [
  ...facts.strings,
  ...facts.stringPrefixes,
  ...templates.flatMap((template) => nodesOf(template, 'Literal').flatMap((node) => stringOf(node) ?? [])),
];

/** The name of a partial may be built, and in any file, so each of these may be only its start. */
const startsOfNames = projectQuery((graph): string[] => {
  const texts = unique(['"', "'", '`'].flatMap((quote) => modulesMentioning(graph, quote + FOLDER))).flatMap(textsOf);
  return unique(texts.filter((text) => text.startsWith(FOLDER)));
});

const hasPartials = projectQuery((graph): boolean =>
  modulesMentioning(graph, 'partial').some(({ templates }) =>
    templates.some((each) => readsOf(graph, each).hasPartial),
  ),
);

export const mayBePartial = (graph: Graph, file: string): boolean =>
  startsOfNames(graph).some((start) => `${FOLDER}${nameOfFile(graph, file)}`.startsWith(start)) && hasPartials(graph);
