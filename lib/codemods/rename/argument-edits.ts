// The edits that rename an argument, and the places where that is not sure.
import { getComponentKind, listOwners, listSubclasses, type Component } from '../../checker/components/index.ts';
import { getArguments, getArgumentUses, getParts, listArgumentReads } from '../../checker/contracts/index.ts';
import {
  getUnknownReason,
  listInvocations,
  listPossibleComponents,
  type Member,
} from '../../checker/evaluation/index.ts';
import { findModulesWithText, findReferences } from '../../checker/references/index.ts';
import { findImportedFile } from '../../checker/resolve/index.ts';
import { isHandedOnInProject } from '../../checker/usage/index.ts';
import { getLastName } from '../../extract/expression.ts';
import { listNodes } from '../../extract/script/specifiers.ts';
import {
  getIdentifierName,
  getString,
  listAncestors as listScriptAncestors,
  type Node,
} from '../../extract/script/syntax.ts';
import { createNameChange } from '../../rule/index.ts';
import { isLocalFile, type Graph, type Module, type Template } from '../../state/index.ts';
import { addTo } from '../../support/collections.ts';
import { insert, replace, type Edit } from '../../support/edits.ts';
import { Lines } from '../../support/lines.ts';
import { parseImportId } from '../import-list.ts';
import { getEditor } from '../script-editor.ts';
import { printKey } from '../signatures/type.ts';
import { findDeclaredArgument } from '../signatures/value-types.ts';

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

  /** Renames `this.args.name`, a destructuring of `args`, and `'args.name'` in a key. */
  renameInClass(module: Module): void {
    const { from, to } = this;
    const { tree } = getEditor(this.graph, module);
    const reads = findReferences(this.graph, module, from).filter(
      ({ receiver }) => receiver && getLastName(receiver) === 'args',
    );
    const isRead = (start: number): boolean => reads.some((each) => each.start === start);
    for (const { property } of tree.all('MemberExpression').filter((node) => isRead(node.property.start)))
      this.#edit(
        module,
        property.start + (property.type === 'Identifier' ? 0 : 1),
        property.type === 'Identifier' && printKey(to) !== to,
      );
    for (const { key, shorthand } of tree.all('Property').filter(({ start }) => isRead(start)))
      addTo(this.edits, module, shorthand ? insert(key.start, `${printKey(to)}: `) : replace(key, printKey(to)));
    for (const literal of tree.all('Literal')) {
      const text = getString(literal) ?? '';
      if (text === `args.${from}` || text.startsWith(`args.${from}.`))
        this.#edit(module, literal.start + "'args.".length);
    }
    if (module.facts.classes.filter(({ args }) => args.includes(from)).length > 1)
      this.markUnsure(module, 0, `more than one class here reads @${from}`);
  }

  renameInSignature({ file, at }: Member): void {
    const { graph, component } = this;
    const module = graph.store.getModule(file ?? '');
    const member = getEditor(graph, module).nodes.find((node) => node.start === at && node.type.endsWith('Signature'));
    const sharers = findModulesWithText(graph, this.from)
      .flatMap(({ templates }) => templates.flatMap((each) => listOwners(graph, each)))
      .filter((other) => other !== component)
      .map((other) => findDeclaredArgument(graph, other, this.from));
    if (
      !member ||
      !('key' in member) ||
      !isLocalFile(graph, module.file) ||
      sharers.some((each) => each?.file === file && each?.at === at)
    )
      this.markUnsure(module, at ?? 0, 'another component or package shares this declaration');
    else addTo(this.edits, module, replace(member.key, printKey(this.to)));
  }

  /** Renames the key where a type picks it from the component, as `WithBoundArgs<typeof Card, 'title'>` does. */
  renameInTypes(module: Module, home: Module): void {
    const editor = getEditor(this.graph, module);
    const isFromHome = (node: Node): boolean => {
      const id = editor.findImportId(node);
      return id === undefined
        ? module === home && /Signature$|Args$/.test(getIdentifierName(node) ?? '')
        : findImportedFile(this.graph, module.file, parseImportId(id).source) === home.file;
    };
    for (const node of editor.nodes) {
      if (node.type !== 'TSLiteralType' || getString(node.literal) !== this.from) continue;
      const type = listScriptAncestors(node).find(
        ({ type: kind }) => kind === 'TSTypeReference' || kind === 'TSIndexedAccessType',
      );
      if (type && listNodes(type).some((each) => each.type === 'Identifier' && isFromHome(each)))
        this.#edit(module, node.start + 1);
    }
  }

  #editTemplate({ module, facts }: Template, starts: number[]): void {
    for (const start of starts) this.#edit(module, facts.offset + start);
  }

  #edit(module: Module, start: number, isUnsure = false): void {
    if (isUnsure || !module.text.startsWith(this.from, start))
      this.markUnsure(module, start, 'this cannot be rewritten as it is spelt');
    else addTo(this.edits, module, replace({ start, end: start + this.from.length }, this.to));
  }
}

export function collectArgumentEdits(graph: Graph, component: Component, from: string, to: string): ArgumentRenaming {
  const renaming = new ArgumentRenaming(graph, component, from, to);
  const { template, class: definition } = component;
  const home = (definition ?? template)!.module;
  const { open } = getArguments(graph, component);
  if (getComponentKind(graph, component).kind === 'classic')
    renaming.markUnsure(home, 0, 'in a classic component it is a property too, which any code may use');
  else if (open) renaming.markUnsure(home, 0, open);
  for (const { module } of definition ? listSubclasses(graph, definition) : [])
    renaming.markUnsure(module, 0, 'this subclass takes the argument too');
  if (template && !listOwners(graph, template).includes(component))
    renaming.markUnsure(template.module, 0, 'this template is inherited');
  renaming.renameInCalls();
  if (template) renaming.renameInTemplate(template);
  for (const reader of getArgumentUses(graph, component, from).readers) {
    if (reader === definition) renaming.renameInClass(reader.module);
    else renaming.markUnsure(reader.module, 0, 'this base class or mixin reads it');
  }
  const declared = findDeclaredArgument(graph, component, from);
  if (declared) renaming.renameInSignature(declared);
  for (const module of findModulesWithText(graph, from).filter(
    ({ file, facts }) => /\.g?ts$/.test(file) && !facts.problem,
  ))
    renaming.renameInTypes(module, home);
  for (const { value, start } of home.file.endsWith('.hbs') ? [] : getEditor(graph, home).script.comments) {
    const index = /@(typedef|type|extends)\b/.test(value) ? value.search(new RegExp(`(?<![\\w$-])${from}\\??:`)) : -1;
    if (index !== -1)
      addTo(renaming.edits, home, replace({ start: start + 2 + index, end: start + 2 + index + from.length }, to));
  }
  return renaming;
}
