import { expect, test } from 'vitest';
import { cli } from './support/hosts.js';
import { createApp } from './support/project.js';

const SHEET = 'app/styles/shared/tones.module.css';
const build = (options) => ({
  'ember-cli-build.js': `new EmberApp({ cssModules: { extension: 'module.css', ${options} } });`,
});

test.each([
  ['has a global class', { [SHEET]: ':global(.warm) { top: 0 }' }],
  ['has a font', { [SHEET]: '@font-face { font-family: serif }' }],
  ['does not parse', { [SHEET]: '.warm {' }],
  ['is a header module', build("headerModules: ['library/styles/shared/tones']")],
  ['is imported through an alias', { 'app/app.js': "import tones from '@theme/tones.module.css';" }],
  ['is imported with a query', { 'app/app.js': "import url from './styles/shared/tones.module.css?url';" }],
  ['is imported without its extension', { 'app/app.js': "import tones from './styles/shared/tones';" }],
  ['is imported by a glob', { 'app/app.js': "import.meta.glob('./styles/shared/*.css');" }],
  ['is imported by a script that does not parse', { 'app/app.js': "import './styles/shared/tones.module.css'; {" }],
  ['is named by from=', { 'app/templates/index.hbs': '{{local-class "warm" from="library/styles/shared/tones"}}' }],
  ['gives a value', { 'app/styles/app.css': "@value warm from './shared/tones';" }],
  ['is composed by a sheet that does not parse', { 'app/styles/app.css': ".a { composes: warm from './shared/tones'" }],
])('a module that no template owns is not dead if it %s', (_why, files) => {
  const local = '.warm { top: 0 }';
  const directory = createApp(
    { ...build(''), 'app/templates/index.hbs': '', [SHEET]: local, 'app/styles/old.module.css': local, ...files },
    { 'ember-css-modules': '2.1.1' },
  );
  const dead = JSON.parse(cli(directory, ['unused', '--json']).stdout);
  expect(dead.map(({ file }) => file)).toEqual(['app/styles/old.module.css']);
});
