// Folds the nestings that have one cause, a component or a team's habit, into one finding.
import { listFilesWithTemplates } from '../../checker/references/index.ts';
import { isTestOrSample } from '../../checker/resolve/index.ts';
import { findAttribute, type ElementNode } from '../../extract/template/nodes.ts';
import { findNodes } from '../../extract/template/outline.ts';
import { createFileIndex, type Graph, type Template } from '../../state/index.ts';
import { listInvalidNesting } from './invalid-nesting.ts';
import { listNestedControls, type Nesting } from './nesting.ts';
import type { Element } from './summary.ts';

/** From this many files on, a nesting is one decision, and not a slip in each. */
const MANY_FILES = 3;

/** Tells apart the elements that are controls only by a role which their own component spells out. */
function findRoleKey(graph: Graph, { file, tag, control }: Element): string | undefined {
  if (!file || !control?.role) return undefined;
  const hasRole = (element: ElementNode): boolean => {
    const value = findAttribute(element, 'role')?.value;
    return element.tag === tag && value?.type === 'TextNode' && value.chars === control.role;
  };
  const isSpelt = graph.store.getModule(file).templates.some((each) => findNodes(each, 'ElementNode').some(hasRole));
  return isSpelt ? `${tag} ${control.role} ${file}` : undefined;
}

export interface FoldedNesting extends Nesting {
  /** How many other files meet the same cause. Their findings are left out. */
  others: number;
  /** The cause is a role that the outer element has been given. */
  isRole: boolean;
}

/** Creates a function that lists a template's nestings, with each common cause at its first place alone. */
function createFolder(
  name: string,
  list: (graph: Graph, template: Template) => Nesting[],
  findCause: (graph: Graph, nesting: Nesting) => string | undefined,
): (graph: Graph, template: Template) => FoldedNesting[] {
  const listFilesWith = createFileIndex(name, {
    listFiles: listFilesWithTemplates,
    listKeys(graph, file) {
      const module = graph.store.getModule(file);
      const found = isTestOrSample(graph, module) ? [] : module.templates.flatMap((each) => list(graph, each));
      return found.flatMap((nesting) => findCause(graph, nesting) ?? []);
    },
  });
  return (graph, template) => {
    const reported = new Set<string>();
    return list(graph, template).flatMap((nesting) => {
      const cause = findCause(graph, nesting);
      const files = cause ? listFilesWith(graph, cause).toSorted() : [];
      if (!cause || files.length < MANY_FILES) return { ...nesting, others: 0, isRole: false };
      if (files[0] !== template.module.file || reported.has(cause)) return [];
      reported.add(cause);
      return { ...nesting, others: files.length - 1, isRole: findRoleKey(graph, nesting.outer) !== undefined };
    });
  };
}

const getKey = ({ file, tag }: Element): string => `${tag} ${file ?? ''}`;

function findControlCause(graph: Graph, { inner, outer }: Nesting): string | undefined {
  // A role that the caller gives is that caller's to remove.
  if (outer.control?.role) return findRoleKey(graph, outer);
  return `${getKey(outer)} ${getKey(inner)}`;
}

export const listFoldedControls = createFolder('nested control', listNestedControls, findControlCause);

const findWrapper = (_graph: Graph, { inner, outer }: Nesting): string | undefined =>
  outer.file && `${getKey(outer)} ${inner.tag}`;

const listFoldedFaults = createFolder('invalid nesting', listInvalidNesting, findWrapper);
const listAllFolded = createFolder(
  'any invalid nesting',
  (graph, template) => listInvalidNesting(graph, template, true),
  findWrapper,
);

export const listFoldedNesting = (graph: Graph, template: Template, isPedantic: boolean): FoldedNesting[] =>
  (isPedantic ? listAllFolded : listFoldedFaults)(graph, template);
