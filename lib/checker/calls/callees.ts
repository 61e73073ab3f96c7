// What a helper or a modifier is, and which arguments its code reads.
import { getImportId } from '../../extract/expression.ts';
import { UNREAD_PARAMETER, type FunctionUse, type ParameterUse } from '../../extract/script/functions.ts';
import type { Call } from '../../extract/template/nodes.ts';
import { EAGER_MODIFIERS, findExport } from '../../libraries/index.ts';
import type { Graph, Module, Template } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { isAtLeast } from '../../support/versions.ts';
import { findInheritedMember, getClassHierarchy } from '../components/index.ts';
import { findFunctionUse } from '../contracts/index.ts';
import { callsMethod, hasReference } from '../references/index.ts';
import {
  resolveDefinition,
  resolveExport,
  resolveMemberDefinition,
  type ClassDefinition,
  type Definition,
} from '../resolve/index.ts';
import { DYNAMIC, getEvaluator, isFreeName, listOptions } from '../evaluation/index.ts';

export interface CalleeSignature {
  role: 'helper' | 'modifier';
  file: string;
  /** How many positional arguments it reads. Undefined if it may read any. */
  positionals?: number;
  /** The named arguments that it reads. Undefined if it may read any. */
  named?: string[];
  /** A change to any argument runs it again, whether or not it reads that one. */
  isEager?: boolean;
}

type Role = CalleeSignature['role'];

/** A stub is there to swallow whatever it is given. */
const takesAny = (use: FunctionUse): boolean => use.isVariadic || use.isStub;

const getParameter = (use: FunctionUse | undefined, index: number): ParameterUse =>
  use?.parameters[index] ?? (use && !takesAny(use) ? UNREAD_PARAMETER : {});

/** A modifier gets the element first. */
function getSignatureFrom(graph: Graph, role: Role, { file }: Module, use: FunctionUse | undefined): CalleeSignature {
  const first = role === 'modifier' ? 1 : 0;
  const pkg = role === 'modifier' ? graph.project.findPackage(file) : undefined;
  const version = pkg && graph.project.dependency(pkg, EAGER_MODIFIERS.package)?.manifest.version;
  return {
    role,
    file,
    positionals: getParameter(use, first).items,
    named: getParameter(use, first + 1).keys,
    isEager: role === 'modifier' && !isAtLeast(version, EAGER_MODIFIERS.until),
  };
}

function getClassSignature(graph: Graph, definition: ClassDefinition): CalleeSignature | undefined {
  const { classes, family, unreadDecorators, openReason } = getClassHierarchy(graph, definition);
  const base = classes.findIndex(({ facts }) => findExport(getImportId(facts.base))?.creates === 'modifier');
  const role = family === 'helper' ? 'helper' : base >= 0 ? 'modifier' : undefined;
  if (!role) return undefined;
  const written = role === 'helper' ? classes : classes.slice(0, base + 1);
  const hook = role === 'helper' ? 'compute' : 'modify';
  // A modifier also gets its arguments in its constructor, and before ember-modifier 4 as `this.args`.
  const mayReadElsewhere = ({ module, facts }: ClassDefinition): boolean =>
    facts.writes.includes(hook) ||
    facts.macros.some(({ member }) => member === hook) ||
    (role === 'modifier' &&
      (facts.args.length > 0 ||
        ['args', 'named', 'positional'].some((name) => hasReference(graph, module, name, 'read')) ||
        facts.escapes.some(({ what }) => what === 'args')));
  const holder = written.find(({ facts }) => Object.hasOwn(facts.members, hook));
  const isOpen = unreadDecorators.length > 0 || (role === 'helper' && openReason) || written.some(mayReadElsewhere);
  const use =
    holder && !isOpen ? findFunctionUse(graph, findInheritedMember(graph, holder, 'members', hook)) : undefined;
  return getSignatureFrom(graph, role, (holder ?? definition).module, use);
}

function findSignatureOfDefinition(graph: Graph, definition: Definition, given: number): CalleeSignature | undefined {
  if (definition.kind === 'class') return getClassSignature(graph, definition);
  if (definition.kind !== 'value') return undefined;
  const { module, value } = definition;
  if (value.kind === 'call') {
    const role = findExport(getImportId(value.callee))?.creates;
    const inner = role && value.args[0] && resolveDefinition(graph, module, value.args[0]);
    if (!role || !inner) return undefined;
    return getSignatureFrom(graph, role, inner.kind === 'value' ? inner.module : module, findFunctionUse(graph, inner));
  }
  // A manager of its own may call a function in any way.
  const hasManager = ['setHelperManager', 'setModifierManager', 'setComponentManager'].some(
    (name) => module.facts.imports.some((each) => each.name === name) || callsMethod(graph, module, name),
  );
  const use = hasManager ? undefined : findFunctionUse(graph, definition);
  // A plain function gets the named arguments as one object, after the positional ones.
  return (
    use && {
      role: 'helper',
      file: module.file,
      positionals: takesAny(use) ? undefined : use.parameters.length,
      named: getParameter(use, given).keys,
      isEager: true,
    }
  );
}

/** One for each thing that a call may mean. Empty unless all of them are known. */
export function listCalleeSignatures(graph: Graph, template: Template, node: Call): CalleeSignature[] {
  const { path, params } = node;
  if (path.type !== 'PathExpression' || !isFreeName(template, path)) return [];
  const { module, facts } = template;
  const bound = own(facts.scope, path.head);
  const definitions = bound
    ? [
        path.tail.reduce(
          (object, name) => resolveMemberDefinition(graph, object, name),
          resolveDefinition(graph, module, bound),
        ),
      ]
    : listOptions(getEvaluator(graph, template).getCallee(node)).flatMap((option): Definition[] =>
        option.kind === 'helper'
          ? option.files.map((file) => resolveExport(graph, graph.store.getModule(file), 'default'))
          : [DYNAMIC],
      );
  const signatures = definitions.map((definition) => findSignatureOfDefinition(graph, definition, params.length));
  return signatures.every((signature) => signature !== undefined) ? signatures : [];
}
