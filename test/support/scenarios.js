// Reads the `.scenarios` files. Each holds small projects, with every finding marked under the line that gets it:
//
//   rules no-unknown-component          settings, for the whole file or below one title
//   ## a title
//   // app/templates/index.hbs          starts a file; `// path (fixed)` gives it after --fix
//   <p><Crad /></p>
//      ^ no-unknown-component: <Card>   a finding that starts at this column, and parts of its message split by ` … `
//
// `// path (suggested)` gives a file once all its suggestions are taken. Every marker needs a message.
// The other settings are `installed name@version …`, `options {JSON by rule}` and `hosts REGEXP`.
import fs from 'node:fs';

function settingsIn(text) {
  return Object.fromEntries(
    [...text.matchAll(/^(rules|installed|options|hosts) ?(.*)$/gm)].map(([, key, value]) => [key, value]),
  );
}

function readFile(file, text, expected) {
  const lines = [];
  for (const line of text.trimEnd().split('\n')) {
    const [, indent, rule, parts = ''] = /^( *)\^ ([\w-]+)(?::? *|: (.*))$/.exec(line) ?? [];
    if (rule && parts.split(' … ').some((part) => part.trim() === ''))
      throw new Error(`${file}:${lines.length}: the marker of ${rule} needs a message, as in "^ ${rule}: some words".`);
    if (rule) expected.push({ file, line: lines.length, column: indent.length, rule, parts: parts.split(' … ') });
    else lines.push(line);
  }
  return `${lines.join('\n')}\n`;
}

export function readScenarios(path) {
  const [preamble, ...bodies] = fs.readFileSync(path, 'utf8').split(/^## /m);
  return bodies.map((body) => {
    const [top, ...sections] = body.split(/^\/\/ (?=\S+(?: \((?:fixed|suggested)\))?$)/m);
    const {
      rules = '',
      installed = '',
      options = '{}',
      hosts = '',
    } = { ...settingsIn(preamble), ...settingsIn(top.replace(/.*/, '')) };
    const scenario = {
      title: top.split('\n')[0],
      rules: rules.split(' '),
      installed: Object.fromEntries(
        [...installed.matchAll(/(\S+)@(\S+)/g)].map(([, name, version]) => [name, version]),
      ),
      options: JSON.parse(options),
      hosts: new RegExp(hosts),
      files: {},
      fixed: {},
      suggested: {},
      expected: [],
    };
    for (const section of sections) {
      const [, file, stage = 'files', text] = /^(\S+)(?: \((\w+)\))?\n?(.*)$/s.exec(section);
      scenario[stage][file] = readFile(file, text, scenario.expected);
    }
    return scenario;
  });
}
