// A route may be named `components`, as on the site of a design system. Its templates then sit among those of components.
import type { RouteLevel } from '../../extract/facts.ts';
import { findFileWithStem, SCRIPT_EXTENSIONS, createCachedTest, type Graph } from '../../state/index.ts';
import { IMPLICIT_ROUTES } from './built-ins.ts';

const FOLDER = 'templates/components/';

const findRouter = (graph: Graph, root: string): string | undefined =>
  findFileWithStem(graph, `${root}/router`, SCRIPT_EXTENSIONS) ??
  findFileWithStem(graph, `${root}/routes`, SCRIPT_EXTENSIONS);

/** So that an edit to an ordinary router concerns no component. */
const mayHaveSuchRoute = createCachedTest('router names components', (graph, root) => {
  const router = findRouter(graph, root);
  return router !== undefined && /['"`]components['"`]/.test(graph.project.disk.read(router).text ?? '');
});

const leadsTo = ({ routes }: RouteLevel, [first = '', ...rest]: string[]): boolean =>
  (rest.length === 0 && IMPLICIT_ROUTES.includes(first)) ||
  routes.some(({ name, children }) => name === first && (rest.length === 0 || (children && leadsTo(children, rest))));

/** `path` is below `root`, and has no extension. */
export function isOfComponentsRoute(graph: Graph, root: string, path: string): boolean {
  const router = path.startsWith(FOLDER) && mayHaveSuchRoute(graph, root) ? findRouter(graph, root) : undefined;
  if (router === undefined) return false;
  const name = path.slice('templates/'.length);
  return (
    graph.store.getModule(router).facts.routeMaps.some(({ level }) => leadsTo(level, name.split('/'))) ||
    ['controllers', 'routes'].some((folder) => findFileWithStem(graph, `${root}/${folder}/${name}`, SCRIPT_EXTENSIONS))
  );
}
