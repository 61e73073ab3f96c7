// Converts in memory, checks the result, and leaves out what fails until all that remains holds together.
import type { FileChange } from '../../project/changes.ts';
import type { Project } from '../../project/project.ts';
import { listSourceFiles, LiveProject, type Graph, type Module } from '../../state/index.ts';
import { groupBy, unique } from '../../support/collections.ts';
import { applyEdits, type Edit } from '../../support/edits.ts';
import { carryAcceptedFindings } from '../accepted/carry.ts';
import type { Rewording } from '../accepted/rewordings.ts';
import { openCopy, overlayAll, requireEdit, rewordFindings, type Progress } from '../result.ts';
import { getEditor } from '../script-editor.ts';
import { addSignatures, listModulesOfComponent } from '../signatures/plan.ts';
import { analyze, type Analysis, type Requirement } from './analysis.ts';
import { planAttachment } from './attachments.ts';
import { addMember } from './class-members.ts';
import { convert, type Conversion } from './convert.ts';
import { findLoadCycles } from './load-cycles.ts';
import { listExtensionEdits, listImporters } from './importers.ts';
import { attempt, Obstacle } from './obstacle.ts';
import { listRegistryRemovals } from './registry.ts';
import { isMigratable, listSourceModules } from './sources.ts';
import type { StyleName } from './style-names.ts';
import { listToolingNotes } from './tooling.ts';
import { verify } from './verify.ts';

export interface MigrationPlan {
  converted: { from: string[]; to: string }[];
  /** By the file that stays as it is. A file comes before those that it holds back. */
  left: Map<string, Obstacle>;
  changes: FileChange[];
  /** What the user must do for the project's other tools. */
  notes: string[];
}

class Migration {
  readonly left = new Map<string, Obstacle>();
  readonly #analyses = new Map<string, Analysis>();
  readonly #graph: Graph;
  readonly #progress: Progress;
  readonly copy: LiveProject;
  /** The texts that the copy has in place of the disk's. Null stands for a file that goes. */
  texts = new Map<string, string | null>();
  moves = new Map<string, string>();
  /** The edits of each script that imports a template which stays. */
  attachments = new Map<Module, Edit[]>();
  styleNames = new Map<Module, StyleName>();

  constructor(graph: Graph, files: readonly string[], progress: Progress) {
    [this.#graph, this.#progress, this.copy] = [graph, progress, openCopy(graph)];
    for (const file of progress('Resolving', files)) {
      const analysis = attempt(() => analyze(graph, file));
      if (analysis instanceof Obstacle) this.left.set(file, analysis);
      else this.#analyses.set(file, analysis);
    }
  }

  /** Gives the conversions that hold together, and leaves the copy with them. */
  settle(): Conversion[] {
    for (;;) {
      const count = this.left.size;
      const conversions = this.#convertAll();
      if (this.left.size === count) this.#verifyAll(conversions);
      if (this.left.size === count) return conversions;
    }
  }

  #isMet({ file, takesAttachment }: Requirement): boolean {
    if (this.#analyses.has(file)) return true;
    return takesAttachment === true && this.left.has(file) && planAttachment(this.#graph, file) !== undefined;
  }

  #leave(file: string, obstacle: Obstacle): void {
    this.#analyses.delete(file);
    this.left.set(file, obstacle);
    for (const [other, { requirements }] of this.#analyses) {
      const unmet = requirements.find((each) => each.file === file && !this.#isMet(each));
      if (unmet) this.#leave(other, unmet.obstacle);
    }
  }

  #convertAll(): Conversion[] {
    for (const [file, { requirements }] of this.#analyses) {
      const unmet = requirements.find((each) => !this.#isMet(each));
      if (unmet) this.#leave(file, unmet.obstacle);
    }
    const analyses = [...this.#analyses.values()];
    this.moves = new Map(
      analyses.flatMap(({ source }) => listSourceModules(source).map(({ file }) => [file, source.target] as const)),
    );
    this.attachments = new Map(
      analyses
        .flatMap(({ requirements }) => requirements)
        .flatMap(({ file }) => (this.left.has(file) && planAttachment(this.#graph, file)) || [])
        .map(({ script, edits }) => [script, edits]),
    );
    // Two components may both ask for one string of a caller.
    const uses = new Map(
      analyses.flatMap(({ names }) =>
        [...names.values()].flatMap((each) => each.uses.map((use) => [use.node, use] as const)),
      ),
    );
    this.styleNames = new Map(
      [...uses.values()].flatMap(({ imported: { styleName } }) => (styleName ? [[styleName.script, styleName]] : [])),
    );
    const batch = {
      moves: this.moves,
      styleNames: this.styleNames,
      uses: groupBy(uses.values(), ({ template }) => template.module.file),
    };
    return analyses.flatMap((analysis) => {
      const conversion = attempt(() => convert(this.#graph, analysis, batch));
      if (!(conversion instanceof Obstacle)) return conversion;
      this.#leave(analysis.source.module.file, conversion);
      return [];
    });
  }

  #verifyAll(conversions: Conversion[]): void {
    const { moves, attachments, copy } = this;
    const importers = [...moves.keys()].flatMap((file) => listImporters(this.#graph, file));
    const named = [...this.styleNames].map(([script, member]): [Module, Edit[]] => [
      script,
      [addMember(getEditor(this.#graph, script), member)],
    ]);
    const others = groupBy(
      [...attachments, ...named, ...listRegistryRemovals(this.#graph, moves)],
      ([module]) => module,
    );
    const edited = unique([...importers, ...others.keys()]).filter(({ file }) => !moves.has(file));
    const texts = new Map<string, string | null>([
      ...[...moves.keys()].map((file) => [file, null] as const),
      ...conversions.map(({ source, text }) => [source.target, text] as const),
      ...edited.flatMap((module) => {
        const edits = [
          ...listExtensionEdits(this.#graph, module, moves),
          ...(others.get(module) ?? []).flatMap(([, each]) => each),
        ];
        return edits.length > 0 ? [[module.file, applyEdits(module.text, edits)] as const] : [];
      }),
    ]);
    const changed = unique([...this.texts.keys(), ...texts.keys()]).filter(
      (file) => texts.get(file) !== this.texts.get(file),
    );
    overlayAll(
      copy,
      changed.map((file) => [file, texts.get(file)]),
    );
    this.texts = texts;
    const cycles = findLoadCycles(copy.graph, conversions, moves);
    for (const conversion of this.#progress('Checking', conversions)) {
      const obstacle = cycles.get(conversion) ?? attempt(() => verify([this.#graph, copy.graph], conversion, moves));
      if (obstacle) this.#leave(conversion.source.module.file, obstacle);
    }
  }
}

function listChanges(project: Project, { source }: Conversion, text: string): FileChange[] {
  const [kept, ...others] = listSourceModules(source) as [Module, ...Module[]];
  const removals = others.map(({ file, text: before }): FileChange => ({
    kind: 'remove',
    file,
    before: requireEdit(project, file, before, '').before,
  }));
  return [
    requireEdit(project, kept.file, kept.text, text),
    { kind: 'move', file: kept.file, to: source.target },
    ...removals,
  ];
}

/** Plans the conversion of some files. A component's script stands for its template. */
export function planMigration(graph: Graph, files: readonly string[], progress: Progress): MigrationPlan {
  const { project } = graph;
  const wanted = new Set(files);
  const isWanted = (file: string): boolean => listModulesOfComponent(graph, file).some((each) => wanted.has(each.file));
  const migration = new Migration(
    graph,
    listSourceFiles(graph).filter((file) => isMigratable(graph, file) && isWanted(file)),
    progress,
  );
  const conversions = migration.settle();
  const { copy, moves, texts, left } = migration;
  const typed = conversions.filter(({ source }) => source.kind !== 'test' && source.target.endsWith('.gts'));
  const signed = addSignatures(
    copy.graph,
    typed.map(({ source }) => source.target),
    progress,
  ).texts;
  const targets = new Set(moves.values());
  const byFile = new Map(
    conversions.flatMap((each) => listSourceModules(each.source).map(({ file }) => [file, each] as const)),
  );
  const listRewordings = (file: string, rule: string): Rewording[] => {
    const { source, templateEdits = [] } = byFile.get(file) ?? {};
    return source
      ? rewordFindings([graph, copy.graph], listSourceModules(source), source.target, templateEdits, rule)
      : [];
  };
  const changes = [
    ...conversions.flatMap((each) => listChanges(project, each, signed.get(each.source.target) ?? each.text)),
    ...[...texts].flatMap(([file, text]) =>
      text === null || targets.has(file) ? [] : requireEdit(project, file, graph.store.getModule(file).text, text),
    ),
    ...carryAcceptedFindings(project, { moves, listRewordings }),
  ];
  const converted = conversions.map(({ source }) => ({
    from: listSourceModules(source).map(({ file }) => file),
    to: source.target,
  }));
  return {
    converted,
    left,
    changes,
    notes: [
      ...[...migration.attachments.keys()].map(
        ({ file }) =>
          `${project.displayPath(file)} imports its template, so that converted files get that with the class.`,
      ),
      ...unique([...migration.styleNames.values()].map(({ key }) => key)).map(
        (key) =>
          `Each styled classic component that is now imported states its name as ${key}, so that it keeps its styles.`,
      ),
      ...listToolingNotes(graph, conversions),
    ],
  };
}
