// Whether a native array has the members of Ember's arrays.
import { findLibrary } from '../../libraries/index.ts';
import { query } from '../../state/index.ts';
import { findModulesWithText } from '../references/index.ts';
import { getEmberFeatures } from '../resolve/index.ts';

/** An addon may run in an app on any version of Ember. */
export const mayExtendArrays = query((graph, file: string): boolean => {
  const pkg = graph.project.findPackage(file);
  if (pkg?.kind !== 'app' || getEmberFeatures(graph, pkg).extendsArrays) return true;
  const { dependencies, devDependencies } = pkg.manifest;
  if (Object.keys({ ...dependencies, ...devDependencies }).some((name) => findLibrary(name)?.build?.extendsArrays))
    return true;
  // The app may apply Ember's mixin to the prototype itself.
  return findModulesWithText(graph, 'NativeArray').some(({ facts }) =>
    facts.imports.some(({ name }) => name === 'NativeArray'),
  );
});
