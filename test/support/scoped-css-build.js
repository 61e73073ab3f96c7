// Runs the real ember-scoped-css on the project in the working directory, and prints what it makes of each template
// and stylesheet as JSON. It is a program, because the tool reads the working directory as it loads.
//
//   node scoped-css-build.js PACKAGE TEMPLATE…
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import babel from '@babel/core';
import compilation from 'babel-plugin-ember-template-compilation';

// Node has it from 24.
RegExp.escape ??= (text) => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

const [name, ...files] = process.argv.slice(2);
const modules = path.resolve(import.meta.dirname, '../../node_modules');
// Neither version exports its stylesheet transform.
const load = (file) => import(pathToFileURL(path.join(modules, name, 'src', file)));
const isOld = name === 'ember-scoped-css-0';
const { createPlugin } = await load('build/template-plugin.js');
const { appPath, hashFromModulePath } = await load('lib/path/utils.js');
const rewriteCss = isOld ? (await load('lib/rewriteCss.js')).default : (await load('lib/css/rewrite.js')).rewriteCss;

const options = {
  targetFormat: 'hbs',
  compilerPath: path.join(modules, 'ember-source/dist/ember-template-compiler.js'),
  transforms: [createPlugin({})],
};

function build(file) {
  const filename = path.resolve(file);
  const script = `import { precompileTemplate } from '@ember/template-compilation';
    precompileTemplate(${JSON.stringify(fs.readFileSync(file, 'utf8'))});`;
  const { ast } = babel.transformSync(script, {
    filename,
    ast: true,
    code: false,
    babelrc: false,
    configFile: false,
    plugins: [[compilation.default ?? compilation, options]],
  });
  const [text] = ast.program.body.at(-1).expression.arguments;
  const hash = hashFromModulePath(appPath(filename));
  const css = rewriteCss(fs.readFileSync(file.replace(/hbs$/, 'css'), 'utf8'), hash, file, false);
  return { template: text.value.replaceAll(hash, 'H'), css: css.replaceAll(hash, 'H') };
}

process.stdout.write(JSON.stringify(Object.fromEntries(files.map((file) => [file, build(file)]))));
