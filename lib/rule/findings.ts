// Turns the reports of one rule on one template into findings, as far as its directive comments allow.
import { isTestOrSample, isUnbuiltTemplate } from '../checker/resolve/index.ts';
import type { Node } from '../extract/template/nodes.ts';
import { getRoot } from '../extract/template/outline.ts';
import type { Graph, Template } from '../state/index.ts';
import { UsageError } from '../support/errors.ts';
import type { Span } from '../support/lines.ts';
import { escapeControls } from '../support/printable.ts';
import type { Report, Rule } from './define.ts';
import { findGoverningDirectives, listDirectives, type Directive } from './directives.ts';
import { checkOptions, splitSetting, type Severity } from './options.ts';
import { shortenToSource } from './sources.ts';
import { collectReports } from './visit.ts';

export interface Finding extends Omit<Report, 'node' | 'span' | 'source'> {
  span: Span;
  source: string;
  /** For JSON. In `message`, which a linter prints as it is, control characters are escaped. */
  exactMessage?: string;
  /** Set where a configure comment gives one. */
  severity?: Severity;
}

export interface Run {
  rule: Rule;
  /** With its plugin's prefix, as comments name it. */
  id: string;
  /** Already checked. */
  options: unknown;
  ignoresDirectives?: boolean;
  ignoresBaseline?: boolean;
  /** Reports that have a fix are then not folded, since a host fixes only the files that have a finding. */
  isFixing?: boolean;
  /** False under ESLint, which applies its own comments and reports those that silence nothing. */
  readsEslintComments?: boolean;
}

export interface Outcome {
  findings: Finding[];
  /** The comments that name this rule and silenced nothing. */
  unusedDirectives: Directive[];
}

function getSource(text: string, node: Node, { start, end }: Span): string {
  if (node.type === 'ElementNode' && start === node.start) return `<${node.tag}>`;
  return shortenToSource(text.slice(start, end));
}

function getFinding(
  { facts, module }: Template,
  { node, span: given, source, message, kind, fix, suggestion, needsImport, cause }: Report,
): Finding {
  const { start, end } = given ?? (node.type === 'Template' ? { start: 0, end: 0 } : node);
  // The host would reprint the script around a literal, and U+FFFD shows that bytes were lost in reading.
  const isEditable = facts.form !== 'literal' && !facts.source.includes('\uFFFD') && !module.text.includes('\uFFFD');
  const edits = isEditable ? { fix, suggestion, needsImport } : {};
  return {
    message: escapeControls(message),
    exactMessage: message,
    kind,
    cause,
    ...edits,
    span: { start, end },
    source: source ?? getSource(facts.source, node, { start, end }),
  };
}

type Setting = { severity?: Severity; options: unknown };

function getSetting({ json }: Directive, { rule, id }: Run): Setting | string {
  try {
    const { severity, given } = splitSetting(JSON.parse(json));
    return {
      severity,
      options: severity === 'off' ? undefined : checkOptions(rule, given, 'template-lint-configure', [id]),
    };
  } catch (error) {
    if (error instanceof UsageError) return error.message;
    return `malformed template-lint-configure instruction: \`${json}\` is not valid JSON`;
  }
}

/** No user meets the markup of a test or a story, nor a template that is not built. What a team has asked for itself holds there too. */
function isOfNoConcern(graph: Graph, { module }: Template, { preset }: Rule, { kind }: Report): boolean {
  if (preset !== 'recommended' && preset !== 'strict') return false;
  return (kind === 'advice' && isTestOrSample(graph, module)) || isUnbuiltTemplate(graph, module.file);
}

/** Runs a rule once for each setting that comments give it, and keeps each report where its setting holds. */
function collectUnderDirectives(graph: Graph, template: Template, run: Run, directives: Directive[]): Outcome {
  const findings: Finding[] = [];
  const base: Setting = { options: run.options };
  const settings = new Map<Directive, Setting>();
  for (const directive of directives) {
    const { action, comment } = directive;
    const setting = action === 'configure' ? getSetting(directive, run) : base;
    if (typeof setting === 'string') findings.push(getFinding(template, { node: comment, message: setting }));
    else if (['configure', 'enable', 'disable'].includes(action)) settings.set(directive, setting);
  }
  const governing = findGoverningDirectives(getRoot(template), [...settings.keys()]);
  const unused = new Set([...settings.keys()].filter(({ action, rules }) => action === 'disable' && rules.length > 0));
  for (const setting of new Set([base, ...settings.values()])) {
    for (const report of setting.severity === 'off' ? [] : collectReports(graph, template, run.rule, setting.options)) {
      const directive = governing.get(report.node);
      if ((directive ? settings.get(directive) : base) !== setting) continue;
      if (directive?.action === 'disable') unused.delete(directive);
      else if (!isOfNoConcern(graph, template, run.rule, report))
        findings.push({ ...getFinding(template, report), severity: setting.severity });
    }
  }
  return { findings: findings.sort(compareStarts), unusedDirectives: [...unused] };
}

export const compareStarts = (left: Finding, right: Finding): number => left.span.start - right.span.start;

export function collectFindings(graph: Graph, template: Template, run: Run): Outcome {
  if (!template.facts.tree || !graph.project.isChecked(template.module.file))
    return { findings: [], unusedDirectives: [] };
  const directives = run.ignoresDirectives
    ? []
    : listDirectives(template).filter(({ rules }) => rules.length === 0 || rules.includes(run.id));
  if (directives.length > 0) return collectUnderDirectives(graph, template, run, directives);
  const findings = collectReports(graph, template, run.rule, run.options)
    .filter((report) => !isOfNoConcern(graph, template, run.rule, report))
    .map((report) => getFinding(template, report));
  return { findings: findings.sort(compareStarts), unusedDirectives: [] };
}
