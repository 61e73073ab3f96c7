// Addons whose script moves what their templates render.
import { words } from '../../support/text.ts';
import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: words('ember-wormhole liquid-wormhole ember-tether liquid-tether ember-tooltips'),
  relocates: true,
});
