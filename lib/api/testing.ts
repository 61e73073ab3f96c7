// Runs one rule on a project that a test spells out. It asserts nothing, so it suits any test runner on Node.
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { getRuleId } from '../../configs/presets.ts';
import { rules } from '../../rules/index.ts';
import { getLanguage } from '../extract/index.ts';
import { checkOptions, fixFile, lintFile, type ActiveRule, type FileFinding, type Rule } from '../rule/index.ts';
import { openProject } from '../state/index.ts';
import { omit } from '../support/collections.ts';
import { UsageError } from '../support/errors.ts';
import { dirname, isInside, join, toAbsolute } from '../support/paths.ts';
import { didYouMean, findClosest } from '../support/suggest.ts';
import { getLastPart } from '../support/text.ts';

export type Finding = Omit<FileFinding, 'kind' | 'source'>;

export interface InlineProject {
  /** Text by path. With no `package.json`, it is an Octane app named `app`, on Ember 6. */
  files: Record<string, string>;
  options?: unknown;
}

export interface Result {
  findings: Finding[];
  /** Each file that `--fix` would change, as it would be. */
  fixed: Record<string, string>;
}

const MANIFEST = JSON.stringify({
  name: 'app',
  ember: { edition: 'octane' },
  devDependencies: { 'ember-source': '6.0.0' },
});

function requireOwnRule(name: string): Rule {
  const rule = rules.find((each) => each.name === name || getRuleId(each) === name);
  if (rule) return rule;
  const names = rules.map((each) => each.name);
  throw new UsageError(`crosscheck has no rule ${name}.${didYouMean(findClosest(getLastPart(name, '/'), names))}`);
}

function writeInto(folder: string, files: Record<string, string>): void {
  for (const [path, text] of Object.entries(files)) {
    const file = toAbsolute(folder, path);
    if (!isInside(folder, file)) throw new UsageError(`${path} is outside the project.`);
    fs.mkdirSync(dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }
}

/** Takes a rule from `defineRule`, or the name of one of ours. */
export function runRule(rule: Rule | string, { files, options }: InlineProject): Result {
  const inner = typeof rule === 'string' ? requireOwnRule(rule) : rule;
  const id = typeof rule === 'string' ? getRuleId(inner) : inner.name;
  const active: ActiveRule[] = [
    { rule: inner, id, severity: 'error', options: checkOptions(inner, options, inner.name, ['options']) },
  ];
  const folder = toAbsolute(fs.realpathSync(fs.mkdtempSync(join(toAbsolute(tmpdir()), 'crosscheck-'))));
  try {
    writeInto(folder, { 'package.json': MANIFEST, ...files });
    const { graph } = openProject(folder);
    const paths = Object.keys(files).filter((path) => getLanguage(path) && !path.includes('node_modules/'));
    const fixed = paths.flatMap((path) => {
      const file = toAbsolute(folder, path);
      const text = fixFile(graph, file, active);
      return text === graph.store.getModule(file).text
        ? []
        : [[path, (files[path]?.startsWith('\uFEFF') ? '\uFEFF' : '') + text] as const];
    });
    return {
      findings: paths
        .flatMap((path) => lintFile(graph, toAbsolute(folder, path), active))
        .map((finding) => omit(finding, 'kind', 'source')),
      fixed: Object.fromEntries(fixed),
    };
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
