// Starts a rule: writes a small one that works, with its scenarios and its page, and registers it.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const repository = path.resolve(import.meta.dirname, '..');
const MESSAGE = '<marquee> is obsolete. Animate it with CSS.';

const ruleFor = (name) => `import { defineRule } from '../lib/rule/index.ts';

export default defineRule({
  name: '${name}',
  description: 'An obsolete \`<marquee>\` element',
  messages: { obsolete: '${MESSAGE}' },
  create: ({ report }) => ({
    ElementNode(node) {
      if (node.tag === 'marquee') report({ node, messageId: 'obsolete' });
    },
  }),
});
`;

const scenariosFor = (name) => `rules ${name}

## a marquee is reported, and the element around it is not
// app/templates/index.hbs
<p><marquee>New books</marquee></p>
   ^ ${name}: ${MESSAGE}
`;

const pageFor = (name) => `# crosscheck/${name}

Reports a \`<marquee>\`, which HTML has made obsolete. In no preset.

## Example

\`\`\`hbs title="app/templates/index.hbs"
<marquee>New books</marquee>
\`\`\`

\`\`\`text title="findings"
app/templates/index.hbs:1:0 ${MESSAGE}
\`\`\`

## When not to use it

You keep old pages as they were written.
`;

function refuse(message) {
  console.error(message);
  process.exit(1);
}

const [name, ...others] = process.argv.slice(2);
if (name === undefined || others.length > 0) refuse('Give one name: npm run new-rule no-unknown-thing');
if (!/^[a-z][a-z\d]*(-[a-z][a-z\d]*)*$/.test(name)) {
  refuse(`"${name}" is not a rule name. Use lower-case words with dashes between them, such as no-unknown-thing.`);
}

const files = {
  [`rules/${name}.ts`]: ruleFor(name),
  [`test/scenarios/${name}.scenarios`]: scenariosFor(name),
  [`docs/rules/${name}.md`]: pageFor(name),
};
const taken = Object.keys(files).find((file) => fs.existsSync(path.join(repository, file)));
if (taken) refuse(`The name ${name} is taken: ${taken} exists.`);

for (const [file, text] of Object.entries(files)) {
  fs.writeFileSync(path.join(repository, file), text);
  console.log(`Wrote ${file}`);
}

const { status } = spawnSync('npm run --silent generate', { cwd: repository, shell: true, stdio: 'inherit' });
if (status !== 0) refuse(`Could not register ${name}. Fix the error above, then run npm run generate.`);
console.log(`Registered ${name}. Test it with: npm run test:rules -- -t ${name}`);
