// Infers signatures, then prints them as a diff or applies them whole.
import { getTemplateOnlyComponent } from '../../checker/components/index.ts';
import { requireEdit } from '../../codemods/result.ts';
import { inferSignature } from '../../codemods/signatures/infer.ts';
import { addSignatures, getClassName } from '../../codemods/signatures/plan.ts';
import { printInterface, printTypes } from '../../codemods/signatures/print.ts';
import { requireCatalogEntry } from '../../graph/catalog/index.ts';
import { UsageError } from '../../support/errors.ts';
import { pluralize } from '../../support/wording.ts';
import { formatDiff } from './diff.ts';
import { openWholeProject } from './open.ts';
import { withProgress, type Outcome } from './output.ts';
import { listChosenFiles } from './paths.ts';
import { writeIfCommitted, type WriteOptions } from './write.ts';

export async function signatures(paths: string[], { write = false, force }: WriteOptions): Promise<Outcome> {
  const live = openWholeProject();
  const { graph } = live;
  const { project } = graph;
  const plan = addSignatures(graph, await listChosenFiles(graph, paths), withProgress);
  const changes = [...plan.texts].map(([file, text]) =>
    requireEdit(project, file, graph.store.getModule(file).text, text),
  );
  const diff = formatDiff(project, changes);
  if (write) writeIfCommitted(live, 'signatures', changes, force);
  const withPath = <Item extends { file: string }>(item: Item): Item => ({
    ...item,
    file: project.displayPath(item.file),
  });
  const left = plan.left.map(withPath);
  for (const { file, reason } of left) project.notify(`Left ${file}: ${reason}.`);
  const count = pluralize(plan.signatures.length, 'signature');
  if (changes.length === 0) project.notify('No signature to add.');
  else project.notify(write ? `Added ${count}.` : `Would add ${count}. Apply it with --write.`);
  return {
    data: { isWritten: write, signatures: plan.signatures.map(withPath), left, diff },
    lines: [],
    verbatim: diff,
  };
}

/** Prints the signature that the callers and the code of one component imply. */
export function showSignature(name: string): Outcome {
  const { graph } = openWholeProject();
  const { component, template = component?.template } = requireCatalogEntry(graph, name);
  if (!template) throw new UsageError(`${name} has no template that can be read.`);
  const owner = component ?? getTemplateOnlyComponent(graph, template);
  const data = {
    name: `${getClassName(graph, owner)}Signature`,
    ...printTypes(inferSignature(graph, owner, template), ({ local }) => local),
  };
  return { data, lines: printInterface(data.name, data) };
}
