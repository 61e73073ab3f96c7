// Finds a declaration by the name of a package, an export or a helper.
import { groupBy } from '../support/collections.ts';
import { LIBRARIES } from './all.ts';
import type { ExportDeclaration, HelperDeclaration, Intrinsic, Library, LookupKind } from './define.ts';

export interface Helper extends HelperDeclaration {
  /** Its loose name. */
  name: string;
  library: Library;
}

const byPackage = new Map(LIBRARIES.flatMap((library) => library.packages.map((name) => [name, library] as const)));
const exportsById = new Map(LIBRARIES.flatMap(({ exports = {} }) => Object.entries(exports)));
const helpersByName = groupBy(
  LIBRARIES.flatMap((library) =>
    Object.entries(library.helpers ?? {}).map(([name, helper]): Helper => ({
      isPure: library.isPure,
      ...helper,
      name,
      library,
    })),
  ),
  ({ name }) => name,
);

/** Finds a library by the name of its package, or by the source of an import from it. */
export function findLibrary(source: string | undefined): Library | undefined {
  const [first = '', second] = source?.split(/[/#]/, 2) ?? [];
  return first.startsWith('@')
    ? (byPackage.get(`${first}/${second}`) ?? byPackage.get(`${first}/*`))
    : byPackage.get(first);
}

export const findExport = (id: string | undefined): ExportDeclaration | undefined => exportsById.get(id ?? '');

export const getIntrinsic = (id: string | undefined): Intrinsic | undefined => findExport(id)?.intrinsic;

/** Whether a decorator binds a method to its instance, as `@action` does. */
export function bindsMethod(id: string | undefined): boolean {
  const member = findExport(id)?.member;
  return member?.kind === 'plain' && member.isBound === true;
}

/** Lists the modules that export something for templates under a name, such as `@ember/modifier` for `on`. */
export const listKeywordSources = (name: string): string[] =>
  [...exportsById].flatMap(([id, { keyword }]) =>
    keyword && id.endsWith(`#${name}`) ? id.slice(0, -name.length - 1) : [],
  );

/** Lists the helpers that have a loose name, in any library. */
export const findHelpersNamed = (name: string): Helper[] => helpersByName.get(name) ?? [];

export const findHelperIn = (library: Library, name: string): Helper | undefined =>
  findHelpersNamed(name).find((helper) => helper.library === library);

/** The names that the build of some addon adds. */
export const ADDON_KEYWORDS: ReadonlySet<string> = new Set(LIBRARIES.flatMap(({ build }) => build?.names ?? []));

/** The components that some addon registers from code. */
export const REGISTERED_COMPONENTS: ReadonlySet<string> = new Set(
  LIBRARIES.flatMap(({ build }) => build?.components ?? []),
);

const classMembers = new Set([...exportsById.values()].flatMap((each) => each.class?.members ?? []));

/** Whether a base class of some library has a member of this name. */
export const isLibraryMember = (name: string): boolean => classMembers.has(name);

const services = new Map(
  LIBRARIES.flatMap((library) =>
    Object.entries(library.services ?? {}).map(([name, lookups]) => [name, { library, lookups }] as const),
  ),
);

export const findService = (name: string): { library: Library; lookups: Record<string, LookupKind> } | undefined =>
  services.get(name);

const lookupMethods = new Set(
  [...services.values(), ...[...exportsById.values()].flatMap((each) => each.class ?? [])].flatMap(({ lookups = {} }) =>
    Object.keys(lookups),
  ),
);

/** Whether some service or base class of a library looks something up in a method of this name. */
export const isLookupMethod = (name: string): boolean => lookupMethods.has(name);
