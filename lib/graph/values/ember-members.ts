// The members that Ember's own classes give an instance, over all versions.
import { words } from '../../support/text.ts';
import type { EmberRole } from '../components/index.ts';
import { libraryShape } from './plain-shapes.ts';
import { onlyShape, type Shapes } from './shape.ts';

const OBJECT =
  words(`init destroy willDestroy isDestroyed isDestroying reopen get set getProperties setProperties getWithDefault
  toggleProperty incrementProperty decrementProperty notifyPropertyChange addObserver removeObserver hasObserverFor
  cacheFor beginPropertyChanges endPropertyChanges concatenatedProperties mergedProperties _super _debugContainerKey`);

const EVENTED = words('on one off has trigger');

export const EMBER_MEMBERS: Record<Exclude<EmberRole, 'model'>, string[]> = {
  object: OBJECT,
  evented: EVENTED,
  component: [
    ...OBJECT,
    ...EVENTED,
    ...words(`element attrs args parentView childViews renderer rerender send sendAction readDOMAttr isComponent isView
      $ appendTo append nearestOfType nearestWithProperty getAttr hasBlock hasBlockParams triggerAction _target _state`),
  ],
  controller: [
    ...OBJECT,
    ...words(`model content target queryParams actions send transitionToRoute replaceRoute isController store
      currentPath currentRouteName namespace`),
  ],
  route: [
    ...OBJECT,
    ...EVENTED,
    ...words(`controller controllerName templateName routeName fullRouteName queryParams actions store context
      currentModel activate deactivate beforeModel model afterModel redirect setupController resetController
      controllerFor modelFor paramsFor refresh send serialize transitionTo replaceWith intermediateTransitionTo render
      renderTemplate disconnectOutlet buildRouteInfoMetadata _router`),
  ],
};

const ROUTER = new Set([
  ...OBJECT,
  ...EVENTED,
  ...words(`currentRoute currentRouteName currentURL location rootURL isActive recognize recognizeAndLoad refresh
    replaceWith transitionTo urlFor _router`),
]);

const ROUTE_INFO = new Set(words('name localName params paramNames queryParams parent child metadata attributes find'));

const routeInfo = (): Shapes =>
  onlyShape(libraryShape("Ember's RouteInfo", ROUTE_INFO, { parent: routeInfo, child: routeInfo }));

export const ROUTER_SERVICE = onlyShape(libraryShape("Ember's router service", ROUTER, { currentRoute: routeInfo }));
