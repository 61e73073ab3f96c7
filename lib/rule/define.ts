import type { ZodType } from 'zod';
import type { Node } from '../extract/template/nodes.ts';
import type { Graph } from '../graph/graph.ts';
import type { Template } from '../graph/store.ts';
import type { Invocation } from '../graph/templates/invocations.ts';
import type { Span } from '../support/lines.ts';
import type { Zod } from '../support/validate.ts';
import type { Edit, Suggestion } from './edits.ts';

export type Preset = 'recommended' | 'strict' | 'stylistic';

export interface Report {
  /** Decides which disable comments apply. The template's root means the whole template. */
  node: Node;
  /** Where the finding is, if not at `node`. */
  span?: Span;
  message: string;
  /** Short and stable, since `.lint-todo` knows a finding by it. By default the start of the text at fault. */
  source?: string;
  /** Only where there is one right answer. */
  fix?: Edit[];
  /** An import that the fix needs and the file lacks. A host that cannot add it drops the fix. */
  needsImport?: string;
  suggestion?: Suggestion;
}

export interface RuleContext<Options> {
  options: Options;
  graph: Graph;
  template: Template;
  report(report: Report): void;
}

export type Visitor = { [Type in Node['type']]?: (node: Extract<Node, { type: Type }>) => void } & {
  /** Each tag or curly that calls something. */
  Invocation?: (invocation: Invocation) => void;
  'Template:exit'?: (node: Extract<Node, { type: 'Template' }>) => void;
};

export interface Rule<Options = unknown> {
  name: string;
  description: string;
  /** `strict` takes in `recommended`. */
  preset?: Preset;
  isFixable?: boolean;
  /** A function, so that zod loads only where there are options to check. */
  options?(z: Zod): ZodType<Options>;
  /** The targets of `crosscheck.toml` that the options name, so that a policy can be checked before any file is. */
  targetsIn?(options: Options): string[];
  create(context: RuleContext<Options>): Visitor;
}

export const defineRule = <Options = Record<string, never>>(rule: Rule<Options>): Rule<Options> => rule;
