// The properties that `this` can have in a component's template.
import { isCall, type Node } from '../../extract/template/nodes.ts';
import { componentOfClass, type Component } from '../components/components.ts';
import { nameOfFile, ownersOf } from '../components/owners.ts';
import { subclassesOf } from '../components/subclasses.ts';
import { modulesMentioning } from '../files.ts';
import type { Graph } from '../graph.ts';
import { classesOf, type ClassDefinition } from '../imports/definitions.ts';
import { recursiveQuery } from '../query.ts';
import type { Template } from '../store.ts';
import { expressionOf, invocationsOf, type Invocation } from '../templates/invocations.ts';
import { instanceOf } from './instance.ts';
import { readsOf, type Read } from './reads.ts';
import { styleOf } from './style.ts';

const GLIMMER_PROPERTIES = ['isDestroying', 'isDestroyed', 'willDestroy', 'constructor', 'toString'];
const ASSIGNS = /^(mut|set|toggle|toggle-action|ref|create-ref)$/;

function mayAssignArgument(graph: Graph, { components, role, target }: Invocation, name: string): boolean {
  if (role !== 'render' && role !== 'curry') return false;
  if (!components) return target.kind !== 'keyword' && target.kind !== 'helper';
  return components.some(({ component }) => {
    if (component.builtIn) return name === 'value' || name === 'checked';
    const { kind } = styleOf(graph, component);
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

export interface UnknownProperties {
  reads: Read[];
  known: string[];
  owner: Component;
}

export function unknownPropertiesIn(graph: Graph, template: Template): UnknownProperties | undefined {
  const { properties, keys, handsOnThis } = readsOf(graph, template);
  const [owner, ...others] = properties.length > 0 ? ownersOf(graph, template) : [];
  if (!owner || others.length > 0) return undefined;
  const candidates = properties.filter(({ name }) => !template.draft?.unsure.has(`this.${name}`));
  const { kind } = styleOf(graph, owner);
  if (kind === 'template-only') {
    return surelyHasNoThis(graph, template, owner) && !template.draft?.unsure.size
      ? { reads: candidates, known: [], owner }
      : undefined;
  }
  // A classic component takes any argument as a property.
  const known = kind === 'glimmer' && !handsOnThis ? propertiesOf(graph, owner.class!) : undefined;
  if (!known) return undefined;
  const accounted = new Set([...known, ...GLIMMER_PROPERTIES, ...keys]);
  const suspects = candidates.filter(({ name }) => !accounted.has(name));
  if (suspects.length === 0) return undefined;
  const inSubclasses = subclassesOf(graph, owner.class!).map((subclass) => propertiesOf(graph, subclass));
  const isProvided = ({ name }: Read): boolean =>
    inSubclasses.some((names) => names?.includes(name) ?? true) ||
    (assignedIn(graph, template)?.has(`this.${name}`) ?? true);
  return { reads: suspects.filter((read) => !isProvided(read)), known, owner };
}
