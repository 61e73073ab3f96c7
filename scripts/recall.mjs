// Measures recall on any app: misspells one name at a time, in memory, and asks the real host whether it is reported.
//   node scripts/recall.mjs APP [--samples 100] [--seed 1] [--verbose]
import path from 'node:path';
import { parseArgs } from 'node:util';
import Linter from 'ember-template-lint';
import { projectOf } from '#built/lib/state/live.js';
import { isTestModule } from '#built/lib/graph/resolve/places.js';
import { isNamedBlock } from '#built/lib/extract/template/outline.js';
import { invocationsOf } from '#built/lib/graph/templates/invocations.js';
import { argumentsOf } from '#built/lib/graph/contracts/arguments.js';
import { isLocalFile } from '#built/lib/state/files.js';
import { fileOf } from '#built/lib/graph/components/owners.js';
import { localTemplates } from '#built/lib/state/files.js';
import plugin from '#built/lib/hosts/template-lint/plugin.js';
import { renaming } from '#built/lib/rule/edits.js';
import { applyEdits } from '#built/lib/support/edits.js';
import { absolute } from '#built/lib/support/paths.js';

const RULES = { component: 'no-unknown-component', argument: 'no-unknown-argument', block: 'no-unknown-block' };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    samples: { type: 'string', default: '100' },
    seed: { type: 'string', default: '1' },
    verbose: { type: 'boolean' },
  },
});
const app = absolute(positionals[0] ?? '.');
const { live } = projectOf(`${app}/package.json`, app);
const { graph } = live;

let state = Number(values.seed);
const randomBelow = (limit) => (state = (state * 48271) % 2147483647) % limit;

/** Swaps two letters, doubles one or drops one, somewhere after the first. Another valid name is no misspelling. */
function misspelt(name, taken = []) {
  const places = [...name.matchAll(/(?<=\w)[a-z]/g)].map(({ index }) => index);
  const at = places[randomBelow(places.length || 1)] ?? name.length - 1;
  const [before, letter, next, after] = [name.slice(0, at), name[at], name[at + 1] ?? '', name.slice(at + 2)];
  const typos = [
    before + letter + letter + next + after,
    before + next + after,
    /[a-z]/.test(next) ? before + next + letter + after : name,
  ];
  const changed = typos.filter((typo) => typo !== name && !taken.includes(typo) && /\w$/.test(typo));
  return changed[randomBelow(changed.length || 1)] ?? `${name}x`;
}

const tagStarts = ({ start, closeTag }, skip) => [start + 1 + skip, ...(closeTag ? [closeTag.start + 2 + skip] : [])];

/** What can be misspelt at one call of the app's own components. Its contract is not asked, so open ones count too. */
function sitesAt(template, { node, name, args, callees, role }) {
  if (role !== 'render' || !callees?.every(({ component }) => isLocalFile(graph, fileOf(component) ?? '/'))) return [];
  const open = callees.map(({ component }) => argumentsOf(graph, component).open).find(Boolean);
  const taken = [
    ...args.map((arg) => arg.name),
    ...callees.flatMap(({ component }) => [...argumentsOf(graph, component).names]),
  ];
  const sites = args.map((arg) => ({
    kind: 'argument',
    name: arg.name,
    starts: [arg.node.start + (arg.node.type === 'AttrNode' ? 1 : 0)],
    open,
    taken,
  }));
  if (node.type === 'MustacheStatement' && node.path.head === name)
    sites.push({ kind: 'component', name, starts: [node.path.start] });
  if (node.type === 'ElementNode') {
    if (/^[A-Z][\w:]*$/.test(name)) sites.push({ kind: 'component', name, starts: tagStarts(node, 0) });
    sites.push(
      ...node.children
        .filter(isNamedBlock)
        .map((block) => ({ kind: 'block', name: block.tag.slice(1), starts: tagStarts(block, 1) })),
    );
  }
  return sites.map((site) => ({ ...site, template }));
}

const sites = localTemplates(graph)
  .filter(
    ({ module, facts }) =>
      module.file.startsWith(`${app}/`) && facts.form !== 'literal' && !isTestModule(graph, module),
  )
  .flatMap((template) => invocationsOf(graph, template).flatMap((invocation) => sitesAt(template, invocation)));

const linter = new Linter({ workingDir: app, config: { plugins: [plugin], extends: ['crosscheck:recommended'] } });

async function isReported({ kind, name, taken, starts, template: { module, facts } }) {
  const typo = misspelt(name, taken);
  const source = applyEdits(
    module.text,
    renaming(
      starts.map((start) => facts.offset + start),
      name,
      typo,
    ).edits,
  );
  live.apply(live.disk.overlay(module.file, source));
  const findings = await linter.verify({ filePath: path.relative(app, module.file), source });
  live.apply(live.disk.overlay(module.file, undefined));
  return findings.some(({ rule, message }) => rule === `crosscheck/${RULES[kind]}` && message.includes(typo));
}

const total = { found: 0, tried: 0 };
for (const kind of Object.keys(RULES)) {
  const pool = sites.filter((site) => site.kind === kind);
  const sample = Array.from(
    { length: Math.min(Number(values.samples), pool.length) },
    () => pool.splice(randomBelow(pool.length), 1)[0],
  );
  let found = 0;
  for (const site of sample) {
    if (await isReported(site)) found += 1;
    else if (values.verbose)
      console.log(
        `  missed ${site.name} in ${path.relative(app, site.template.module.file)}${site.open ? `: ${site.open}` : ''}`,
      );
  }
  console.log(`${kind}: ${found} of ${sample.length}`);
  total.found += found;
  total.tried += sample.length;
}
console.log(`all: ${total.found} of ${total.tried} (${((100 * total.found) / (total.tried || 1)).toFixed(1)}%)`);
