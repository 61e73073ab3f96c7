// Ember's own base classes and mixins, and the decorators that only set what a classic class could.
import { writtenIdOf, type JsValue } from '../../extract/facts.ts';
import { words } from '../../support/text.ts';

export type Family = 'glimmer' | 'classic' | 'template-only' | 'helper' | 'other';

export type EmberRole = 'object' | 'component' | 'controller' | 'route' | 'model' | 'evented';

export interface EmberClass {
  /** What it is, where that says which members it gives an instance. */
  role?: EmberRole;
  /** Undefined for a mixin. */
  family?: Family;
  /** What it is made of, beside itself. */
  parts?: EmberClass[];
  /** The properties that it reads from a classic component, and so the arguments that it adds. */
  takes?: string[];
  tagName?: string;
}

const COMPONENT: EmberClass = {
  role: 'component',
  family: 'classic',
  takes:
    words(`class classNames classNameBindings attributeBindings tagName elementId id ariaRole isVisible layout layoutName
    target targetObject actions init didInsertElement didReceiveAttrs didRender didUpdate didUpdateAttrs willRender
    willUpdate willInsertElement willDestroyElement willClearRender didDestroyElement willDestroy touchStart touchMove
    touchEnd touchCancel keyDown keyUp keyPress mouseDown mouseUp contextMenu click doubleClick mouseMove mouseEnter
    mouseLeave focusIn focusOut submit change input dragStart drag dragEnter dragLeave dragOver dragEnd drop`),
};

/** What a classic component with no class of its own takes. */
export const CLASSIC_ARGUMENTS: readonly string[] = COMPONENT.takes ?? [];

const TARGET_ACTION: EmberClass = { takes: words('target action actionContext actionContextObject') };

const TEXT_SUPPORT: EmberClass = {
  parts: [TARGET_ACTION],
  takes:
    words(`value autocapitalize autocorrect autofocus disabled form maxlength minlength placeholder readonly required
    selectionDirection spellcheck tabindex title bubbles onEvent enter insert-newline escape-press focus-in focus-out
    key-press key-up key-down insertNewline cancel`),
};

const classic = (tagName: string, takes: string, ...parts: EmberClass[]): EmberClass => ({
  family: 'classic',
  tagName,
  takes: words(takes),
  parts: [...parts, COMPONENT],
});

const TEXT_FIELD = classic(
  'input',
  `accept autocomplete autosave dir formaction formenctype formmethod formnovalidate formtarget height inputmode lang
  list type max min multiple name pattern size step width`,
  TEXT_SUPPORT,
);
const TEXT_AREA = classic(
  'textarea',
  'rows cols name selectionEnd selectionStart autocomplete wrap lang dir',
  TEXT_SUPPORT,
);
const CHECKBOX = classic('input', 'type checked indeterminate disabled tabindex name autofocus required form');
const LINK = classic(
  'a',
  `route model models query params current-when title rel tabindex href active activeClass loading loadingClass
  loadingHref disabled disabledWhen disabledClass replace preventDefault bubbles eventName linkTitle`,
);

const ARRAY: EmberClass = { takes: words('length objectAt replace firstObject lastObject') };

const LEGACY = '@ember/legacy-built-in-components';

/** Each under its name on the `Ember` global, and its imports. */
const KNOWN: [string, EmberClass, ...string[]][] = [
  ['Component', COMPONENT, '@ember/component#default'],
  ['TextField', TEXT_FIELD, '@ember/component/text-field#default', `${LEGACY}#TextField`],
  ['TextArea', TEXT_AREA, '@ember/component/text-area#default', `${LEGACY}#TextArea`],
  ['Checkbox', CHECKBOX, '@ember/component/checkbox#default', `${LEGACY}#Checkbox`],
  ['LinkComponent', LINK, '@ember/routing/link-component#default', `${LEGACY}#LinkComponent`],
  ['Helper', { family: 'helper', role: 'object' }, '@ember/component/helper#default'],
  ['Object', { family: 'other', role: 'object' }, '@ember/object#default'],
  ['CoreObject', { family: 'other', role: 'object' }, '@ember/object/core#default'],
  ['Service', { family: 'other', role: 'object' }, '@ember/service#default'],
  ['Controller', { family: 'other', role: 'controller' }, '@ember/controller#default'],
  ['Route', { family: 'other', role: 'route' }, '@ember/routing/route#default'],
  ['Evented', { role: 'evented' }, '@ember/object/evented#default'],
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

/** ember-data builds its `Model` in ways that cannot be read, and gives it the same members in every app. */
const MODEL: EmberClass = { family: 'other', role: 'model' };
const MODEL_IDS = words(`@ember-data/model#default ember-data/model#default ember-data#default.Model ember-data#Model
  @warp-drive/legacy/model#default @warp-drive/legacy/model#Model`);

const BY_ID = new Map<string, EmberClass>([
  ...MODEL_IDS.map((id): [string, EmberClass] => [id, MODEL]),
  ['@glimmer/component#default', { family: 'glimmer' }],
  ...KNOWN.flatMap(([name, known, ...ids]) =>
    [`ember#default.${name}`, ...ids].map((id): [string, EmberClass] => [id, known]),
  ),
]);

export const emberClassOf = (id: string): EmberClass | undefined => BY_ID.get(id);

/** The class that a value is by the import alone, so that the library behind it need not be read. */
export const libraryClassOf = (value: JsValue | undefined): EmberClass | undefined =>
  MODEL_IDS.includes(writtenIdOf(value) ?? '') ? MODEL : undefined;

/** These add no code that reads an instance. What they set is read from their arguments where it matters. */
export const isPlainDecorator = (id: string): boolean =>
  /^(@ember-decorators\/|ember-classic-decorator#|ember-arg-types#forbidExtraArgs$|@ember\/|@glimmer\/|ember-css-modules(\/decorators)?#localClassNames$)/.test(
    id,
  );
