// What a call calls, and whether it can.
export { findAbsentAction, listMisspeltSends } from './actions.ts';
export { findMethod, findNonFunction } from './callables.ts';
export { listCalleeSignatures } from './callees.ts';
export { listConstantConditions } from './conditions.ts';
export { findIntendedEvent } from './events.ts';
export { listFunctionSlots, type FunctionSlot } from './function-slots.ts';
export { listStrictModeFaults, type StrictModeFault } from './strict-faults.ts';
