// A live process, as in an editor: lints one file, then edits of it that are not saved. Prints both times.
import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import Linter from 'ember-template-lint';
import plugin from '#built/lib/bundle/plugin.js';

const [filePath] = process.argv.slice(2);
const text = fs.readFileSync(filePath, 'utf8');
const linter = new Linter({ config: { plugins: [plugin], extends: ['crosscheck:recommended'] } });

async function timed(source) {
  const start = performance.now();
  await linter.verify({ filePath, source });
  return (performance.now() - start) / 1000;
}

await timed(text);
// Counted from the start of the process, as the person at the editor waits for it.
const first = performance.now() / 1000;
const again = [];
for (let edit = 0; edit < 21; edit += 1) {
  await setTimeout(150);
  again.push(await timed(text.replace(/<\/template>|$/, (end) => `{{! edit ${edit} }}${end}`)));
}
console.log(JSON.stringify({ first, again: again.sort((left, right) => left - right)[10] }));
