// What Prettier's config says about Tailwind, as far as it is plain data. The config is read, never run.
import type { ScriptExpression } from '../extract/expression.ts';
import { ExpressionReader } from '../extract/script/expressions.ts';
import { parseScript } from '../extract/script/parse.ts';
import { getIdentifierName, getParent, getPropertyName, type Node } from '../extract/script/syntax.ts';
import { ScriptTree } from '../extract/script/tree.ts';
import { listStrings } from '../project/manifest.ts';
import { query, type Graph } from '../state/index.ts';
import { createMatcher } from '../support/globs.ts';
import { toml, yaml } from '../support/libraries.ts';
import { toAbsolute, basename, dirname, join, relative } from '../support/paths.ts';

type Data = Record<string, unknown>;

export interface PrettierSettings {
  config?: string;
  stylesheet?: string;
  /** Prettier sorts classes too, and has been told of no config or stylesheet. */
  sortsByDefaults: boolean;
}

const SCRIPT_ENDINGS = ['js', 'ts', 'mjs', 'mts', 'cjs', 'cts'];
/** In Prettier's order of precedence. */
const CONFIG_FILES = [
  'package.json',
  '.prettierrc',
  ...['json', 'yaml', 'yml', 'json5'].map((ending) => `.prettierrc.${ending}`),
  ...SCRIPT_ENDINGS.flatMap((ending) => [`.prettierrc.${ending}`, `prettier.config.${ending}`]),
  '.prettierrc.toml',
];
const PATH_KEYS = ['tailwindConfig', 'tailwindStylesheet', 'tailwindEntryPoint'];

const toRecord = (value: unknown): Data => (typeof value === 'object' && value ? (value as Data) : {});

function getPlainValue(value: ScriptExpression): unknown {
  if (value.kind === 'literal') return value.value;
  if (value.kind === 'array') return value.items.map(getPlainValue);
  if (value.kind !== 'object') return undefined;
  return Object.fromEntries(Object.entries(value.entries).map(([key, entry]) => [key, getPlainValue(entry)]));
}

const isModuleExports = (node: Node): boolean =>
  node.type === 'MemberExpression' &&
  getIdentifierName(node.object) === 'module' &&
  getPropertyName(node) === 'exports';

function readExport(script: string): Data {
  const tree = new ScriptTree(parseScript('ts', script).program);
  const exported =
    tree.all('ExportDefaultDeclaration')[0]?.declaration ??
    tree.all('AssignmentExpression').findLast(({ left }) => isModuleExports(left))?.right;
  const data = toRecord(getPlainValue(new ExpressionReader(tree).of(exported)));
  const hasSpread = tree.all('SpreadElement').some((spread) => getParent(spread)?.type === 'ObjectExpression');
  // A shared config that is spread in may name a stylesheet, unseen by us.
  return hasSpread ? { tailwindStylesheet: undefined, ...data } : data;
}

/** Undefined for a manifest that says nothing about Prettier. */
function parseConfig(name: string, text: string): unknown {
  try {
    if (name === 'package.json') return toRecord(JSON.parse(text)).prettier;
    if (name.endsWith('.toml')) return toml().parse(text);
    if (name.endsWith('.json5')) return readExport(`export default (${text}\n)`);
    return (/\.[cm]?[jt]s$/.test(name) ? readExport(text) : yaml().load(text)) ?? {};
  } catch {
    // Prettier reports a broken config itself.
    return name === 'package.json' ? undefined : {};
  }
}

const findConfigAbove = query((graph, directory: string): { directory: string; data: Data } | undefined => {
  const { disk } = graph.project;
  for (const name of CONFIG_FILES.filter((each) => disk.isFile(join(directory, each)))) {
    const data = parseConfig(name, disk.read(join(directory, name)).text ?? '');
    if (data !== undefined) return { directory, data: toRecord(data) };
  }
  return dirname(directory) === directory ? undefined : findConfigAbove(graph, dirname(directory));
});

const matchesAny = (globs: unknown, path: string): boolean =>
  listStrings([globs].flat()).some((glob) => createMatcher([glob])(glob.includes('/') ? path : basename(path)));

export function getPrettierSettingsFor(graph: Graph, file: string): PrettierSettings {
  const found = findConfigAbove(graph, dirname(file));
  if (!found) return { sortsByDefaults: false };
  const path = relative(found.directory, file);
  const overrides = [found.data.overrides]
    .flat()
    .map(toRecord)
    .filter(({ files, excludeFiles }) => matchesAny(files, path) && !matchesAny(excludeFiles, path));
  const options: Data = Object.assign({}, found.data, ...overrides.map((override) => toRecord(override.options)));
  const [config, stylesheet, entryPoint] = PATH_KEYS.map((key) => options[key]).map((value) =>
    typeof value === 'string' && value ? toAbsolute(found.directory, value) : undefined,
  );
  const isConfigCss = config?.endsWith('.css');
  return {
    config: isConfigCss ? undefined : config,
    stylesheet: stylesheet ?? entryPoint ?? (isConfigCss ? config : undefined),
    sortsByDefaults:
      listStrings(options.plugins).includes('prettier-plugin-tailwindcss') && !PATH_KEYS.some((key) => key in options),
  };
}
