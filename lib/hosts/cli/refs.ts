// `refs`: where something is used.
import { listReferences, type UsePlace } from '../../graph/catalog/index.ts';
import type { Graph } from '../../state/index.ts';
import { Lines } from '../../support/lines.ts';
import { openWholeProject } from './open.ts';
import type { Outcome } from './output.ts';

interface ShownPlace {
  file: string;
  line: number;
  column: number;
  use: UsePlace['use'];
}

/** Sorts places by file and position. Lines count from 1 and columns from 0, as in findings. */
export function describePlaces({ project }: Graph, places: UsePlace[]): ShownPlace[] {
  const shown = places.map(({ module, offset, use }) => ({
    file: project.displayPath(module.file),
    ...new Lines(module.text).getPosition(offset),
    use,
  }));
  return shown.sort(
    (left, right) =>
      Number(left.file > right.file) - Number(left.file < right.file) ||
      left.line - right.line ||
      left.column - right.column,
  );
}

export const formatPlace = ({ file, line, column }: ShownPlace): string => `${file}:${line}:${column}`;

export function runRefs(name: string): Outcome {
  const { graph } = openWholeProject();
  const data = describePlaces(graph, listReferences(graph, name));
  return {
    data,
    lines:
      data.length > 0 ? data.map((place) => `${formatPlace(place)}  ${place.use}`) : [`No use of ${name} was found.`],
  };
}
