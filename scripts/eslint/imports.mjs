// ESLint rules that hold the source to its layout. Imports of types count like any other.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const TOP = path.resolve(import.meta.dirname, '../..');

const fromTop = (file) => path.relative(TOP, file).replaceAll('\\', '/');
const targetOf = (file, source) => (source.startsWith('.') ? path.posix.join(file, '..', source) : undefined);

/** A rule that asks `faultOf(file, target, options)` about each import. The target is undefined for a package. */
const importRule = (faultOf) => ({
  meta: { type: 'problem', schema: false },
  create(context) {
    const file = fromTop(context.filename);
    const check = ({ source }) => {
      if (typeof source?.value !== 'string') return;
      const message = faultOf(file, targetOf(file, source.value), context.options[0]);
      if (message) context.report({ node: source, message });
    };
    return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration, TSImportType': check };
  },
});

function faultOfLayout(file, target, { layers, indexed }) {
  const layerOf = (each) => layers.find((layer) => each.startsWith(`${layer}/`));
  const from = layerOf(file);
  if (!from) return 'This file is in no layer. Add its folder to eslint.config.js.';
  if (from === 'rules' && target !== 'lib/rule/index.ts' && !target?.startsWith('rules/'))
    return 'A rule imports only lib/rule/index.ts.';
  if (!target) return undefined;
  const to = layerOf(target);
  if (to === from) return undefined;
  if (!to || layers.indexOf(to) > layers.indexOf(from)) return `${from} may import only the layers above it.`;
  if (!indexed.includes(to)) return undefined;
  return target === `${to}/index.ts` ? undefined : `Import ${to} through its index.ts.`;
}

const known = new Map();

function importsOf(file) {
  const { mtimeMs } = fs.statSync(path.join(TOP, file), { throwIfNoEntry: false }) ?? {};
  if (mtimeMs === undefined) return [];
  if (known.get(file)?.mtimeMs !== mtimeMs) {
    const { importedFiles } = ts.preProcessFile(fs.readFileSync(path.join(TOP, file), 'utf8'));
    known.set(file, { mtimeMs, targets: importedFiles.flatMap(({ fileName }) => targetOf(file, fileName) ?? []) });
  }
  return known.get(file).targets;
}

function faultOfCycle(file, target) {
  const chains = new Map(target ? [[target, [target]]] : []);
  for (const [reached, chain] of chains) {
    if (reached === file) return `Imports form a cycle: ${[file, ...chain].join(' → ')}.`;
    for (const next of importsOf(reached)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

export default { rules: { layout: importRule(faultOfLayout), 'no-cycle': importRule(faultOfCycle) } };
