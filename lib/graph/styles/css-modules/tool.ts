// CSS modules, whether `local-class` finds them by place or a script imports them. Keys are looked up at run time.
import { simplesOf, type Simple } from '../../../extract/css/facts.ts';
import { declaredRange } from '../../../project/package.ts';
import { localFiles, projectQuery, savedVersionOf, type Graph, type Template } from '../../../state/index.ts';
import { once, unique } from '../../../support/collections.ts';
import { basename } from '../../../support/paths.ts';
import { lineageOf, ownersOf } from '../../components/index.ts';
import { buildModulesOf, isMainTemplate } from '../../resolve/index.ts';
import { mayBe, textOf } from '../class-words.ts';
import { isJudged, sheetAt } from '../sheets.ts';
import { firstUnmatchedPart, type Scope, type StyleTool, type UndefinedClass } from '../tool.ts';
import { localStylesheetOf, lookupsIn, moduleNamed } from './lookups.ts';
import { hasLocalClassNames, usersOf } from './users.ts';

const isLocal = ({ wrapper, isAfterGlobal }: Simple): boolean =>
  wrapper === 'local' || (wrapper !== 'global' && !isAfterGlobal);

/** The keys that one name gives. A build may be set to offer `fooBar` for `foo-bar`. */
function keysFor(graph: Graph, file: string, name: string): string[] {
  const pkg = graph.project.packageOf(file);
  const isCamelCased =
    pkg && buildModulesOf(graph, pkg).some(({ text }) => /ocalsConvention|namedExport|camelCase/.test(text));
  return isCamelCased ? [name, name.replace(/[-_]+(\w)/g, (_match, letter: string) => letter.toUpperCase())] : [name];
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
      .flatMap((lookup) => (lookup.file === file ? lookup.words : [])),
  );
  const isUsed = (name: string): boolean =>
    users.isOpen ||
    !graph.project.packageOf(file)?.isLocal ||
    (isByPlace && hasLocalClassNames(graph, template)) ||
    sheet.facts.composed.some((composed) => composed.name === name && !composed.from) ||
    keysFor(graph, file, name).some((key) => users.keys.includes(key) || asked().some((word) => mayBe(word, key)));
  return {
    sheet,
    isOwner: isByPlace
      ? isMainTemplate(template)
      : !modulesOwnedByPlace(graph).has(file) && isOwnerAmong(users.templates, file, template),
    classes: new Set(
      simplesOf(sheet.facts)
        .filter((part) => part.kind === 'class' && isLocal(part))
        .map(({ name }) => name),
    ),
    unmatchedPartIn: (selector) =>
      firstUnmatchedPart(selector, (part) =>
        part.kind === 'class' && isLocal(part) && !isUsed(part.name)
          ? { part, reason: `nothing asks this module for ${part.name}`, wantsGlobal: selector.flat().length > 1 }
          : undefined,
      ),
  };
}

function undefinedClassesIn(graph: Graph, template: Template, isWanted: (file: string) => boolean): UndefinedClass[] {
  return lookupsIn(graph, template)
    .filter(({ file }) => isWanted(file))
    .flatMap(({ file, node, words }) => {
      if (graph.project.settingsFor(file).css.isGlobal(file)) return [];
      const sheet = graph.project.disk.isFile(file) ? sheetAt(graph, file, 'nested') : undefined;
      if (sheet && (!isJudged(graph, sheet) || sheet.facts.isPartial || sheet.facts.imports.length > 0)) return [];
      const defined = sheet
        ? simplesOf(sheet.facts).filter((part) => (part.kind === 'class' || part.kind === 'id') && isLocal(part))
        : [];
      const known = [
        ...defined.map(({ name }) => name),
        ...(sheet ? [...sheet.facts.otherKeys, ...sheet.facts.boundaryClasses] : []),
      ].flatMap((name) => keysFor(graph, file, name));
      // Two conditions that touch may well exclude each other, so what both would spell together proves nothing.
      const certain = words.filter((word) => word.filter((piece) => piece?.node.type === 'Literal').length < 2);
      return unique(certain.flatMap((word) => textOf(word) ?? []))
        .filter((name) => !known.includes(name))
        .map((name) => ({ node, name, file, known }));
    });
}

const NO_INLINE_STYLES = 'CSS modules do not cover inline styles. Move the rules to a module';

export const emberCssModules: StyleTool = {
  name: 'ember-css-modules',
  isUsedBy: (_graph, pkg) => declaredRange(pkg, 'ember-css-modules') !== undefined,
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
