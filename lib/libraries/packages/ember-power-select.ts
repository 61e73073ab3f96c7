import { declareEach, defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-power-select'],
  components: declareEach('power-select power-select-multiple', {
    yieldsItemOf: 'options',
    unlessGiven: 'search',
    groupKey: 'groupName',
  }),
});
