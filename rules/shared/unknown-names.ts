// The three rules for unknown names differ only in the kind of name.
import {
  Checker,
  createNameChange,
  createRenaming,
  forEachNode,
  getFirstPart,
  getLetters,
  getString,
  isCall,
  offerChange,
  type Advice,
  type Context,
  type MissingImportAdvice,
  type NameKind,
  type Node,
  type ReportById,
  type Template,
  type UnknownName,
  type Visitor,
  type Wording,
} from '../../lib/rule/index.ts';

export const NAME_MESSAGES = {
  unknown: '{name} is not a {kind} of this app or its addons.',
  notInScope: '{name} is not in scope.',
  badImport: '{name} is imported, but {importFault}',
  notBlockParam: '{name} does not compile: {head} is not a block param.',
  remark: '{remark}',
  list: 'If it exists only at run time, list it under [resolve] in crosscheck.toml.',
  import: 'Import or define it.',
  importFrom: 'Import it from {sources}.',
  addPrefix: 'For a property or an argument, start with this. or @.',
};

function describeUnknownName(
  { kind, name, isTag, mayBeHelper, importFault, remark, suggestion }: UnknownName,
  isStrict: boolean,
): Wording {
  const show = (text: string): string => (isTag ? `<${text}>` : `{{${text}}}`);
  const data = {
    name: show(name),
    kind: mayBeHelper ? 'component or helper' : kind,
    head: getFirstPart(name, '.'),
    importFault,
    remark,
  };
  const meant = suggestion && show(suggestion);
  if (importFault) return { messageId: 'badImport', data };
  if (isStrict) return { messageId: 'notInScope', adviceId: 'import', data, meant };
  if (isTag && name.includes('.')) return { messageId: 'notBlockParam', adviceId: 'addPrefix', data, meant };
  return remark
    ? { messageId: 'unknown', adviceId: 'remark', data }
    : { messageId: 'unknown', adviceId: 'list', data, meant };
}

/** The name is that of the call, or stands in it, as in `{{component (if @isWide "wide" "narow")}}`. */
function listPlacesOfName({ node, name }: UnknownName): Node[] {
  if (node.type === 'ElementNode') return [node];
  const spellsName = (each: Node): boolean => (each.type === 'PathExpression' ? each.head : getString(each)) === name;
  const places: Node[] = [];
  if (isCall(node) && spellsName(node.path)) return [node.path];
  for (const part of isCall(node) ? node.params : [node])
    forEachNode(part, (each) => void (spellsName(each) && places.push(each)));
  return places;
}

/** As in `{{title}}` and `<form.Field>`, which may have been written for a property or an argument. */
function mayBeValue({ facts }: Template, { node, name, remark }: UnknownName): boolean {
  if (facts.isStrict || remark) return false;
  if (node.type === 'ElementNode') return name.includes('.');
  return (
    node.type === 'MustacheStatement' &&
    node.path.type === 'PathExpression' &&
    node.params.length + node.pairs.length === 0
  );
}

const suggestImport = (
  wording: Wording,
  { sources, statement }: MissingImportAdvice,
): Wording & Pick<ReportById, 'fix' | 'needsImport'> => ({
  ...wording,
  adviceId: 'importFrom',
  data: {
    ...wording.data,
    sources: sources
      .slice(0, 3)
      .map((source) => `'${source}'`)
      .join(' or '),
  },
  ...(statement && { fix: [], needsImport: statement }),
});

function getAdviceOnName(checker: Checker, unknownName: UnknownName): Wording & Advice {
  const { name, suggestion } = unknownName;
  const { isStrict, source } = checker.template.facts;
  const [place, ...others] = listPlacesOfName(unknownName);
  const head = getFirstPart(name, '.');
  const candidates = mayBeValue(checker.template, unknownName) ? checker.findBareNameCandidates(head) : undefined;
  const isRespelt = suggestion !== undefined && getLetters(suggestion) === getLetters(name);
  const home = isRespelt ? undefined : candidates?.sole;
  const meant = home ? home + name.slice(head.length) : suggestion;
  const missing =
    isStrict && !isRespelt && !unknownName.importFault ? checker.findMissingImport(unknownName) : undefined;
  if (missing) return suggestImport(describeUnknownName({ ...unknownName, suggestion: undefined }, isStrict), missing);
  const wording = describeUnknownName({ ...unknownName, suggestion: meant }, isStrict);
  if (!place || meant === undefined) return wording;
  const change =
    place.type === 'ElementNode' || place.type === 'PathExpression'
      ? createNameChange(checker.template, place, name, meant)
      : source.startsWith(name, place.start + 1)
        ? createRenaming(place.start + 1, name, meant)
        : undefined;
  const isCertain =
    home !== undefined || (others.length === 0 && !candidates?.all.length && checker.isSurelyMeant(unknownName, place));
  return { ...wording, ...offerChange(change, isCertain) };
}

export function reportUnknownNames({ checker, report }: Context, kind: NameKind): Visitor {
  return {
    'Template:exit'() {
      for (const unknownName of checker.listUnknownNames().filter((each) => each.kind === kind))
        report({ node: unknownName.node, source: unknownName.name, ...getAdviceOnName(checker, unknownName) });
    },
  };
}
