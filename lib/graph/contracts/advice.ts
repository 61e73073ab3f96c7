import { isLocalFile, type Graph } from '../../state/index.ts';
import { fileOf } from '../components/index.ts';
import type { Invocation } from '../templates/index.ts';

/** Whether all that a call renders is the project's own, so that advice may ask for a change there. */
export const callsOwnCode = (graph: Graph, { callees = [] }: Invocation): boolean =>
  callees.every(({ component }) => {
    const file = fileOf(component);
    return file !== undefined && isLocalFile(graph, file);
  });
