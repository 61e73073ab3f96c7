// The order and the line breaks of classes.
export { listConfigs } from './entries.ts';
export { Wrapper } from './layout.ts';
export { createOrderOptionsSchema } from './options.ts';
export { getReordering, listJoinedClasses } from './order.ts';
export { listUnknownClasses } from './unknown-classes.ts';
export { listItems } from './words.ts';
