// Generates templates and their modules, builds them with the real ember-css-modules 2, and holds the findings against
// the output. Each stylesheet is put where the real transform looks for it.
import { createRequire } from 'node:module';
import { preprocess, traverse } from '@glimmer/syntax';
import fc from 'fast-check';
import postcss from 'postcss';
import { expect, test } from 'vitest';
import { COMPONENTS, SEED, spaced, text } from './support/css-arbitraries.js';
import { cli, mainHost, ruleSettings } from './support/hosts.js';
import { createApp } from './support/project.js';
import { listClassNames, matchesIn, sorted } from './support/scoped-css-oracle.js';

const inTool = createRequire(createRequire(import.meta.url).resolve('ember-css-modules-2/package.json'));
const [{ version }, Transform, Modules] = ['./package.json', './lib/htmlbars-plugin', 'broccoli-css-modules'].map(
  (name) => inTool(name),
);
const { constant, constantFrom: oneOf, oneof: either, tuple } = fc;

// `%` becomes the number of the case.
const layout = text`${oneOf('components', 'components/ui', 'templates', 'templates/components', 'templates/a/templates')}/${oneOf('c%', 'c%/index', 'c%/template', 'c%-template', 'template%')}`;
const name = oneOf('a', 'b', 'btn', 'btn-on', 'sm:p', 'top', 'plain');
const names = spaced(name, 2);
const choice = text`${oneOf('if', 'unless')} @on '${names}' '${name}'`;
const element = either(
  text`<p local-class="${names}" class="${name}"></p>`,
  text`<Child local-class="${name} {{${choice}}}" />`,
  text`<p local-class={{${choice}}}></p>`,
  text`{{child local-class=${either(text`'${names}'`, text`(${choice})`)}}}`,
  text`<Child @icon={{local-class '${names}'}} />`,
  text`{{child icon=(local-class (concat 'btn' ${oneOf("''", "' a'")}))}}`.map((each) =>
    each.replace("'btn' ''", "'btn'"),
  ),
);

const className = oneOf('.a', '.b', '.btn', '.btn-on', '.sm\\:p');
const simple = either(className, className, className, oneOf('p', '#top', '[class~=a]'));
const compound = either(
  simple,
  simple,
  text`${simple}${className}`,
  text`${simple}${oneOf(':not', ':is', ':has', ':global')}(${className})`,
  text`${simple}:where(${className}, ${className})`,
  text`${oneOf(':global', ':local')}(${className})`,
);
const selector = either(
  compound,
  spaced(compound, 2),
  text`${oneOf(':global', 'p :global', ':local')} ${spaced(className, 2)}`,
);
// Each selector starts a line, by which its finding is known.
const rule = either(
  text`${spaced(compound, 2, ',\n')} { top: 0 }`,
  text`${selector} { top: 0 }`,
  text`@media print {\n${selector} { top: 0 } }`,
  text`${selector} { top: 0;\n${either(selector, text`&${className}`)} { top: 1px } }`,
  constant('.b { top: 0 }\n.btn { composes: b; top: 0 }'),
  oneOf('@keyframes plain {}', '@value plain: 1px;', '@value btn: b;', '@font-face { font-family: x }'),
);
const samples = fc.sample(tuple(layout, spaced(element, 3, '\n'), spaced(rule, 4, '\n')), {
  seed: SEED,
  numRuns: COMPONENTS,
});

function buildTemplate(source, place, extension) {
  const { plugin } = Transform.instantiate({ fileExtension: extension, includeExtensionInModulePath: true });
  const meta = { moduleName: `library/${place}.hbs`, filename: `/library/${place}.hbs` };
  const built = { keys: [] };
  const read = ({ path, params, hash }) => {
    if (path.original !== 'local-class') return;
    built.sheet = hash.pairs[0].value.value.replace('library/', 'app/');
    built.keys.push(...listClassNames(params[0]));
  };
  const tree = preprocess(source, { plugins: { ast: [(env) => plugin({ ...env, ...meta })] } });
  traverse(tree, { MustacheStatement: read, SubExpression: read });
  return built;
}

async function buildModule(source) {
  const tool = { generateRelativeScopedName: (_file, local) => `${local}_H`, fetchExports() {} };
  const { css, exportTokens } = await postcss(Modules.prototype.loaderPlugins.call(tool)).process(source, {
    from: '/a.css',
  });
  return { css, exported: exportTokens };
}

async function casesFor(extension) {
  const cases = [];
  for (const [index, [pattern, markup, source]] of samples.entries()) {
    const place = pattern.replace('%', index);
    const [template, module] = [buildTemplate(markup, place, extension), await buildModule(source)];
    const story = `${place}\n${markup}\n${source}\nbecomes\n${module.css}\n${JSON.stringify(module.exported)}`;
    cases.push({ file: `app/${place}.hbs`, markup, source, story, ...template, ...module });
  }
  return cases;
}

const appWith = (files, extension) =>
  createApp(
    {
      'ember-cli-build.js': `module.exports = (defaults) => new EmberApp(defaults, { cssModules: { extension: '${extension}' } });`,
      'app/templates/application.hbs': '',
      ...Object.fromEntries(files),
    },
    { 'ember-css-modules': version },
  );

test.each(['css', 'module.css'])('with the extension %s, the findings agree with the build', async (extension) => {
  const cases = await casesFor(extension);
  const files = cases.flatMap(({ file, markup, sheet, source }) => [
    [file, markup],
    [sheet, source],
  ]);
  const host = await mainHost(appWith(files, extension), ruleSettings(['no-unused-selector', 'no-undefined-class']));
  const seen = { unused: 0, undefined: 0 };
  for (const { file, markup, source, sheet, keys, css, exported, story } of cases) {
    const messages = (await host.lint(file, markup)).map(({ message }) => message);
    const missing = sorted(keys).filter((key) =>
      messages.some((each) => each.startsWith(`The class "${key}" is not defined in ${sheet}`)),
    );
    const reallyMissing = sorted(keys).filter((key) => !(key in exported));
    // Any word of a `@value` is taken for a key.
    if (source.includes('@value')) expect(reallyMissing, story).toEqual(expect.arrayContaining(missing));
    else expect(missing, story).toEqual(reallyMissing);

    const given = keys.flatMap((key) => exported[key] ?? []).join(' ');
    const matches = matchesIn({ css, template: `<p class="${given}"></p>` });
    const lines = source
      .split('\n')
      .flatMap((line, index) => (line.startsWith('@') ? [] : { line, number: index + 1 }));
    expect(matches, story).toHaveLength(lines.length);
    lines.forEach(({ line, number }, index) => {
      const isReported = messages.some((each) => each.includes(`(${sheet}:${number}:`));
      // A class that is composed or replaced counts as used, an id is not judged, and nested rules do not repeat.
      const isJudged = !/composes|@value|top: 0;\n/.test(source) && !line.includes('#');
      if (isReported || isJudged) expect(isReported, `${line} in\n${story}`).toBe(!matches[index]);
      seen.unused += Number(isReported);
    });
    seen.undefined += missing.length;
  }
  expect(Math.min(seen.unused, seen.undefined)).toBeGreaterThan(COMPONENTS / 4);
});

test('a module that no template owns is dead only if nothing of it can take effect', async () => {
  const cases = await casesFor('module.css');
  const directory = appWith(
    cases.map(({ sheet, source }) => [sheet, source]),
    'module.css',
  );
  const dead = JSON.parse(cli(directory, ['unused', '--json']).stdout).map(({ file }) => file);
  for (const { sheet, css, story } of cases.filter(({ sheet }) => dead.includes(sheet))) {
    // Nothing has a local id either.
    const matches = matchesIn({ css: css.replaceAll('#top_H', '.top_H'), template: '' });
    expect(matches.includes(true) || css.includes('@font-face'), `${sheet} of\n${story}`).toBe(false);
  }
  expect(dead.length).toBeGreaterThan(COMPONENTS / 8);
});
