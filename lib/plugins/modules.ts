// Plugins whose rules are in a JavaScript module.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import {
  checkOptions,
  formatMessage,
  getFindingKind,
  type Report,
  type ReportById,
  type Rule,
  type RuleContext,
  type ScriptContext,
} from '../rule/index.ts';
import { getOrCompute } from '../support/collections.ts';
import { getFirstLine, UsageError } from '../support/errors.ts';
import { didYouMean, findClosest } from '../support/suggest.ts';
import { formatList } from '../support/wording.ts';

const LOAD_LIMIT_MS = 30_000;

/** What `definePlugin` gives, as far as it is needed here. */
export interface DefinedPlugin {
  rules: readonly Rule[];
  eslint: { meta: { name: string } };
}

type Loaded = { plugin: DefinedPlugin; fault?: undefined } | { plugin?: undefined; fault: string };

const loaded = new Map<string, Loaded>();
const loading = new Map<string, Promise<void>>();

const isDefinedPlugin = (value: unknown): value is DefinedPlugin =>
  typeof value === 'object' && value !== null && 'eslint' in value && 'rules' in value && Array.isArray(value.rules);

function readExports(exports: { default?: unknown }): Loaded {
  const plugin = [exports.default, exports].find(isDefinedPlugin);
  return plugin ? { plugin } : { fault: 'has no default export that definePlugin made.' };
}

const describeFailure = (error: unknown): Loaded => ({ fault: `cannot be loaded: ${getFirstLine(error)}` });

/** Imports a plugin ahead of `getPlugin`, since the command of ember-template-lint breaks `require` for ES modules. */
export function importPlugin(file: string): Promise<void> {
  return getOrCompute(loading, file, async () => {
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<Loaded>((resolve) => {
      timer = setTimeout(() => resolve({ fault: `did not load in time (${LOAD_LIMIT_MS} ms).` }), LOAD_LIMIT_MS);
    });
    loaded.set(file, await Promise.race([import(pathToFileURL(file).href).then(readExports, describeFailure), late]));
    clearTimeout(timer);
  });
}

export const getPlugin = (file: string): Loaded =>
  getOrCompute(loaded, file, () => {
    try {
      return readExports(createRequire(import.meta.url)(file));
    } catch (error) {
      return describeFailure(error);
    }
  });

export const listLoadedPluginFiles = (): string[] => [...loaded.keys()];

/** Runs a rule of a module, and words whatever goes wrong through `fail`. */
export function createVisitorFromModule<Context extends RuleContext<unknown> | ScriptContext<unknown>>(
  file: string,
  name: string,
  context: Context,
  place: string,
  fail: (fault: string) => UsageError,
  create: (rule: Rule, context: Context) => object | undefined,
): object {
  const { plugin, fault } = getPlugin(file);
  if (!plugin) throw fail(fault);
  const names = plugin.rules.map((each) => each.name);
  const rule = plugin.rules.find((each) => each.name === name);
  if (!rule)
    throw fail(`has no rule ${name}.${didYouMean(findClosest(name, names)) || ` It has ${formatList(names)}.`}`);
  const guard =
    <Args extends unknown[], Result>(run: (...args: Args) => Result) =>
    (...args: Args): Result => {
      try {
        return run(...args);
      } catch (error) {
        throw error instanceof UsageError ? error : fail(`failed in ${name}: ${getFirstLine(error)}`);
      }
    };
  const report = (given: Report | ReportById): void => {
    const hasMessage =
      typeof (given as Report)?.message === 'string' || typeof (given as ReportById)?.messageId === 'string';
    if (!hasMessage || typeof given.node?.start !== 'number') throw new Error('a report needs a node and a message');
    context.report({ ...given, message: formatMessage(rule, given), kind: getFindingKind(rule, given) });
  };
  const options = checkOptions(rule, context.options, place, ['args']);
  const handlers = guard(() =>
    Object.entries<(node: never) => void>({ ...create(rule, { ...context, options, report }) }),
  )();
  return Object.fromEntries(handlers.map(([key, handler]) => [key, guard(handler)]));
}
