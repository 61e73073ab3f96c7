// The order and the line breaks of classes.
export { Wrapper } from './layout.ts';
export { createOrderOptionsSchema } from './options.ts';
export { listJoinedClasses, getReordering } from './order.ts';
export { listItems } from './words.ts';
