// Ember's own base classes and mixins, and the decorators that only set what a classic class could.
import { words } from '../../support/text.ts';

export type Family = 'glimmer' | 'classic' | 'template-only' | 'helper' | 'other';

export interface EmberClass {
  /** Undefined for a mixin. */
  family?: Family;
  /** What it is made of, beside itself. */
  parts?: EmberClass[];
  /** The properties that it reads from a classic component, and so the arguments that it adds. */
  takes?: string[];
  tagName?: string;
}

const COMPONENT: EmberClass = {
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

const LEGACY = '@ember/legacy-built-in-components';

/** Each under its name on the `Ember` global, and its imports. */
const KNOWN: [string, EmberClass, ...string[]][] = [
  ['Component', COMPONENT, '@ember/component#default'],
  ['TextField', TEXT_FIELD, '@ember/component/text-field#default', `${LEGACY}#TextField`],
  ['TextArea', TEXT_AREA, '@ember/component/text-area#default', `${LEGACY}#TextArea`],
  ['Checkbox', CHECKBOX, '@ember/component/checkbox#default', `${LEGACY}#Checkbox`],
  ['LinkComponent', LINK, '@ember/routing/link-component#default', `${LEGACY}#LinkComponent`],
  ['Helper', { family: 'helper' }, '@ember/component/helper#default'],
  ['Object', { family: 'other' }, '@ember/object#default'],
  ['CoreObject', { family: 'other' }, '@ember/object/core#default'],
  ['Service', { family: 'other' }, '@ember/service#default'],
  ['Controller', { family: 'other' }, '@ember/controller#default'],
  ['Route', { family: 'other' }, '@ember/routing/route#default'],
  ['Evented', {}, '@ember/object/evented#default'],
  ['Observable', {}, '@ember/object/observable#default'],
  ['ActionHandler', {}, '@ember/-internals/runtime#ActionHandler'],
  ['TargetActionSupport', TARGET_ACTION, '@ember/-internals/runtime#TargetActionSupport'],
  ['TextSupport', TEXT_SUPPORT, '@ember/-internals/views#TextSupport'],
  [
    'PromiseProxyMixin',
    { takes: words('promise content reason isPending isSettled isRejected isFulfilled') },
    '@ember/object/promise-proxy-mixin#default',
  ],
];

const BY_ID = new Map<string, EmberClass>([
  ['@glimmer/component#default', { family: 'glimmer' }],
  ...KNOWN.flatMap(([name, known, ...ids]) =>
    [`ember#default.${name}`, ...ids].map((id): [string, EmberClass] => [id, known]),
  ),
]);

export const emberClassOf = (id: string): EmberClass | undefined => BY_ID.get(id);

/** These add no code that reads an instance. What they set is read from their arguments where it matters. */
export const isPlainDecorator = (id: string): boolean =>
  /^(@ember-decorators\/|ember-classic-decorator#|ember-arg-types#forbidExtraArgs$|@ember\/|@glimmer\/|ember-css-modules(\/decorators)?#localClassNames$)/.test(
    id,
  );
