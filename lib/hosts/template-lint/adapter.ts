// Our rules as the host's. They do not extend its base class: that would need the host at run time, in whichever
// copy is running, and would make it walk every template once a rule.
import { languageOf } from '../../extract/index.ts';
import { checkedOptionsOf, runRule, type Finding, type Rule, type Run } from '../../rule/index.ts';
import { projectOf, templateFor, type Graph, type LiveProject, type Template } from '../../state/index.ts';
import { getOrCompute } from '../../support/collections.ts';
import { applyFixes } from '../../support/edits.ts';
import { Lines } from '../../support/lines.ts';
import { absolute } from '../../support/paths.ts';
import { beforeLinting, isAskedForFixtures, isHostCommand } from './command.ts';
import { configFileIn, throwOnce } from './config-errors.ts';
import { malformedDirectiveFindings, unusedDirectiveFinding } from './directive-faults.ts';
import type { HostOptions, HostResult, HostRoot } from './host-types.ts';

export interface TemplateLintPlugin {
  name: string;
  rules: Record<string, unknown>;
  configurations?: Record<string, { rules: Record<string, unknown> }>;
}

/** What the rules share while the host works on one file. */
interface Visit {
  live: LiveProject;
  file: string;
  /** How often each rule has met each text, which tells equal templates apart. */
  met: Map<string, Map<string, number>>;
}

const SEVERITIES = { off: 0, warn: 1, error: 2 };
const visits = new WeakMap<object, Visit>();
const knownLinters = new WeakSet<object>();
const ourClasses = new WeakSet<object>();

function visitOf(options: HostOptions, workingDir: string, filePath: string): Visit {
  return getOrCompute(visits, options.fileConfig ?? options, () => {
    const { live, file } = projectOf(absolute(workingDir, filePath), workingDir, !isHostCommand);
    // A linter that is new to us starts a new run, which should not wait for the next look at the disk.
    const linter = options.fileConfig?.loadedRules ?? options;
    live.refresh(knownLinters.has(linter) ? file : undefined);
    knownLinters.add(linter);
    beforeLinting(live, file);
    return { live, file, met: new Map() };
  });
}

class HostRule {
  readonly results: HostResult[] = [];
  readonly #options: HostOptions;
  readonly #work: { run: Run; visit: Visit } | undefined;

  constructor(rule: Rule, options: HostOptions) {
    this.#options = options;
    const workingDir = absolute(options.workingDir ?? '.');
    try {
      const ruleOptions = checkedOptionsOf(rule, options.config, configFileIn(workingDir), ['rules', options.name]);
      if (!options.filePath || !languageOf(options.filePath)) return;
      const visit = visitOf(options, workingDir, options.filePath);
      const { project } = visit.live.graph;
      if (!isAskedForFixtures && project.isFixtureBelow(project.workingDir, visit.file)) return;
      project.settingsFor(visit.file);
      this.#work = {
        visit,
        run: { rule, id: options.name, options: ruleOptions, ignoresDirectives: options.allowInlineConfig === false },
      };
    } catch (error) {
      throwOnce(error, options);
    }
  }

  getVisitor(): Promise<object> {
    const enter = (root: HostRoot): null => {
      try {
        if (this.#work) this.#lint(root, this.#work.run, this.#work.visit);
      } catch (error) {
        throwOnce(error, this.#options);
      }
      // Ends the host's traversal. We walk our own tree.
      return null;
    };
    return Promise.resolve({ Template: { enter } });
  }

  #lint(root: HostRoot, run: Run, { live, file, met }: Visit): void {
    const { rawSource, shouldFix, isStrictMode } = this.#options;
    // In a `.gjs` file, `rawSource` is stale once another rule has fixed.
    const text = (shouldFix ? root.loc.data?.source?.source : undefined) ?? rawSource;
    const counts = getOrCompute(met, run.id, () => new Map());
    const occurrence = counts.get(text) ?? 0;
    counts.set(text, occurrence + 1);
    const isStrict = /\.g[jt]s$/.test(file) && isStrictMode !== false;
    const template = templateFor(live.graph, { file, text, isStrict, occurrence });
    const findings = this.#findingsIn(live.graph, template, run);
    if (shouldFix) {
      const fixed = applyFixes(
        text,
        findings.flatMap(({ fix }) => (fix ? [fix] : [])),
      );
      // The host reprints a changed tree and loses bytes, but prints a text node as it is.
      if (fixed !== text) root.body = [{ type: 'TextNode', chars: fixed }];
      return;
    }
    this.#log(text, run.id, findings);
    if (this.#speaksForHost())
      this.#log(text, 'global', malformedDirectiveFindings(template, this.#options.ruleNames ?? []));
  }

  get #reportsUnusedDirectives(): boolean {
    return (
      this.#options.reportUnusedDisableDirectives ?? this.#options.fileConfig?.reportUnusedDisableDirectives ?? false
    );
  }

  #findingsIn(graph: Graph, template: Template, run: Run): Finding[] {
    const { findings, unusedDirectives } = runRule(graph, template, run);
    const unused = this.#reportsUnusedDirectives ? unusedDirectives : [];
    return [
      ...findings.map((finding) => (finding.needsImport ? { ...finding, fix: undefined } : finding)),
      ...unused.map((directive) => unusedDirectiveFinding(template, directive, run.id)),
    ];
  }

  /** Any rule of the host checks directive comments. With none of those on, our first rule does. */
  #speaksForHost(): boolean {
    const { fileConfig, name, rawSource, allowInlineConfig } = this.#options;
    if (
      !fileConfig ||
      allowInlineConfig === false ||
      !rawSource.includes('template-lint') ||
      fileConfig.reportUnusedDisableDirectives
    )
      return false;
    const enabled = Object.entries(fileConfig.rules).flatMap(([id, { severity }]) => (severity > 0 ? id : []));
    return enabled[0] === name && enabled.every((id) => ourClasses.has(fileConfig.loadedRules[id] ?? {}));
  }

  #log(text: string, rule: string, findings: Finding[]): void {
    if (findings.length === 0) return;
    const lines = new Lines(text);
    for (const { span, message, source, fix, severity } of findings) {
      const [start, end] = [lines.positionOf(span.start), lines.positionOf(span.end)];
      this.results.push({
        rule,
        severity: severity ? SEVERITIES[severity] : this.#options.defaultSeverity,
        filePath: this.#options.filePath,
        message,
        ...start,
        endLine: end.line,
        endColumn: end.column,
        source,
        isFixable: fix !== undefined,
      });
    }
  }
}

export function templateLintPluginOf(name: string, rules: readonly Rule[]): TemplateLintPlugin {
  const classOf = (rule: Rule): object => {
    const RuleClass = class extends HostRule {
      constructor(options: HostOptions) {
        super(rule, options);
      }
    };
    ourClasses.add(RuleClass);
    return RuleClass;
  };
  return { name, rules: Object.fromEntries(rules.map((rule) => [`${name}/${rule.name}`, classOf(rule)])) };
}
