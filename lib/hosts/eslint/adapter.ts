// Our rules as ESLint's. They read the file's text and not its tree, so they work under any parser.
import type { Rule as Host } from 'eslint';
import { checkOptions, lintModule, mayHaveTemplates, mayReportOnScript, type Rule } from '../../rule/index.ts';
import { getProjectOfFile, matchModule, type Graph, type Module } from '../../state/index.ts';
import { getOrCompute } from '../../support/collections.ts';
import type { Edit } from '../../support/edits.ts';
import { toAbsolute } from '../../support/paths.ts';
import { createTooOldError } from '../too-old.ts';
import { isHiddenCopy } from './processor.ts';

/** Described here, so that the types of this package do not need ESLint installed. */
export interface EslintConfig {
  name?: string;
  files?: string[];
  plugins?: Record<string, object>;
  languageOptions?: Record<string, unknown>;
  processor?: object;
  rules?: Record<string, 'off' | 'warn' | 'error' | ['off' | 'warn' | 'error', unknown]>;
}

export interface EslintPlugin<Configs extends string = string> {
  meta: { name: string; version?: string };
  rules: Record<string, object>;
  configs: Record<Configs, EslintConfig[]>;
}

export const LINTED_FILES = ['**/*.{hbs,gjs,gts,js,ts}'];

const opened = new WeakMap<object, { graph: Graph; module: Module }>();

function open({ sourceCode, filename, cwd }: Host.RuleContext): { graph: Graph; module: Module } {
  return getOrCompute(opened, sourceCode, () => {
    const { live, file } = getProjectOfFile(toAbsolute(cwd, filename), toAbsolute(cwd));
    live.refresh(file);
    return { graph: live.graph, module: matchModule(live.graph, file, sourceCode.text) };
  });
}

const createFixer =
  (edits: Edit[]): Host.ReportFixer =>
  (fixer) =>
    edits.map(({ start, end, text }) => fixer.replaceTextRange([start, end], text));

function createEslintRule(id: string, rule: Rule, url: string | undefined): Host.RuleModule {
  return {
    meta: {
      type: rule.preset === 'stylistic' ? 'layout' : 'problem',
      docs: { description: rule.description ?? rule.name, ...(url && { url }) },
      fixable: rule.isFixable ? 'code' : undefined,
      hasSuggestions: true,
      // Zod checks the options, in the same words in every host.
      schema: false,
    },
    create(context) {
      const { sourceCode, filename, physicalFilename } = context;
      // An editor runs no command of ESLint's, by which the version would have shown.
      if (!sourceCode) throw createTooOldError('eslint', 'this one is too old');
      const options = checkOptions(rule, context.options[0], 'eslint.config', ['rules', id]);
      // A block that a processor cut out of another file has no place in the project.
      if (filename !== physicalFilename) return {};
      if (!mayHaveTemplates(filename, sourceCode.text) && !mayReportOnScript(rule, filename, sourceCode.text))
        return {};
      return {
        Program() {
          if (isHiddenCopy(sourceCode)) return;
          const { graph, module } = open(context);
          if (graph.project.isFixtureBelow(graph.project.workingDir, module.file)) return;
          const findings = lintModule(graph, module, { rule, id, options, readsEslintComments: false });
          for (const { span, message, fix, suggestion } of findings) {
            context.report({
              loc: { start: sourceCode.getLocFromIndex(span.start), end: sourceCode.getLocFromIndex(span.end) },
              message,
              fix: fix && createFixer(fix),
              suggest: suggestion && [{ desc: suggestion.description, fix: createFixer(suggestion.edits) }],
            });
          }
        },
      };
    },
  };
}

export const createEslintRules = (
  pluginName: string,
  rules: readonly Rule[],
  getUrl?: (rule: Rule) => string,
): EslintPlugin['rules'] =>
  Object.fromEntries(
    rules.map((rule) => [rule.name, createEslintRule(`${pluginName}/${rule.name}`, rule, getUrl?.(rule))]),
  );
