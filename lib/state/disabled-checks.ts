// A "can't tell" that covers a whole package, of which the user must hear.
import { isAbsolute } from 'node:path';
import type { Package } from '../project/package.ts';
import type { Settings } from '../project/settings.ts';
import { join, relative } from '../support/paths.ts';
import { unknown, type Graph, type Unknown } from './graph.ts';

/** What cannot be told in a package. */
export type CheckTopic =
  | 'component'
  | 'helper'
  | 'modifier'
  | 'route'
  | 'service'
  | 'model'
  | 'translation'
  | 'icon'
  | 'usage'
  | 'unused selector'
  | 'undefined class'
  | 'class renaming'
  | 'global class'
  | 'unknown class';

export interface DisabledCheck {
  pkg: Package;
  topics: readonly CheckTopic[];
  /** The one library that it holds for, where it does not hold for all. */
  library?: string;
  /** A clause that names the package or the file at fault. */
  cause: string;
  /** A sentence. It never asks for an edit of an installed package. */
  remedy: string;
  /** The cause as `Unknown` gives it, by which `doctor` counts the invocations that it hides. */
  reason: string;
}

const topicByRule = new Map<string, CheckTopic>();

/** Notes that a rule goes by a topic, so that a notice about the topic can name the rule. */
export const registerRule = (name: string, topic: CheckTopic): void => void topicByRule.set(name, topic);

export const listDisabledRules = ({ topics, library }: DisabledCheck): string[] =>
  [...topicByRule].flatMap(([name, topic]) =>
    topics.includes(topic) ? name + (library ? ` (for ${library})` : '') : [],
  );

export function describeDisabledCheck({ project }: Graph, check: DisabledCheck): string {
  const { pkg, cause, remedy } = check;
  const [rules, manifest] = [listDisabledRules(check), project.displayPath(join(pkg.root, 'package.json'))];
  return `${rules.join(', ')} ${rules.length > 1 ? 'are' : 'is'} off in ${pkg.name} (${manifest}): ${cause}. ${remedy}`;
}

/** Tells the user, once, and gives the answer that stands in for "no". Undefined if nothing is off. */
export function announce(graph: Graph, causes: readonly DisabledCheck[]): Unknown | undefined {
  for (const off of causes) if (off.pkg.isLocal) graph.project.notify(describeDisabledCheck(graph, off));
  return causes[0] && unknown(causes[0].reason);
}

/** The settings that govern a package as a whole. */
export const getSettingsOfPackage = ({ project }: Graph, pkg: Package): Settings =>
  project.getSettings(join(pkg.root, 'package.json'));

/** How `trust` spells a file: by its package if that is installed, else by its path. The name of a package stays. */
export function getTrustName(graph: Graph, pkg: Package | undefined, subject: string): string {
  if (!isAbsolute(subject)) return subject;
  const owner = graph.project.findPackage(subject);
  return owner && !owner.isLocal
    ? owner.name
    : relative((pkg ? getSettingsOfPackage(graph, pkg) : graph.project.getSettings(subject)).directory, subject);
}

/** Whether the settings of a package vouch for another package, given by name, or for a file. */
export function isTrustedIn(graph: Graph, pkg: Package, subject: string): boolean {
  const { isTrusted } = getSettingsOfPackage(graph, pkg);
  return isTrusted(subject) || isTrusted(getTrustName(graph, pkg, subject));
}

/** The remedy for a package or a file of which we cannot tell what it adds or uses. */
export const describeTrustRemedy = (graph: Graph, pkg: Package | undefined, subject: string): string =>
  `add "${getTrustName(graph, pkg, subject)}" to trust under [resolve] in crosscheck.toml`;
