// A real ember-source and ember-resolver in a context of their own, which render templates as FastBoot does.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import vm from 'node:vm';
import { buildSync, transformSync } from 'esbuild';
import { REPOSITORY } from './project.js';

export const installed = (name) => fs.realpathSync(path.join(REPOSITORY, 'node_modules', name));

const NOT_FOUND = /Attempted to (resolve|load|invoke) |could not be found|Could not find component|not in scope/;

/** What Ember made of a template: `found`, `not found`, or `misused` if it failed for any other reason. */
const failure = (text, { message }) => ({ verdict: NOT_FOUND.test(message) ? 'not found' : 'misused', text, message });

const rendersNothing = ({ firstChild: node }) => !node || (!node.nextSibling && node.nodeValue === '');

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

  #run(commonJs) {
    const module = { exports: {} };
    vm.runInContext(`(module, exports) => {${commonJs}\n}`, this.#context)(module, module.exports);
    return module.exports;
  }

  #compile(text) {
    const compiled = vm.runInContext(`(${this.#compiler.precompile(text, { moduleName: 'page' })})`, this.#context);
    return this.import('@ember/template-factory').createTemplateFactory(compiled);
  }

  /** Stands in for the build, which joins a template in `components` to the script beside it, unless it is a pod's. */
  #defaultExportOf(files, stem) {
    const [script, text] = [files[`${stem}.js`], files[`${stem}.hbs`]];
    const value = script && this.#run(transformSync(script, { format: 'cjs' }).code).default;
    if (text === undefined) return value;
    if (!stem.startsWith('app/components/') || stem.endsWith('/template')) return this.#compile(text);
    const component = value ?? this.import('@ember/component/template-only').default();
    return this.import('@ember/component').setComponentTemplate(this.#compile(text), component);
  }

  #createApplication(files, podFolder) {
    // Modules cannot be taken out of the loader, so each app has a prefix of its own.
    const modulePrefix = `app${(this.#apps += 1)}`;
    for (const stem of new Set(Object.keys(files).map((file) => file.replace(/\.(js|hbs)$/, ''))))
      this.#context.define(stem.replace('app', modulePrefix), ['exports'], (exported) => {
        exported.default = this.#defaultExportOf(files, stem);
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
      const page = { layout: this.#compile(text), act() {}, aside: document.createElement('aside') };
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
