// The kinds of wrong name, one for each line of the report. To add a kind, add an entry:
//   kind     its name in the report
//   rules    those that may catch it, by a finding that has the wrong name
//   sitesIn  (graph, template) → [{ name, edits, wrong }], where the edits write `wrong`, or else `WRONG`
//   isAt     optional: (graph, template, site) → whether the site counts for this line
//   why      (graph, planted template, site) → the reason for "can't tell", if the graph gives one
import { getComponentFile } from '#built/lib/checker/components/index.js';
import { isRouteTemplateFile } from '#built/lib/checker/resolve/index.js';
import { isLocalFile } from '#built/lib/state/index.js';
import { whyArgumentsAreOpen, whyBlocksAreOpen, whyNameIsOpen, whyThisIsOpen, whyValueIsOpen } from './reasons.mjs';
import {
  argumentNames,
  blockNames,
  componentNames,
  helperNames,
  isOnServiceOrTask,
  memberNames,
  memberTypos,
  modifierNames,
  propertyNames,
  propertyTypos,
} from './sites.mjs';

const callsOwn = (graph, _template, { call }) =>
  call.callees?.every(
    ({ component }) => getComponentFile(component) && isLocalFile(graph, getComponentFile(component)),
  );
const callsBuiltIn = (_graph, _template, { call }) => call.callees?.every(({ component }) => component.builtIn);
const isInRoute = (graph, { module }) => isRouteTemplateFile(graph, module.file);
const not =
  (holds) =>
  (...args) =>
    !holds(...args);

// An unknown `{{name}}` among the content could be either, and goes to the rule for components.
const NAME = { rules: ['no-unknown-component', 'no-unknown-helper'], why: whyNameIsOpen };
const ARGUMENT = { rules: ['no-unknown-argument'], sitesIn: argumentNames, why: whyArgumentsAreOpen };
const BLOCK = { rules: ['no-unknown-block'], sitesIn: blockNames, why: whyBlocksAreOpen };
const PROPERTY = { rules: ['no-unknown-property'], sitesIn: propertyNames, why: whyThisIsOpen };

const MEMBER = { rules: ['no-unknown-member', 'no-unknown-block-param'], sitesIn: memberNames, why: whyValueIsOpen };

export const PLANTS = [
  { kind: 'component', ...NAME, sitesIn: componentNames },
  { kind: 'helper', ...NAME, sitesIn: helperNames },
  { kind: 'modifier', ...NAME, sitesIn: modifierNames, rules: ['no-unknown-modifier'] },
  { kind: 'argument, own components', ...ARGUMENT, isAt: callsOwn },
  { kind: 'argument, all calls', ...ARGUMENT, isAt: not(callsBuiltIn) },
  { kind: 'argument, built-in components', ...ARGUMENT, isAt: callsBuiltIn },
  { kind: 'block, own components', ...BLOCK, isAt: callsOwn },
  { kind: 'block, all calls', ...BLOCK },
  { kind: 'this.x, components', ...PROPERTY, isAt: not(isInRoute) },
  {
    kind: 'this.x, components, with strict',
    ...PROPERTY,
    rules: [...PROPERTY.rules, 'no-unpassed-argument'],
    isAt: not(isInRoute),
  },
  { kind: 'this.x, components, as a typo', ...PROPERTY, sitesIn: propertyTypos, isAt: not(isInRoute) },
  { kind: 'this.x, route templates', ...PROPERTY, isAt: isInRoute },
  { kind: 'member, of a service or a task', ...MEMBER, isAt: isOnServiceOrTask },
  { kind: 'member, of anything', ...MEMBER },
  { kind: 'member, of anything, as a typo', ...MEMBER, sitesIn: memberTypos },
];
