// What is marked as internal is for the rules of this package. It is left out of the published types, and may change.
import type { Invocation } from '../checker/evaluation/index.ts';
import type { Node as ScriptNode, NodeOf } from '../extract/script/syntax.ts';
import type { Node } from '../extract/template/nodes.ts';
import type { ComponentInfo, ProjectMap } from '../graph/catalog/index.ts';
import { registerRule, type CheckTopic, type Graph } from '../state/index.ts';
import type { Edit } from '../support/edits.ts';
import { UsageError } from '../support/errors.ts';
import type { FindingKind } from '../support/finding-kinds.ts';
import type { Span } from '../support/lines.ts';
import { Checker } from './checker.ts';
import type { Suggestion } from './edits.ts';
import type { Loader, Schema } from './loaders.ts';
import { ScriptChecker } from './script-checker.ts';

export type Preset = 'recommended' | 'strict' | 'stylistic';

/** A message, by its id in the rule's `messages`. */
export interface Wording {
  messageId: string;
  /** The values for the `{placeholders}` of the message and of the advice. */
  data?: Record<string, string | number | undefined>;
  /** The id of a sentence that adds to the message. */
  noteId?: string;
  /** The id of a last sentence, which says what to do. */
  adviceId?: string;
  /** What was likely meant. "Did you mean …?" then takes the place of the advice. */
  meant?: string;
}

export interface Report extends ReportDetails {
  message: string;
}

export interface ReportById extends ReportDetails, Wording {}

export interface ReportDetails {
  /** By default that of its message, or of its rule. */
  kind?: FindingKind;
  /** Decides which disable comments apply. The template's root means the whole template. */
  node: Node;
  /** Where the finding is, if not at `node`. */
  span?: Span;
  /** Short and stable, since `.lint-todo` knows a finding by it. By default the start of the text at fault. */
  source?: string;
  /** Only where there is one right answer. */
  fix?: Edit[];
  /** A likely change, which an editor offers under ESLint. */
  suggestion?: Suggestion;
  /** @internal An import that the fix needs and the file lacks. A host that cannot add it drops the fix. */
  needsImport?: string;
  /** @internal Equal for reports that one decision leads to. Of many, only the first is shown. The rule must set `hasCauses`. */
  cause?: string;
}

/** A tag or a curly that calls something. */
export interface RuleInvocation extends Pick<Invocation, 'node' | 'role' | 'name' | 'args' | 'positionals'> {
  /** The components of the project or its addons that it is known to mean. */
  components(): ComponentInfo[];
  /** @internal */
  label: Invocation['label'];
  /** @internal */
  target: Invocation['target'];
  /** @internal */
  callees: Invocation['callees'];
}

export interface RuleContext<Options> {
  options: Options;
  /** Relative to the top of the project, as in a loader. */
  file: string;
  /** The template's text. The `start` and `end` of nodes, spans and edits are offsets in it. */
  source: string;
  project: ProjectMap;
  load<Facts>(loader: Loader<Facts>): Facts;
  report(report: Report | ReportById): void;
  /** @internal */
  checker: Checker;
}

export type Visitor = { [Type in Node['type']]?: (node: Extract<Node, { type: Type }>) => void } & {
  Invocation?: (invocation: RuleInvocation) => void;
  'Template:exit'?: (node: Extract<Node, { type: 'Template' }>) => void;
};

/** In a script, `node` is a node of its tree, or any other span of its text. */
export type ScriptReport = Omit<ReportDetails, 'node' | 'needsImport' | 'cause'> & { node: Span } & (
    Wording | { message: string }
  );

export interface ScriptContext<Options> extends Omit<RuleContext<Options>, 'report' | 'checker'> {
  report(report: ScriptReport): void;
  /** @internal */
  checker: ScriptChecker;
}

/** Its keys are the types of ESTree's nodes. Each node has its `parent`, and its `start` and `end` in the file's text. */
export type ScriptVisitor = { [Type in ScriptNode['type']]?: (node: NodeOf<Type>) => void } & {
  'Script:exit'?: () => void;
};

export interface Rule<Options = unknown> {
  name: string;
  description?: string;
  /** The texts of its findings, by id. A report fills in each `{placeholder}`. */
  messages?: Record<string, string>;
  /** What its findings are. The default is `advice`. */
  kind?: FindingKind;
  /** The messages that are of another kind, by id. */
  kinds?: Record<string, FindingKind>;
  /** As a function, it lets zod load only where there are options to check. */
  options?: Schema<Options>;
  create(context: RuleContext<Options>): Visitor;
  /** Runs once a script, under ESLint, Vite and our command. ember-template-lint shows us no scripts. */
  createScript?(context: ScriptContext<Options>): ScriptVisitor;
  /** @internal A script that it can report on has this in its text, and is in a source folder. Others are not parsed for it. */
  scriptHint?: RegExp;
  /** @internal A host that can wait calls it before it lints a file. */
  prepare?(graph: Graph, file: string): Promise<void>;
  /** @internal It reads or runs something that the graph does not see, so its findings cannot be remembered. */
  readsOutside?: boolean;
  /** @internal Its options have no defaults, so a run that gives none need not load the schema's library. */
  hasNoDefaults?: boolean;
  /** @internal Some of its reports have a `cause`. */
  hasCauses?: boolean;
  /** @internal What it cannot do without. Where that cannot be told, a notice says that the rule is off. */
  topic?: CheckTopic;
  /** @internal `strict` takes in `recommended`. */
  preset?: Preset;
  /** @internal */
  isFixable?: boolean;
  /** @internal The targets of `crosscheck.toml` that the options name, so that a policy is checked before any file. */
  targetsIn?(options: Options): string[];
}

const rulesWithCauses = new Map<string, Rule>();

/** @internal The result cache knows a rule only by its name. */
export const findRuleWithCauses = (name: string): Rule | undefined => rulesWithCauses.get(name);

export function defineRule<Options = Record<string, never>>(
  rule: Omit<Rule<Options>, 'create'> & Partial<Pick<Rule<Options>, 'create'>>,
): Rule<Options> {
  if (typeof rule?.name !== 'string' || typeof (rule.create ?? rule.createScript) !== 'function') {
    throw new UsageError(
      `defineRule: the rule ${rule?.name ?? 'that has no name'} needs a name and a create function.`,
    );
  }
  if (rule.topic) registerRule(rule.name, rule.topic);
  if (rule.hasCauses) rulesWithCauses.set(rule.name, rule as Rule);
  return rule.create ? (rule as Rule<Options>) : { ...rule, create: () => ({}) };
}

/** @internal The context of a rule, whatever its options are. */
export type Context = RuleContext<unknown>;

/** @internal The part of a report that says what to do. */
export type Advice = Pick<ReportById, 'adviceId' | 'meant' | 'data' | 'fix' | 'suggestion'>;
