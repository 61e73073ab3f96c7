// All that our rules find in one saved file. It is plain data, so that it can be remembered and sent between threads.
import { createHash } from 'node:crypto';
import { getRuleId } from '../../../../configs/presets.ts';
import { rules } from '../../../../rules/index.ts';
import { checkOptions, listLintedTemplates, type Finding, type Run } from '../../../rule/index.ts';
import {
  createFileFilter,
  getProjectOfFile,
  listProjectsInUse,
  remember,
  listSourceFiles,
  type Graph,
} from '../../../state/index.ts';
import { isAskedForFixtures, isFixing } from '../command.ts';
import { listHostFindings, isLeftOut } from '../findings.ts';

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

export const getDigest = (source: string): string => createHash('sha1').update(source).digest('base64url').slice(0, 16);

const rulesByName = new Map(rules.map((rule) => [rule.name, rule]));

function lintTemplates(graph: Graph, file: string, question: FileQuestion): FileAnswer {
  const { settings, ignoresDirectives, reportsUnusedDirectives } = question;
  const runs = settings.flatMap(([name, given]): Run[] => {
    const rule = rulesByName.get(name);
    if (!rule) return [];
    const options = checkOptions(rule, given, 'the config', []);
    return [{ rule, id: getRuleId(rule), options, ignoresDirectives, isFixing }];
  });
  const module = graph.store.getModule(file);
  const linted = isLeftOut(graph, file) ? [] : listLintedTemplates(module);
  return module.templates.map((template) => ({
    digest: linted.includes(template) ? getDigest(template.facts.source) : '',
    isStrict: template.facts.isStrict,
    findings: Object.fromEntries(
      (linted.includes(template) ? runs : [])
        .map((run) => [run.rule.name, listHostFindings(graph, template, run, reportsUnusedDirectives)] as const)
        .filter(([, findings]) => findings.length > 0),
    ),
  }));
}

export function answerAbout(question: FileQuestion): FileAnswer {
  const { path, workingDir, ...options } = question;
  const { live, file } = getProjectOfFile(path, workingDir, false);
  const { graph } = live;
  const key = `host ${getDigest(JSON.stringify([options, isAskedForFixtures, isFixing]))} ${file}`;
  return remember(graph, key, () => lintTemplates(graph, file, question));
}

/** Loads each UTF-16 template, which gives a notice. The host cannot read these, so it never hands them to a rule. */
export function reportUtf16Files({ path, workingDir }: FileQuestion): void {
  const { graph } = getProjectOfFile(path, workingDir, false).live;
  for (const file of listUtf16Templates(graph)) graph.store.load(file);
}

const listUtf16Templates = createFileFilter(
  'UTF-16',
  listSourceFiles,
  ({ project }, file) => /\.(hbs|g[jt]s)$/.test(file) && project.disk.read(file).encoding,
);

export function saveAnswers(): void {
  for (const live of listProjectsInUse()) live.save();
}
