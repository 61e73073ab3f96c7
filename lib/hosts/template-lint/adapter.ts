// Our rules as the host's. They do not extend its base class: that would need the host at run time, in whichever
// copy is running, and would make it walk every template once a rule.
import { getLanguage } from '../../extract/index.ts';
import { checkOptions, lintModule, type Finding, type Rule, type Run } from '../../rule/index.ts';
import { own } from '../../support/collections.ts';
import { applyFixes } from '../../support/edits.ts';
import { importOxc } from '../../support/libraries.ts';
import { Lines, type Position } from '../../support/lines.ts';
import { toAbsolute } from '../../support/paths.ts';
import { escapeControls } from '../../support/printable.ts';
import type { FileAnswer } from './batch/answers.ts';
import { isFixing, keepsTodos } from './command.ts';
import { getConfigFile, throwOnce } from './config-errors.ts';
import { listMalformedDirectiveFindings } from './directive-faults.ts';
import { listDirectivesNaming, listHostFindings, isLeftOut } from './findings.ts';
import type { HostOptions, HostResult, HostRoot } from './host-types.ts';
import { hasTodos, keepTodosOf, noteFailureOf, listPlaceholders } from './todos/keep.ts';
import { reportsUnusedDirectivesIn, rulesOfClasses, getVisit, type Visit } from './visit.ts';

export interface TemplateLintPlugin {
  name: string;
  rules: Record<string, unknown>;
  configurations?: Record<string, { rules: Record<string, unknown> }>;
}

const SEVERITIES = { off: 0, warn: 1, error: 2 };

class HostRule {
  readonly results: HostResult[] = [];
  readonly #options: HostOptions;
  readonly #visit: Visit | undefined;
  readonly #run: Run | undefined;

  constructor(rule: Rule, options: HostOptions) {
    const { name, config, filePath, workingDir = '.', allowInlineConfig } = options;
    this.#options = options;
    this.#visit = filePath && getLanguage(filePath) ? getVisit(options, filePath) : undefined;
    try {
      const isPlain = this.#isOff || (config === true && !rule.options);
      const ruleOptions = isPlain
        ? {}
        : checkOptions(rule, config, getConfigFile(toAbsolute(workingDir)), ['rules', name]);
      this.#run = { rule, id: name, options: ruleOptions, ignoresDirectives: allowInlineConfig === false, isFixing };
    } catch (error) {
      this.#fail(error);
    }
  }

  /** The host makes a rule that is off only to have it remove the comments that name it. */
  get #isOff(): boolean {
    return this.#options.shouldFix === true && !(this.#options.defaultSeverity > 0);
  }

  #fail(error: unknown): void {
    noteFailureOf(this.#options.name);
    throwOnce(error, this.#options);
  }

  async getVisitor(): Promise<object> {
    const [visit, run] = [this.#visit, this.#run];
    const { name, rawSource, shouldFix } = this.#options;
    const answer = run && visit?.hasAnswerFor(run) && !shouldFix ? await visit.answer : undefined;
    const saved =
      visit && run && answer && !this.#speaksForHost()
        ? visit.findSavedFindings(answer, run, rawSource, this.#isStrict)
        : undefined;
    if (!saved || hasTodos) await importOxc();
    try {
      if (visit && run?.rule.prepare) await run.rule.prepare(visit.open().graph, visit.open().file);
    } catch (error) {
      this.#fail(error);
    }
    const enter = (root: HostRoot): null => {
      let findings = saved;
      try {
        if (saved) this.#log(rawSource, name, saved);
        else if (visit && run) findings = this.#lint(root, run, visit);
      } catch (error) {
        this.#fail(error);
      }
      if (visit && hasTodos) this.#keepTodos(visit, findings, answer);
      // Ends the host's traversal. We walk our own tree.
      return null;
    };
    return { Template: { enter } };
  }

  get #isStrict(): boolean {
    return /\.g[jt]s$/.test(this.#options.filePath ?? '') && this.#options.isStrictMode !== false;
  }

  #lint(root: HostRoot, run: Run, visit: Visit): Finding[] {
    const { rawSource, shouldFix, ruleNames = [] } = this.#options;
    const { graph, file } = visit.open();
    if (isLeftOut(graph, file)) return [];
    graph.project.getSettings(file);
    // In a `.gjs` file, `rawSource` is stale once another rule has fixed.
    const text = (shouldFix ? root.loc.data?.source?.source : undefined) ?? rawSource;
    const template = visit.findTemplateFor(run, text, this.#isStrict);
    const findings = this.#isOff
      ? listDirectivesNaming(template, run.id)
      : listHostFindings(graph, template, run, reportsUnusedDirectivesIn(this.#options));
    if (shouldFix) {
      const fixed = applyFixes(
        text,
        findings.flatMap(({ fix }) => (fix ? [fix] : [])),
      );
      // The host reprints a changed tree and loses bytes, but prints a text node as it is.
      if (fixed !== text) root.body = [{ type: 'TextNode', chars: fixed }];
      return [];
    }
    this.#log(text, run.id, findings);
    if (this.#speaksForHost()) this.#log(text, 'global', listMalformedDirectiveFindings(template, ruleNames));
    return findings;
  }

  /** `findings` is undefined if the rule has failed. */
  #keepTodos(visit: Visit, findings: Finding[] | undefined, answer: FileAnswer | undefined): void {
    const { name, shouldFix, defaultSeverity, rawSource } = this.#options;
    if (!keepsTodos || shouldFix || defaultSeverity !== SEVERITIES.error || visit.withPlaceholders.has(name)) return;
    visit.withPlaceholders.add(name);
    const run = this.#run;
    const listFindingsInFile = (): Finding[] => {
      if (!run || !findings || answer?.length === 1) return findings ?? [];
      if (answer) return answer.flatMap((each) => own(each.findings, run.rule.name) ?? []);
      const { graph, file } = visit.open();
      const module = graph.store.getModule(file);
      return module.templates.length < 2 ? findings : lintModule(graph, module, run);
    };
    this.#log(
      rawSource,
      name,
      listPlaceholders(name, visit.path, () => listFindingsInFile().map(({ source }) => source)),
    );
  }

  /** Any rule of the host checks directive comments. With none of those on, our first rule does. */
  #speaksForHost(): boolean {
    const { fileConfig, name, rawSource, allowInlineConfig } = this.#options;
    if (
      !fileConfig ||
      allowInlineConfig === false ||
      !this.#visit?.mayHaveDirectives(rawSource) ||
      fileConfig.reportUnusedDisableDirectives
    )
      return false;
    const enabled = Object.entries(fileConfig.rules).flatMap(([id, { severity }]) => (severity > 0 ? id : []));
    return enabled[0] === name && enabled.every((id) => rulesOfClasses.has(fileConfig.loadedRules[id] ?? {}));
  }

  #log(text: string, rule: string, findings: Finding[]): void {
    if (findings.length === 0) return;
    const lines = new Lines(text);
    for (const { span, message, source, fix, severity } of findings) {
      // The host cannot show a place in the script around a template.
      const getPosition = (offset: number): Position => lines.getPosition(Math.min(Math.max(offset, 0), text.length));
      const [start, end] = [getPosition(span.start), getPosition(span.end)];
      this.results.push({
        rule,
        severity: severity ? SEVERITIES[severity] : this.#options.defaultSeverity,
        filePath: this.#options.filePath,
        message: escapeControls(message),
        ...start,
        endLine: end.line,
        endColumn: end.column,
        source,
        isFixable: fix !== undefined,
      });
    }
  }
}

export function createTemplateLintPlugin(name: string, rules: readonly Rule[]): TemplateLintPlugin {
  const createClass = (rule: Rule): object => {
    const RuleClass = class extends HostRule {
      constructor(options: HostOptions) {
        super(rule, options);
      }
    };
    rulesOfClasses.set(RuleClass, rule);
    keepTodosOf(`${name}/${rule.name}`, rule);
    return RuleClass;
  };
  return { name, rules: Object.fromEntries(rules.map((rule) => [`${name}/${rule.name}`, createClass(rule)])) };
}

/** The rules of `[[plugins]]`. The host reads a plugin's rules after its config has run, which is what adds these. */
export const adoptedRules: TemplateLintPlugin['rules'] = {};

export function adoptRule(pluginName: string, rule: Rule): void {
  Object.assign(adoptedRules, createTemplateLintPlugin(pluginName, [rule]).rules);
}
