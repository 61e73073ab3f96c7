// Which templates a change to a translation file, an icon or a file of `public/` bears on.
import { getOutline } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import { isInside, relative } from '../../support/paths.ts';
import { listAppsWithIntl, isTranslationFile, getTranslations } from './ember-intl.ts';
import { MEDIA_FILE } from './public-files.ts';
import { listResourceUses } from './uses.ts';

const holdsTranslations = (graph: Graph, file: string): boolean =>
  isTranslationFile(file) &&
  // A file that was removed may have taken its folder along.
  (relative(graph.project.root, file).split('/').includes('translations') ||
    listAppsWithIntl(graph).some((app) =>
      getTranslations(graph, app).folders.some((folder) => isInside(folder, file)),
    ));

export const isResourceFile = (graph: Graph, file: string): boolean =>
  MEDIA_FILE.test(file) || holdsTranslations(graph, file);

function listKindsOfFile(file: string): string[] {
  if (isTranslationFile(file)) return ['translation'];
  return file.endsWith('.svg') ? ['icon', 'url'] : ['url'];
}

/** Whether a template names a resource of a kind that the file may be. */
export function namesResourcesLike(graph: Graph, template: Template, file: string): boolean {
  const kinds = listKindsOfFile(file);
  return getOutline(template).nodes.some((node) =>
    listResourceUses(graph, template, node).some(({ names }) =>
      names.some(
        ({ resource, text }) => kinds.includes(resource.kind) && (resource.kind !== 'url' || text.startsWith('/')),
      ),
    ),
  );
}
