// Lints the examples on each rule's page. Under a heading, each block titled with a path is a file, and the block
// titled `findings` is exactly what the rule says of them. `fixed PATH` is a file after --fix, and `options` is JSON.
// A section that names a CSS tool in `<!-- installed name@version -->` has it installed.
import { describe, expect, test } from 'vitest';
import { rules } from '#built/rules/index.js';
import { HOSTS, mainHost, ruleSettings } from './support/hosts.js';
import { readPage, titledBlocksIn } from './support/markdown.js';
import { createApp } from './support/project.js';

describe.each(rules.map(({ name }) => name))('%s', (name) => {
  test('the page ends by saying when not to use the rule', () => {
    const lastSection = readPage(`docs/rules/${name}.md`).split(/^## /m).at(-1);
    expect(lastSection).toMatch(/^When not to use it\n\n\S/);
  });

  test('the examples get the findings that the page shows', async () => {
    const sections = readPage(`docs/rules/${name}.md`)
      .split(/^#+ /m)
      .filter((section) => section.includes('title="'));
    expect(sections.some((section) => section.includes('title="findings"'))).toBe(true);
    for (const section of sections) {
      const { findings = '', options, ...blocks } = titledBlocksIn(section);
      const files = Object.fromEntries(Object.entries(blocks).filter(([title]) => !title.startsWith('fixed ')));
      const installed = Object.fromEntries(
        [...section.matchAll(/<!-- installed (\S+)@(\S+) -->/g)].map(([, ...pair]) => pair.slice(0, 2)),
      );
      const { lint, fix } = await (rules.find((rule) => rule.name === name).createScript ? HOSTS.eslint : mainHost)(
        createApp(files, installed),
        ruleSettings([name], options && { [name]: JSON.parse(options) }),
      );
      let found = '';
      for (const [file, source] of Object.entries(files).filter(([each]) => /\.(hbs|g?[jt]s)$/.test(each))) {
        for (const { line, column, message } of await lint(file, source))
          found += `${file}:${line}:${column} ${message}\n`;
        if (`fixed ${file}` in blocks) expect(await fix(file, source)).toBe(blocks[`fixed ${file}`]);
      }
      expect(found).toBe(findings);
    }
  });
});
