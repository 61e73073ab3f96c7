// Ember's own base classes and mixins, with the members that they have in any version.
import { words } from '../../support/text.ts';
import {
  declareEach,
  type ExportDeclaration,
  type LibraryClass,
  type LibraryType,
  type LookupKind,
} from '../define.ts';

export const OBJECT_MEMBERS =
  words(`init destroy willDestroy isDestroyed isDestroying reopen get set getProperties setProperties getWithDefault
  toggleProperty incrementProperty decrementProperty notifyPropertyChange addObserver removeObserver hasObserverFor
  cacheFor beginPropertyChanges endPropertyChanges concatenatedProperties mergedProperties _super _debugContainerKey`);

/** The objects that Ember joins with those of a class's bases, beside the ones that `mergedProperties` lists. */
export const MERGED_PROPERTIES = words('actions queryParams');

export const EVENTED_MEMBERS = words('on one off has trigger');

export const OBJECT: LibraryClass = { family: 'other', members: OBJECT_MEMBERS };

/** The methods that take a route, its models, and then options with `queryParams`. */
export const LINKING_METHODS = words('transitionTo replaceWith transitionToRoute replaceRoute urlFor');

export const CONTROLLER: LibraryClass = {
  family: 'other',
  parts: [OBJECT],
  role: 'controller',
  lookups: { ...declareEach<LookupKind>('transitionToRoute replaceRoute', 'route'), send: 'action' },
  members: [...OBJECT_MEMBERS, ...words('model content target queryParams actions send isController namespace')],
  formerMembers: { '4.0': words('store currentPath currentRouteName'), '5.0': words('transitionToRoute replaceRoute') },
};

export const ROUTE: LibraryClass = {
  family: 'other',
  parts: [OBJECT],
  role: 'route',
  lookups: {
    ...declareEach<LookupKind>(
      'transitionTo replaceWith intermediateTransitionTo modelFor paramsFor controllerFor',
      'route',
    ),
    send: 'action',
  },
  members: [
    ...OBJECT_MEMBERS,
    ...EVENTED_MEMBERS,
    ...words(`controller controllerName templateName routeName fullRouteName queryParams actions context currentModel
      activate deactivate beforeModel model afterModel redirect setupController resetController controllerFor modelFor
      paramsFor refresh send serialize intermediateTransitionTo buildRouteInfoMetadata _router serializeQueryParam
      serializeQueryParamKey deserializeQueryParam deserialize findModel generateController contextDidChange
      teardownViews enter exit setup`),
  ],
  // Until 5.4 a route keeps a `store` of Ember's own, but that has no method other than `find`.
  formerMembers: {
    '4.0': words('store render renderTemplate disconnectOutlet'),
    '5.0': words('transitionTo replaceWith'),
  },
};

/** What Ember passes to the hooks of a route. */
export const HOOK_PARAMETERS: Record<string, ('params' | 'controller' | 'model')[]> = {
  model: ['params'],
  setupController: ['controller', 'model'],
  renderTemplate: ['controller', 'model'],
  resetController: ['controller'],
  afterModel: ['model'],
  redirect: ['model'],
};

/** The methods of a route and of the router that start another transition. A hook that returns one gives no model. */
export const REDIRECTING_METHODS = words('transitionTo replaceWith');

const ROUTE_INFO: LibraryType = {
  label: "Ember's RouteInfo",
  members: new Set(words('name localName params paramNames queryParams parent child metadata attributes find')),
  fields: { parent: 'self', child: 'self' },
};

export const ROUTER_SERVICE: LibraryType = {
  label: "Ember's router service",
  members: new Set([
    ...OBJECT_MEMBERS,
    ...EVENTED_MEMBERS,
    ...words(`currentRoute currentRouteName currentURL location rootURL isActive recognize recognizeAndLoad refresh
    replaceWith transitionTo urlFor _router`),
  ]),
  fields: { currentRoute: { type: ROUTE_INFO } },
};

/** Those of an array, and what Ember adds to one, be that by `A()` or by extending the prototype. */
export const ARRAY_MEMBERS: ReadonlySet<string> = new Set([
  ...Object.getOwnPropertyNames(Array.prototype),
  ...words(`[] firstObject lastObject objectAt objectsAt addObject addObjects any clear compact filterBy findBy getEach
    insertAt invoke isAny isEvery mapBy popObject pushObject pushObjects reject rejectBy removeAt removeObject
    removeObjects replace reverseObjects setEach setObjects shiftObject sortBy toArray uniq uniqBy unshiftObject
    unshiftObjects without hasArrayObservers get set`),
]);

/** The methods of a list that give some of its items, and those that give one. */
export const KEEPS_ITEMS: ReadonlySet<string> = new Set(
  words(
    'filter filterBy reject rejectBy slice sort sortBy toSorted reverse toReversed toArray uniq uniqBy compact without',
  ),
);
export const PICKS_ITEM: ReadonlySet<string> = new Set(words('find findBy findLast at objectAt pop shift'));

/** The methods of Ember's arrays that take a key of the items first. */
export const KEYED_LIST_METHODS: ReadonlySet<string> = new Set(
  words('filterBy findBy rejectBy mapBy getEach sortBy uniqBy isAny isEvery'),
);

export const ARRAY_PROXY_MEMBERS: ReadonlySet<string> = new Set([
  ...ARRAY_MEMBERS,
  ...OBJECT_MEMBERS,
  ...words('content arrangedContent objectAtContent replaceContent'),
]);

/** The members through which a classic component gets at one around it. */
export const PARENT_ACCESSORS = words('parentView nearestOfType nearestWithProperty');

export const CLASSIC_COMPONENT: LibraryClass = {
  role: 'component',
  lookups: { send: 'action' },
  members: [
    ...OBJECT_MEMBERS,
    ...EVENTED_MEMBERS,
    ...words(`element attrs args parentView childViews renderer rerender send sendAction readDOMAttr isComponent isView
      $ appendTo append nearestOfType nearestWithProperty getAttr hasBlock hasBlockParams triggerAction _target _state
      appendChild handleEvent parentViewDidChange instrumentDetails`),
  ],
  family: 'classic',
  takes:
    words(`class classNames classNameBindings attributeBindings tagName elementId id ariaRole isVisible layout layoutName
    target targetObject actions init didInsertElement didReceiveAttrs didRender didUpdate didUpdateAttrs willRender
    willUpdate willInsertElement willDestroyElement willClearRender didDestroyElement willDestroy touchStart touchMove
    touchEnd touchCancel keyDown keyUp keyPress mouseDown mouseUp contextMenu click doubleClick mouseMove mouseEnter
    mouseLeave focusIn focusOut submit change input dragStart drag dragEnter dragLeave dragOver dragEnd drop`),
};

const TARGET_ACTION: LibraryClass = { takes: words('target action actionContext actionContextObject') };

const TEXT_SUPPORT: LibraryClass = {
  parts: [TARGET_ACTION],
  takes:
    words(`value autocapitalize autocorrect autofocus disabled form maxlength minlength placeholder readonly required
    selectionDirection spellcheck tabindex title bubbles onEvent enter insert-newline escape-press focus-in focus-out
    key-press key-up key-down insertNewline cancel`),
};

const declareClassic = (tagName: string, takes: string, ...parts: LibraryClass[]): LibraryClass => ({
  family: 'classic',
  tagName,
  takes: words(takes),
  parts: [...parts, CLASSIC_COMPONENT],
});

const TEXT_FIELD = declareClassic(
  'input',
  `accept autocomplete autosave dir formaction formenctype formmethod formnovalidate formtarget height inputmode lang
  list type max min multiple name pattern size step width`,
  TEXT_SUPPORT,
);

const TEXT_AREA = declareClassic(
  'textarea',
  'rows cols name selectionEnd selectionStart autocomplete wrap lang dir',
  TEXT_SUPPORT,
);

const CHECKBOX = declareClassic('input', 'type checked indeterminate disabled tabindex name autofocus required form');

const LINK = declareClassic(
  'a',
  `route model models query params current-when title rel tabindex href active activeClass loading loadingClass
  loadingHref disabled disabledWhen disabledClass replace preventDefault bubbles eventName linkTitle`,
);

const ARRAY: LibraryClass = { takes: words('length objectAt replace firstObject lastObject') };

const LEGACY = '@ember/legacy-built-in-components';

/** Each under its name on the `Ember` global, and its imports. */
const KNOWN: [string, LibraryClass, ...string[]][] = [
  ['Component', CLASSIC_COMPONENT, '@ember/component#default'],
  ['TextField', TEXT_FIELD, '@ember/component/text-field#default', `${LEGACY}#TextField`],
  ['TextArea', TEXT_AREA, '@ember/component/text-area#default', `${LEGACY}#TextArea`],
  ['Checkbox', CHECKBOX, '@ember/component/checkbox#default', `${LEGACY}#Checkbox`],
  ['LinkComponent', LINK, '@ember/routing/link-component#default', `${LEGACY}#LinkComponent`],
  ['Helper', { family: 'helper', members: OBJECT_MEMBERS }, '@ember/component/helper#default'],
  ['Object', OBJECT, '@ember/object#default'],
  ['CoreObject', { family: 'other', members: OBJECT_MEMBERS }, '@ember/object/core#default'],
  ['Service', { family: 'other', parts: [OBJECT] }, '@ember/service#default'],
  ['Controller', CONTROLLER, '@ember/controller#default'],
  ['Route', ROUTE, '@ember/routing/route#default'],
  ['Evented', { members: EVENTED_MEMBERS }, '@ember/object/evented#default'],
  ['Observable', {}, '@ember/object/observable#default'],
  ['Array', ARRAY, '@ember/array#default'],
  ['MutableArray', ARRAY, '@ember/array/mutable#default', '@ember/array#MutableArray'],
  ['Enumerable', {}, '@ember/enumerable#default'],
  ['MutableEnumerable', {}, '@ember/enumerable/mutable#default'],
  ['ActionHandler', {}, '@ember/-internals/runtime#ActionHandler'],
  ['TargetActionSupport', TARGET_ACTION, '@ember/-internals/runtime#TargetActionSupport'],
  ['TextSupport', TEXT_SUPPORT, '@ember/-internals/views#TextSupport'],
  [
    'PromiseProxyMixin',
    { takes: words('promise content reason isPending isSettled isRejected isFulfilled') },
    '@ember/object/promise-proxy-mixin#default',
  ],
];

export const EMBER_CLASSES: Record<string, ExportDeclaration> = {
  '@glimmer/component#default': {
    class: { family: 'glimmer', members: words('args isDestroying isDestroyed willDestroy') },
  },
  ...Object.fromEntries(
    KNOWN.flatMap(([name, known, ...ids]) => [`ember#default.${name}`, ...ids].map((id) => [id, { class: known }])),
  ),
};
