// Why a file cannot be converted.
import type { Node } from '../../extract/template/nodes.ts';
import type { Template } from '../../state/index.ts';

const BY_HAND = 'Convert it by hand';

export class Obstacle extends Error {
  /** `offset` is in the file. With none, the cause is the set-up of a package, and `file` is its manifest. */
  constructor(
    readonly file: string,
    readonly offset: number | undefined,
    readonly reason: string,
    readonly remedy = BY_HAND,
  ) {
    super(reason);
  }
}

/** A place in a template. */
export interface Place {
  template: Template;
  node: Node;
}

export const createObstacle = ({ template, node }: Place, reason: string, remedy?: string): Obstacle =>
  new Obstacle(template.module.file, template.facts.offset + node.start, reason, remedy);

/** Creates one whose cause is a file as a whole. */
export const refuseFile = (file: string, reason: string, remedy?: string): Obstacle =>
  new Obstacle(file, 0, reason, remedy);

/** Gives the result of a step, or the obstacle that it has thrown. */
export function attempt<Result>(step: () => Result): Result | Obstacle {
  try {
    return step();
  } catch (error) {
    if (error instanceof Obstacle) return error;
    throw error;
  }
}
