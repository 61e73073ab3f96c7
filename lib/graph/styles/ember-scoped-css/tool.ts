// ember-scoped-css renames each class, and marks each element that a tag or attribute selector names.
import {
  listSimpleSelectorsOfSheet,
  type Compound,
  type Selector,
  type SimpleSelector,
} from '../../../extract/css/facts.ts';
import { findAttribute, getString, type ElementNode } from '../../../extract/template/nodes.ts';
import { findNodes, getParent, getRoot } from '../../../extract/template/outline.ts';
import {
  prove,
  TREE_EXTENSIONS,
  unknown,
  type UnknownReason,
  type Graph,
  type Module,
  type Template,
} from '../../../state/index.ts';
import { findFirst, once, unique } from '../../../support/collections.ts';
import { withoutExtension } from '../../../support/paths.ts';
import { words } from '../../../support/text.ts';
import { isMainTemplate } from '../../../checker/resolve/index.ts';
import { findInvocation } from '../../../checker/evaluation/index.ts';
import { mayDefineMoreClasses, type Sheet } from '../sheets.ts';
import {
  checkScriptsParse,
  checkTemplatesParse,
  findFirstUnmatchedPart,
  checkEveryMeaning,
  listTemplatesWith,
  type StyleTool,
  type UndefinedClass,
  type UnmatchedPart,
} from '../tool.ts';
import {
  getScopedCssBuildOfFile,
  getScopedCssBuild,
  isProcessed,
  listDisabledScopedCssChecks,
  getStylesheetPath,
  type ScopedCssBuild,
} from './build.ts';
import { listHelperCalls, isScoped, listScopedClasses, getScopedClassUses } from './uses.ts';

/** A template and its script have one name but for the extension, and so one hash. */
function listNamesakes(graph: Graph, { module }: Template): Module[] {
  const files = TREE_EXTENSIONS.map((extension) => withoutExtension(module.file) + extension);
  return [
    module,
    ...files
      .filter((file) => file !== module.file && graph.project.disk.isFile(file))
      .map((file) => graph.store.getModule(file)),
  ];
}

const listGivenToHelper = (graph: Graph, template: Template): string[] =>
  listHelperCalls(graph, template).flatMap(({ params }) => params.flatMap((param) => words(getString(param) ?? '')));

interface Marked {
  node: ElementNode;
  isComponent: boolean;
  classes: string[];
}

/** All that carries one file's hash once it is built. */
class Output {
  readonly #build: ScopedCssBuild;
  readonly #written: Set<string>;
  /** Names that may end up on any element, and those that another rule explains. */
  readonly #loose: Set<string>;
  readonly #joined: Set<string>;
  /** The names in what scripts give to `scopedClass()` in vain. */
  readonly #listed: Set<string>;
  readonly #elements: ElementNode[];
  readonly #marked: Marked[] = [];

  constructor(graph: Graph, build: ScopedCssBuild, modules: Module[], templates: Template[]) {
    const uses = templates.flatMap((template) => getScopedClassUses(graph, template) ?? []);
    const sheets = uses.flatMap((each) => each.sheets);
    this.#build = build;
    this.#joined = new Set(sheets.flatMap(({ facts }) => facts.joinedClasses));
    const literals = modules.flatMap(({ facts }) => facts.scopedClasses);
    const isSkipped = (literal: string): boolean => build.skipsNameLists && words(literal)[0] !== literal;
    this.#listed = new Set(literals.filter(isSkipped).flatMap(words));
    this.#loose = new Set([
      ...literals.filter((literal) => !isSkipped(literal)).flatMap(words),
      ...templates.flatMap((template) => listGivenToHelper(graph, template)),
      ...sheets.flatMap(({ facts }) => facts.composed.map(({ name }) => name)),
      ...uses.flatMap(({ misses }) => misses.flatMap(({ names }) => names)),
    ]);
    this.#written = new Set(uses.flatMap(({ renamed }) => [...renamed.values()].flat()));
    this.#elements = templates.flatMap((template) => findNodes(template, 'ElementNode'));
    for (const template of templates) this.#mark(graph, template);
  }

  findUnmatchedPart(selector: Selector): UnmatchedPart | undefined {
    const unmatched = findFirstUnmatchedPart(selector, (part) => (isScoped(part) ? this.#checkPart(part) : undefined));
    if (!unmatched)
      return this.#build.scopesAttributes ? findFirst(selector, (each) => this.#checkMark(each)) : undefined;
    const { part: lacking } = unmatched;
    const holds = (compound: Compound = []): boolean => compound.some((part) => part === lacking);
    const isOfContext = selector.length > 1 && holds(selector[0]) && !this.findUnmatchedPart(selector.slice(1));
    const isBesideOwnClass = selector.some(
      (compound) => holds(compound) && compound.some((part) => part.kind === 'class' && this.#has(part.name)),
    );
    return {
      ...unmatched,
      wantsGlobal:
        unmatched.wantsGlobal || isOfContext || isBesideOwnClass || !!lacking?.isAfterGlobal || !!lacking?.wrapper,
    };
  }

  #has(name: string): boolean {
    return this.#written.has(name) || this.#loose.has(name);
  }

  #mark(graph: Graph, template: Template): void {
    const { sheets = [], renamed } = getScopedClassUses(graph, template) ?? {};
    const parts = sheets.flatMap(({ facts }) => listSimpleSelectorsOfSheet(facts)).filter(isScoped);
    const tags = new Set(parts.filter(({ kind }) => kind === 'tag' || kind === 'argument').map(({ name }) => name));
    const attributes = new Set(
      this.#build.scopesAttributes ? parts.filter(isMarkingAttribute).map(({ name }) => name) : [],
    );
    for (const node of findNodes(template, 'ElementNode')) {
      const classAttribute = findAttribute(node, 'class');
      const isByTag =
        tags.has(node.tag) &&
        (this.#build.scopesAttributes || !classAttribute || classAttribute.value.type === 'TextNode');
      const isByAttribute =
        attributes.size > 0 &&
        node.attributes.some(({ name }) => name === '...attributes' || attributes.has(name.toLowerCase()));
      const classes = (classAttribute && renamed?.get(classAttribute)) ?? [];
      if (isByTag || isByAttribute)
        this.#marked.push({ node, isComponent: findInvocation(graph, template, node) !== undefined, classes });
    }
  }

  #checkPart(part: SimpleSelector): UnmatchedPart | undefined {
    const { kind, name, value = '' } = part;
    const unmatched = (reason: string, wantsGlobal = false): UnmatchedPart => ({ part, reason, wantsGlobal });
    if (kind === 'class' && this.#has(name)) return undefined;
    if (kind === 'class' && this.#joined.has(name))
      return {
        ...unmatched(`ember-scoped-css does not see the class ${name}, which & puts together`),
        remedy: 'Write the name whole.',
      };
    if (kind === 'class' && this.#listed.has(name))
      return {
        ...unmatched(
          `ember-scoped-css ${this.#build.version} does not rename ${name} in a list that a script gives to scopedClass()`,
        ),
        remedy: 'Call it once for each name, or upgrade to 3.3.',
      };
    if (kind === 'class') return unmatched(`no element gets the scoped class ${name}`);
    if (kind === 'argument' && breaksArgumentOf(this.#build, value)) {
      return {
        ...unmatched(`ember-scoped-css ${this.#build.version} scopes the ${name} in ${value}() as if it were a tag`),
        remedy: `Write :global(${value}(…)).`,
      };
    }
    if (
      kind !== 'tag' ||
      this.#marked.some(({ node, isComponent }) => isComponent || node.tag.toLowerCase() === name.toLowerCase())
    )
      return undefined;
    const isThere = this.#elements.some(({ tag }) => tag === name);
    if (!isThere) return unmatched(`the template has no <${name}> of its own`, true);
    return {
      ...unmatched(`ember-scoped-css ${this.#build.version} does not mark a <${name}> whose class is dynamic`),
      remedy: 'Select it by a class.',
    };
  }

  /** An attribute selector also asks for the mark, which an element gets only for what its template shows. */
  #checkMark(compound: Compound): UnmatchedPart | undefined {
    const simples = compound.filter(
      (part): part is SimpleSelector => part.kind !== 'choice' && isScoped(part) && !part.isOptional,
    );
    const part = simples.find(isMarkingAttribute);
    const classes = simples
      .filter(({ kind, name }) => kind === 'class' && !this.#loose.has(name))
      .map(({ name }) => name);
    const mayMatch = (marked: Marked): boolean =>
      marked.isComponent ||
      !!findAttribute(marked.node, '...attributes') ||
      classes.every((name) => marked.classes.includes(name));
    if (!part || this.#marked.some(mayMatch)) return undefined;
    return { part, reason: `no such element has the attribute ${part.name} in the template`, wantsGlobal: true };
  }
}

function breaksArgumentOf(build: ScopedCssBuild, pseudo: string): boolean {
  if (pseudo === ':nth-of-type') return build.breaksNthOfType;
  return pseudo.startsWith(':nth-') ? build.breaksNthChild : pseudo !== ':dir' || !build.lowersDir;
}

const isMarkingAttribute = ({ kind, name, value }: SimpleSelector): boolean =>
  kind === 'attribute' && !(name === 'class' && value);

const mayNotBeProcessed = (graph: Graph, file: string): UnknownReason =>
  !isProcessed(graph, file) && unknown('ember-scoped-css may not process the file');

/** With `inline`, the rules stay in the template. */
function isDropped(build: ScopedCssBuild, { inline }: Sheet): boolean {
  if (!build.dropsLaterStyles || !inline || findAttribute(inline.node, 'inline')) return false;
  const styles = findNodes(inline.template, 'ElementNode').filter(
    (node) => node.tag === 'style' && getParent(inline.template, node)?.type === 'Template',
  );
  return styles.indexOf(inline.node) > 0;
}

const describeDroppedStyle = ({ version }: ScopedCssBuild): UnmatchedPart => ({
  reason: `ember-scoped-css ${version} throws away a <style scoped> that is not the template's first <style>`,
  wantsGlobal: false,
  remedy: 'Put the scoped rules in the first one, or upgrade to 3.5.2.',
});

function listUndefinedClassesIn(graph: Graph, template: Template): UndefinedClass[] {
  const { file } = template.module;
  const build = getScopedClassUses(graph, template)?.build;
  const path = build && getStylesheetPath(graph, file);
  if (!path || graph.project.getSettings(path).css.isGlobal(path)) return [];
  const modules = listNamesakes(graph, template);
  const sheets = unique(
    modules
      .flatMap((module) => listTemplatesWith(module, template))
      .flatMap((each) => getScopedClassUses(graph, each)?.sheets ?? []),
  );
  const takesInImports = ({ facts, inline }: Sheet): boolean =>
    facts.imports.length > 0 && (build.inlinesImports || !!(inline && findAttribute(inline.node, 'lang')));
  const proof = prove({
    build: () => mayNotBeProcessed(graph, file),
    stylesheets: () =>
      sheets.map((sheet) => mayDefineMoreClasses(graph, sheet)).find(Boolean) ||
      // A template that does not parse may have a scoped style.
      checkTemplatesParse(modules.flatMap((module) => listTemplatesWith(module, template))) ||
      checkScriptsParse(modules),
    imports: () => sheets.some(takesInImports) && unknown('a stylesheet takes in others'),
  });
  if (proof.kind !== 'proof') return [];
  // Where PostCSS runs before the scoping, a name that `&` puts together is scoped in the stylesheet.
  const known = new Set(sheets.flatMap((sheet) => [...listScopedClasses(build, sheet), ...sheet.facts.joinedClasses]));
  const inTemplate = listHelperCalls(graph, template).flatMap((node) =>
    node.params.length === 1 ? words(getString(node.params[0]) ?? '').map((name) => ({ node, name })) : [],
  );
  const inScripts = isMainTemplate(template)
    ? unique(modules.flatMap(({ facts }) => facts.scopedClasses).flatMap(words))
    : [];
  return [...inTemplate, ...inScripts.map((name) => ({ node: getRoot(template), name }))]
    .filter(({ name }) => !known.has(name))
    .map((found) => ({ ...found, file: sheets[0]?.file ?? path, known, proof }));
}

export const emberScopedCss: StyleTool = {
  name: 'ember-scoped-css',
  isUsedBy: (graph, pkg) => getScopedCssBuild(graph, pkg) !== undefined,

  listDisabledChecks: listDisabledScopedCssChecks,

  listScopes(graph, template) {
    const uses = getScopedClassUses(graph, template);
    if (!uses) return [];
    const { sheets, build } = uses;
    const modules = sheets.length > 0 ? listNamesakes(graph, template) : [];
    const templates = modules.flatMap((module) => listTemplatesWith(module, template));
    const speaksForFile = isMainTemplate(template) && !modules.slice(1).some(({ file }) => file.endsWith('.hbs'));
    const getOutput = once(() => new Output(graph, build, modules, templates));
    return sheets.map((sheet) => ({
      sheet,
      isOwner: sheet.inline !== undefined || speaksForFile,
      classes: new Set(listScopedClasses(build, sheet)),
      listUnmatchedParts: (selector) =>
        isDropped(build, sheet)
          ? [describeDroppedStyle(build)]
          : checkEveryMeaning(selector, (meaning) => getOutput().findUnmatchedPart(meaning)),
      proveUnmatched: () =>
        prove({
          build: () => mayNotBeProcessed(graph, template.module.file),
          templates: () => checkTemplatesParse(templates),
          scripts: () => checkScriptsParse(modules),
          // No other file has this one's hash, whatever it imports.
          importers: () => false,
        }),
    }));
  },

  listUndefinedClasses: listUndefinedClassesIn,

  explainWhyStyleLeaks(graph, file) {
    const build = getScopedCssBuildOfFile(graph, file);
    if (build && !build.hasInlineStyles)
      return `ember-scoped-css ${build.version} does not know <style scoped>. Upgrade it, or move the rules to the component's stylesheet`;
    return isProcessed(graph, file) === false
      ? 'ember-scoped-css does not process this folder. Move the file, or add the folder to additionalRoots'
      : undefined;
  },
};
