// Generates components, builds them with the real glimmer-scoped-css, and holds the findings against the output.
import { createRequire } from 'node:module';
import { preprocess, print } from '@glimmer/syntax';
import fc from 'fast-check';
import postcss from 'postcss';
import selectorParser from 'postcss-selector-parser';
import { expect, test } from 'vitest';
import { COMPONENTS, SEED, spaced, text } from './support/css-arbitraries.js';
import { mainHost, ruleSettings } from './support/hosts.js';
import { createApp, read, REPOSITORY } from './support/project.js';
import { elementsIn, sorted } from './support/scoped-css-oracle.js';

const require = createRequire(import.meta.url);
const { decodeScopedCSSRequest } = require('glimmer-scoped-css');
const { generateScopedCSSPlugin } = require('glimmer-scoped-css/ast-transform');
const { version } = JSON.parse(read(REPOSITORY, 'node_modules/glimmer-scoped-css/package.json'));
const { constant, constantFrom: oneOf, oneof: either, tuple } = fc;

// `%` becomes the number of the component, so that those on one page share no class.
const NAMES = ['a%', 'b%', 'c%', 'btn%-on'];
const name = oneOf(...NAMES);
const value = either(
  text`"${spaced(name, 2)}"`,
  text`{{if @on '${name}' '${name}'}}`,
  text`"${name} {{unless @on '${name}'}}"`,
  constant(`{{concat 'btn%' (if @on '-on')}}`),
);
const attribute = either(constant(''), text` class=${value}`, text` class=${value}`);
const element = either(
  text`<p${attribute}></p>`,
  text`{{#if @on}}<i${attribute}></i>{{/if}}`,
  text`<Child${attribute} />`,
);
const CHILD = '<b class="kid" ...attributes><u class="inner"></u></b>';

const className = text`.${either(name, name, oneOf('kid', 'inner'))}`;
const simple = either(className, className, oneOf('p', 'i', 'b', 'u'));
const pseudo = either(
  oneOf(':hover', '::before', ':nth-child(2n)'),
  text`${oneOf(':is', ':not', ':has', ':deep', ':deep', ':global')}(${simple})`,
  constant(':deep(> *)'),
);
const compound = either(
  simple,
  simple,
  pseudo,
  oneOf('*', '[open]'),
  text`${simple}${either(pseudo, className)}`,
  text`${simple}${pseudo}${className}`,
);
const selector = either(compound, spaced(compound, 3), spaced(compound, 2, ' > '));
// Each selector starts a line, by which its finding is known.
const selectors = spaced(selector, 2, ',\n');
const rule = either(
  text`${selectors} { top: 0 }`,
  text`@media print {\n${selectors} { top: 0 } }`,
  text`${selector} { top: 0;\n${either(selector, text`&${either(pseudo, className)}`, text`${compound} &`)} { top: 1px } }`,
);
const sources = fc
  .sample(tuple(spaced(element, 3, ''), spaced(rule, 4, '\n')), { seed: SEED, numRuns: COMPONENTS })
  .map(([markup, css], index) => `${markup}<style scoped>\n${css}\n</style>`.replaceAll('%', `${index}x`));

function build(source, filename) {
  let css;
  const jsutils = { importForSideEffect: (request) => (css = decodeScopedCSSRequest(request).css) };
  const plugin = (env) => generateScopedCSSPlugin({})({ ...env, filename, meta: { jsutils } });
  return { template: print(preprocess(source, { plugins: { ast: [plugin] } })), css };
}

const isMark = (name = '') => name.startsWith('data-scopedcss-');

/** The elements that end up with the mark. */
const markedElementsIn = (template) =>
  elementsIn(template)
    .filter(({ values }) => Object.keys(values).some(isMark))
    .map(({ tag, values: { class: classes = [] } }) =>
      tag === 'Child' ? { tag: 'b', classes: [...classes, 'kid'] } : { tag, classes },
    );

/** Each selector of the output, with what it asks of the marked element and of any other. */
function selectorsIn(css) {
  const found = [];
  postcss.parse(css).walkRules((rule) => {
    selectorParser()
      .astSync(rule.selector)
      .nodes.forEach((parsed) => {
        const compounds = parsed.split(({ type }) => type === 'combinator');
        const marked = compounds.find((nodes) => nodes.some((node) => isMark(node.attribute))) ?? [];
        const others = [];
        parsed.walkClasses((node) => void (marked.includes(node) || others.push(node.value)));
        const parts = marked.filter(({ type }) => type === 'class' || type === 'tag');
        found.push({ rule, parts, others });
      });
  });
  return found;
}

/** The line of each selector of the source, in order. */
const selectorLinesIn = (source) =>
  source.split('\n').flatMap((line, index) => (/^(<|\{\{|@media)/.test(line) ? [] : index + 1));

async function setUp(rule) {
  const files = sources.map((source, index) => [`app/components/c${index}.hbs`, source]);
  const directory = createApp(
    { ...Object.fromEntries(files), 'app/components/child.hbs': CHILD, 'app/templates/index.hbs': '' },
    { 'glimmer-scoped-css': version },
  );
  const cases = files.map(([file, source]) => {
    const built = build(source, `/${file}`);
    return { file, source, built, story: `${source}\nbecomes\n${built.template}\n${built.css}` };
  });
  return { cases, host: await mainHost(directory, ruleSettings([rule])) };
}

test('a selector is reported if, and only if, it asks the marked element for what none has', async () => {
  const { cases, host } = await setUp('no-unused-selector');
  let reported = 0;
  for (const { file, source, built, story } of cases) {
    const lines = (await host.lint(file, source)).map(({ line }) => line);
    const elements = markedElementsIn(built.template);
    const isLacking = ({ type, value }) =>
      !elements.some(({ tag, classes }) => (type === 'tag' ? tag === value : classes.includes(value)));
    const real = selectorsIn(built.css);
    expect(real, story).toHaveLength(selectorLinesIn(source).length);
    selectorLinesIn(source).forEach((line, index) => {
      const { rule, parts } = real[index];
      // A nested rule does not repeat what its parent lacks.
      const isExplained = rule.parent.type === 'rule' && lines.includes(line - 1) && !lines.includes(line);
      if (!isExplained) expect(lines.includes(line), `line ${line} of\n${story}`).toBe(parts.some(isLacking));
    });
    reported += lines.length;
  }
  expect(reported).toBeGreaterThan(COMPONENTS / 4);
});

test('a class is foreign only if each selector that has it asks for the mark there', async () => {
  const { cases, host } = await setUp('no-foreign-class');
  let reported = 0;
  for (const [index, { built, story }] of cases.entries()) {
    const names = NAMES.map((each) => each.replace('%', `${index}x`));
    const findings = await host.lint('app/templates/index.hbs', `<p class="${names.join(' ')}"></p>`);
    const foreign = names.filter((each) => findings.some(({ message }) => message.includes(`class "${each}" `)));
    const real = selectorsIn(built.css);
    const confined = sorted(real.flatMap(({ parts }) => parts.map(({ value }) => value))).filter(
      (each) => !real.some(({ others }) => others.includes(each)),
    );
    expect(confined, story).toEqual(expect.arrayContaining(foreign));
    reported += foreign.length;
  }
  expect(reported).toBeGreaterThan(COMPONENTS / 8);
});
