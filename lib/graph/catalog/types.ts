// The plain data that `./api` and `--json` give. Paths are relative to the folder that the project was loaded from.

export interface ComponentInfo {
  /** Such as `ui/button`. A route is `route:orders.show`. Where names clash, `package:` comes first. */
  name: string;
  kind: 'component' | 'route';
  /** Its class, else its template. */
  file: string;
  template: string | null;
  package: string;
  isInstalled: boolean;
}

export interface Contract {
  arguments: { name: string; isRequired: boolean; deprecation: string | null }[];
  /** Why it may take more arguments than are listed. */
  argumentsOpen: string | null;
  /** For each block, what each of its params is. */
  blocks: { name: string; params: Yielded[] }[];
  blocksOpen: string | null;
  attributes: 'lands' | 'dropped' | 'unknown';
  deprecation: string | null;
}

export type Yielded =
  { kind: 'component'; names: string[] } | { kind: 'hash'; entries: Record<string, Yielded> } | { kind: 'value' };

export interface Styles {
  file: string;
  isInline: boolean;
  classes: string[];
  unusedSelectors: string[];
}

export interface Complexity {
  /** 1, plus each `if`, `unless`, `else if`, `each` and `each-in` of its template. */
  own: number;
  /** Adds the `own` of each distinct component of the project that it renders, at any depth. */
  rendered: number;
}

export interface Related {
  names: string[];
  /** A dynamic invocation may hide more. */
  mayHaveMore: boolean;
}

export interface EntryPoint {
  name: string;
  file: string;
  /** A route's template, part of an addon's public surface, or listed in `crosscheck.toml`. */
  reason: 'route' | 'public' | 'declared';
}

/** A name may also be a tag (`Ui::Button`) or a file. One that means nothing, or several things, throws. */
export interface ProjectMap {
  /** The project's own components. */
  components(): ComponentInfo[];
  routes(): ComponentInfo[];
  find(name: string): ComponentInfo;
  contractOf(name: string): Contract;
  stylesOf(name: string): Styles[];
  complexityOf(name: string): Complexity;
  dependenciesOf(name: string, options?: { transitive?: boolean }): Related;
  dependentsOf(name: string, options?: { transitive?: boolean }): Related;
  /** Each group of components that lead to one another. */
  cycles(): string[][];
  entryPoints(): EntryPoint[];
  /** Components and routes, each after all that it renders. */
  dependencyOrder(): string[];
  /** The project's own files that a route or a component needs, at any depth. */
  filesNeededBy(name: string): string[];
}
