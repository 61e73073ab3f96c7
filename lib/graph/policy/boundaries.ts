// Which calls cross from one target of `crosscheck.toml` into another that is closed to it.
import { checkTargets, SETTINGS_FILE, type Settings } from '../../project/settings.ts';
import { reachableFrom, remembered } from '../../support/collections.ts';
import { join } from '../../support/paths.ts';
import type { Component } from '../components/components.ts';
import { isLocalFile } from '../files.ts';
import type { Graph } from '../graph.ts';
import { query } from '../query.ts';
import type { Template } from '../store.ts';
import { invocationsOf, type Invocation } from '../templates/invocations.ts';
import { possibleComponents } from '../templates/value.ts';
import { callersOf, localTemplates } from '../usage/callers.ts';

export interface Limits {
  allow?: string[];
  deny?: string[];
  transitive?: boolean;
}

export interface Crossing {
  /** From the call in this template to the one that crosses. */
  chain: Invocation[];
  file: string;
  /** The denied target, or those that the component is in. */
  targets: string[];
}

type Breach = Omit<Crossing, 'chain'>;

const targetsOf = ({ targets }: Settings, file: string): string[] =>
  [...targets].flatMap(([name, has]) => (has(file) ? name : []));

class Boundary {
  readonly #graph: Graph;
  readonly #settings: Settings;
  readonly #limits: Limits;
  readonly #home: string[];
  #nextSteps: Map<Template, Invocation> | undefined;

  constructor(graph: Graph, settings: Settings, limits: Limits, home: string[]) {
    this.#graph = graph;
    this.#settings = settings;
    this.#limits = limits;
    this.#home = home;
  }

  crossingAt(start: Invocation): Crossing | undefined {
    const onward = (invocation: Invocation): Invocation[] =>
      this.#limits.transitive && !this.#breachAt(invocation)
        ? possibleComponents(invocation.target)
            .flatMap(({ template }) => (template && this.#stepsToBreach().get(template)) || [])
            .slice(0, 1)
        : [];
    const chain = [...reachableFrom([start], onward)];
    const breach = this.#breachAt(chain.at(-1)!);
    return breach && { chain, ...breach };
  }

  #breachAt({ target }: Invocation): Breach | undefined {
    return possibleComponents(target)
      .map((component) => this.#breachBy(component))
      .find(Boolean);
  }

  #breachBy(component: Component): Breach | undefined {
    const { allow, deny = [] } = this.#limits;
    const holder = component.class ?? component.template;
    if (!holder || !isLocalFile(this.#graph, holder.module.file)) return undefined;
    // A glob may name just the templates. An inherited template is not the component's own.
    const stemOf = (path: string): string =>
      path.replace(/\/(component|template)\.\w+$|\.\w+$/, '').replace('/templates/components/', '/components/');
    const files = [component.template?.module.file, holder.module.file].filter(
      (file): file is string => !!file && stemOf(file) === stemOf(holder.module.file),
    );
    const targets = [...new Set(files.flatMap((file) => targetsOf(this.#settings, file)))];
    const denied = targets.filter((name) => deny.includes(name));
    if (denied.length > 0) return { file: files[0]!, targets: denied };
    const isAtHome = this.#home.length > 0 && this.#home.every((name) => targets.includes(name));
    return allow && !isAtHome && !targets.some((name) => allow.includes(name))
      ? { file: files[0]!, targets }
      : undefined;
  }

  /** For each template that leads to a breach, the call that gets there soonest. One search serves every call. */
  #stepsToBreach(): Map<Template, Invocation> {
    if (this.#nextSteps) return this.#nextSteps;
    const steps = new Map<Template, Invocation>();
    for (const template of localTemplates(this.#graph)) {
      const breaching = invocationsOf(this.#graph, template).find((invocation) => this.#breachAt(invocation));
      if (breaching) steps.set(template, breaching);
    }
    for (const callee of steps.keys()) {
      for (const { template, invocation } of callersOf(this.#graph, callee))
        if (!steps.has(template)) steps.set(template, invocation);
    }
    return (this.#nextSteps = steps);
  }
}

const boundariesUnder = query((_graph, _settings: Settings) => new Map<string, Boundary>());

export function crossingsIn(graph: Graph, template: Template, limits: Limits): Crossing[] {
  const { file } = template.module;
  const settings = graph.project.settingsFor(file);
  checkTargets(
    settings,
    [...(limits.allow ?? []), ...(limits.deny ?? [])],
    `${graph.project.shown(join(settings.directory, SETTINGS_FILE))}: options of boundaries`,
  );
  const home = targetsOf(settings, file);
  const boundary = remembered(
    boundariesUnder(graph, settings),
    JSON.stringify([limits, home]),
    () => new Boundary(graph, settings, limits, home),
  );
  // The templates of one file are one piece of code.
  const isInSameFile = ({ target }: Invocation): boolean =>
    possibleComponents(target).every((component) => component.template?.module.file === file);
  return invocationsOf(graph, template).flatMap((invocation) =>
    isInSameFile(invocation) ? [] : (boundary.crossingAt(invocation) ?? []),
  );
}
