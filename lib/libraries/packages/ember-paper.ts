import { defineLibrary } from '../define.ts';

export default defineLibrary({ packages: ['ember-paper'], build: {}, addsClasses: true });
