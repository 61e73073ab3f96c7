// Whether the Ember of a package lacks an export.
import { NAMESPACE } from '../../extract/expression.ts';
import { EMBER_EXPORTS, EXPORTS_UNCHECKED_FROM, MODULES_GONE_FROM_4 } from '../../libraries/index.ts';
import type { Package } from '../../project/package.ts';
import { prove, unknown, type Graph, type Proof } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { findClosest, didYouMean } from '../../support/suggest.ts';
import { words } from '../../support/text.ts';
import { isAtLeast } from '../../support/versions.ts';
import { getEmberVersion } from './built-ins.ts';

const findArrival = (source: string, name: string): string | undefined =>
  Object.entries(own(EMBER_EXPORTS, source) ?? {}).find(([, names]) => words(names).includes(name))?.[0];

export interface AbsentExport {
  proof: Proof<'version'>;
  /** A clause, and what to do. */
  fault: string;
}

/** Undefined unless the Ember of a package surely lacks the export. */
export function proveAbsentFromEmber(
  graph: Graph,
  pkg: Package | undefined,
  source: string,
  name: string,
): AbsentExport | undefined {
  const isGone = MODULES_GONE_FROM_4.test(source);
  if (!pkg?.isLocal || (!isGone && (!own(EMBER_EXPORTS, source) || name === NAMESPACE))) return undefined;
  const version = getEmberVersion(graph, pkg);
  const arrival = findArrival(source, name);
  if (arrival && isAtLeast(version, arrival)) return undefined;
  const home = Object.keys(EMBER_EXPORTS).find(
    (each) => each !== source && name !== 'default' && findArrival(each, name),
  );
  const isInstalled = graph.project.dependency(pkg, 'ember-source') !== undefined;
  const proof = prove({
    version: () =>
      (!isAtLeast(version, isGone ? '4.0' : '3.28') ||
        (arrival ? !isInstalled : !isGone && !home && isAtLeast(version, EXPORTS_UNCHECKED_FROM))) &&
      unknown('the version of Ember is not known'),
  });
  if (proof.kind === 'unknown') return undefined;
  if (isGone) return { proof, fault: `'${source}' is gone from Ember 4. Use Input, Textarea or LinkTo.` };
  if (arrival)
    return { proof, fault: `'${source}' exports ${name} only from Ember ${arrival}, and this is ${version}.` };
  const advice = home
    ? ` Import it from '${home}'.`
    : didYouMean(findClosest(name, Object.values(own(EMBER_EXPORTS, source) ?? {}).flatMap(words)));
  return { proof, fault: `'${source}' has no ${name === 'default' ? 'default export' : `export ${name}`}.${advice}` };
}
