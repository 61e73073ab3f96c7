// All that our rules find in one saved file. It is plain data, so that it can be remembered and sent between threads.
import { createHash } from 'node:crypto';
import { idOf } from '../../../../configs/presets.ts';
import { rules } from '../../../../rules/index.ts';
import { checkedOptionsOf, lintedTemplatesOf, type Finding, type Run } from '../../../rule/index.ts';
import { fileFilter, projectOf, projectsInUse, remembered, sourceFiles, type Graph } from '../../../state/index.ts';
import { isAskedForFixtures } from '../command.ts';
import { hostFindingsIn, isLeftOut } from '../findings.ts';

export interface FileQuestion {
  path: string;
  workingDir: string;
  /** Each rule's name, and its options as the host has them. */
  settings: [name: string, given: unknown][];
  ignoresDirectives: boolean;
  reportsUnusedDirectives: boolean;
}

export interface TemplateAnswer {
  digest: string;
  isStrict: boolean;
  /** By the rule's name. */
  findings: Record<string, Finding[]>;
}

/** For each template of the file. */
export type FileAnswer = TemplateAnswer[];

export const digestOfTemplate = (source: string): string =>
  createHash('sha1').update(source).digest('base64url').slice(0, 16);

const rulesByName = new Map(rules.map((rule) => [rule.name, rule]));

function templatesAnswered(graph: Graph, file: string, question: FileQuestion): FileAnswer {
  const { settings, ignoresDirectives, reportsUnusedDirectives } = question;
  const runs = settings.flatMap(([name, given]): Run[] => {
    const rule = rulesByName.get(name);
    return rule
      ? [{ rule, id: idOf(rule), options: checkedOptionsOf(rule, given, 'the config', []), ignoresDirectives }]
      : [];
  });
  const module = graph.store.moduleAt(file);
  const linted = isLeftOut(graph, file) ? [] : lintedTemplatesOf(module);
  return module.templates.map((template) => ({
    digest: linted.includes(template) ? digestOfTemplate(template.facts.source) : '',
    isStrict: template.facts.isStrict,
    findings: Object.fromEntries(
      (linted.includes(template) ? runs : [])
        .map((run) => [run.rule.name, hostFindingsIn(graph, template, run, reportsUnusedDirectives)] as const)
        .filter(([, findings]) => findings.length > 0),
    ),
  }));
}

export function answerAbout(question: FileQuestion): FileAnswer {
  const { path, workingDir, ...options } = question;
  const { live, file } = projectOf(path, workingDir, false);
  const { graph } = live;
  const key = `host ${digestOfTemplate(JSON.stringify([options, isAskedForFixtures]))} ${file}`;
  return remembered(graph, key, () => templatesAnswered(graph, file, question));
}

/** The host fails to parse these, or finds no template in them, so it never hands them to a rule. */
export function nameUtf16Files({ path, workingDir }: FileQuestion): void {
  const { graph } = projectOf(path, workingDir, false).live;
  for (const file of utf16Templates(graph)) graph.store.load(file);
}

const utf16Templates = fileFilter(
  'UTF-16',
  sourceFiles,
  ({ project }, file) => /\.(hbs|g[jt]s)$/.test(file) && project.disk.read(file).encoding,
);

export function saveAnswers(): void {
  for (const live of projectsInUse()) live.save();
}
