// The JavaScript scope of a file's new template tags: a name for each import, and no variable that hides a tag.
import type { NameKind } from '../../checker/resolve/index.ts';
import { getParentOrSelf, type Node } from '../../extract/script/syntax.ts';
import type { Graph } from '../../state/index.ts';
import { convertCase } from '../../support/cases.ts';
import { groupBy, unique } from '../../support/collections.ts';
import type { Edit } from '../../support/edits.ts';
import { ImportList } from '../import-list.ts';
import { getImportSource } from '../import-style.ts';
import { ScriptEditor } from '../script-editor.ts';
import type { NameUse } from './names.ts';
import { Obstacle } from './obstacle.ts';
import type { Moves, Source } from './sources.ts';

const toPascalCase = (text: string): string =>
  convertCase(text.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^[-\d]+/, ''), 'PascalCase') ?? '';

/** Lists the names that suit an import, best first: `Row`, `TableRow` and `TableRowComponent` for `table/row`. */
export function listLocalNames(kind: NameKind, name: string): string[] {
  const parts = name.replace(/\/index$/, '').split(/[/@$]/);
  const names = parts.map((_part, index) => toPascalCase(parts.slice(-index - 1).join('-'))).filter(Boolean);
  const all = [...names, (names.at(-1) ?? '') + toPascalCase(kind)];
  return kind === 'component' ? all : all.map((each) => each.charAt(0).toLowerCase() + each.slice(1));
}

/** Gives the edits that rename each variable which would take over a tag or a keyword of a template at `site`. */
export function renameCapturing(
  source: Source,
  editor: ScriptEditor,
  imports: ImportList,
  unbound: [site: Node, names: string[]][],
): Edit[] {
  const bindings = unique(
    unbound.flatMap(([site, names]) => names.flatMap((name) => editor.tree.findBinding(name, site) ?? [])),
  );
  return bindings.flatMap((binding) => {
    const { name, start } = binding;
    const declaration = getParentOrSelf(binding);
    const statement = declaration.type === 'VariableDeclarator' ? getParentOrSelf(declaration) : declaration;
    const isExported = getParentOrSelf(statement).type === 'ExportNamedDeclaration';
    if (isExported || source.script?.templates.some(({ facts }) => facts.isStrict && name in facts.scope))
      throw new Obstacle(
        source.script?.file ?? '',
        start,
        `${name} would take over the tag or keyword of that name`,
        'Rename it first',
      );
    const isDecorator = editor.listReferences(binding).some((each) => getParentOrSelf(each).type === 'Decorator');
    const wanted = name + (isDecorator ? 'Decorator' : 'Value');
    // It must not be hidden in any scope that uses it.
    imports.reserve(editor.tree.all('Identifier').flatMap((each) => (each.name.startsWith(wanted) ? each.name : [])));
    return editor.renameBinding(binding, imports.takeName([wanted]));
  });
}

/** Imports what the templates use, and gives each use its local name. */
export function importAll(
  graph: Graph,
  source: Source,
  imports: ImportList,
  uses: NameUse[],
  moves: Moves,
): Map<NameUse, string> {
  const byShortName = groupBy(uses, ({ imported }) => listLocalNames(imported.kind, imported.name)[0]);
  return new Map(
    uses.map((use) => {
      const { kind, name, from } = use.imported;
      const names = listLocalNames(kind, name);
      // Two of one name both get a longer one, unless that is all of its name.
      const isShared = byShortName.get(names[0])?.some(({ imported }) => imported.name !== name) && name.includes('/');
      const wanted =
        'file' in from
          ? {
              source: getImportSource(graph, source.target, moves.get(from.file) ?? from.file),
              name: 'default',
              isLocal: true,
            }
          : from;
      return [use, imports.add(wanted, names.slice(isShared ? 1 : 0))];
    }),
  );
}
