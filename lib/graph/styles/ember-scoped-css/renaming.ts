// Which literals of a `class` attribute ember-scoped-css renames.
import {
  forEachNode,
  isCall,
  getString,
  type AttrNode,
  type Call,
  type Expression,
  type Node,
} from '../../../extract/template/nodes.ts';
import { getOutline } from '../../../extract/template/outline.ts';
import type { Template } from '../../../state/index.ts';
import type { ClassWord } from '../class-words.ts';
import type { ScopedCssBuild } from './build.ts';

/** The literals that are renamed. Those with one group are joined first, so they can form one name. */
export type Groups = Map<Node, object>;

const MAX_FOLDED_CONDITIONS = 2;

function listLiterals(root: Node): Node[] {
  const literals: Node[] = [];
  forEachNode(root, (node) => void (getString(node) !== undefined && literals.push(node)));
  return literals;
}

/** Before 3.4: every string between the quotes, whatever it is for, and nothing in an unquoted mustache. */
export function getEveryLiteral(parts: readonly Node[]): Groups {
  return new Map(
    parts.flatMap((part) => (part.type === 'TextNode' ? part : listLiterals(part))).map((node) => [node, node]),
  );
}

class HelperFollower {
  readonly groups: Groups = new Map();
  readonly #template: Template;

  constructor(template: Template) {
    this.#template = template;
  }

  /** A `concat` at the top is spliced into the attribute, where strings that touch become one text. */
  addPart(node: Node): void {
    if (!this.#isCallOf(node, 'concat'))
      return node.type === 'TextNode' ? void this.groups.set(node, node) : this.#follow(node, false);
    let text = {};
    for (const param of this.#flattenConcat(node)) {
      if (getString(param) !== undefined) this.groups.set(param, text);
      else {
        text = {};
        this.#follow(param, false);
      }
    }
  }

  /** The tool goes by the name as it is written. */
  #isCallOf<Name extends string>(node: Node, ...names: Name[]): node is Call & { path: { head: Name } } {
    if (!isCall(node) || node.path.type !== 'PathExpression' || node.path.tail.length > 0) return false;
    return (names as string[]).includes(node.path.head) && !getOutline(this.#template).bindings.has(node.path);
  }

  #flattenConcat({ params }: Call): Expression[] {
    return params.flatMap((param) => (this.#isCallOf(param, 'concat') ? this.#flattenConcat(param) : param));
  }

  #follow(node: Node, isParam = true): void {
    if (isParam && getString(node) !== undefined) this.groups.set(node, node);
    else if (this.#isCallOf(node, 'if', 'unless')) for (const branch of node.params.slice(1)) this.#follow(branch);
    else if (this.#isCallOf(node, 'concat')) this.#followNestedConcat(node);
  }

  #followNestedConcat(node: Call): void {
    const texts = node.params.map((param) => getString(param) ?? '');
    const fuses = texts.some((text, index) => index > 0 && !/\s$/.test(texts[index - 1]!) && !/^\s/.test(text));
    if (!fuses) return node.params.forEach((param) => this.#follow(param));
    const budget = { conditions: MAX_FOLDED_CONDITIONS };
    for (const literal of this.#listFoldedLiterals(node, budget) ?? []) this.groups.set(literal, node);
  }

  /** Undefined unless the build can work out every value that the expression may have. */
  #listFoldedLiterals(node: Node, budget: { conditions: number }): Node[] | undefined {
    if (getString(node) !== undefined) return [node];
    if (!this.#isCallOf(node, 'concat', 'if', 'unless')) return undefined;
    const isChoice = !this.#isCallOf(node as Node, 'concat');
    if (isChoice && budget.conditions-- <= 0) return undefined;
    const parts = (isChoice ? node.params.slice(1, 3) : node.params).map((param) =>
      this.#listFoldedLiterals(param, budget),
    );
    return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  }
}

export function getRenamedLiterals(build: ScopedCssBuild, template: Template, { name, value }: AttrNode): Groups {
  if (name !== 'class') return new Map();
  const parts = value.type === 'ConcatStatement' ? value.parts : [value];
  if (!build.followsHelpers) return getEveryLiteral(value.type === 'MustacheStatement' ? [] : parts);
  const follower = new HelperFollower(template);
  for (const part of parts) follower.addPart(part);
  return follower.groups;
}

/** The scoped class that a word comes out as, if it comes out as one. Text from run time is taken to be a space. */
export function listScopedNames(word: ClassWord, groups: Groups, classes: ReadonlySet<string>): string[] {
  const runs: { text: string; group?: object }[] = [];
  for (const piece of word) {
    const [group, last] = [piece && groups.get(piece.node), runs.at(-1)];
    if (piece && group && last?.group === group) last.text += piece.text;
    else runs.push({ text: piece?.text ?? ' ', group });
  }
  const built = runs.map(({ text, group }) => (group && classes.has(text) ? `${text}\0` : text)).join('');
  return built
    .split(' ')
    .flatMap((name) => (name !== '' && name.indexOf('\0') === name.length - 1 ? name.slice(0, -1) : []));
}
