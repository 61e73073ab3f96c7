// Keeps the rules for JavaScript out of `.hbs`. A config with no `files`, such as that of `@eslint/js`, applies to each
// file that another config names, and a processor is shown neither the config nor the rules. So it goes by what they do:
// the file is linted twice, first with the template's nodes under names that no rule knows. What is reported even then
// comes from a rule that takes the text, the comments or the block params for JavaScript's.
import type { Linter, Rule, SourceCode } from 'eslint';

interface TreeNode {
  type: string;
  [key: string]: unknown;
}

const TEMPLATE_PREFIX = 'Glimmer';
const HIDDEN_PREFIX = 'CrosscheckHidden';
/** eslint-plugin-ember names its template rules so, and a few of them read only comments. */
const NAMED_FOR_TEMPLATES = /\/template-[^/]+$/;
/** ESLint reports a mistake in a comment under the name of the rule that the comment gives. */
const ABOUT_A_COMMENT = /^(Definition|Inline configuration) for rule /;

/** ESLint lints the two copies and calls `postprocess` without a pause, so one variable serves all files. */
let hiding: 'due' | 'done' | undefined;

function hideNodes(node: TreeNode, visitorKeys: SourceCode.VisitorKeys): void {
  const keys = visitorKeys[node.type] ?? [];
  if (node.type.startsWith(TEMPLATE_PREFIX)) {
    node.type = node.type.replace(TEMPLATE_PREFIX, HIDDEN_PREFIX);
    // A rule that walks the tree by itself looks up each type there.
    Reflect.set(visitorKeys, node.type, keys);
  }
  for (const child of keys.flatMap((key) => node[key] ?? [])) if (child) hideNodes(child as TreeNode, visitorKeys);
}

/** Whether ESLint is at the first of the two copies. It holds from the first visit of a node on. */
export const isHiddenCopy = ({ ast }: SourceCode): boolean => ast.body?.[0]?.type.startsWith(HIDDEN_PREFIX) ?? false;

/** A rule and not a parser, since a later config may set a parser of its own. */
const hideTemplate: Rule.RuleModule = {
  meta: { docs: { description: 'Keeps the rules for JavaScript out of .hbs files. It reports nothing.' }, schema: [] },
  create({ sourceCode }) {
    if (hiding !== 'due') return {};
    hideNodes(sourceCode.ast as unknown as TreeNode, sourceCode.visitorKeys);
    hiding = isHiddenCopy(sourceCode) ? 'done' : undefined;
    return {};
  },
};

const describePlace = ({ ruleId, line, column }: Linter.LintMessage): string => `${ruleId} ${line}:${column}`;

const isAlwaysKept = ({ ruleId, message }: Linter.LintMessage): boolean =>
  !ruleId || NAMED_FOR_TEMPLATES.test(ruleId) || ABOUT_A_COMMENT.test(message);

const processor: Linter.Processor = {
  meta: { name: 'crosscheck/templates' },
  supportsAutofix: true,
  preprocess(text) {
    hiding = 'due';
    return [text, text];
  },
  postprocess([whenHidden = [], messages = []]) {
    const forScripts = new Set(hiding === 'done' ? whenHidden.map(describePlace) : []);
    hiding = undefined;
    return messages.filter((message) => isAlwaysKept(message) || !forScripts.has(describePlace(message)));
  },
};

/** Part of the config for `.hbs`. Turning rules off would hold only until a later config turns them on. */
export const onlyTemplateRules: { plugins: Record<string, object>; rules: Record<string, 'error'>; processor: object } =
  {
    plugins: { 'crosscheck-hbs': { rules: { 'only-template-rules': hideTemplate } } },
    // An error, since `--quiet` runs no rule that warns.
    rules: { 'crosscheck-hbs/only-template-rules': 'error' },
    processor,
  };
