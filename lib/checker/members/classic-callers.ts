// Whether any caller may give a classic component a property.
import { getLanguage } from '../../extract/index.ts';
import type { Package } from '../../project/package.ts';
import { listFilesBelow } from '../../project/walk.ts';
import {
  listMarkdownPages,
  query,
  remember,
  getSavedVersion,
  unknown,
  type UnknownReason,
  type Graph,
  type Module,
  type Template,
} from '../../state/index.ts';
import { join } from '../../support/paths.ts';
import { reparse, findModulesWithWord } from '../references/index.ts';
import { listAppTreeFiles, isTestModule, listResolvers, type Resolver } from '../resolve/index.ts';
import { listInvocationsPassing } from '../evaluation/index.ts';
import {
  listArgumentsPassedTo,
  listCallers,
  hasUnseenCallers,
  isArgumentPassed,
  isHandedOnInProject,
  isOffered,
  listDisabledUsageChecksAt,
} from '../usage/index.ts';

const CALLERS_UNKNOWN = unknown('not every caller is known');
const WORD = /[\w-]+/g;
const KEY = /(?<=[\s@])[\w-]+(?==)/g;

/** Each word in the installed addons that have components, which may render one whose name they are given. */
const listWordsInAddons = query((graph, resolver: Resolver): Set<string> => {
  const found = new Set<string>();
  const hasComponents = (addon: Package): boolean =>
    listAppTreeFiles(graph, addon).some(([path]) => /^(templates\/)?components\//.test(path));
  for (const addon of resolver.addons.filter((each) => !each.isLocal && hasComponents(each))) {
    const folders = ['addon', 'app', 'dist'].map((folder) => join(addon.root, folder));
    for (const file of folders.flatMap((folder) => listFilesBelow(graph.project.disk, folder))) {
      const text = [undefined, 'dts'].includes(getLanguage(file)) ? undefined : graph.project.disk.skim(file);
      for (const word of text?.match(WORD) ?? []) found.add(word);
    }
  }
  return found;
});

function isInPublishedAddon({ project }: Graph, { file }: Module): boolean {
  const pkg = project.findPackage(file);
  return !pkg || (pkg.kind !== 'app' && project.isPublished(pkg));
}

const passesIn = (markup: string, name: string): boolean =>
  markup.includes(`${name}=`) && markup.match(KEY)?.includes(name) === true;

/** An app may compile markup at run time. A template that is written as a string is followed instead. */
function isPassedInString(graph: Graph, module: Module, name: string): boolean {
  const code = passesIn(module.text, name) ? reparse(graph, module) : undefined;
  return code?.listStrings().some((text) => passesIn(text, name)) === true;
}

/** A call that we cannot tie to the component must still spell the argument. */
export function mayBePassedUnseen(graph: Graph, { module }: Template, name: string): boolean {
  if (isInPublishedAddon(graph, module) || listDisabledUsageChecksAt(graph, module).length > 0) return true;
  const mayPass = (each: Module): boolean =>
    each.facts.problem !== undefined ||
    reparse(graph, each)?.hasKey(name) === true ||
    isPassedInString(graph, each, name) ||
    each.templates.some(
      (template) =>
        !template.facts.tree || listInvocationsPassing(graph, template, name).some(({ callees }) => !callees),
    );
  return (
    findModulesWithWord(graph, name).some(mayPass) ||
    listMarkdownPages(graph).some(({ text }) => passesIn(text, name)) ||
    listResolvers(graph, module.file).some((resolver) =>
      remember(graph, `in addons ${resolver.root} ${name}`, () => listWordsInAddons(graph, resolver).has(name)),
    )
  );
}

/** With `isNoArgument`, something else shows that callers out of view do not pass it. */
export function callerMayPass(graph: Graph, template: Template, name: string, isNoArgument: boolean): UnknownReason {
  const saved = getSavedVersion(template);
  if (!saved) return unknown('the template is not saved');

  // For what a published addon offers, its own file settles it.
  if (!isNoArgument && isInPublishedAddon(graph, saved.module) && isOffered(graph, saved)) return CALLERS_UNKNOWN;
  if (isArgumentPassed(graph, saved, name) || listArgumentsPassedTo(graph, saved).has(name))
    return unknown('a caller passes it');
  if (isNoArgument) return undefined;
  const isHandedOn = hasUnseenCallers(graph, saved);
  if (isHandedOn && mayBePassedUnseen(graph, saved, name)) return CALLERS_UNKNOWN;
  const isCalled = listCallers(graph, saved).some((caller) => !isTestModule(graph, caller.template.module));
  // An addon's component counts as handed on merely by being offered.
  const isInUse = (): boolean =>
    graph.project.findPackage(saved.module.file)?.kind === 'app' || isHandedOnInProject(graph, saved);
  return !isCalled && !(isHandedOn && isInUse()) && unknown('nothing but tests calls the component');
}
