// The classes that miss their scope, by attribute, with what a fix must know.
import { stringOf } from '../../../extract/template/nodes.ts';
import { own, unique, words } from '../../../support/collections.ts';
import type { Graph } from '../../graph.ts';
import type { Template } from '../../store.ts';
import { ancestorsOf } from '../../templates/outline.ts';
import { keywordOfImport } from '../../templates/strict.ts';
import { globalStylesFor } from '../globals.ts';
import { isJudged } from '../sheets.ts';
import { buildFor } from './build.ts';
import { comparandsIn, usesIn, type Miss } from './uses.ts';

export interface Unscoped {
  holder: Miss['holder'];
  kind: Miss['kind'];
  misses: Miss[];
  /** The stylesheet that defines them. */
  file: string;
  version: string;
  /** Whether quotes around the mustache get them renamed, and nothing else. */
  wantsQuotes: boolean;
}

export function unscopedClassesIn(graph: Graph, template: Template): Unscoped[] {
  const uses = usesIn(graph, template);
  if (!uses || uses.misses.length === 0 || !uses.sheets.every((sheet) => isJudged(graph, sheet))) return [];
  const { version, followsHelpers } = buildFor(graph, template.module.file)!;
  // Where a global class has the same name, that may be the one that is meant.
  const misses = uses.misses.filter(
    ({ kind, names }) =>
      kind === 'comparand' || !names.every((name) => globalStylesFor(graph, template).classes.has(name)),
  );
  return unique(misses.map(({ holder }) => holder)).flatMap((holder) => {
    const here = misses.filter((miss) => miss.holder === holder);
    const isUnquoted =
      holder.type === 'AttrNode' && holder.name === 'class' && holder.value.type === 'MustacheStatement';
    const wouldBreak = comparandsIn(graph, template, holder.value).some((literal) =>
      words(stringOf(literal)!).some((name) => uses.classes.has(name)),
    );
    const wantsQuotes =
      isUnquoted &&
      !followsHelpers &&
      !wouldBreak &&
      uses.misses.filter((miss) => miss.holder === holder).length === here.length;
    return unique(here.map(({ kind }) => kind)).map((kind) => ({
      holder,
      kind,
      misses: here.filter((miss) => miss.kind === kind),
      file: uses.sheets.at(-1)!.inline && uses.sheets.length === 1 ? template.module.file : uses.sheets[0]!.file,
      version,
      wantsQuotes,
    }));
  });
}

export interface Helper {
  name: string;
  /** The statement that the file lacks. */
  needsImport?: string;
}

/** Undefined where the helper's name means something else. */
export function helperAt(template: Template, node: Miss['holder']): Helper | undefined {
  const name = template.facts.isStrict ? 'scopedClass' : 'scoped-class';
  const isShadowed = [...ancestorsOf(template, node)].some(
    (above) =>
      (above.type === 'Block' || above.type === 'ElementNode') && above.params.some((param) => param.name === name),
  );
  if (isShadowed) return undefined;
  if (!template.facts.isStrict || keywordOfImport(own(template.module.facts.importedNames, name)) === 'scoped-class')
    return { name };
  return template.module.text.includes(name)
    ? undefined
    : { name, needsImport: `import { scopedClass } from 'ember-scoped-css';` };
}
