// The edits that rename an argument, and the places where that is not sure.
import {
  getComponentKind,
  getComponentOfClass,
  listOwners,
  listSubclasses,
  type Component,
} from '../../checker/components/index.ts';
import { getArguments, getArgumentUses, getParts, listArgumentReads } from '../../checker/contracts/index.ts';
import {
  getUnknownReason,
  listInvocations,
  listPossibleComponents,
  type Member,
} from '../../checker/evaluation/index.ts';
import { findModulesWithText, findReferences } from '../../checker/references/index.ts';
import { resolveExport, type ClassDefinition } from '../../checker/resolve/index.ts';
import { getSignature } from '../../checker/types/index.ts';
import { isHandedOnInProject } from '../../checker/usage/index.ts';
import { getLastName } from '../../extract/expression.ts';
import type { ArgumentRead } from '../../extract/script/instance-use.ts';
import { getKey, getParentOrSelf, getString } from '../../extract/script/syntax.ts';
import { readDeclaration } from '../../extract/script/variables.ts';
import { createNameChange } from '../../rule/index.ts';
import { findFileWithStem, isLocalFile, type Graph, type Module, type Template } from '../../state/index.ts';
import { addTo } from '../../support/collections.ts';
import { insert, replace, type Edit } from '../../support/edits.ts';
import { Lines } from '../../support/lines.ts';
import { withoutExtension } from '../../support/paths.ts';
import { getEditor } from '../script-editor.ts';
import { listReadsInClass, readScript } from '../signatures/class-code.ts';
import { listCommentsOn } from '../signatures/declaration.ts';
import { findExportName } from '../signatures/declared-types.ts';
import { printKey } from '../signatures/type.ts';
import { findDeclaredArgument } from '../signatures/value-types.ts';
import { DocTypes } from './doc-types.ts';
import { listNamesInKeys } from './keys.ts';
import {
  getPlaceOfClass,
  getPlaceOfComponent,
  listPlacesOfOpenArguments,
  listPlacesOfReads,
  type FileOffset,
} from './obstacles.ts';
import { TypeUses, type Declarations } from './type-uses.ts';

const SHARED_DECLARATION = 'another component or package shares this declaration';

/** Collects the edits of each file, and the places that stand in the way. */
export class ArgumentRenaming {
  readonly edits = new Map<Module, Edit[]>();
  readonly unsurePlaces: string[] = [];

  constructor(
    private readonly graph: Graph,
    private readonly component: Component,
    private readonly from: string,
    private readonly to: string,
  ) {}

  markUnsure({ file, text }: Module, offset: number, reason: string): void {
    this.unsurePlaces.push(
      `${this.graph.project.displayPath(file)}:${new Lines(text).getPosition(offset).line}  ${reason}`,
    );
  }

  markAll(places: FileOffset[], reason: string): void {
    for (const { module, start } of places) this.markUnsure(module, start, reason);
  }

  renameInCalls(): void {
    const { graph, component, from, to } = this;
    const mayBeHidden = component.template !== undefined && isHandedOnInProject(graph, component.template);
    for (const template of findModulesWithText(graph, from).flatMap(({ templates }) => templates)) {
      const { module, facts } = template;
      if (!facts.tree) this.markUnsure(module, facts.offset, 'this template does not parse');
      for (const { role, target, callees, args } of listInvocations(graph, template)) {
        const isIt = listPossibleComponents(target).includes(component);
        for (const { node } of args.filter(({ name }) => name === from)) {
          const isUnknown =
            !callees && (role === 'render' || role === 'curry') && getUnknownReason(target) !== undefined;
          if (isIt && args.some(({ name }) => name === to))
            this.markUnsure(module, facts.offset + node.start, `this call passes @${to} already`);
          else if (isIt && callees?.every((each) => each.component === component))
            this.#editTemplate(template, [node.start + (node.type === 'AttrNode' ? 1 : 0)]);
          else if (isIt || (isUnknown && mayBeHidden))
            this.markUnsure(module, facts.offset + node.start, 'this call may render it, or another component');
        }
      }
    }
  }

  renameInTemplate(template: Template): void {
    for (const { node } of listArgumentReads(this.graph, template, this.from)) {
      const parts = getParts(node);
      const skip = parts[0]?.startsWith('@') ? 1 : parts.slice(0, parts.indexOf(this.from, 1)).join('.').length + 1;
      const starts = createNameChange(template, node, this.from, this.to, skip)?.edits.map(({ start }) => start);
      this.#editTemplate(template, starts ?? [node.start]);
    }
  }

  /** Renames each read of `args`, under whatever name the class has it, and `'args.name'` in a key. */
  renameInClass(definition: ClassDefinition): void {
    const { graph, from } = this;
    const { module } = definition;
    for (const read of listReadsInClass(graph, definition, from)) this.#renameRead(definition, read);
    for (const { start, isShared } of listNamesInKeys(graph, definition, from)) this.#edit(module, start, isShared);
    const traced = readScript(graph, module).classes.flatMap(({ places }) => places.reads.map(({ key }) => key.start));
    for (const { receiver, start = 0 } of findReferences(graph, module, from))
      if (receiver && getLastName(receiver) === 'args' && !traced.includes(start))
        this.markUnsure(module, start, 'these may be its arguments, or those of another component');
  }

  #renameRead({ module, facts }: ClassDefinition, { key, holder }: ArgumentRead): void {
    const { reader } = readScript(this.graph, module);
    const value = holder.type === 'ObjectPattern' ? readDeclaration(reader, holder) : reader.of(holder);
    const isArgs =
      value.kind === 'parameter'
        ? value.of === facts.constructorAt
        : 'name' in value && (value.name === 'args' || value.name === 'attrs');
    if (!isArgs) return this.markUnsure(module, key.start, 'this may read another object too');
    const [use, to] = [getParentOrSelf(key), printKey(this.to)];
    if (use.type === 'Property' && !use.computed)
      return this.#add(module, use.shorthand ? insert(key.start, `${to}: `) : replace(key, to));
    if (use.type === 'MemberExpression' && !use.computed) return this.#edit(module, key.start, to !== this.to);
    this.#edit(module, key.start + 1, getString(key) === undefined);
  }

  renameInSignature({ file, at }: Member): void {
    const { graph, component } = this;
    const module = graph.store.getModule(file ?? '');
    const namesakes = getEditor(graph, module).nodes.flatMap((node) =>
      (node.type === 'TSPropertySignature' || node.type === 'TSMethodSignature') && getKey(node) === this.from
        ? node
        : [],
    );
    const member = namesakes.find(({ start }) => start === at);
    const sharers = findModulesWithText(graph, this.from)
      .flatMap(({ templates }) => templates.flatMap((each) => listOwners(graph, each)))
      .filter((other) => other !== component)
      .map((other) => findDeclaredArgument(graph, other, this.from));
    if (member && isLocalFile(graph, module.file) && !sharers.some((each) => each?.file === file && each?.at === at))
      return this.#add(module, replace(member.key, printKey(this.to)));
    const start = (member ?? namesakes[0])?.start ?? Math.max(0, module.text.indexOf(this.from));
    this.markUnsure(module, start, member ? SHARED_DECLARATION : 'its type is put together from other types');
  }

  /** Renames the key in a signature that is written in JSDoc, and gives the types that make up that signature. */
  renameInComments(home: Module): Declarations['docs'] {
    const { graph, component, from } = this;
    const editor = getEditor(graph, home);
    const [types, othersTypes] = [new DocTypes(editor.script.comments), new DocTypes(editor.script.comments)];
    const others = home.templates.flatMap((each) => listOwners(graph, each)).filter((other) => other !== component);
    const shared = others
      .flatMap((other) => othersTypes.listAttached(listCommentsOn(editor, other)))
      .flatMap((signature) => othersTypes.listKeys(signature, from));
    const attached = types.listAttached(listCommentsOn(editor, component));
    const signatures = attached.length === 0 && others.length === 0 ? types.listNamed() : attached;
    const keys = signatures.flatMap((signature) => types.listKeys(signature, from));
    for (const key of keys) {
      if (shared.some(({ start }) => start === key.start)) this.markUnsure(home, key.start, SHARED_DECLARATION);
      else this.#add(home, replace(key, key.isInTag ? this.to : printKey(this.to)));
    }
    for (const start of keys.length === 0 && attached.length > 0 ? types.unread : [])
      this.markUnsure(home, start, 'this JSDoc type may declare it, and cannot be followed');
    const leading = [...types.followed].filter(([, type]) => types.listKeys(type, from).length > 0);
    const starts = [...signatures, ...types.followed.values()].flatMap(({ at, properties = [] }) => [
      at,
      ...properties.map(({ typeStart }) => typeStart),
    ]);
    return { home, names: leading.map(([name]) => name), starts };
  }

  /** Renames the key where a type picks it, as `WithBoundArgs<typeof Card, 'title'>` does, unless other code has that type. */
  renameInTypes(declarations: Declarations): void {
    const { picks, others } = new TypeUses(this.graph, this.from, declarations);
    for (const { module, start } of picks) this.#edit(module, start);
    this.markAll(others, 'this uses the type that declares it');
  }

  #editTemplate({ module, facts }: Template, starts: number[]): void {
    for (const start of starts) this.#edit(module, facts.offset + start);
  }

  #edit(module: Module, start: number, isUnsure = false): void {
    if (isUnsure || !module.text.startsWith(this.from, start))
      this.markUnsure(module, start, 'this cannot be rewritten as it is spelt');
    else this.#add(module, replace({ start, end: start + this.from.length }, this.to));
  }

  /** Adds an edit, unless another search has already led to its place. */
  #add(module: Module, edit: Edit): void {
    if (!this.edits.get(module)?.some(({ start }) => start === edit.start)) addTo(this.edits, module, edit);
  }
}

/** Finds what a declaration file beside a component says that it is. */
function findDeclaredClass(graph: Graph, { class: definition, template }: Component): ClassDefinition | undefined {
  const holder = (definition ?? template)!;
  const { file } = holder.module;
  const stem = withoutExtension(file);
  const extension = file.slice(stem.length);
  const twinFile = findFileWithStem(graph, stem, ['.d.ts', `${extension}.d.ts`, `.d${extension}.ts`]);
  const name = findExportName(graph, holder)?.name;
  const twin = twinFile && name ? resolveExport(graph, graph.store.getModule(twinFile), name) : undefined;
  return twin?.kind === 'class' ? twin : undefined;
}

/** Whether a signature gives `Args` a type whose members cannot be listed, such as a generic of a package that is not installed. */
function hasUnreadArgs(graph: Graph, component: Component): boolean {
  const { type, named } = getSignature(graph, component) ?? {};
  return named?.kind === 'unknown' && (type?.kind !== 'object' || type.members.has('Args'));
}

export function collectArgumentEdits(graph: Graph, component: Component, from: string, to: string): ArgumentRenaming {
  const renaming = new ArgumentRenaming(graph, component, from, to);
  const { template, class: definition } = component;
  const home = (definition ?? template)!.module;
  const { open } = getArguments(graph, component);
  const place = getPlaceOfComponent(graph, component);
  if (getComponentKind(graph, component).kind === 'classic')
    renaming.markAll([place], 'in a classic component it is a property too, which any code may use');
  else if (open) renaming.markAll(listPlacesOfOpenArguments(graph, component, open), open);
  for (const subclass of definition ? listSubclasses(graph, definition) : [])
    renaming.markAll([getPlaceOfClass(graph, subclass)], 'this subclass takes the argument too');
  if (template && !listOwners(graph, template).includes(component))
    renaming.markUnsure(template.module, template.facts.offset, 'this template is inherited');
  renaming.renameInCalls();
  if (template) renaming.renameInTemplate(template);
  if (definition) renaming.renameInClass(definition);
  for (const reader of getArgumentUses(graph, component, from).readers.filter((each) => each !== definition))
    renaming.markAll(listPlacesOfReads(graph, reader, from), 'this base class or mixin reads it');
  const twin = findDeclaredClass(graph, component);
  const components = twin ? [component, getComponentOfClass(graph, twin)] : [component];
  const members = components.flatMap((signed) => findDeclaredArgument(graph, signed, from) ?? []);
  for (const member of members) renaming.renameInSignature(member);
  if (members.length === 0 && /ts$/.test(home.file) && hasUnreadArgs(graph, component))
    renaming.markAll([place], 'its signature may declare it, and cannot be followed');
  const docs = home.file.endsWith('.hbs') ? undefined : renaming.renameInComments(home);
  renaming.renameInTypes({ components, members, docs });
  return renaming;
}
