import Application from '@ember/application';
import Resolver from 'ember-resolver';

const modulePrefix = 'scoped-vite';
const files = import.meta.glob(['./router.js', './{components,templates}/*.{gjs,hbs}'], { eager: true });
const modules = Object.entries(files).map(([file, module]) => [
  modulePrefix + file.slice(1, file.lastIndexOf('.')),
  module,
]);

export default class App extends Application {
  modulePrefix = modulePrefix;
  Resolver = Resolver.withModules(Object.fromEntries(modules));
}
