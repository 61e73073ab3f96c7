// CSS modules, whether `local-class` finds them by place or a script imports them. Keys are looked up at run time.
import { simplesIn, simplesOf, type Selector, type SelectorFacts, type Simple } from '../../../extract/css/facts.ts';
import { parseSelectors, selectorOf } from '../../../extract/css/selectors.ts';
import { declaredRange } from '../../../project/package.ts';
import {
  announce,
  localFiles,
  projectQuery,
  prove,
  query,
  savedVersionOf,
  unknown,
  type Graph,
  type Template,
} from '../../../state/index.ts';
import { once, unique } from '../../../support/collections.ts';
import { basename } from '../../../support/paths.ts';
import { lineageOf, ownersOf } from '../../components/index.ts';
import { modulesMentioning } from '../../references/index.ts';
import { buildModulesOf, isMainTemplate } from '../../resolve/index.ts';
import { mayBe, textOf } from '../class-words.ts';
import { doubtAboutClassesOf, sheetAt, type Sheet } from '../sheets.ts';
import { doubtAboutImportsOf } from '../strays.ts';
import {
  doubtAboutScripts,
  doubtAboutTemplates,
  firstUnmatchedPart,
  inEveryMeaning,
  type Scope,
  type StyleTool,
  type UndefinedClass,
  type UnmatchedPart,
} from '../tool.ts';
import { cssModulesOffIn, isBundledUnasked, localStylesheetOf, moduleNamed } from './layout.ts';
import { lookupsIn } from './lookups.ts';
import { brokenOwnersOf, hasLocalClassNames, strayKeysFor, unreadUsersOff, usersOf } from './users.ts';

export const isLocalPart = ({ wrapper, isAfterGlobal }: Simple): boolean =>
  wrapper === 'local' || (wrapper !== 'global' && !isAfterGlobal);

/** The option may be set in any script that the build loads. */
function offersCamelCase(graph: Graph, file: string): boolean {
  const pkg = graph.project.packageOf(file);
  return (
    (pkg && buildModulesOf(graph, pkg).some(({ text }) => /namedExport|camelCase/.test(text))) ||
    modulesMentioning(graph, 'ocalsConvention').length > 0
  );
}

/** Whether a name gives a key that is wanted. A build may be set to offer `fooBar` for `foo-bar`. */
function givesKey(graph: Graph, file: string, name: string, isWanted: (key: string) => boolean): boolean {
  const camelCased = name.replace(/[-_]+(\w)/g, (_match, letter: string) => letter.toUpperCase());
  return isWanted(name) || (isWanted(camelCased) && offersCamelCase(graph, file));
}

const modulesOwnedByPlace = projectQuery(
  (graph) =>
    new Set(
      localFiles(graph)
        .filter((file) => /\.(hbs|g[jt]s)$/.test(file))
        .map((file) => localStylesheetOf(graph, file)),
    ),
);

/** A module that several import gets its findings on the one that shares its name, else on the first. */
function isOwnerAmong(importers: Template[], file: string, template: Template): boolean {
  const mains = importers.filter(isMainTemplate).sort((left, right) => (left.module.file < right.module.file ? -1 : 1));
  const stem = file.slice(0, file.length - basename(file).length) + basename(file).split('.')[0];
  return (mains.find(({ module }) => module.file.startsWith(`${stem}.`)) ?? mains[0]) === savedVersionOf(template);
}

function scopeOf(graph: Graph, template: Template, file: string, isByPlace: boolean): Scope {
  const sheet = sheetAt(graph, file, 'nested');
  const users = usersOf(graph, file);
  const asked = once(() =>
    unique([...users.templates.filter((each) => each !== savedVersionOf(template)), template])
      .flatMap((each) => lookupsIn(graph, each))
      .flatMap((lookup) => (lookup.file === file ? lookup.words : []))
      .concat(strayKeysFor(graph, file)),
  );
  const isUsed = (name: string): boolean =>
    users.isOpen ||
    (isByPlace && hasLocalClassNames(graph, template)) ||
    sheet.facts.composed.some((composed) => composed.name === name && !composed.from) ||
    sheet.facts.valueNames.includes(name) ||
    givesKey(graph, file, name, (key) => users.keys.includes(key) || asked().some((word) => mayBe(word, key)));
  const unasked = (part: Simple): UnmatchedPart | undefined =>
    part.kind === 'class' && isLocalPart(part) && !isUsed(part.name)
      ? { part, reason: `nothing asks this module for ${part.name}`, wantsGlobal: false }
      : undefined;
  const unmatchedPartIn = (selector: Selector): UnmatchedPart | undefined => {
    const unmatched = firstUnmatchedPart(selector, unasked);
    return unmatched && { ...unmatched, wantsGlobal: selector.flat().length > 1 };
  };
  const pkg = graph.project.packageOf(file);
  return {
    sheet,
    isOwner: isByPlace
      ? isMainTemplate(template)
      : !modulesOwnedByPlace(graph).has(file) && isOwnerAmong(users.templates, file, template),
    classes: new Set(
      simplesOf(sheet.facts)
        .filter((part) => part.kind === 'class' && isLocalPart(part))
        .map(({ name }) => name),
    ),
    unmatchedPartsIn: (selector) => inEveryMeaning(selector, unmatchedPartIn),
    proveUnmatched: () =>
      prove({
        build: () => pkg && announce(graph, cssModulesOffIn(graph, pkg)),
        templates: () => doubtAboutTemplates(users.templates),
        scripts: () =>
          doubtAboutScripts(brokenOwnersOf(graph, file)) ||
          (isByPlace &&
            ownersOf(graph, template).some(({ hiddenClass }) => hiddenClass) &&
            unknown('a class cannot be read')),
        importers: () =>
          pkg?.isLocal
            ? doubtAboutImportsOf(graph, file) || announce(graph, unreadUsersOff(graph, pkg))
            : unknown('the module is installed'),
      }),
  };
}

/** Whether a nested rule is in the mode of the rule around it depends on which plugin runs first, so both count. */
const keysOf = query((_graph, { facts }: Sheet): string[] => {
  const nested = facts.selectors
    .filter(({ parents }) => parents.length > 0)
    .flatMap(({ written }) => parseSelectors(written).flatMap((parsed) => simplesIn(selectorOf(parsed))));
  const parts = [...simplesOf(facts), ...nested].filter(
    (part) => (part.kind === 'class' || part.kind === 'id') && isLocalPart(part),
  );
  return unique([...parts.map(({ name }) => name), ...facts.otherKeys, ...facts.boundaryClasses]);
});

function undefinedClassesIn(graph: Graph, template: Template, isWanted: (file: string) => boolean): UndefinedClass[] {
  return lookupsIn(graph, template).flatMap(({ file, node, words }) => {
    if (!file || !isWanted(file)) return [];
    const sheet = graph.project.disk.isFile(file) ? sheetAt(graph, file, 'nested') : undefined;
    const proof = prove({
      build: () => graph.project.settingsFor(file).css.isGlobal(file) && unknown('the stylesheet is set to be global'),
      stylesheets: () => sheet && doubtAboutClassesOf(graph, sheet),
      imports: () => !!sheet?.facts.imports.length && unknown('a stylesheet takes in others'),
    });
    if (proof.kind !== 'proof') return [];
    const known = sheet ? keysOf(graph, sheet) : [];
    // Two conditions that touch may well exclude each other, so what both would spell together proves nothing.
    const certain = words.filter((word) => word.filter((piece) => piece?.node.type === 'Literal').length < 2);
    return unique(certain.flatMap((word) => textOf(word) ?? []))
      .filter((name) => !known.some((each) => givesKey(graph, file, each, (key) => key === name)))
      .map((name) => ({ node, name, file, known, proof }));
  });
}

/** Whether a module changes the page although nothing asks it for a key. */
export function hasEffectUnasked(graph: Graph, file: string): boolean {
  if (!isBundledUnasked(graph, file)) return false;
  const { facts, isOpaque } = sheetAt(graph, file, 'nested');
  const local = (part: Simple): UnmatchedPart | undefined =>
    (part.kind === 'class' || part.kind === 'id') && isLocalPart(part)
      ? { part, reason: '', wantsGlobal: false }
      : undefined;
  const isGlobal = ({ meanings }: SelectorFacts): boolean => meanings.some((each) => !firstUnmatchedPart(each, local));
  return isOpaque || !!facts.problem || facts.isPartial || facts.hasPageRules || facts.selectors.some(isGlobal);
}

const NO_INLINE_STYLES = 'CSS modules do not cover inline styles. Move the rules to a module';

export const emberCssModules: StyleTool = {
  name: 'ember-css-modules',
  isUsedBy: (_graph, pkg) => declaredRange(pkg, 'ember-css-modules') !== undefined,
  offIn: cssModulesOffIn,
  scopesOf(graph, template) {
    const file = localStylesheetOf(graph, template.module.file);
    const isThere = file && graph.project.disk.isFile(file) && !graph.project.settingsFor(file).css.isGlobal(file);
    return isThere ? [scopeOf(graph, template, file, true)] : [];
  },
  undefinedClassesIn: (graph, template) =>
    undefinedClassesIn(graph, template, (file) => file === localStylesheetOf(graph, template.module.file)),
  whyStyleLeaks: () => NO_INLINE_STYLES,
};

function importedBy(graph: Graph, template: Template): string[] {
  const classes = ownersOf(graph, template).flatMap((owner) =>
    owner.class ? lineageOf(graph, owner.class).classes : [],
  );
  const modules = unique([template.module, ...classes.map(({ module }) => module)]);
  return unique(
    modules.flatMap(({ file, facts }) =>
      facts.styleImports.flatMap(({ source }) => moduleNamed(graph, file, source) ?? []),
    ),
  );
}

export const importedCssModules: StyleTool = {
  name: 'CSS modules',
  isUsedBy: (graph, pkg) =>
    ['embroider-css-modules', 'ember-css-modules'].some((name) => declaredRange(pkg, name) !== undefined) ||
    graph.project.filesOf(pkg).some((file) => /\.module\.s?css$/.test(file)),
  scopesOf: (graph, template) =>
    importedBy(graph, template)
      .filter((file) => file !== localStylesheetOf(graph, template.module.file))
      .map((file) => scopeOf(graph, template, file, false)),
  undefinedClassesIn: (graph, template) =>
    undefinedClassesIn(graph, template, (file) => file !== localStylesheetOf(graph, template.module.file)),
  whyStyleLeaks: () => NO_INLINE_STYLES,
};
