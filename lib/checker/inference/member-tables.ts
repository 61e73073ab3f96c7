// Which members a closed value has, and what messages call it.
import {
  ARRAY_MEMBERS,
  ARRAY_PROXY_MEMBERS,
  CLASSIC_COMPONENT,
  CONTROLLER,
  FRAGMENT_LIST_MEMBERS,
  PROXY_MEMBERS,
  RECORD_LIST_MEMBERS,
  ROUTE,
  type LibraryClass,
  type LibraryType,
} from '../../libraries/index.ts';
import type { Package } from '../../project/package.ts';
import { query, type Graph } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { isAtLeast } from '../../support/versions.ts';
import { getClassHierarchy } from '../components/index.ts';
import { getInstanceSummary } from '../contracts/index.ts';
import type { ClosedValue, ObjectValue, Self } from '../evaluation/index.ts';
import { getEmberVersion, type ClassDefinition } from '../resolve/index.ts';

export interface MemberTable {
  /** As messages give it: `the service session`. */
  label: string;
  /** Where it is defined. Undefined for what a library provides. */
  file?: string;
  /** Its own members. */
  names: readonly string[];
  /** The members that it has from Ember, a library or the language. */
  builtIn: ReadonlySet<string>;
}

const NO_NAMES: ReadonlySet<string> = new Set();
const OBJECT_PROTOTYPE = new Set(Object.getOwnPropertyNames(Object.prototype));
const NATIVE_ARRAY_MEMBERS = new Set([...Object.getOwnPropertyNames(Array.prototype), '[]']);
const FUNCTION_PROTOTYPE = new Set([...Object.getOwnPropertyNames(Function.prototype), 'prototype']);
const DEFAULT_CLASSES: Partial<Record<Self['role'], LibraryClass>> = {
  component: CLASSIC_COMPONENT,
  controller: CONTROLLER,
  route: ROUTE,
};

function listLibraryMembers(graph: Graph, classes: LibraryClass[], pkg: Package | undefined): Set<string> {
  const isKept = ([until]: [string, string[]]): boolean => !pkg || !isAtLeast(getEmberVersion(graph, pkg), until);
  return new Set(
    classes.flatMap(({ members = [], takes = [], formerMembers = {} }) => [
      ...members,
      ...takes,
      ...Object.entries(formerMembers)
        .filter(isKept)
        .flatMap(([, names]) => names),
    ]),
  );
}

const getClassMembers = query((graph, definition: ClassDefinition): Pick<MemberTable, 'names' | 'builtIn'> => {
  const { members, writes } = getInstanceSummary(graph, definition);
  return {
    names: unique([...members, ...writes]),
    builtIn: listLibraryMembers(
      graph,
      getClassHierarchy(graph, definition).ember,
      graph.project.findPackage(definition.module.file),
    ),
  };
});

function describeSelf(self: Self): string {
  if (self.role === 'record') return `a record of the model ${self.name}`;
  if ('name' in self) return `the ${self.role} ${self.name}`;
  return self.role === 'component' ? 'the component' : `an instance of ${self.definition?.facts.name ?? 'a class'}`;
}

function getInstanceTable(graph: Graph, self: Self): MemberTable {
  const { definition } = self;
  const label = describeSelf(self);
  if (definition) return { label, file: definition.module.file, ...getClassMembers(graph, definition) };
  const pkg = 'resolver' in self ? self.resolver.pkg : undefined;
  return { label, names: [], builtIn: listLibraryMembers(graph, [DEFAULT_CLASSES[self.role] ?? {}], pkg) };
}

function describeObject({ form, name }: ObjectValue): string {
  if (form === 'hash') return 'a hash';
  if (form === 'params') return `the params of the route ${name}`;
  return name === undefined ? 'an object' : `of the type ${name}`;
}

function listMembersOfLibraryType(
  { project }: Graph,
  { members, formerMembers }: LibraryType,
  file: string | undefined,
): ReadonlySet<string> {
  if (!formerMembers) return members;
  const pkg = file === undefined ? undefined : project.findPackage(file);
  const isGone = pkg && isAtLeast(project.findVersion(pkg, formerMembers.package), formerMembers.until);
  return isGone ? members : new Set([...members, ...formerMembers.names]);
}

function getOwnTable(graph: Graph, value: ClosedValue): MemberTable {
  const empty = { names: [], builtIn: NO_NAMES };
  switch (value.kind) {
    case 'instance':
      return getInstanceTable(graph, value.self);
    case 'object':
      return { ...empty, label: describeObject(value), file: value.file, names: [...value.members.keys()] };
    case 'list':
      if (value.isNative) return { ...empty, label: 'a list', builtIn: NATIVE_ARRAY_MEMBERS };
      if (value.members) return { label: 'a list', names: [...value.members.keys()], builtIn: ARRAY_PROXY_MEMBERS };
      if (value.model === undefined) return { ...empty, label: 'a list', builtIn: ARRAY_MEMBERS };
      return {
        ...empty,
        label: `a list of ${value.model} records`,
        builtIn: value.hasFragments ? FRAGMENT_LIST_MEMBERS : RECORD_LIST_MEMBERS,
      };
    case 'function':
      return {
        ...empty,
        label: value.name ? `the plain function ${value.name}` : 'a function',
        file: value.file,
        builtIn: FUNCTION_PROTOTYPE,
      };
    case 'library-object':
      return {
        ...empty,
        label: value.type.label.replace('{name}', value.name ?? ''),
        file: value.file,
        builtIn: listMembersOfLibraryType(graph, value.type, value.file),
      };
    default:
      return { ...empty, label: value.kind === 'promise' ? 'a promise' : 'its arguments' };
  }
}

export function getMemberTable(graph: Graph, value: ClosedValue): MemberTable {
  const table = getOwnTable(graph, value);
  return 'isProxied' in value && value.isProxied
    ? { ...table, builtIn: new Set([...table.builtIn, ...PROXY_MEMBERS]) }
    : table;
}

export function hasMember(graph: Graph, value: ClosedValue, name: string): boolean {
  const { names, builtIn } = getMemberTable(graph, value);
  return (
    builtIn.has(name) ||
    names.includes(name) ||
    OBJECT_PROTOTYPE.has(name) ||
    (value.kind === 'list' && /^\d+$/.test(name))
  );
}

export const hasEmbersGet = ({ names, builtIn }: MemberTable): boolean => builtIn.has('get') && !names.includes('get');
