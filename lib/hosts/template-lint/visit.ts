// What our rules share while the host works on one file.
import { canCache, getRuleId } from '../../../configs/presets.ts';
import type { Finding, Rule, Run } from '../../rule/index.ts';
import { getProjectOfFile, getSavedVersion, matchTemplate, type Graph, type Template } from '../../state/index.ts';
import { getOrCompute, once, own } from '../../support/collections.ts';
import { toAbsolute } from '../../support/paths.ts';
import { getDigest, type FileAnswer, type FileQuestion } from './batch/answers.ts';
import { askAbout } from './batch/ask.ts';
import { isHostCommand, shareBeforeFixing } from './command.ts';
import type { HostOptions } from './host-types.ts';

/** The rule behind each class that we have given the host. */
export const rulesOfClasses = new WeakMap<object, Rule>();

const knownLinters = new WeakSet<object>();

export const reportsUnusedDirectivesIn = ({ reportUnusedDisableDirectives, fileConfig }: HostOptions): boolean =>
  reportUnusedDisableDirectives ?? fileConfig?.reportUnusedDisableDirectives ?? false;

function createQuestion(options: HostOptions, path: string, workingDir: string): FileQuestion {
  const { rules = {}, loadedRules = {} } = options.fileConfig ?? {};
  const settings = Object.entries(rules).flatMap(([id, { severity, config }]): FileQuestion['settings'] => {
    const rule = severity > 0 ? rulesOfClasses.get(loadedRules[id] ?? {}) : undefined;
    return rule && canCache(rule) && id === getRuleId(rule) ? [[rule.name, config]] : [];
  });
  const ignoresDirectives = options.allowInlineConfig === false;
  return { path, workingDir, settings, ignoresDirectives, reportsUnusedDirectives: reportsUnusedDirectivesIn(options) };
}

export class Visit {
  readonly path: string;
  /** Only in the host's command. */
  readonly answer: Promise<FileAnswer | undefined> | undefined;
  /** The rules that have given their placeholders for todos. One template gives those of all. */
  readonly withPlaceholders = new Set<string>();
  readonly #options: HostOptions;
  readonly #workingDir: string;
  readonly #answered: ReadonlySet<string> = new Set();
  /** The places of the saved templates that each rule has met. */
  readonly #met = new Map<string, Set<number>>();
  readonly #texts = new Map<string, { digest: () => string; mayHaveDirectives: boolean }>();

  constructor(options: HostOptions, filePath: string) {
    this.#options = options;
    this.#workingDir = toAbsolute(options.workingDir ?? '.');
    this.path = toAbsolute(this.#workingDir, filePath);
    if (!isHostCommand) return;
    shareBeforeFixing(this.path);
    const question = createQuestion(options, this.path, this.#workingDir);
    this.#answered = new Set(question.settings.map(([name]) => name));
    this.answer = question.settings.length > 0 ? askAbout(question) : undefined;
  }

  /** The project as this thread has it. A batch run need not look at the disk again. */
  readonly open = once((): { graph: Graph; file: string } => {
    const { live, file } = getProjectOfFile(this.path, this.#workingDir, !isHostCommand);
    // A linter that is new to us starts a new run, which should not wait for the next look at the disk.
    const linter = this.#options.fileConfig?.loadedRules ?? this.#options;
    if (!isHostCommand) live.refresh(knownLinters.has(linter) ? file : undefined);
    knownLinters.add(linter);
    return { graph: live.graph, file };
  });

  hasAnswerFor({ rule, id }: Run): boolean {
    return this.#answered.has(rule.name) && canCache(rule) && id === getRuleId(rule);
  }

  /** The findings for a text that is that of a saved template. */
  findSavedFindings(answer: FileAnswer, run: Run, text: string, isStrict: boolean): Finding[] | undefined {
    const digest = this.#describeText(text).digest();
    const met = this.#getMetBy(run);
    const place = answer.findIndex(
      (each, index) => each.digest === digest && each.isStrict === isStrict && !met.has(index),
    );
    if (place === -1) return undefined;
    met.add(place);
    return own(answer[place]?.findings, run.rule.name) ?? [];
  }

  findTemplateFor(run: Run, text: string, isStrict: boolean): Template {
    const { graph, file } = this.open();
    const matched = this.#getMetBy(run);
    const template = matchTemplate(graph, { file, text, isStrict, matched });
    const saved = getSavedVersion(template);
    if (saved) matched.add(saved.module.templates.indexOf(saved));
    return template;
  }

  mayHaveDirectives(text: string): boolean {
    return this.#describeText(text).mayHaveDirectives;
  }

  #describeText(text: string): { digest: () => string; mayHaveDirectives: boolean } {
    return getOrCompute(this.#texts, text, () => ({
      digest: once(() => getDigest(text)),
      mayHaveDirectives: text.includes('template-lint'),
    }));
  }

  #getMetBy({ id }: Run): Set<number> {
    return getOrCompute(this.#met, id, () => new Set());
  }
}

const visits = new WeakMap<object, Visit>();

export const getVisit = (options: HostOptions, filePath: string): Visit =>
  getOrCompute(visits, options.fileConfig ?? options, () => new Visit(options, filePath));
