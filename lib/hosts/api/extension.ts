// Rules that users write. They see the public map and not the graph, which leaves us free to change that.
import type { AttrNode, Call, ElementNode, Expression, HashPair, Node } from '../../extract/template/nodes.ts';
import { unitOf } from '../../graph/catalog/units.ts';
import { fileOf } from '../../graph/components/owners.ts';
import { possibleComponents } from '../../graph/templates/value.ts';
import type { Report as InnerReport, Rule as InnerRule, Visitor as InnerVisitor } from '../../rule/define.ts';
import { load, schemaFrom, type Loader, type Schema } from '../../rule/loaders.ts';
import { UsageError } from '../../support/errors.ts';
import { relative } from '../../support/paths.ts';
import { eslintRulesOf, LINTED_FILES, type EslintPlugin } from '../eslint/adapter.ts';
import { templateLintPluginOf, type TemplateLintPlugin } from '../template-lint/adapter.ts';
import { infoOf } from './describe.ts';
import { mapOf } from './project.ts';
import type { ComponentInfo, ProjectMap } from './types.ts';

export type Report = Pick<InnerReport, 'node' | 'message' | 'source' | 'fix'>;

/** A tag or a curly that calls something. */
export interface Invocation {
  node: ElementNode | Call;
  /** `render` is a tag, or a curly among the content. `curry` is `(component …)`. */
  role: 'render' | 'curry' | 'helper' | 'modifier';
  /** As it is written. */
  name: string;
  args: { name: string; node: AttrNode | HashPair }[];
  positionals: Expression[];
  /** The components of the project or its addons that it is known to mean. */
  components(): ComponentInfo[];
}

export type Visitor = Omit<InnerVisitor, 'Invocation'> & { Invocation?: (invocation: Invocation) => void };

export interface RuleContext<Options> {
  options: Options;
  /** Relative to the top of the project, as in a loader. */
  file: string;
  /** The template's text. The `start` and `end` of nodes and of fixes are offsets in it. */
  source: string;
  project: ProjectMap;
  load<Facts>(loader: Loader<Facts>): Facts;
  report(report: Report): void;
}

export interface Rule<Options = unknown> {
  name: string;
  description?: string;
  options?: Schema<Options>;
  create(context: RuleContext<Options>): Visitor;
}

export type { Node };

export function defineRule<Options = Record<string, never>>(rule: Rule<Options>): Rule<Options> {
  if (typeof rule?.name !== 'string' || typeof rule.create !== 'function') {
    throw new UsageError(
      `defineRule: the rule ${rule?.name ?? 'that has no name'} needs a name and a create function.`,
    );
  }
  return rule;
}

export function innerRuleOf({ name, description = name, options: schema, create }: Rule): InnerRule {
  return {
    name,
    description,
    isFixable: true,
    options: schema && (() => schemaFrom(schema)),
    create({ graph, template, options, report }) {
      const { Invocation: onInvocation, ...handlers } = create({
        options,
        file: relative(graph.project.root, template.module.file),
        source: template.facts.source,
        project: mapOf(() => graph),
        load: (loader) => load(graph, loader),
        report: ({ node, message, source, fix }) => report({ node, message, source, fix }),
      });
      if (!onInvocation) return handlers;
      return {
        ...handlers,
        Invocation({ node, role, name: written, args, positionals, target }) {
          const components = (): ComponentInfo[] =>
            possibleComponents(target)
              .filter(fileOf)
              .map((component) => infoOf(graph, unitOf(graph, component)));
          onInvocation({ node, role, name: written, args, positionals, components });
        },
      };
    },
  };
}

export interface Plugins {
  templateLint: TemplateLintPlugin;
  eslint: EslintPlugin<'recommended'>;
}

/** A plugin for each host. In both, `recommended` turns on every rule, as `name/rule`. */
export function definePlugin({ name, rules }: { name: string; rules: readonly Rule[] }): Plugins {
  const inner = rules.map(innerRuleOf);
  const settings = Object.fromEntries(rules.map((rule) => [`${name}/${rule.name}`, 'error' as const]));
  const eslint: Plugins['eslint'] = { meta: { name }, rules: eslintRulesOf(name, inner), configs: { recommended: [] } };
  eslint.configs.recommended.push({
    name: `${name}/recommended`,
    files: LINTED_FILES,
    plugins: { [name]: eslint },
    rules: settings,
  });
  return {
    templateLint: { ...templateLintPluginOf(name, inner), configurations: { recommended: { rules: settings } } },
    eslint,
  };
}
