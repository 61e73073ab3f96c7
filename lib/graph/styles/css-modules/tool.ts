// CSS modules, whether `local-class` finds them by place or a script imports them. Keys are looked up at run time.
import { listOwners } from '../../../checker/components/index.ts';
import { findModulesWithText, findReferences } from '../../../checker/references/index.ts';
import { isMainTemplate, listBuildScripts } from '../../../checker/resolve/index.ts';
import {
  listSimpleSelectors,
  listSimpleSelectorsOfSheet,
  type Selector,
  type SelectorFacts,
  type SimpleSelector,
} from '../../../extract/css/facts.ts';
import { convertSelector, parseSelectors } from '../../../extract/css/selectors.ts';
import { declares } from '../../../project/package.ts';
import {
  announce,
  getSavedVersion,
  listLocalFiles,
  projectQuery,
  prove,
  query,
  unknown,
  type Graph,
  type Module,
  type Template,
} from '../../../state/index.ts';
import { once, unique } from '../../../support/collections.ts';
import { basename } from '../../../support/paths.ts';
import { words } from '../../../support/text.ts';
import { getWordText, mayBe } from '../class-words.ts';
import { getSheet, mayDefineMoreClasses, type Sheet } from '../sheets.ts';
import {
  checkEveryMeaning,
  checkScriptsParse,
  checkTemplatesParse,
  findFirstUnmatchedPart,
  listClassModules,
  type StyleScope,
  type StyleTool,
  type UndefinedClass,
  type UnmatchedPart,
} from '../tool.ts';
import { mayBeImportedUnseen } from '../unresolved-imports.ts';
import { findLocalStylesheet, findModuleNamed, isBundledUnasked, listDisabledCssModuleChecks } from './layout.ts';
import { listClassLookups } from './lookups.ts';
import {
  getSheetUsers,
  hasLocalClassNames,
  listBrokenOwners,
  listChecksDisabledByUnreadFiles,
  listUnresolvedKeysFor,
} from './users.ts';

export const isLocalPart = ({ wrapper, isAfterGlobal }: SimpleSelector): boolean =>
  wrapper === 'local' || (wrapper !== 'global' && !isAfterGlobal);

/** The option may be set in any script that the build loads. */
function offersCamelCase(graph: Graph, file: string): boolean {
  const pkg = graph.project.findPackage(file);
  const names = (module: Module, name: string): boolean => findReferences(graph, module, name).length > 0;
  const isInBuild = (module: Module): boolean =>
    words('namedExport camelCase camelCaseOnly').some((name) => names(module, name));
  if (pkg && listBuildScripts(graph, pkg).some(isInBuild)) return true;
  return words('localsConvention exportLocalsConvention').some((name) =>
    findModulesWithText(graph, name).some((module) => names(module, name)),
  );
}

/** Whether a name gives a key that is wanted. A build may be set to offer `fooBar` for `foo-bar`. */
function givesKey(graph: Graph, file: string, name: string, isWanted: (key: string) => boolean): boolean {
  const camelCased = name.replace(/[-_]+(\w)/g, (_match, letter: string) => letter.toUpperCase());
  return isWanted(name) || (isWanted(camelCased) && offersCamelCase(graph, file));
}

const listModulesOwnedByPlace = projectQuery(
  (graph) =>
    new Set(
      listLocalFiles(graph)
        .filter((file) => /\.(hbs|g[jt]s)$/.test(file))
        .map((file) => findLocalStylesheet(graph, file)),
    ),
);

/** A module that several import gets its findings on the one that shares its name, else on the first. */
function isOwnerAmong(importers: Template[], file: string, template: Template): boolean {
  const mains = importers.filter(isMainTemplate).sort((left, right) => (left.module.file < right.module.file ? -1 : 1));
  const stem = file.slice(0, file.length - basename(file).length) + basename(file).split('.')[0];
  return (mains.find(({ module }) => module.file.startsWith(`${stem}.`)) ?? mains[0]) === getSavedVersion(template);
}

function createScope(graph: Graph, template: Template, file: string, isByPlace: boolean): StyleScope {
  const sheet = getSheet(graph, file, 'nested');
  const users = getSheetUsers(graph, file);
  const listAskedKeys = once(() =>
    unique([...users.templates.filter((each) => each !== getSavedVersion(template)), template])
      .flatMap((each) => listClassLookups(graph, each))
      .flatMap((lookup) => (lookup.file === file ? lookup.words : []))
      .concat(listUnresolvedKeysFor(graph, file)),
  );
  const isUsed = (name: string): boolean =>
    users.isOpen ||
    (isByPlace && hasLocalClassNames(graph, template)) ||
    sheet.facts.composed.some((composed) => composed.name === name && !composed.from) ||
    sheet.facts.valueNames.includes(name) ||
    givesKey(graph, file, name, (key) => users.keys.includes(key) || listAskedKeys().some((word) => mayBe(word, key)));
  const checkIsAskedFor = (part: SimpleSelector): UnmatchedPart | undefined =>
    part.kind === 'class' && isLocalPart(part) && !isUsed(part.name)
      ? { part, reason: `no template or script takes ${part.name} from this module`, wantsGlobal: false }
      : undefined;
  const findUnmatchedPart = (selector: Selector): UnmatchedPart | undefined => {
    const unmatched = findFirstUnmatchedPart(selector, checkIsAskedFor);
    return unmatched && { ...unmatched, wantsGlobal: selector.flat().length > 1 };
  };
  const pkg = graph.project.findPackage(file);
  return {
    sheet,
    isOwner: isByPlace
      ? isMainTemplate(template)
      : !listModulesOwnedByPlace(graph).has(file) && isOwnerAmong(users.templates, file, template),
    classes: new Set(
      listSimpleSelectorsOfSheet(sheet.facts)
        .filter((part) => part.kind === 'class' && isLocalPart(part))
        .map(({ name }) => name),
    ),
    listUnmatchedParts: (selector) => checkEveryMeaning(selector, findUnmatchedPart),
    proveUnmatched: () =>
      prove({
        build: () => pkg && announce(graph, listDisabledCssModuleChecks(graph, pkg)),
        templates: () => checkTemplatesParse(users.templates),
        scripts: () =>
          checkScriptsParse(listBrokenOwners(graph, file)) ||
          (isByPlace &&
            listOwners(graph, template).some(({ hiddenClass }) => hiddenClass) &&
            unknown('a class cannot be read')),
        importers: () =>
          pkg?.isLocal
            ? mayBeImportedUnseen(graph, file) || announce(graph, listChecksDisabledByUnreadFiles(graph, pkg))
            : unknown('the module is installed'),
      }),
  };
}

/** Whether a nested rule is in the mode of the rule around it depends on which plugin runs first, so both count. */
const listKeys = query((_graph, { facts }: Sheet): string[] => {
  const nested = facts.selectors
    .filter(({ parents }) => parents.length > 0)
    .flatMap(({ written }) =>
      parseSelectors(written).flatMap((parsed) => listSimpleSelectors(convertSelector(parsed))),
    );
  const parts = [...listSimpleSelectorsOfSheet(facts), ...nested].filter(
    (part) => (part.kind === 'class' || part.kind === 'id') && isLocalPart(part),
  );
  return unique([...parts.map(({ name }) => name), ...facts.otherKeys, ...facts.boundaryClasses]);
});

function listUndefinedClassesIn(
  graph: Graph,
  template: Template,
  isWanted: (file: string) => boolean,
): UndefinedClass[] {
  return listClassLookups(graph, template).flatMap(({ file, node, words }) => {
    if (!file || !isWanted(file)) return [];
    const sheet = graph.project.disk.isFile(file) ? getSheet(graph, file, 'nested') : undefined;
    const proof = prove({
      build: () => graph.project.getSettings(file).css.isGlobal(file) && unknown('the stylesheet is set to be global'),
      stylesheets: () => sheet && mayDefineMoreClasses(graph, sheet),
      imports: () => !!sheet?.facts.imports.length && unknown('a stylesheet takes in others'),
    });
    if (proof.kind !== 'proof') return [];
    const known = sheet ? listKeys(graph, sheet) : [];
    // Two conditions that touch may well exclude each other, so what both would spell together proves nothing.
    const certain = words.filter((word) => word.filter((piece) => piece?.node.type === 'Literal').length < 2);
    return unique(certain.flatMap((word) => getWordText(word) ?? []))
      .filter((name) => !known.some((each) => givesKey(graph, file, each, (key) => key === name)))
      .map((name) => ({ node, name, file, known, proof }));
  });
}

/** Whether a module changes the page although nothing asks it for a key. */
export function hasEffectUnasked(graph: Graph, file: string): boolean {
  if (!isBundledUnasked(graph, file)) return false;
  const { facts, isOpaque } = getSheet(graph, file, 'nested');
  const checkIsLocal = (part: SimpleSelector): UnmatchedPart | undefined =>
    (part.kind === 'class' || part.kind === 'id') && isLocalPart(part)
      ? { part, reason: '', wantsGlobal: false }
      : undefined;
  const isGlobal = ({ meanings }: SelectorFacts): boolean =>
    meanings.some((each) => !findFirstUnmatchedPart(each, checkIsLocal));
  return isOpaque || !!facts.problem || facts.isPartial || facts.hasPageRules || facts.selectors.some(isGlobal);
}

const NO_INLINE_STYLES = 'CSS modules do not cover inline styles. Move the rules to a module';

export const emberCssModules: StyleTool = {
  name: 'ember-css-modules',
  isUsedBy: (_graph, pkg) => declares(pkg, 'ember-css-modules'),
  listDisabledChecks: listDisabledCssModuleChecks,
  listScopes(graph, template) {
    const file = findLocalStylesheet(graph, template.module.file);
    const isThere = file && graph.project.disk.isFile(file) && !graph.project.getSettings(file).css.isGlobal(file);
    return isThere ? [createScope(graph, template, file, true)] : [];
  },
  listUndefinedClasses: (graph, template) =>
    listUndefinedClassesIn(graph, template, (file) => file === findLocalStylesheet(graph, template.module.file)),
  explainWhyStyleLeaks: () => NO_INLINE_STYLES,
};

function listImportedBy(graph: Graph, template: Template): string[] {
  const modules = unique([template.module, ...listClassModules(graph, template)]);
  return unique(
    modules.flatMap(({ file, facts }) =>
      facts.styleImports.flatMap(({ source }) => findModuleNamed(graph, file, source) ?? []),
    ),
  );
}

export const importedCssModules: StyleTool = {
  name: 'CSS modules',
  isUsedBy: (graph, pkg) =>
    ['embroider-css-modules', 'ember-css-modules'].some((name) => declares(pkg, name)) ||
    graph.project.listFiles(pkg).some((file) => /\.module\.s?css$/.test(file)),
  listScopes: (graph, template) =>
    listImportedBy(graph, template)
      .filter((file) => file !== findLocalStylesheet(graph, template.module.file))
      .map((file) => createScope(graph, template, file, false)),
  listUndefinedClasses: (graph, template) =>
    listUndefinedClassesIn(graph, template, (file) => file !== findLocalStylesheet(graph, template.module.file)),
  explainWhyStyleLeaks: () => NO_INLINE_STYLES,
};
