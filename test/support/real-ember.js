// A real ember-source and ember-resolver in a context of their own, which render templates as FastBoot does.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import vm from 'node:vm';
import babel from '@babel/core';
import { Preprocessor } from 'content-tag';
import { buildSync, transformSync } from 'esbuild';
import { REPOSITORY } from './project.js';

export const installed = (name) => fs.realpathSync(path.join(REPOSITORY, 'node_modules', name));

const NOT_FOUND = /Attempted to (resolve|load|invoke) |could not be found|Could not find component|not in scope/;

/** What Ember made of a template: `found`, `not found`, or `misused` if it failed for any other reason. */
const failure = (text, { message }) => ({ verdict: NOT_FOUND.test(message) ? 'not found' : 'misused', text, message });

const rendersNothing = ({ firstChild: node }) => !node || (!node.nextSibling && node.nodeValue === '');

const [ELEMENT_NODE, COMMENT_NODE] = [1, 8];

/** Gives the HTML of a node's children, less comments and the ids that Ember counts up. Attributes and classes are sorted. */
function serialize(parent) {
  let html = '';
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    if (node.nodeType !== ELEMENT_NODE) html += node.nodeType === COMMENT_NODE ? '' : node.nodeValue;
    else {
      const attributes = node.attributes
        .map(({ name, value }) => ` ${name}="${name === 'class' ? value.split(' ').sort().join(' ') : value}"`)
        .sort()
        .join('');
      html += `<${node.tagName}${attributes.replace(/ id="ember\d+"/, '')}>${serialize(node)}</${node.tagName}>`;
    }
  }
  return html;
}

/**
 * Reads Ember's debug build, with a smaller first size for the heap of compiled templates. Each instance makes such a
 * heap, and collecting 4 MiB after each template doubles the time of a test.
 */
const readEmber = (source) =>
  fs
    .readFileSync(`${installed(source)}/dist/ember.debug.js`, 'utf8')
    .replace(/(?<=this\.heap = new Int32Array\()\w+/, '0x4000');

export class RealEmber {
  #context;
  #compiler;
  #Resolver;
  #apps = 0;

  constructor({ source, resolver }) {
    const quiet = () => {};
    const console = { log: quiet, debug: quiet, info: quiet, warn: quiet, error: quiet };
    const EmberENV = { _TEMPLATE_ONLY_GLIMMER_COMPONENTS: true, _JQUERY_INTEGRATION: false, EXTEND_PROTOTYPES: false };
    // Ember hands itself over where it sees what looks like Node's `module`.
    const module = { require: quiet };
    this.#context = vm.createContext({ console, setTimeout, clearTimeout, URL, EmberENV, module });
    vm.runInContext('globalThis.window = globalThis', this.#context);
    vm.runInContext(readEmber(source), this.#context);
    const { define, require } = module.exports.__loader;
    Object.assign(this.#context, { define, require, requirejs: require });
    this.#compiler = createRequire(import.meta.url)(`${installed(source)}/dist/ember-template-compiler.js`);
    const [bundle] = buildSync({
      entryPoints: [`${installed(resolver)}/addon/index.js`],
      bundle: true,
      packages: 'external',
      format: 'cjs',
      write: false,
    }).outputFiles;
    this.#Resolver = this.#run(bundle.text).default;
  }

  /** One of Ember's modules. */
  import(name) {
    return this.#context.require(name);
  }

  /** Adds a module with a default export. */
  define(name, value) {
    this.#context.define(name, ['exports'], (exported) => {
      Object.assign(exported, { __esModule: true, default: value });
    });
  }

  #run(commonJs) {
    const module = { exports: {} };
    vm.runInContext(`(module, exports) => {${commonJs}\n}`, this.#context)(module, module.exports);
    return module.exports;
  }

  /** Compiles a loose template. */
  compile(text) {
    const compiled = vm.runInContext(`(${this.#compiler.precompile(text, { moduleName: 'page' })})`, this.#context);
    return this.import('@ember/template-factory').createTemplateFactory(compiled);
  }

  #compileTags(text) {
    const plugins = [
      [createRequire(import.meta.url).resolve('babel-plugin-ember-template-compilation'), { compiler: this.#compiler }],
    ];
    return babel.transformSync(new Preprocessor().process(text).code, {
      plugins,
      configFile: false,
      filename: 'file.js',
    }).code;
  }

  /** Stands in for the build, which joins a template in `components` to the script beside it, unless it is a pod's. */
  #defaultExportOf(files, stem, modulePrefix) {
    const [tagged, text] = [files[`${stem}.gjs`], files[`${stem}.hbs`]];
    const script = (tagged ? this.#compileTags(tagged) : files[`${stem}.js`])?.replace(
      /(?<=from ['"])library\//g,
      `${modulePrefix}/`,
    );
    const value = script && this.#run(transformSync(script, { format: 'cjs' }).code).default;
    if (text === undefined) return value;
    if (!stem.startsWith('app/components/') || stem.endsWith('/template')) return this.compile(text);
    const component = value ?? this.import('@ember/component/template-only').default();
    return this.import('@ember/component').setComponentTemplate(this.compile(text), component);
  }

  #createApplication(files, podFolder) {
    // Modules cannot be taken out of the loader, so each app has a prefix of its own.
    const modulePrefix = `app${(this.#apps += 1)}`;
    for (const stem of new Set(Object.keys(files).map((file) => file.replace(/\.(g?js|hbs)$/, ''))))
      this.#context.define(stem.replace('app', modulePrefix), ['exports'], (exported) => {
        Object.assign(exported, { __esModule: true, default: this.#defaultExportOf(files, stem, modulePrefix) });
      });
    return this.import('@ember/application').default.create({
      autoboot: false,
      Resolver: this.#Resolver,
      modulePrefix,
      podModulePrefix: podFolder && `${modulePrefix}/${podFolder}`,
    });
  }

  async #render(application, text) {
    const { run } = this.import('@ember/runloop');
    const document = this.import('@simple-dom/document').default();
    const instance = application.buildInstance();
    try {
      const page = { layout: this.compile(text), act() {}, aside: document.createElement('aside') };
      instance.register('component:-page', this.import('@ember/component').default.extend(page));
      await instance.boot({ isBrowser: false, document, rootElement: document.body, location: 'none' });
      run(() => instance.lookup('component:-page').appendTo(document.body));
      return { verdict: 'found', isEmpty: rendersNothing(document.body.firstChild) };
    } catch (error) {
      return failure(text, error);
    } finally {
      run(() => instance.destroy());
    }
  }

  /** Boots an app of these files, and gives the HTML of its first page. Its name is `library`. */
  async renderPage(files) {
    const application = this.#createApplication(files);
    const document = this.import('@simple-dom/document').default();
    try {
      await application.visit('/', { isBrowser: false, document, rootElement: document.body, location: 'none' });
      return serialize(document.body);
    } finally {
      this.import('@ember/runloop').run(() => application.destroy());
    }
  }

  /** Boots an app of these files, and renders each template in an instance of its own, since an error ends one. */
  async verdictsOn(templates, files = {}, podFolder) {
    const application = this.#createApplication(files, podFolder);
    await application.boot();
    const verdicts = [];
    for (const text of templates) verdicts.push(await this.#render(application, text));
    this.import('@ember/runloop').run(() => application.destroy());
    return verdicts;
  }
}
