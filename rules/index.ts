import type { Rule } from '../lib/rule/define.ts';
import noUnknownComponent from './no-unknown-component.ts';
import noUnknownHelper from './no-unknown-helper.ts';
import noUnknownModifier from './no-unknown-modifier.ts';

export const rules: readonly Rule[] = [noUnknownComponent, noUnknownHelper, noUnknownModifier];
