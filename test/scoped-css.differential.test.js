// Generates components, builds them with the real ember-scoped-css, and holds the map's predictions against the output.
// `SEED` and `COMPONENTS` in the environment give another or a longer run.
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { getProjectOfFile } from '#built/lib/state/live.js';
import { listUnscopedClasses } from '#built/lib/graph/styles/ember-scoped-css/unscoped.js';
import { getScopedClassUses } from '#built/lib/graph/styles/ember-scoped-css/uses.js';
import { listStyleScopes } from '#built/lib/graph/styles/scopes.js';
import { findNodes } from '#built/lib/extract/template/outline.js';
import { COMPONENTS, SEED, spaced, text } from './support/css-arbitraries.js';
import { mainHost, node, ruleSettings } from './support/hosts.js';
import { createApp, read, REPOSITORY, write } from './support/project.js';
import { comparandsIn, elementsIn, matchesIn, scopedAmong, sorted } from './support/scoped-css-oracle.js';

const { constant, constantFrom: oneOf, oneof: either, tuple } = fc;

const name = oneOf('a', 'b', 'c', 'btn', 'btn-on', 'sm:p', 'plain');
const names = spaced(name, 2);
const fragment = either(names, names, text`${names} `, text` ${names}`, oneOf('btn-', '-on', 'on', ' ', ''));
const condition = either(constant('@on'), constant('@on'), text`(eq @mode '${name}')`);
const { call } = fc.letrec((tie) => ({
  value: either({ maxDepth: 2 }, text`'${fragment}'`, text`'${names}'`, constant('@more'), text`(${tie('call')})`),
  call: either(
    text`${oneOf('if', 'unless')} ${condition} ${spaced(tie('value'), 2)}`,
    text`concat ${spaced(tie('value'), 3)}`,
    text`or @more ${tie('value')}`,
  ),
}));
const mustache = either(
  { weight: 6, arbitrary: text`{{${call}}}` },
  constant('{{@more}}'),
  text`{{'${names}'}}`,
  text`{{(${call})}}`,
);
const value = either(
  text`"${names}"`,
  mustache,
  text`"${spaced(either(fragment, mustache), 3, '')}"`,
  text`"${names} ${mustache}"`,
);
const attributes = text`${either(constant(''), text` class=${value}`, text` class=${value}`)}${oneOf('', '', ' open', ' ...attributes')}`;
const element = either(
  tuple(oneOf('p', 'i', 'div'), attributes).map(([tag, rest]) => `<${tag}${rest}></${tag}>`),
  text`<Child${attributes} @iconClass=${value} />`,
);

const classSelector = oneOf('.a', '.b', '.c', '.btn', '.btn-on', '.btn-', '.sm\\:p');
/** The components share one page, and a class that is global anywhere on it is never fixed. */
const globalClass = oneOf('.c', '.page');
const tag = oneOf('p', 'i', 'span');
const simple = either(classSelector, classSelector, classSelector, tag);
const qualifier = either(
  classSelector,
  oneOf(':hover', '[open]', ':nth-child(2n+1)', ':nth-of-type(odd)', ':lang(en)', '[class~=c]'),
  text`:not(${classSelector})`,
  text`:global(${globalClass})`,
  text`${oneOf(':is', ':where', ':has')}(${spaced(simple, 2, ', ')})`,
);
const compound = either(simple, simple, text`${simple}${qualifier}`, text`:global(${either(globalClass, tag)})`);
const selectors = spaced(either(compound, compound, text`${compound}${oneOf(' ', ' > ')}${compound}`), 2, ', ');
const rule = either(
  text`${selectors} { top: 0 }`,
  text`@media print { ${selectors} { top: 0 } }`,
  text`${selectors} { top: 0; ${either(selectors, text`&${qualifier}`, text`${compound} &`)} { top: 1px } }`,
);
const components = fc.sample(tuple(spaced(element, 3, '\n'), spaced(rule, 5, '\n')), {
  seed: SEED,
  numRuns: COMPONENTS,
});
const files = components.map((_component, index) => `app/components/c${index}.hbs`);

function build(directory, packageName) {
  const { stdout, stderr } = node(directory, [
    path.join(import.meta.dirname, 'support/scoped-css-build.js'),
    packageName,
    ...files,
  ]);
  expect(stdout, stderr).not.toBe('');
  return JSON.parse(stdout);
}

describe.each(['ember-scoped-css', 'ember-scoped-css-0'])('%s', (packageName) => {
  const { version } = JSON.parse(read(REPOSITORY, `node_modules/${packageName}/package.json`));
  let outputsAsWritten;

  /** Each generated component as the map sees it and as the tool builds it. */
  function setUp() {
    const sources = components.flatMap(([hbs, css], index) => [
      [files[index], hbs],
      [files[index].replace(/hbs$/, 'css'), css],
    ]);
    const directory = createApp(Object.fromEntries(sources), { 'ember-scoped-css': version });
    const { graph } = getProjectOfFile(path.join(directory, files[0]), directory).live;
    outputsAsWritten ??= build(directory, packageName);
    const cases = files.map((file, index) => ({
      file,
      source: components[index][0],
      template: graph.store.getModule(`${graph.project.root}/${file}`).templates[0],
      built: outputsAsWritten[file],
      story: `${components[index].join('\n')}\nbecomes\n${outputsAsWritten[file].template}\n${outputsAsWritten[file].css}`,
    }));
    return { directory, graph, cases };
  }

  test('the map knows which classes are renamed, and which selectors cannot match', () => {
    const { graph, cases } = setUp();
    const seen = { renamed: 0, unused: 0, comparands: 0 };
    for (const { source, template, built, story } of cases) {
      const { renamed, misses } = getScopedClassUses(graph, template);
      const predicted = findNodes(template, 'ElementNode').map((each) =>
        sorted(each.attributes.flatMap((attribute) => renamed.get(attribute) ?? [])),
      );
      const real = elementsIn(built.template).map(({ values }) => sorted(scopedAmong(Object.values(values).flat())));
      expect(predicted, story).toEqual(real);

      const broken = misses.filter(({ kind }) => kind === 'comparand').flatMap((miss) => miss.names);
      expect(sorted(broken), story).toEqual(sorted(scopedAmong(comparandsIn(built.template))));

      const [{ sheet, listUnmatchedParts }] = listStyleScopes(graph, template);
      const matches = matchesIn(built);
      expect(sheet.facts.selectors, story).toHaveLength(matches.length);
      sheet.facts.selectors.forEach((selector, index) => {
        const { written, meanings, parents } = selector;
        const isUnused = listUnmatchedParts(selector).length > 0;
        const isExplained = misses.some((miss) => miss.names.includes(meanings[0][0][0].name));
        if (isUnused) expect(matches[index], `${written} in\n${story}`).toBe(false);
        // The map does not ask that the parts of a compound meet on one element, so it is complete only for one part.
        else if (parents.length === 0 && /^\.?[\w\\-]+$/.test(written) && !isExplained && !source.includes('<Child'))
          expect(matches[index], `${written} in\n${story}`).toBe(true);
        seen.unused += Number(isUnused);
      });
      seen.renamed += real.flat().length;
      seen.comparands += broken.length;
    }
    expect(Math.min(seen.renamed, seen.unused)).toBeGreaterThan(COMPONENTS / 4);
    expect(seen.comparands > 0).toBe(packageName === 'ember-scoped-css-0');
  });

  test('what --fix writes is renamed, and nothing else changes', async () => {
    const { directory, graph, cases } = setUp();
    const findings = cases.map(({ template }) => listUnscopedClasses(graph, template));
    const { fix } = await mainHost(directory, ruleSettings(['no-unscoped-class']));
    const fixed = {};
    for (const { file, source } of cases) fixed[file] = await fix(file, source);
    write(directory, fixed);
    const outputs = build(directory, packageName);
    let renamed = 0;
    cases.forEach(({ file, template, built, story: before }, index) => {
      const story = `${before}\nis fixed as\n${fixed[file]}\nwhich becomes\n${outputs[file].template}`;
      const [old, fresh] = [built, outputs[file]].map((output) => elementsIn(output.template));
      const unhashed = (classes = []) =>
        sorted(classes.filter((each) => each !== 'H').map((each) => each.replace(/_H$/, '')));
      expect(comparandsIn(outputs[file].template), story).toEqual(comparandsIn(built.template));
      findNodes(template, 'ElementNode').forEach((each, at) => {
        for (const attribute of each.attributes) {
          const [was, is] = [old, fresh].map((elements) => elements[at].values[attribute.name]);
          const wanted = findings[index]
            .filter(({ holder, kind, isFixable }) => holder === attribute && kind === 'skipped' && isFixable)
            .flatMap(({ misses }) => misses.flatMap((miss) => miss.names));
          expect(unhashed(is), story).toEqual(unhashed(was));
          expect(sorted(scopedAmong(is)), story).toEqual(sorted([...scopedAmong(was), ...wanted]));
          renamed += wanted.length;
        }
      });
    });
    expect(renamed).toBeGreaterThan(COMPONENTS / 4);
  });
});
