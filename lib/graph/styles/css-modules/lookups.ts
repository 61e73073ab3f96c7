// Where templates and scripts ask a CSS module for its keys.
import { stringValueOf } from '../../../extract/facts.ts';
import { isStylesheet } from '../../../extract/index.ts';
import { isCall, pairOf, stringOf, type Node, type PathExpression } from '../../../extract/template/nodes.ts';
import { outlineOf, parentOrSelf } from '../../../extract/template/outline.ts';
import { declaredRange, type Package } from '../../../project/package.ts';
import { fileWithStem, query, type Graph, type Template } from '../../../state/index.ts';
import { own } from '../../../support/collections.ts';
import { withoutExtension } from '../../../support/paths.ts';
import { inherited, lineageOf, ownersOf } from '../../components/index.ts';
import { buildModulesOf, definitionOf, placeOf, resolveStylesheet } from '../../resolve/index.ts';
import { evaluatorOf } from '../../templates/index.ts';
import { wordsIn, type ClassValue, type Word } from '../class-words.ts';

export interface Lookup {
  /** The stylesheet, which may not exist. */
  file: string;
  node: Node;
  words: Word[];
}

const MODULE_ENDINGS = ['.css', '.scss', '.sass', '.less', '.styl', '.module.css', '.module.scss'];
const ANY_KEY: Word[] = [[undefined]];

/** The extension of a package's modules under ember-css-modules, if it has that and the option is a literal. */
const localClassExtension = query((graph, pkg: Package): string | undefined => {
  if (declaredRange(pkg, 'ember-css-modules') === undefined) return undefined;
  const options = buildModulesOf(graph, pkg)
    .flatMap(({ facts }) => facts.buildOptions)
    .filter(({ key }) => key === 'extension');
  // The options may stand in a variable of their own.
  const option =
    options.find(({ path }) => path.includes('cssModules')) ??
    options.find(({ path, value }) => path.length === 0 && isStylesheet(`.${stringValueOf(value)}`));
  if (option) return stringValueOf(option.value);
  return declaredRange(pkg, 'ember-css-modules-sass') === undefined ? 'css' : 'scss';
});

/** The stylesheet that `local-class` means in a file. */
export function localStylesheetOf(graph: Graph, file: string): string | undefined {
  const pkg = graph.project.packageOf(file);
  const [extension, place] = [pkg && localClassExtension(graph, pkg), placeOf(graph, file)];
  if (!extension || !place) return undefined;
  const path = place.path.endsWith('template')
    ? place.path.replace(/template$/, 'styles')
    : place.path.replace(/(^|\/)templates\//, '$1styles/');
  const stem = `${place.root}/${path}`;
  // A module with another extension shows that the option is set where we did not see it.
  const isMisread =
    extension === 'css' && (fileWithStem(graph, stem, MODULE_ENDINGS) ?? `${stem}.css`) !== `${stem}.css`;
  return isMisread ? undefined : `${stem}.${extension}`;
}

/** The CSS module that a script or `from=` names. */
export function moduleNamed(graph: Graph, from: string, source: string): string | undefined {
  const pkg = graph.project.packageOf(from);
  const extension = pkg && localClassExtension(graph, pkg);
  const file = resolveStylesheet(graph, from, source, extension ? [`.${extension}`] : []);
  return file && isModuleFile(graph, file) ? file : undefined;
}

function isModuleFile(graph: Graph, file: string): boolean {
  const pkg = graph.project.packageOf(file);
  if (!pkg || graph.project.settingsFor(file).css.isGlobal(file)) return false;
  const takesAny = localClassExtension(graph, pkg) ?? declaredRange(pkg, 'embroider-css-modules');
  return isStylesheet(file) && (withoutExtension(file).endsWith('.module') || takesAny !== undefined);
}

/** The module that a path starts with, as `styles` or `this.styles`, and the rest of the path. */
function moduleAtHead(
  graph: Graph,
  template: Template,
  path: PathExpression,
): { file: string; keys: string[] } | undefined {
  if (outlineOf(template).bindings.has(path)) return undefined;
  const bound = own(template.facts.scope, path.head);
  const isObject =
    bound?.kind === 'import' &&
    (bound.name === 'default' || bound.name === '*') &&
    template.module.facts.styleImports.length > 0;
  const [property = ''] = path.tail;
  const owner = path.head === 'this' && property ? ownersOf(graph, template)[0]?.class : undefined;
  const holds =
    owner &&
    lineageOf(graph, owner).classes.some(({ module }) =>
      module.facts.styleImports.some(({ heldAs }) => heldAs.includes(property)),
    );
  const definition = isObject
    ? definitionOf(graph, template.module, bound)
    : owner && holds
      ? inherited(graph, owner, 'members', property)
      : undefined;
  if (definition?.kind !== 'asset' || !isModuleFile(graph, definition.file)) return undefined;
  return { file: definition.file, keys: isObject ? path.tail : path.tail.slice(1) };
}

export const lookupsIn = query((graph, template: Template): Lookup[] => {
  const evaluator = evaluatorOf(graph, template);
  const { file: from } = template.module;
  const local = localStylesheetOf(graph, from);
  const lookups: Lookup[] = [];
  const classes = ownersOf(graph, template).flatMap((owner) =>
    owner.class ? lineageOf(graph, owner.class).classes : [],
  );
  if (!local && [template, ...classes].every(({ module }) => module.facts.styleImports.length === 0)) return lookups;
  const add = (file: string | undefined, node: Node, values: ClassValue[]): void => {
    if (file) lookups.push({ file, node, words: values.flatMap((value) => wordsIn(graph, template, value)) });
  };
  const addImported = (path: PathExpression): void => {
    const { file, keys: [key] = [] } = moduleAtHead(graph, template, path) ?? {};
    const parent = parentOrSelf(template, path);
    if (!file) return;
    const takesKeys =
      isCall(parent) &&
      parent.params[0] === path &&
      ['local', 'local-class', 'get'].includes(evaluator.helperNameOf(parent) ?? '');
    const call = parent.type === 'HashPair' && parent.key === 'from' ? parentOrSelf(template, parent) : undefined;
    if (key !== undefined)
      lookups.push({
        file,
        node: isCall(parent) && parent.path === path ? parent : path,
        words: [[{ text: key, node: { ...path, type: 'Literal', value: key }, at: 0 }]],
      });
    else if (takesKeys) add(file, parent, parent.params.slice(1));
    else if (call && isCall(call)) add(file, call, call.params);
    else lookups.push({ file, node: path, words: ANY_KEY });
  };
  for (const node of outlineOf(template).nodes) {
    if (node.type === 'PathExpression') addImported(node);
    else if (
      (node.type === 'AttrNode' && node.name === 'local-class') ||
      (node.type === 'HashPair' && node.key === 'local-class')
    )
      add(local, node, [node.value]);
    else if (local && isCall(node) && evaluator.helperNameOf(node) === 'local-class') {
      const source = pairOf(node, 'from')?.value;
      const written = stringOf(source);
      add(source ? written && moduleNamed(graph, from, written) : local, node, node.params.slice(0, 1));
    }
  }
  return lookups;
});
