// The addons whose helpers link or go to a route.
import { declareEach, defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-link', 'ember-href-to', 'ember-router-helpers', 'ember-transition-helper'],
  helpers: declareEach('link href-to transition-to replace-with url-for is-active route-params', { looksUp: 'route' }),
});
