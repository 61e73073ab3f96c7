// ember-scoped-css renames each class, and marks each element that a tag or attribute selector names.
import { simplesOf, type Compound, type Selector, type Simple } from '../../../extract/css/facts.ts';
import { attributeOf, stringOf, type ElementNode } from '../../../extract/template/nodes.ts';
import { nodesOf, rootOf } from '../../../extract/template/outline.ts';
import { TREE_EXTENSIONS, type Graph, type Module, type Template } from '../../../state/index.ts';
import { unique } from '../../../support/collections.ts';
import { withoutExtension } from '../../../support/paths.ts';
import { words } from '../../../support/text.ts';
import { isMainTemplate } from '../../resolve/index.ts';
import { invocationsByNode } from '../../templates/index.ts';
import { isJudged, type Sheet } from '../sheets.ts';
import { firstUnmatchedPart, templatesWith, type StyleTool, type UndefinedClass, type UnmatchedPart } from '../tool.ts';
import { buildFor, buildOf, isProcessed, stylesheetPathOf, type Build } from './build.ts';
import { helperCallsIn, isScoped, scopedClassesOf, usesIn } from './uses.ts';

/** A template and its script have one name but for the extension, and so one hash. */
function namesakesOf(graph: Graph, { module }: Template): Module[] {
  const files = TREE_EXTENSIONS.map((extension) => withoutExtension(module.file) + extension);
  return [
    module,
    ...files
      .filter((file) => file !== module.file && graph.project.disk.isFile(file))
      .map((file) => graph.store.moduleAt(file)),
  ];
}

const givenToHelper = (graph: Graph, template: Template): string[] =>
  helperCallsIn(graph, template).flatMap(({ params }) => params.flatMap((param) => words(stringOf(param) ?? '')));

interface Marked {
  node: ElementNode;
  isComponent: boolean;
  classes: string[];
}

/** All that carries one file's hash once it is built. */
class Output {
  readonly #build: Build;
  readonly #written: Set<string>;
  /** Names that may end up on any element, and those that another rule explains. */
  readonly #loose: Set<string>;
  readonly #joined: Set<string>;
  readonly #elements: ElementNode[];
  readonly #marked: Marked[] = [];

  constructor(graph: Graph, build: Build, modules: Module[], templates: Template[]) {
    const uses = templates.flatMap((template) => usesIn(graph, template) ?? []);
    const sheets = uses.flatMap((each) => each.sheets);
    this.#build = build;
    this.#joined = new Set(sheets.flatMap(({ facts }) => facts.joinedClasses));
    this.#loose = new Set([
      ...modules.flatMap(({ facts }) => facts.scopedClasses),
      ...templates.flatMap((template) => givenToHelper(graph, template)),
      ...sheets.flatMap(({ facts }) => facts.composed.map(({ name }) => name)),
      ...uses.flatMap(({ misses }) => misses.flatMap(({ names }) => names)),
    ]);
    this.#written = new Set(uses.flatMap(({ renamed }) => [...renamed.values()].flat()));
    this.#elements = templates.flatMap((template) => nodesOf(template, 'ElementNode'));
    for (const template of templates) this.#mark(graph, template);
  }

  unmatchedPartIn(selector: Selector): UnmatchedPart | undefined {
    const unmatched = firstUnmatchedPart(selector, (part) => (isScoped(part) ? this.#whyUnmatched(part) : undefined));
    if (!unmatched)
      return this.#build.scopesAttributes
        ? selector.map((compound) => this.#unmarked(compound)).find(Boolean)
        : undefined;
    const isOfContext =
      selector.length > 1 && selector[0]?.includes(unmatched.part) && !this.unmatchedPartIn(selector.slice(1));
    const isBesideOwnClass = selector.some(
      (compound) =>
        compound.includes(unmatched.part) && compound.some((part) => part.kind === 'class' && this.#has(part.name)),
    );
    return {
      ...unmatched,
      wantsGlobal:
        unmatched.wantsGlobal ||
        isOfContext ||
        isBesideOwnClass ||
        !!unmatched.part.isAfterGlobal ||
        !!unmatched.part.wrapper,
    };
  }

  #has(name: string): boolean {
    return this.#written.has(name) || this.#loose.has(name);
  }

  #mark(graph: Graph, template: Template): void {
    const { sheets = [], renamed } = usesIn(graph, template) ?? {};
    const parts = sheets.flatMap(({ facts }) => simplesOf(facts)).filter(isScoped);
    const tags = new Set(parts.filter(({ kind }) => kind === 'tag' || kind === 'argument').map(({ name }) => name));
    const attributes = new Set(
      this.#build.scopesAttributes ? parts.filter(isMarkingAttribute).map(({ name }) => name) : [],
    );
    for (const node of nodesOf(template, 'ElementNode')) {
      const classAttribute = attributeOf(node, 'class');
      const isByTag =
        tags.has(node.tag) &&
        (this.#build.scopesAttributes || !classAttribute || classAttribute.value.type === 'TextNode');
      const isByAttribute =
        attributes.size > 0 &&
        node.attributes.some(({ name }) => name === '...attributes' || attributes.has(name.toLowerCase()));
      const classes = (classAttribute && renamed?.get(classAttribute)) ?? [];
      if (isByTag || isByAttribute)
        this.#marked.push({ node, isComponent: invocationsByNode(graph, template).has(node), classes });
    }
  }

  #whyUnmatched(part: Simple): UnmatchedPart | undefined {
    const { kind, name, value = '' } = part;
    const unmatched = (reason: string, wantsGlobal = false): UnmatchedPart => ({ part, reason, wantsGlobal });
    if (kind === 'class' && this.#has(name)) return undefined;
    if (kind === 'class' && this.#joined.has(name))
      return {
        ...unmatched(`ember-scoped-css does not see the class ${name}, which & puts together`),
        remedy: 'Write the name whole.',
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
  #unmarked(compound: Compound): UnmatchedPart | undefined {
    const simples = compound.filter(
      (part): part is Simple => part.kind !== 'choice' && isScoped(part) && !part.isOptional,
    );
    const part = simples.find(isMarkingAttribute);
    const classes = simples
      .filter(({ kind, name }) => kind === 'class' && !this.#loose.has(name))
      .map(({ name }) => name);
    const mayMatch = (marked: Marked): boolean =>
      marked.isComponent ||
      !!attributeOf(marked.node, '...attributes') ||
      classes.every((name) => marked.classes.includes(name));
    if (!part || this.#marked.some(mayMatch)) return undefined;
    return { part, reason: `no such element has the attribute ${part.name} in the template`, wantsGlobal: true };
  }
}

function breaksArgumentOf(build: Build, pseudo: string): boolean {
  if (pseudo === ':nth-of-type') return build.breaksNthOfType;
  return pseudo.startsWith(':nth-') ? build.breaksNthChild : pseudo !== ':dir' || !build.lowersDir;
}

const isMarkingAttribute = ({ kind, name, value }: Simple): boolean =>
  kind === 'attribute' && !(name === 'class' && value);

function undefinedClassesIn(graph: Graph, template: Template): UndefinedClass[] {
  const { file } = template.module;
  const build = usesIn(graph, template)?.build;
  const path = build && stylesheetPathOf(graph, file);
  if (!path || graph.project.settingsFor(path).css.isGlobal(path)) return [];
  const modules = namesakesOf(graph, template);
  const sheets = unique(
    modules.flatMap((module) => templatesWith(module, template)).flatMap((each) => usesIn(graph, each)?.sheets ?? []),
  );
  const mayDefineMore = ({ facts, inline }: Sheet): boolean =>
    facts.isPartial ||
    (facts.imports.length > 0 && (build.inlinesImports || !!(inline && attributeOf(inline.node, 'lang'))));
  if (!sheets.every((sheet) => isJudged(graph, sheet) && !mayDefineMore(sheet))) return [];
  // Where PostCSS runs before the scoping, a name that `&` puts together is scoped in the stylesheet.
  const known = new Set(sheets.flatMap((sheet) => [...scopedClassesOf(build, sheet), ...sheet.facts.joinedClasses]));
  const inTemplate = helperCallsIn(graph, template).flatMap((node) =>
    node.params.length === 1 ? words(stringOf(node.params[0]) ?? '').map((name) => ({ node, name })) : [],
  );
  const inScripts = isMainTemplate(template) ? unique(modules.flatMap(({ facts }) => facts.scopedClasses)) : [];
  return [...inTemplate, ...inScripts.map((name) => ({ node: rootOf(template), name }))]
    .filter(({ name }) => !known.has(name))
    .map((found) => ({ ...found, file: sheets[0]?.file ?? path, known }));
}

export const emberScopedCss: StyleTool = {
  name: 'ember-scoped-css',
  isUsedBy: (graph, pkg) => buildOf(graph, pkg) !== undefined,

  scopesOf(graph, template) {
    const uses = usesIn(graph, template);
    if (!uses) return [];
    const { sheets, build } = uses;
    const modules = sheets.length > 0 ? namesakesOf(graph, template) : [];
    const templates = modules.flatMap((module) => templatesWith(module, template));
    const isReadable = modules.every(({ facts }) => !facts.problem) && templates.every(({ facts }) => facts.tree);
    const speaksForFile = isMainTemplate(template) && !modules.slice(1).some(({ file }) => file.endsWith('.hbs'));
    let output: Output | undefined;
    return sheets.map((sheet) => ({
      sheet,
      isOwner: sheet.inline !== undefined || speaksForFile,
      classes: new Set(scopedClassesOf(build, sheet)),
      unmatchedPartIn: (selector) =>
        isReadable ? (output ??= new Output(graph, build, modules, templates)).unmatchedPartIn(selector) : undefined,
    }));
  },

  undefinedClassesIn,

  whyStyleLeaks(graph, file) {
    const build = buildFor(graph, file);
    if (build && !build.hasInlineStyles)
      return `ember-scoped-css ${build.version} does not know <style scoped>. Upgrade it, or move the rules to the component's stylesheet`;
    return isProcessed(graph, file) === false
      ? 'ember-scoped-css does not process this folder. Move the file, or add the folder to additionalRoots'
      : undefined;
  },
};
