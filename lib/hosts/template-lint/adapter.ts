// Our rules as the host's. They do not extend its base class: that would need the host at run time, in whichever
// copy is running, and would make it walk every template once a rule.
import { languageOf } from '../../extract/index.ts';
import { headOfTag, nodesOf, outlineOf } from '../../extract/template/outline.ts';
import {
  checkedOptionsOf,
  directivesIn,
  findingsInFile,
  runRule,
  type Finding,
  type Rule,
  type Run,
} from '../../rule/index.ts';
import {
  projectOf,
  savedVersionOf,
  templateFor,
  type Graph,
  type LiveProject,
  type Template,
} from '../../state/index.ts';
import { getOrCompute } from '../../support/collections.ts';
import { applyFixes } from '../../support/edits.ts';
import { Lines, type Position } from '../../support/lines.ts';
import { absolute } from '../../support/paths.ts';
import { beforeLinting, isAskedForFixtures, isHostCommand, keepsTodos } from './command.ts';
import { configFileIn, throwOnce } from './config-errors.ts';
import { malformedDirectiveFindings, unusedDirectiveFinding } from './directive-faults.ts';
import type { HostOptions, HostResult, HostRoot } from './host-types.ts';
import { keepTodosOf, noteFailureOf, standInsFor } from './todos/keep.ts';

export interface TemplateLintPlugin {
  name: string;
  rules: Record<string, unknown>;
  configurations?: Record<string, { rules: Record<string, unknown> }>;
}

/** What the rules share while the host works on one file. */
interface Visit {
  live: LiveProject;
  file: string;
  /** The stored templates that each rule has met. */
  met: Map<string, Set<Template | undefined>>;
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

/** The rules that have given their stand-ins for a file. One template gives those of all. */
const withStandIns = new WeakMap<object, Set<string>>();

/** An editor's quick fix passes one node as the whole template, so that the block params around it look unbound. */
function mayBeBoundOutside(template: Template, { span }: Finding): boolean {
  const original = template.draft?.original;
  if (!original || original.facts.source.length <= template.facts.source.length) return false;
  const params = new Set(nodesOf(original, 'BlockParam').map(({ name }) => name));
  const { nodes, bindings } = outlineOf(template);
  return nodes.some(
    (node) =>
      (node.type === 'PathExpression' || node.type === 'ElementNode') &&
      node.start >= span.start &&
      node.start <= span.start + '{{~#'.length &&
      !bindings.has(node) &&
      params.has(node.type === 'ElementNode' ? headOfTag(node) : node.head),
  );
}

class HostRule {
  readonly results: HostResult[] = [];
  readonly #options: HostOptions;
  readonly #work: { run: Run; visit: Visit } | undefined;

  constructor(rule: Rule, options: HostOptions) {
    this.#options = options;
    const workingDir = absolute(options.workingDir ?? '.');
    try {
      const ruleOptions = this.#isOff
        ? undefined
        : checkedOptionsOf(rule, options.config, configFileIn(workingDir), ['rules', options.name]);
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
      noteFailureOf(options.name);
      throwOnce(error, options);
    }
  }

  /** The host makes a rule that is off only to have it remove the comments that name it. */
  get #isOff(): boolean {
    return this.#options.shouldFix === true && !(this.#options.defaultSeverity > 0);
  }

  async getVisitor(): Promise<object> {
    const { run, visit } = this.#work ?? {};
    if (run?.rule.prepare && visit) await run.rule.prepare(visit.live.graph, visit.file);
    const enter = (root: HostRoot): null => {
      let sources: string[] = [];
      try {
        if (this.#work) sources = this.#lint(root, this.#work.run, this.#work.visit);
      } catch (error) {
        noteFailureOf(this.#options.name);
        throwOnce(error, this.#options);
      }
      this.#keepTodos(sources);
      // Ends the host's traversal. We walk our own tree.
      return null;
    };
    return { Template: { enter } };
  }

  /** Gives the `source` of each finding. */
  #lint(root: HostRoot, run: Run, { live, file, met }: Visit): string[] {
    const { rawSource, shouldFix, isStrictMode } = this.#options;
    // In a `.gjs` file, `rawSource` is stale once another rule has fixed.
    const text = (shouldFix ? root.loc.data?.source?.source : undefined) ?? rawSource;
    const matched = getOrCompute(met, run.id, () => new Set());
    const isStrict = /\.g[jt]s$/.test(file) && isStrictMode !== false;
    const template = templateFor(live.graph, { file, text, isStrict, matched });
    matched.add(savedVersionOf(template));
    const findings = this.#findingsIn(live.graph, template, run);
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
    if (this.#speaksForHost())
      this.#log(text, 'global', malformedDirectiveFindings(template, this.#options.ruleNames ?? []));
    return findings.map(({ source }) => source);
  }

  #keepTodos(sources: string[]): void {
    const { name, fileConfig, filePath, workingDir, shouldFix, defaultSeverity, rawSource } = this.#options;
    if (!keepsTodos || shouldFix || !fileConfig || !filePath || defaultSeverity !== SEVERITIES.error) return;
    const done = getOrCompute(withStandIns, fileConfig, () => new Set());
    if (done.has(name)) return;
    done.add(name);
    const sourcesInFile = (): string[] => {
      if (!this.#work) return [];
      const { run, visit } = this.#work;
      const module = visit.live.graph.store.moduleAt(visit.file);
      if (module.templates.length < 2) return sources;
      try {
        return findingsInFile(visit.live.graph, module, run).map(({ source }) => source);
      } catch {
        return sources;
      }
    };
    this.#log(rawSource, name, standInsFor(name, absolute(workingDir ?? '.', filePath), sourcesInFile));
  }

  get #reportsUnusedDirectives(): boolean {
    return (
      this.#options.reportUnusedDisableDirectives ?? this.#options.fileConfig?.reportUnusedDisableDirectives ?? false
    );
  }

  #findingsIn(graph: Graph, template: Template, run: Run): Finding[] {
    if (this.#isOff)
      return directivesIn(template)
        .filter(({ action, rules }) => action === 'disable' && rules.includes(run.id))
        .map((directive) => unusedDirectiveFinding(template, directive, run.id));
    const { findings, unusedDirectives } = runRule(graph, template, run);
    const isUnfixable = (finding: Finding): boolean =>
      finding.fix !== undefined && (finding.needsImport !== undefined || mayBeBoundOutside(template, finding));
    const unused = this.#reportsUnusedDirectives ? unusedDirectives : [];
    return [
      ...findings.map((finding) => (isUnfixable(finding) ? { ...finding, fix: undefined } : finding)),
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
      // The host cannot show a place in the script around a template.
      const positionOf = (offset: number): Position => lines.positionOf(Math.min(Math.max(offset, 0), text.length));
      const [start, end] = [positionOf(span.start), positionOf(span.end)];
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
    keepTodosOf(`${name}/${rule.name}`, rule);
    return RuleClass;
  };
  return { name, rules: Object.fromEntries(rules.map((rule) => [`${name}/${rule.name}`, classOf(rule)])) };
}

/** The rules of `[[plugins]]`. The host reads a plugin's rules after its config has run, which is what adds these. */
export const adoptedRules: TemplateLintPlugin['rules'] = {};

export function adoptRule(pluginName: string, rule: Rule): void {
  Object.assign(adoptedRules, templateLintPluginOf(pluginName, [rule]).rules);
}
