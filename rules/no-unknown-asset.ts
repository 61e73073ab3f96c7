import {
  checkResourceUse,
  defineRule,
  findClosest,
  getLetters,
  isSoleRespelling,
  listResourceUses,
  lookUpIcon,
  lookUpUrl,
  type Graph,
  type Node,
  type ResourceFault,
  type ResourceName,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unknown-asset',
  description: 'An icon or a file of `public/` that does not exist',
  preset: 'recommended',
  topic: 'icon',
  isFixable: true,
  create({ graph, template, report }) {
    const check = (node: Node): void => {
      for (const use of listResourceUses(graph, template, node)) {
        const finding = checkResourceUse(graph, use, (name) => findFault(graph, template.module.file, name));
        if (finding) report(finding);
      }
    };
    return { ElementNode: check, MustacheStatement: check, SubExpression: check, BlockStatement: check };
  },
});

function findFault(graph: Graph, file: string, { resource, text, isWhole }: ResourceName): ResourceFault | undefined {
  const shown = (path: string): string => graph.project.displayPath(path);
  if (!isWhole || resource.kind === 'translation') return undefined;
  if (resource.kind === 'icon') {
    const icon = lookUpIcon(graph, resource.library, file, text);
    if (icon.kind !== 'missing') return undefined;
    const bare = text.replace(/^.*\/|\.svg$/g, '');
    const meant = icon.known.includes(bare) ? bare : findClosest(text, icon.known);
    return {
      message: `${resource.library.library} has no icon ${text} (${icon.folders.slice(0, 3).map(shown).join(', ')}).`,
      meant,
      isCertain: isSoleRespelling(text, meant, icon.known),
    };
  }
  const found = lookUpUrl(graph, file, text, resource.isSymbol);
  if (found.kind !== 'missing') return undefined;
  if (found.lacks === 'symbol') return { message: `${shown(found.file)} has no symbol ${found.name}.` };
  const { folder, name, known, inOtherCase } = found;
  if (inOtherCase) {
    const at = text.toLowerCase().indexOf(inOtherCase.toLowerCase());
    return {
      message: `${text} differs in case from the file in ${shown(folder)}, so most servers will not find it.`,
      meant: at === -1 ? undefined : text.slice(0, at) + inOtherCase + text.slice(at + inOtherCase.length),
      isCertain: known.filter((each) => getLetters(each) === getLetters(name)).length === 1,
    };
  }
  const near = findClosest(name, known);
  return {
    message: `There is no file ${name} in ${shown(folder)}.`,
    meant: near && text.includes(name) ? text.replace(name, () => near) : undefined,
    isCertain: text.split(name).length === 2 && isSoleRespelling(name, near, known),
  };
}
