// What must change in a loose template for strict mode: its free names, and the strings that name something.
import {
  fallsBackToThis,
  getEvaluator,
  getHelper,
  getKeyword,
  isContent,
  isFreeName,
  isTestSelector,
  listCalleeKinds,
} from '../../checker/evaluation/index.ts';
import { findMethod } from '../../checker/calls/index.ts';
import { isEmberFrom, NAME_KINDS, resolveLoose, tagToName, type NameKind } from '../../checker/resolve/index.ts';
import {
  findAttribute,
  findPair,
  getString,
  isCall,
  type Call,
  type ElementNode,
  type Expression,
  type Node,
  type PathExpression,
} from '../../extract/template/nodes.ts';
import { getOutline, getParentOrSelf, getTagHead } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import { findFirst, own } from '../../support/collections.ts';
import { describeProblem } from '../../support/problems.ts';
import { words } from '../../support/text.ts';
import { isAtLeast } from '../../support/versions.ts';
import { findComponentStrings } from './dynamic.ts';
import { findNameImport, type NameImport } from './imports.ts';
import { createObstacle, Obstacle, type Place } from './obstacle.ts';
import { rewriteAction, rewriteGetter, rewriteLink, type Rewrite } from './rewrites.ts';
import { listMigrations, type SourceKind } from './set-up.ts';

/** A place that must name an import. */
export interface NameUse extends Place {
  imported: NameImport;
  /** Set where the call changes in more than its name. */
  rewrite?: Rewrite;
}

export interface TemplateNames {
  /** A string that names a component may stand in a caller's template. */
  uses: NameUse[];
  /** The names that Ember looked up on `this`. */
  properties: PathExpression[];
  /** The `hasBlock` of Ember 3, and its kin. */
  blockTests: PathExpression[];
  /** The calls of `action` that must be told their target, since the template loses its `this`. */
  actions: Call[];
  /** The keywords and plain tags, which a variable of that name would take over. */
  unbound: string[];
}

const JOIN: NameImport = { kind: 'helper', name: 'join', from: { source: '@ember/runloop', name: 'join' } };

const BLOCK_TESTS = words('hasBlock hasBlockParams has-block has-block-params');

/** These give a function that has its `this` already, or needs none. */
const GIVES_CLOSURE = words('mut fn action perform');

/** Whether an expression is a function that does the same whichever `this` it is called with. */
function ignoresThis(graph: Graph, template: Template, node: Expression): boolean {
  if (node.type !== 'PathExpression')
    return GIVES_CLOSURE.includes(getKeyword(graph, template, node) ?? getHelper(graph, template, node)?.name ?? '');
  const method = findMethod(graph, template, node);
  return method !== undefined && (method.isDecorated || method.use()?.needsThis === false) && !method.findUncertainty();
}

class NameReader {
  readonly names: TemplateNames = { uses: [], properties: [], blockTests: [], actions: [], unbound: [] };
  readonly #rewritten = new Set<Node>();

  constructor(
    private readonly graph: Graph,
    private readonly template: Template,
    private readonly kind: SourceKind,
  ) {}

  readElement(node: ElementNode): void {
    const { graph, template } = this;
    for (const { attribute, name } of listMigrations(graph, template.module.file)) {
      const pkg = graph.project.findPackage(template.module.file);
      if (
        attribute &&
        findAttribute(node, attribute.name) &&
        !(pkg && isAtLeast(graph.project.findVersion(pkg, name), attribute.from))
      )
        throw this.#refuse(
          node,
          `${name} ignores ${attribute.name} in a template tag before ${attribute.from}`,
          'Upgrade it',
        );
    }
    const head = getTagHead(node);
    if (getOutline(template).bindings.has(node) || head === 'this' || /^[@:]/.test(head)) return;
    if (head !== node.tag) throw this.#refuse(node, `${head} is not in scope`, `Write this.${head} or @${head}`);
    if (getEvaluator(graph, template).getCallee(node)) this.#use({ template, node }, ['component'], tagToName(head));
    else this.names.unbound.push(head);
  }

  readPath(node: PathExpression): void {
    const { graph, template, names } = this;
    if (!isFreeName(template, node) || this.#rewritten.has(node)) return;
    const call = getParentOrSelf(template, node);
    const isCallee = isCall(call) && call.path === node && node.tail.length === 0;
    if (BLOCK_TESTS.includes(node.head) && (!isCallee || !node.head.includes('-'))) names.blockTests.push(node);
    else if (fallsBackToThis(graph, template, node) && !isTestSelector(node)) names.properties.push(node);
    else if (isCallee) this.#readCall(call, node);
    else if (isTestSelector(node)) throw this.#refuse(node, `${node.head} has no value`, `Write ${node.head}=true`);
    else throw this.#refuse(node, `${node.head} is not in scope`, `Write this.${node.head} or @${node.head}`);
  }

  #refuse(node: Node, reason: string, remedy: string): Obstacle {
    return createObstacle({ template: this.template, node }, reason, remedy);
  }

  /** Says whether the name is imported. */
  #use(place: Place, kinds: NameKind[], name: string, isString = false): boolean {
    const imported = findNameImport(this.graph, place, kinds, name, isString);
    if (imported) this.names.uses.push({ ...place, imported });
    return imported !== undefined;
  }

  #listRewrites(call: Call, head: string): Rewrite[] {
    const { graph, template } = this;
    const paths = findFirst(listMigrations(graph, template.module.file), ({ getters }) => own(getters, head));
    if (paths) return [rewriteGetter(template, call, paths)];
    if (head !== 'link-to' || call.params.length === 0) return [];
    const isBuiltIn = resolveLoose(graph, template.module, ['component'], head).kind === 'built-in';
    const isRendered = call.type === 'BlockStatement' || isContent(template, call);
    if (isBuiltIn && isRendered && !isEmberFrom(graph, template, '4.0')) return rewriteLink(template, call);
    throw this.#refuse(call, 'an imported LinkTo takes no positional arguments', 'Write <LinkTo @route=…>');
  }

  /** Says whether the call is rewritten. */
  #rewrite(call: Call, head: string): boolean {
    const rewrites = this.#listRewrites(call, head);
    for (const rewrite of rewrites) {
      const { name, node } = rewrite;
      const place = { template: this.template, node };
      const imported = findNameImport(this.graph, place, [name === 'link-to' ? 'component' : 'helper'], name);
      if (!imported) throw createObstacle(place, `${head} cannot be rewritten for this Ember`);
      this.names.uses.push({ ...place, imported, rewrite });
      this.#rewritten.add(node);
    }
    return rewrites.length > 0;
  }

  #readCall(call: Call, path: PathExpression): void {
    const { graph, template } = this;
    const { head } = path;
    if (this.#rewrite(call, head)) return;
    if (!this.#use({ template, node: path }, listCalleeKinds(template, call), head)) this.names.unbound.push(head);
    const keyword = getKeyword(graph, template, call);
    const [first] = call.params;
    if (keyword === 'outlet' && first) throw this.#refuse(call, 'it has a named outlet', 'Use {{in-element}}');
    // Only in a component does Ember still know the template's `this` afterwards.
    if (keyword === 'action' && this.kind !== 'component') this.#readAction(call);
    const kind =
      NAME_KINDS.find((each) => each === keyword) ??
      (keyword === 'ensure-safe-component' && getString(first) ? 'component' : undefined);
    if (kind && first) this.#readNamedBy(first, kind);
  }

  #readAction(call: Call): void {
    const { graph, template, names } = this;
    const [first] = call.params;
    if (first && ignoresThis(graph, template, first)) return;
    if (call.type === 'ElementModifierStatement' || getString(first) !== undefined) {
      if (!findPair(call, 'target')) names.actions.push(call);
      return;
    }
    // The helper binds a function to the template's `this`, whatever its target is. `value` reads the first argument.
    const isMethod = first?.type === 'PathExpression' && findMethod(graph, template, first);
    if (this.kind !== 'route' || !isMethod || findPair(call, 'value'))
      throw this.#refuse(
        call,
        '{{action}} binds this function to a `this`, which the template will not have',
        'Use {{fn}} with a method that has @action',
      );
    names.uses.push({ template, node: call, imported: JOIN, rewrite: rewriteAction(call, first) });
  }

  #readNamedBy(node: Expression, kind: NameKind): void {
    const { graph, template } = this;
    // Ember has never looked up a helper or a modifier by a string that is worked out at run time.
    if (kind !== 'component' && node.type !== 'Literal') return;
    const strings = findComponentStrings(graph, { template, node });
    if (!strings)
      throw this.#refuse(
        node,
        '{{component}} may get a string here, which throws in a template tag',
        'Pass a component in place of its name, and convert it by hand',
      );
    for (const place of strings) {
      const name = place.node.type === 'TextNode' ? place.node.chars : (getString(place.node) ?? '');
      if (!this.#use(place, [kind], name, true))
        throw createObstacle(place, `${name} is a keyword`, 'Call it directly');
    }
  }
}

/** Throws an obstacle where a template would not mean the same in strict mode. */
export function readNames(graph: Graph, template: Template, kind: SourceKind): TemplateNames {
  const { module, facts } = template;
  if (!facts.tree) throw new Obstacle(module.file, facts.offset, describeProblem(facts.problem), 'Mend it first');
  const closing = facts.source.indexOf('</template>');
  if (closing !== -1)
    throw new Obstacle(
      module.file,
      facts.offset + closing,
      '</template> would end the tag',
      'Remove it, or convert the file by hand',
    );
  const reader = new NameReader(graph, template, kind);
  for (const node of getOutline(template).nodes) {
    if (node.type === 'ElementNode') reader.readElement(node);
    else if (node.type === 'PathExpression') reader.readPath(node);
  }
  return reader.names;
}
