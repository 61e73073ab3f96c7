// Follows an instance and its `args` through one template.
import { createEmptyUse, type EscapingValue, type InstanceSide, type InstanceUse } from '../../extract/facts.ts';
import { addKey } from '../../extract/script/instance-use.ts';
import { ANY_KEY, joinKeys, type Key } from '../../extract/script/keys.ts';
import { getString, type Call, type Expression } from '../../extract/template/nodes.ts';
import { getOutline } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import type { Component } from '../components/index.ts';
import {
  DYNAMIC,
  evaluate,
  expandText,
  getFixedText,
  getHelper,
  getLiteral,
  listOptions,
  type Invocation,
  type Value,
} from '../evaluation/index.ts';
import { listPositionalNames } from './positionals.ts';
import { findUses, getParts, type Use } from './uses.ts';

/** The strings that one call passes, by the name of the argument. */
export type GivenStrings = Record<string, string>;

export interface Receiver {
  component: Component;
  name: string;
  strings: GivenStrings;
}

export interface TemplateUse extends InstanceUse {
  /** The components that get the instance, each with the name of that argument. */
  receivers: Receiver[];
  /** The files of the helpers and modifiers that get it. */
  helpers: string[];
}

const listGivenStrings = ({ args }: Invocation): GivenStrings =>
  Object.fromEntries(
    args.flatMap(({ name, node }) => {
      const value = getLiteral(node)?.value;
      return typeof value === 'string' ? [[name, value]] : [];
    }),
  );

class TemplateReader {
  readonly found: TemplateUse = { ...createEmptyUse(), receivers: [], helpers: [] };
  readonly #graph: Graph;
  readonly #template: Template;

  readonly #strings: GivenStrings;

  constructor(graph: Graph, template: Template, strings: GivenStrings) {
    this.#strings = strings;
    this.#graph = graph;
    this.#template = template;
  }

  /** Records a use whose path starts at the instance, or at its `args`. */
  add(what: EscapingValue, use: Use, isOwnProperty: boolean): void {
    const [first, ...rest] = use.path;
    if (first === undefined) return this.#addWhole(what, use);
    if (what === 'instance' && (first === 'args' || first === 'attrs'))
      return this.add('args', { ...use, path: rest }, false);
    this.found[what === 'args' ? 'args' : 'reads'].push(first);
    // Whatever gets the property may bind it both ways. The template's own `this.name` is looked at more closely.
    if (what === 'instance' && rest.length === 0 && use.kind !== 'invoked' && !isOwnProperty)
      this.found.writes.push(first);
  }

  #addWhole(what: EscapingValue, use: Use): void {
    if (use.kind === 'forwarded') return this.#addGiven(what, use.invocation, use.name);
    if (!('invocation' in use) || (use.kind === 'tested' && use.helper?.tests === 'first')) return;
    const { helper, index, invocation } = use;
    const { params } = invocation.node as Call;
    const side = what === 'args' ? 'args' : 'reads';
    if (helper?.result === 'get' && index === 0) {
      const isAssigned =
        what === 'instance' &&
        findUses(this.#graph, this.#template, invocation.node).some(({ kind }) => kind === 'assigned');
      return this.#addKeys(this.#listKeys(params[1]), isAssigned ? [side, 'writes'] : [side]);
    }
    if (helper?.name === 'each-in') return this.#addKeys([ANY_KEY], ['args', side]);
    if (what === 'instance' && helper?.name === 'set' && index === 0)
      return this.#addKeys(this.#listKeys(params[1]), ['writes']);
    // A string beside it is a key, as in `(toggle "isOpen" this)`.
    const keys =
      helper?.name === 'yield' || helper?.name === 'component' ? [] : params.flatMap((param) => getString(param) ?? []);
    this.#addKeys(keys, ['reads', 'writes']);
    if (keys.length === 0 || what === 'args') this.#addGiven(what, invocation);
  }

  #addKeys(keys: Key[], sides: InstanceSide[]): void {
    for (const key of keys) for (const side of sides) addKey(this.found, side, key);
  }

  #listKeys(node: Expression | undefined): Key[] {
    const texts = node ? expandText(evaluate(this.#graph, this.#template, node)) : [[DYNAMIC]];
    const getKey = (part: Value): Key =>
      (part.kind === 'argument' && part.template === this.#template
        ? own(this.#strings, part.name)
        : getFixedText(part)) ?? ANY_KEY;
    return texts.map((parts) => parts.map(getKey).reduce(joinKeys, ''));
  }

  #addUnseen(what: EscapingValue, name?: string): void {
    if (name !== undefined) this.found.escapes.push({ what, to: 'field', name });
    this.found.escapes.push({ what, to: 'unseen' });
  }

  #addGiven(what: EscapingValue, invocation: Invocation, name?: string): void {
    if (what === 'args') return this.#addUnseen(what);
    if (getHelper(this.#graph, this.#template, invocation.node)?.ignoresMembers) return;
    if (!invocation.callees || name === undefined) this.#addUnseen(what, name);
    for (const option of listOptions(invocation.target)) {
      if (option.kind === 'helper') this.found.helpers.push(...option.files);
      if (option.kind !== 'component') continue;
      const { component } = option;
      const names = name === undefined ? listPositionalNames(this.#graph, component) : [name];
      this.found.receivers.push(
        ...names.map((each) => ({ component, name: each, strings: listGivenStrings(invocation) })),
      );
    }
  }
}

/** Says what a template does with its `this`, or with any argument or property of one name, if that is an instance. */
export function readInstanceUseInTemplate(
  graph: Graph,
  template: Template,
  holder: string,
  strings: GivenStrings = {},
): TemplateUse {
  const reader = new TemplateReader(graph, template, strings);
  for (const node of getOutline(template).nodes) {
    if (node.type !== 'PathExpression' && (node.type !== 'ElementNode' || !node.tag.includes('.'))) continue;
    const parts = getParts(node);
    const index = parts.findIndex((part) => part === holder || part === `@${holder}`);
    if (index < 0) continue;
    const path = parts.slice(index + 1);
    // Where a member goes is no matter, and most paths have one.
    const isMember = path.length > (path[0] === 'args' || path[0] === 'attrs' ? 1 : 0);
    const uses: Use[] = isMember
      ? [{ kind: node.type === 'ElementNode' ? 'invoked' : 'rendered', node, path }]
      : findUses(graph, template, node, path);
    for (const use of uses) reader.add('instance', use, parts[0] === 'this' && index === 0 && use.path.length === 1);
  }
  return reader.found;
}
