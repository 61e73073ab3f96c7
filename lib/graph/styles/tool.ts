// The one interface behind which each CSS tool is described.
import { getClassHierarchy, listOwners } from '../../checker/components/index.ts';
import type { Selector, SelectorFacts, SimpleSelector } from '../../extract/css/facts.ts';
import type { Node } from '../../extract/template/nodes.ts';
import type { Package } from '../../project/package.ts';
import {
  unknown,
  type UnknownReason,
  type Graph,
  type Module,
  type Proof,
  type DisabledCheck,
  type Template,
  type Unknown,
} from '../../state/index.ts';
import type { Sheet } from './sheets.ts';

/** The part of a selector that keeps it from matching. */
export interface UnmatchedPart {
  /** Undefined where the whole rule is lost. */
  part?: SimpleSelector;
  /** A clause, such as `no element has the class gone`. */
  reason: string;
  /** Whether the part most likely means an element that some other code renders. */
  wantsGlobal: boolean;
  /** A sentence, where the tool is at fault and the selector is not. */
  remedy?: string;
}

/** A stylesheet as one template is bound to it. */
export interface StyleScope {
  sheet: Sheet;
  /** Whether this is the one template that gets the findings about the sheet. */
  isOwner: boolean;
  /** The classes that mean something only to the templates of this scope. */
  classes: ReadonlySet<string>;
  /** Those of them that some of its selectors also find outside the scope. */
  sharedClasses?: string[];
  /** What seems to keep each meaning of a selector from matching. Nothing if one of them can match. */
  listUnmatchedParts(selector: SelectorFacts): UnmatchedPart[];
  /** Proves that nothing out of sight makes the part match. It may search the project, so ask it last. */
  proveUnmatched(part: SimpleSelector | undefined): UnmatchedProof | Unknown;
}

export type UnmatchedProof = Proof<'build' | 'templates' | 'scripts' | 'importers'>;

export type UndefinedProof = Proof<'build' | 'stylesheets' | 'imports'>;

/** A class that is asked for by name, and so must be defined. */
export interface UndefinedClass {
  node: Node;
  name: string;
  /** The stylesheet that lacks it, which may not exist. */
  file: string;
  known: Iterable<string>;
  proof: UndefinedProof;
}

export interface StyleTool {
  name: string;
  /** It marks elements, and renames no class. */
  keepsClassNames?: boolean;
  isUsedBy(graph: Graph, pkg: Package): boolean;
  /** What in the package's set-up keeps its files from being judged. */
  listDisabledChecks?(graph: Graph, pkg: Package): DisabledCheck[];
  listScopes(graph: Graph, template: Template): StyleScope[];
  listUndefinedClasses?(graph: Graph, template: Template): UndefinedClass[];
  /** For a tool that does not go by the `scoped` attribute: why it leaves a `<style>` global, if it does. */
  explainWhyUnmarkedStyleLeaks?(graph: Graph, sheet: Sheet): string | undefined;
  /** Why this tool leaves a `<style scoped>` in the file global. Undefined if it scopes it, or may. */
  explainWhyStyleLeaks(graph: Graph, file: string): string | undefined;
}

/** The first part that cannot match. A choice cannot match only if none of its options can. */
export function findFirstUnmatchedPart(
  selector: Selector,
  check: (part: SimpleSelector) => UnmatchedPart | undefined,
): UnmatchedPart | undefined {
  for (const part of selector.flat()) {
    const found =
      part.kind === 'choice'
        ? part.options.map((option) => findFirstUnmatchedPart(option, check))
        : [part.isOptional ? undefined : check(part)];
    if (found.length > 0 && found.every(Boolean)) return found[0];
  }
  return undefined;
}

export function checkEveryMeaning(
  { meanings }: SelectorFacts,
  check: (selector: Selector) => UnmatchedPart | undefined,
): UnmatchedPart[] {
  const parts = meanings.map(check);
  return parts.every((part) => part !== undefined) ? parts : [];
}

export const checkTemplatesParse = (templates: Template[]): UnknownReason =>
  templates.some(({ facts }) => !facts.tree) && unknown('a template does not parse');

export const checkScriptsParse = (modules: Module[]): UnknownReason =>
  modules.some(({ facts }) => facts.problem) && unknown('a file cannot be read or parsed');

/** Lists the modules of a template's classes and of their bases. */
export const listClassModules = (graph: Graph, template: Template): Module[] =>
  listOwners(graph, template)
    .flatMap((owner) => (owner.class ? getClassHierarchy(graph, owner.class).classes : []))
    .map(({ module }) => module);

/** The templates of a module as they stand, with an editor's draft in place of what is saved. */
export function listTemplatesWith(module: Module, linted: Template): Template[] {
  if (module.file !== linted.module.file) return module.templates;
  const { templates } = linted.module;
  return templates.includes(linted)
    ? templates
    : [...templates.filter((each) => each !== linted.draft?.original), linted];
}
