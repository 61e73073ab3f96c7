// The order and the line breaks of classes.
export { Wrapper } from './layout.ts';
export { orderOptions } from './options.ts';
export { joinedClassesOf, reorderingOf } from './order.ts';
export { itemsOf } from './words.ts';
