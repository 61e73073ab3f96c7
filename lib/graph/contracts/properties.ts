// The properties that `this` can have in a component's template.
import { isCall, type Node } from '../../extract/template/nodes.ts';
import { modulesMentioning, recursiveQuery, type Graph, type Template } from '../../state/index.ts';
import { componentKindOf, componentOfClass, ownersOf, subclassesOf, type Component } from '../components/index.ts';
import { classesOf, nameOfFile, type ClassDefinition } from '../resolve/index.ts';
import { expressionOf, invocationsOf, readsOf, type Invocation } from '../templates/index.ts';
import { instanceOf } from './instance.ts';

const GLIMMER_PROPERTIES = ['isDestroying', 'isDestroyed', 'willDestroy', 'constructor', 'toString'];
const ASSIGNS = /^(mut|set|toggle|toggle-action|ref|create-ref)$/;

function mayAssignArgument(graph: Graph, { callees, role, target }: Invocation, name: string): boolean {
  if (role !== 'render' && role !== 'curry') return false;
  if (!callees) return target.kind !== 'keyword' && target.kind !== 'helper';
  return callees.some(({ component }) => {
    if (component.builtIn) return name === 'value' || name === 'checked';
    const { kind } = componentKindOf(graph, component);
    if (!component.template || kind === 'classic' || kind === 'unknown') return true;
    return assignedIn(graph, component.template)?.has(`@${name}`) ?? true;
  });
}

/** Each `@x` and `this.x` that a template may assign to, as `mut` and two-way bindings do. Undefined means any. */
const assignedIn = recursiveQuery((graph, template: Template): Set<string> | undefined => {
  const assigned = new Set<string>();
  const referenceIn = (node: Node | undefined): string | undefined => {
    if (node?.type !== 'PathExpression' || node.tail.length !== (node.head === 'this' ? 1 : 0)) return undefined;
    return node.head === 'this' || node.head.startsWith('@') ? [node.head, ...node.tail].join('.') : undefined;
  };
  for (const invocation of invocationsOf(graph, template)) {
    const first =
      isCall(invocation.node) && ASSIGNS.test(invocation.name) ? referenceIn(invocation.positionals[0]) : undefined;
    if (first) assigned.add(first);
    for (const { name, node } of invocation.args) {
      const reference = referenceIn(expressionOf(node));
      if (reference && mayAssignArgument(graph, invocation, name)) assigned.add(reference);
    }
  }
  return template.facts.tree && assigned;
}, undefined);

/** Undefined where the class may have any property. */
function propertiesOf(graph: Graph, definition: ClassDefinition): string[] | undefined {
  const { members, writes, writesEscape, gap } = instanceOf(graph, definition);
  return (gap ?? writesEscape) ? undefined : [...members, ...writes];
}

/** A template with no class may still get a `this`: from the router, or from the function around it. */
function surelyHasNoThis(graph: Graph, { module, facts }: Template, owner: Component): boolean {
  const index = module.templates.findIndex((template) => template === owner.template);
  const isHandedOn = module.facts.handedOn.some((value) => value.kind === 'template' && value.index === index);
  if (nameOfFile(graph, module.file) === undefined || facts.form === 'literal' || facts.hasLexicalThis || isHandedOn)
    return false;
  return facts.form === 'tag' || !isLayoutOfAClass(graph, module.file);
}

/** A classic class of any name may import a template as its layout, or name it. */
function isLayoutOfAClass(graph: Graph, file: string): boolean {
  return modulesMentioning(graph, 'layout').some(
    (module) =>
      module.facts.strings.some((text) => text.includes('components/') && file.endsWith(`/${text}.hbs`)) ||
      classesOf(graph, module).some((definition) => componentOfClass(graph, definition).template?.module.file === file),
  );
}

export interface ThisProperties {
  owner: Component;
  /** What its class defines or sets. */
  names: string[];
  /** Also counts what Ember, a subclass or the template itself may provide. */
  mayHave(name: string): boolean;
}

/** Undefined where `this` may have any property. */
export function propertiesOfThis(graph: Graph, template: Template): ThisProperties | undefined {
  const { keys, handsOnThis } = readsOf(graph, template);
  const [owner, ...others] = ownersOf(graph, template);
  if (!owner || others.length > 0) return undefined;
  const { kind } = componentKindOf(graph, owner);
  if (kind === 'template-only')
    return surelyHasNoThis(graph, template, owner) && !template.draft?.unsure.size
      ? { owner, names: [], mayHave: () => false }
      : undefined;
  // A classic component takes any argument as a property.
  const definition = kind === 'glimmer' && !handsOnThis ? owner.class : undefined;
  const names = definition && propertiesOf(graph, definition);
  if (!definition || !names) return undefined;
  const accounted = new Set([...names, ...GLIMMER_PROPERTIES, ...keys]);
  const mayHave = (name: string): boolean =>
    accounted.has(name) ||
    (template.draft?.unsure.has(`this.${name}`) ?? false) ||
    subclassesOf(graph, definition).some((subclass) => propertiesOf(graph, subclass)?.includes(name) ?? true) ||
    (assignedIn(graph, template)?.has(`this.${name}`) ?? true);
  return { owner, names, mayHave };
}
