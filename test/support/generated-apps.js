// Arbitrary apps. A subject is some words, spelt one way in its files and in other ways where it is used.
import fc from 'fast-check';

const { array, constant, constantFrom: oneOf, oneof: either, record, tuple, uniqueArray } = fc;

const CLASS = `import Component from '@ember/component';
export default class extends Component {}`;
const HELPER = `import { helper } from '@ember/component/helper';
export default helper(() => 'here');`;
const MODIFIER = `import { capabilities, setModifierManager } from '@ember/modifier';
const manager = { capabilities: capabilities('3.22'), createModifier() {}, installModifier() {}, destroyModifier() {} };
export default setModifierManager(() => manager, class {});`;
const TEMPLATE = 'here';

/** `*` is the name, and `pods` the folder of `podModulePrefix`. Some are places where Ember never looks. */
export const LAYOUTS = {
  components: [
    ['components/*.hbs'],
    ['components/*.js'],
    ['components/*.js', 'components/*.hbs'],
    ['components/*/index.hbs'],
    ['components/*/index.js', 'components/*/index.hbs'],
    ['templates/components/*.hbs'],
    ['templates/components/*/index.hbs'],
    ['components/*.js', 'templates/components/*.hbs'],
    ...['*', 'components/*', 'pods/*', 'pods/components/*'].flatMap((pod) => [
      [`${pod}/component.js`],
      [`${pod}/template.hbs`],
      [`${pod}/component.js`, `${pod}/template.hbs`],
    ]),
    ['pods/components/*.js'],
  ],
  helpers: scriptLayouts('helper'),
  modifiers: scriptLayouts('modifier'),
};

function scriptLayouts(kind) {
  const usual = `${kind}s/*`;
  const pods = ['*', usual, 'pods/*', `pods/${usual}`].map((pod) => `${pod}/${kind}`);
  return [usual, usual, usual, `${usual}/index`, ...pods].map((stem) => [`${stem}.js`]);
}

const SCRIPTS = { components: CLASS, helpers: HELPER, modifiers: MODIFIER };

const capitalised = (word) => word[0].toUpperCase() + word.slice(1);

/** Each joins a word to the one before it. */
const JOINTS = {
  dash: (word) => `-${word}`,
  underscore: (word) => `_${word}`,
  camel: capitalised,
  capitals: (word) => word.toUpperCase(),
  folder: (word) => `/${word}`,
  dot: (word) => `.${word}`,
};

const spelt = ([first, ...rest], joints) => first + rest.map((word, at) => JOINTS[joints[at]](word)).join('');

const tagOf = (name) => capitalised(name).replace(/[/.](.)/g, (_all, letter) => `::${letter.toUpperCase()}`);
const usualTagOf = (name) => tagOf(name).replace(/-([a-z])/g, (_all, letter) => letter.toUpperCase());
/** A dot would make it a path. */
const curlyOf = (name) => name.replaceAll('.', '/');

const bare = (name) => ({ text: `{{${curlyOf(name)}}}`, isBare: true });
const USES = {
  components: [
    (name) => ({ text: `<${usualTagOf(name)} />` }),
    (name) => ({ text: `<${tagOf(name)} />` }),
    bare,
    (name) => ({ text: `{{${curlyOf(name)} a=1}}` }),
    (name) => ({ text: `{{#${curlyOf(name)}}}{{/${curlyOf(name)}}}` }),
    (name) => ({ text: `{{component "${name}"}}` }),
    (name) => ({ text: `{{#let (component "${name}") as |It|}}<It />{{/let}}` }),
  ],
  helpers: [
    bare,
    (name) => ({ text: `{{${curlyOf(name)} a=1}}` }),
    (name) => ({ text: `{{if (${curlyOf(name)}) 1}}` }),
    (name) => ({ text: `<i title={{${curlyOf(name)} 1}}></i>` }),
    (name) => ({ text: `{{if (helper "${name}") 1}}` }),
  ],
  modifiers: [
    (name) => ({ text: `<i {{${curlyOf(name)}}}></i>` }),
    (name) => ({ text: `<i {{(modifier "${name}")}}></i>` }),
  ],
};

const mostly = (usual, other) => either({ weight: 3, arbitrary: usual }, { weight: 2, arbitrary: other });

/** No two subjects of an app share one, so none finds the files of another. */
const FIRST_WORDS = 'ui x v2 book shelf loan card due desk map3d tag fine isbn note'.split(' ');
const laterWords = array(oneOf('box', 'a', 'url', '2d', 'h1', '404s', 'list'), { maxLength: 2 });
const fileJoint = mostly(oneOf('dash', 'dash', 'folder'), oneOf('dash', 'underscore', 'camel', 'capitals'));

function subjectOf(kind, first) {
  const joints = tuple(fileJoint, fileJoint);
  return tuple(laterWords, joints, oneOf(...LAYOUTS[kind])).chain(([later, fileJoints, layout]) => {
    const words = [first, ...later];
    const name = spelt(words, fileJoints);
    const files = Object.fromEntries(
      layout.map((file) => [`app/${file.replace('*', name)}`, file.endsWith('.js') ? SCRIPTS[kind] : TEMPLATE]),
    );
    const useJoints = tuple(...fileJoints.map((joint) => mostly(constant(joint), oneOf(...Object.keys(JOINTS)))));
    // Now and then it is used as what it is not.
    const form = mostly(oneOf(...USES[kind]), oneOf(...USES[kind], ...Object.values(USES).flat()));
    const use = tuple(form, useJoints).map(([write, each]) => write(spelt(words, each)));
    return record({
      files: constant(files),
      uses: uniqueArray(use, { minLength: 3, maxLength: 6, selector: ({ text }) => text }),
    });
  });
}

export const generatedApp = (kind) =>
  record({
    podFolder: oneOf(undefined, 'pods'),
    subjects: tuple(...FIRST_WORDS.map((first) => subjectOf(kind, first))),
  });
