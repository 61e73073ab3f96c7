// Completes a built key with what other files say of its middle.
import { stringValueOf, type JsValue } from '../../extract/facts.ts';
import { ANY_KEY, joinKeys, type Key } from '../../extract/script/keys.ts';
import type { Graph, Module } from '../../state/index.ts';
import { codeOf } from '../components/index.ts';
import { definitionOf } from '../resolve/index.ts';

const MAX_DEPTH = 3;

function importedKeys(graph: Graph, module: Module, value: JsValue): Key[] {
  const definition = definitionOf(graph, module, value);
  if (definition.kind !== 'value') return [ANY_KEY];
  // An empty list is there to be filled.
  const items =
    definition.value.kind === 'array' && definition.value.items.length > 0
      ? definition.value.items
      : [definition.value];
  return items.map((item) => stringValueOf(item) ?? ANY_KEY);
}

function givenKeys(graph: Graph, callers: Module[], method: string, index: number, depth: number): Key[] {
  const keys = callers
    .filter(({ text }) => text.includes(method))
    .flatMap((module) => {
      if (module.templates.some(({ facts }) => facts.source.includes(method))) return [ANY_KEY];
      const given = codeOf(graph, module)?.keysGivenTo(method, index) ?? [ANY_KEY];
      return given.flatMap((key) => completedKeys(graph, module, key, callers, depth + 1));
    });
  // A method that nothing here calls is a hook, which is given what we do not see.
  return keys.length > 0 ? keys : [ANY_KEY];
}

/** `callers` is the code that has the object whose method takes the key. */
export function completedKeys(graph: Graph, module: Module, key: Key, callers: Module[], depth = 0): Key[] {
  if (typeof key === 'string') return [key];
  const { start, middle, end } = key;
  if (!middle || depth > MAX_DEPTH) return [{ start, end }];
  const middles =
    'imported' in middle
      ? importedKeys(graph, module, middle.imported)
      : givenKeys(graph, callers, middle.method, middle.index, depth);
  return middles.map((each) => joinKeys(joinKeys(start, each), end));
}
