// Completes a built key with what other files say of its middle.
import { getStringValue, type ScriptExpression } from '../../extract/expression.ts';
import type { GivenKey } from '../../extract/facts.ts';
import { ANY_KEY, joinKeys, type Key } from '../../extract/script/keys.ts';
import { isCall, getString, type Node } from '../../extract/template/nodes.ts';
import { getOutline, getParentOrSelf } from '../../extract/template/outline.ts';
import type { Graph, Module, Template } from '../../state/index.ts';
import { reparse, findModulesInReach } from '../references/index.ts';
import { resolveDefinition, isTestModule } from '../resolve/index.ts';
import { getKeyword } from '../evaluation/index.ts';

const MAX_DEPTH = 3;

/** The code that is known to have the object whose method takes a key. */
interface Callers {
  modules: Module[];
  /** False where other code can get it too, as it can a service. */
  areAll: boolean;
}

function listImportedKeys(graph: Graph, module: Module, value: ScriptExpression): Key[] {
  const definition = resolveDefinition(graph, module, value);
  if (definition.kind !== 'value') return [ANY_KEY];
  // An empty list is there to be filled.
  const items =
    definition.value.kind === 'array' && definition.value.items.length > 0
      ? definition.value.items
      : [definition.value];
  return items.map((item) => getStringValue(item) ?? ANY_KEY);
}

/** What a template gives a method, as in `(fn this.set "name")` or `(action "set" "name")`. Any other use gives anything. */
function listKeysGivenInTemplate(graph: Graph, template: Template, method: string, index: number): Key[] {
  if (!template.facts.source.includes(method)) return [];
  if (!template.facts.tree) return [ANY_KEY];
  const namesIt = (node: Node): boolean => {
    if (node.type === 'PathExpression') return [node.head, ...node.tail].includes(method);
    if (node.type === 'TextNode') return node.chars === method;
    return getString(node) === method;
  };

  return getOutline(template)
    .nodes.filter(namesIt)
    .map((node) => {
      const call = getParentOrSelf(template, node);
      const isCurried =
        isCall(call) && call.params[0] === node && ['fn', 'action'].includes(getKeyword(graph, template, call) ?? '');
      return (isCurried ? getString(call.params[index + 1]) : undefined) ?? ANY_KEY;
    });
}

function listGivenKeys(graph: Graph, callers: Callers, { method, index, isAction }: GivenKey, depth: number): Key[] {
  const keysFrom = (modules: Module[]): Key[] =>
    modules
      .filter(({ text }) => text.includes(method))
      .flatMap((module) => [
        ...module.templates.flatMap((template) => listKeysGivenInTemplate(graph, template, method, index)),
        ...(module.file.endsWith('.hbs')
          ? []
          : (reparse(graph, module)?.listKeysGivenTo(method, index) ?? [ANY_KEY])
        ).flatMap((key) => completeKey(graph, module, key, callers, depth + 1)),
      ]);
  const near = keysFrom(callers.modules);
  if (near.length > 0 && callers.areAll) return near;
  if (near.some((key) => typeof key !== 'string' && key.start + key.end === '')) return near;
  const all = [
    ...near,
    ...keysFrom(findModulesInReach(graph, callers.modules, method).filter((each) => !isTestModule(graph, each))),
  ];
  // Any other method that nothing calls is a hook, which is given what we do not see.
  return all.length > 0 || isAction ? all : [ANY_KEY];
}

export function completeKey(graph: Graph, module: Module, key: Key, callers: Callers, depth = 0): Key[] {
  if (typeof key === 'string') return [key];
  const { start, middle, end } = key;
  if (!middle || depth > MAX_DEPTH) return [{ start, end }];
  const middles =
    'imported' in middle
      ? listImportedKeys(graph, module, middle.imported)
      : listGivenKeys(graph, callers, middle, depth);
  return middles.map((each) => joinKeys(joinKeys(start, each), end));
}
