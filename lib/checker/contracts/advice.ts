import { isLocalFile, type Graph } from '../../state/index.ts';
import { getComponentFile } from '../components/index.ts';
import type { Invocation } from '../evaluation/index.ts';

/** Whether all that a call renders is the project's own, so that advice may ask for a change there. */
export const callsOwnCode = (graph: Graph, { callees = [] }: Invocation): boolean =>
  callees.every(({ component }) => {
    const file = getComponentFile(component);
    return file !== undefined && isLocalFile(graph, file);
  });
