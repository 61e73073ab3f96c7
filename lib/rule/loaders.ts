// Sources of project facts that users write, for rules of their own.
import type { ZodType } from 'zod';
import { listSourceFilesBelow } from '../project/walk.ts';
import { projectQuery, type Graph } from '../state/index.ts';
import { getOrCompute } from '../support/collections.ts';
import { getFirstLine, UsageError } from '../support/errors.ts';
import { createMatcher } from '../support/globs.ts';
import { zod } from '../support/libraries.ts';
import { toAbsolute, relative } from '../support/paths.ts';
import { describeProblem } from '../support/problems.ts';
import { validate, type Zod } from '../support/validate.ts';

/** A schema, or a function that makes one from our copy of zod. */
export type Schema<Output> = ZodType<Output> | ((z: Zod) => ZodType<Output>);

export const createSchema = <Output>(schema: Schema<Output>): ZodType<Output> =>
  typeof schema === 'function' ? schema(zod().z) : schema;

export interface LoaderContext {
  /** The top folder of the project. Globs and paths are relative to it. */
  root: string;
  /** What git ignores is left out. */
  files(...globs: string[]): string[];
  /** A file that is read here is watched: when it changes, the loader runs again. */
  read(path: string): string;
  /** The result of a loader in `dependsOn`. */
  get<Facts>(loader: Loader<Facts>): Facts;
}

export interface Loader<Facts = unknown> {
  name: string;
  schema: Schema<Facts>;
  /** A function may name loaders that are defined later. */
  dependsOn?: readonly Loader[] | (() => readonly Loader[]);
  /** Must not be async, since ESLint's rules are not. */
  load(context: LoaderContext): unknown;
}

export function defineLoader<Facts>(loader: Loader<Facts>): Loader<Facts> {
  if (typeof loader?.name !== 'string' || typeof loader.load !== 'function' || !loader.schema) {
    throw new UsageError(
      `defineLoader: the loader ${loader?.name ?? 'that has no name'} needs a name, a schema and a load function.`,
    );
  }
  return loader;
}

const getResults = projectQuery(() => new Map<Loader, { facts: unknown } | UsageError>());
const listFiles = projectQuery(({ project }) =>
  listSourceFilesBelow(project.disk, project.root).map((file) => relative(project.root, file)),
);

function run(graph: Graph, loader: Loader, askedBy: Loader[]): unknown {
  const { root, disk } = graph.project;
  const dependencies = typeof loader.dependsOn === 'function' ? loader.dependsOn() : (loader.dependsOn ?? []);
  for (const dependency of dependencies) load(graph, dependency, [...askedBy, loader]);
  const result = loader.load({
    root,
    files: (...globs) => listFiles(graph).filter(createMatcher(globs)),
    read(path) {
      const { text, problem } = disk.read(toAbsolute(root, path));
      if (text === undefined) throw new Error(`${path}: ${describeProblem(problem)}`);
      return text;
    },
    get(dependency) {
      if (!dependencies.includes(dependency))
        throw new Error(`it asks for ${dependency.name}, which is not in its dependsOn`);
      return load(graph, dependency);
    },
  });
  if (result instanceof Promise) {
    result.catch(() => undefined);
    throw new Error('it returns a promise, and loaders must be synchronous');
  }
  return validate(createSchema(loader.schema), result, `The result of the loader ${loader.name} breaks its schema`);
}

/** Runs a loader once for each state of the project. Throws a `UsageError` that names it if it fails. */
export function load<Facts>(graph: Graph, loader: Loader<Facts>, askedBy: Loader[] = []): Facts {
  if (askedBy.includes(loader)) {
    throw new UsageError(
      `Loaders form a cycle: ${[...askedBy.slice(askedBy.indexOf(loader)), loader].map(({ name }) => name).join(' → ')}.`,
    );
  }
  const result = getOrCompute(getResults(graph), loader, () => {
    try {
      return { facts: run(graph, loader, askedBy) };
    } catch (error) {
      return error instanceof UsageError
        ? error
        : new UsageError(`The loader ${loader.name} failed: ${getFirstLine(error)}`);
    }
  });
  if (result instanceof UsageError) throw result;
  return result.facts as Facts;
}
