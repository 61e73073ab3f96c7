// The properties that `this` can have in a component's template.
import { isCall, type Node } from '../../extract/template/nodes.ts';
import {
  modulesMentioning,
  prove,
  query,
  recursiveQuery,
  unknown,
  type Doubt,
  type Graph,
  type Proof,
  type Template,
  type Unknown,
} from '../../state/index.ts';
import { componentKindOf, componentOfClass, ownersOf, subclassesOf, type Component } from '../components/index.ts';
import { classesOf, nameOfFile, type ClassDefinition } from '../resolve/index.ts';
import { expressionOf, invocationsOf, type Invocation } from '../templates/index.ts';
import { instanceOf } from './instance.ts';
import { isSpeltInReach } from './reach.ts';
import { HANDS_THIS_ON, mayBuildKey, trailOf, type Trail } from './trail.ts';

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

const trailOfSubclass = query((graph, subclass: ClassDefinition): Trail => {
  const { template } = componentOfClass(graph, subclass);
  return trailOf(graph, subclass, template ? [template] : []);
});

const trailOfOwner = query((graph, template: Template): Trail =>
  trailOf(graph, ownersOf(graph, template)[0]?.class, [template]),
);

function whyMayBeSet(graph: Graph, definition: ClassDefinition, trail: Trail, name: string): Doubt {
  const gap = instanceOf(graph, definition).gap ?? trail.gap;
  if (gap) return unknown(gap);
  if (trail.members.includes(name) || trail.writes.includes(name)) return unknown('other code sets it');
  if (mayBuildKey(trail, 'writes', name)) return unknown('it sets `this` by a name built at run time');
  return trail.isShared && isSpeltInReach(graph, trail.modules, name, 'key') && unknown(HANDS_THIS_ON);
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
  /** Undefined if the class, or Ember, plainly provides it. */
  proveAbsent(name: string): Proof<'draft' | 'template' | 'class' | 'subclasses'> | Unknown | undefined;
}

/** Undefined where `this` may have any property. */
export function propertiesOfThis(graph: Graph, template: Template): ThisProperties | undefined {
  const [owner, ...others] = ownersOf(graph, template);
  if (!owner || others.length > 0) return undefined;
  const { kind } = componentKindOf(graph, owner);
  // A classic component takes any argument as a property.
  const definition = kind === 'glimmer' ? owner.class : undefined;
  if (!definition && (kind !== 'template-only' || !surelyHasNoThis(graph, template, owner))) return undefined;
  const instance = definition && instanceOf(graph, definition);
  const names = instance ? [...instance.members, ...instance.writes] : [];
  const { unsure } = template.draft ?? {};
  const proveAbsent: ThisProperties['proveAbsent'] = (name) => {
    if (definition && (names.includes(name) || GLIMMER_PROPERTIES.includes(name))) return undefined;
    return prove({
      draft: () =>
        Boolean(definition ? unsure?.has(`this.${name}`) : unsure?.size) &&
        unknown('the script around an unsaved template is not known'),
      template: () =>
        definition && (assignedIn(graph, template)?.has(`this.${name}`) ?? true) && unknown('the template may set it'),
      class: () => definition && whyMayBeSet(graph, definition, trailOfOwner(graph, template), name),
      subclasses: () =>
        definition &&
        subclassesOf(graph, definition)
          .map((subclass) => whyMayBeSet(graph, subclass, trailOfSubclass(graph, subclass), name))
          .find(Boolean),
    });
  };
  return { owner, names, proveAbsent };
}
