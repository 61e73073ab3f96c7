// Whether any caller may give a classic component a property.
import { languageOf } from '../../extract/index.ts';
import type { Package } from '../../project/package.ts';
import { filesBelow } from '../../project/walk.ts';
import {
  markdownPages,
  query,
  remembered,
  savedVersionOf,
  unknown,
  type Doubt,
  type Graph,
  type Module,
  type Template,
} from '../../state/index.ts';
import { join } from '../../support/paths.ts';
import { codeOf, modulesWithWord } from '../references/index.ts';
import { contributionOf, isTestModule, resolversOf, type Resolver } from '../resolve/index.ts';
import { invocationsOf } from '../templates/index.ts';
import {
  argumentsPassedTo,
  callersOf,
  hasUnseenCallers,
  isArgumentPassed,
  isHandedOnInProject,
  isOffered,
  usageOffAt,
} from '../usage/index.ts';

const CALLERS_UNKNOWN = unknown('not every caller is known');
const WORD = /[\w-]+/g;
const KEY = /(?<=[\s@])[\w-]+(?==)/g;

/** Each word in the installed addons that have components, which may render one whose name they are given. */
const wordsInAddons = query((graph, resolver: Resolver): Set<string> => {
  const found = new Set<string>();
  const hasComponents = (addon: Package): boolean =>
    contributionOf(graph, addon).some(([path]) => /^(templates\/)?components\//.test(path));
  for (const addon of resolver.addons.filter((each) => !each.isLocal && hasComponents(each))) {
    const folders = ['addon', 'app', 'dist'].map((folder) => join(addon.root, folder));
    for (const file of folders.flatMap((folder) => filesBelow(graph.project.disk, folder))) {
      const text = [undefined, 'dts'].includes(languageOf(file)) ? undefined : graph.project.disk.skim(file);
      for (const word of text?.match(WORD) ?? []) found.add(word);
    }
  }
  return found;
});

function isInPublishedAddon({ project }: Graph, { file }: Module): boolean {
  const pkg = project.packageOf(file);
  return !pkg || (pkg.kind !== 'app' && project.isPublished(pkg));
}

const passesIn = (markup: string, name: string): boolean =>
  markup.includes(`${name}=`) && markup.match(KEY)?.includes(name) === true;

/** An app may compile markup at run time. A template that is written as a string is followed instead. */
function isPassedInString(graph: Graph, module: Module, name: string): boolean {
  const code = passesIn(module.text, name) ? codeOf(graph, module) : undefined;
  return code?.stringsOutsideTemplates().some((text) => passesIn(text, name)) === true;
}

/** A call that we cannot tie to the component must still spell the argument. */
export function mayBePassedUnseen(graph: Graph, { module }: Template, name: string): boolean {
  if (isInPublishedAddon(graph, module) || usageOffAt(graph, module).length > 0) return true;
  const mayPass = (each: Module): boolean =>
    each.facts.problem !== undefined ||
    codeOf(graph, each)?.hasKey(name) === true ||
    isPassedInString(graph, each, name) ||
    each.templates.some(
      (template) =>
        !template.facts.tree ||
        invocationsOf(graph, template).some(
          ({ callees, args }) => !callees && args.some((argument) => argument.name === name),
        ),
    );
  return (
    modulesWithWord(graph, name).some(mayPass) ||
    markdownPages(graph).some(({ text }) => passesIn(text, name)) ||
    resolversOf(graph, module.file).some((resolver) =>
      remembered(graph, `in addons ${resolver.root} ${name}`, () => wordsInAddons(graph, resolver).has(name)),
    )
  );
}

/** With `isNoArgument`, something else shows that callers out of view do not pass it. */
export function doubtFromCallers(graph: Graph, template: Template, name: string, isNoArgument: boolean): Doubt {
  const saved = savedVersionOf(template);
  if (!saved) return unknown('the template is not saved');

  // For what a published addon offers, its own file settles it.
  if (!isNoArgument && isInPublishedAddon(graph, saved.module) && isOffered(graph, saved)) return CALLERS_UNKNOWN;
  if (isArgumentPassed(graph, saved, name) || argumentsPassedTo(graph, saved).has(name))
    return unknown('a caller passes it');
  if (isNoArgument) return undefined;
  const isHandedOn = hasUnseenCallers(graph, saved);
  if (isHandedOn && mayBePassedUnseen(graph, saved, name)) return CALLERS_UNKNOWN;
  const isCalled = callersOf(graph, saved).some((caller) => !isTestModule(graph, caller.template.module));
  // An addon's component counts as handed on merely by being offered.
  const isInUse = (): boolean =>
    graph.project.packageOf(saved.module.file)?.kind === 'app' || isHandedOnInProject(graph, saved);
  return !isCalled && !(isHandedOn && isInUse()) && unknown('nothing but tests calls the component');
}
