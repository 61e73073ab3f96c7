// Tells when a value that depends on itself has stopped changing.
import type { FixedPoint } from '../../state/index.ts';
import { getObjectNumber, getOrCompute, unique } from '../../support/collections.ts';
import { getAssumptions, getScopeId, getSelfId, listOptions, type Value } from '../evaluation/index.ts';

/** Gives what tells an option from others of its kind. Each round makes new objects, so their identity does not. */
function getKey(option: Value, describe: (value: Value) => number): unknown {
  switch (option.kind) {
    case 'literal':
      return JSON.stringify(option.value);
    case 'object':
      return option.id;
    case 'instance':
      return [getSelfId(option.self), option.isDeclared, option.isProxied];
    case 'list':
      return [option.model, option.isProxied, option.isNative, describe(option.item)];
    case 'function':
    case 'promise':
      return describe(option.result);
    case 'library-object':
      return [option.type.label, option.held && describe(option.held)];
    case 'member':
      return [option.name, describe(option.of)];
    case 'item':
    case 'awaited':
    case 'sublist':
    case 'result':
      return describe(option.of);
    case 'expression':
      return [getObjectNumber(option.expression), getScopeId(option.scope)];
    default:
      return 'name' in option ? option.name : '';
  }
}

function isSame(previous: Value, next: Value): boolean {
  // Numbers stand for the descriptions of parts, since values share those and a full text could be huge.
  const [byValue, byText] = [new Map<Value, number>(), new Map<string, number>()];
  const describe = (value: Value): number =>
    getOrCompute(byValue, value, () => {
      const options = listOptions(value).map((option) => `${option.kind}(${String(getKey(option, describe))})`);
      const assumptions = getAssumptions(value).map((each) => `${each.kind} ${'name' in each ? each.name : ''}`);
      const text = unique([...options, ...assumptions])
        .sort()
        .join();
      return getOrCompute(byText, text, () => byText.size);
    });
  return describe(previous) === describe(next);
}

/** As in `this.rows = this.rows.filter(…)`, a value starts with no options, and gains those of its other sources. */
export const VALUE_FIXED_POINT: FixedPoint<Value> = {
  start: { kind: 'union', options: [] },
  isSame,
};
