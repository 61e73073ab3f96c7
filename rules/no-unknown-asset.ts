import {
  Checker,
  defineRule,
  findClosest,
  getLetters,
  isSoleRespelling,
  type Node,
  type ResourceName,
} from '../lib/rule/index.ts';
import { checkResourceUse, RESOURCE_MESSAGES, type ResourceFault } from './shared/resources.ts';

export default defineRule({
  name: 'no-unknown-asset',
  description: 'An icon or a file of `public/` that does not exist',
  preset: 'recommended',
  kind: 'bug',
  topic: 'icon',
  isFixable: true,
  messages: {
    ...RESOURCE_MESSAGES,
    unknownIcon: '{library} has no icon "{name}" ({folders}).',
    unknownSymbol: '{file} has no symbol "{name}".',
    wrongCase: '"{name}" differs in case from the file in {folder}, so most servers will not find it.',
    unknownFile: 'There is no file "{name}" in {folder}.',
  },
  create({ checker, report }) {
    const check = (node: Node): void => {
      for (const use of checker.listResourceUses(node)) {
        const finding = checkResourceUse(checker, use, (name) =>
          findFault(checker, checker.template.module.file, name),
        );
        if (finding) report(finding);
      }
    };
    return { ElementNode: check, MustacheStatement: check, SubExpression: check, BlockStatement: check };
  },
});

function findFault(
  checker: Checker,
  file: string,
  { resource, text, isWhole }: ResourceName,
): ResourceFault | undefined {
  const shown = (path: string): string => checker.displayPath(path);
  if (!isWhole || resource.kind === 'translation') return undefined;
  if (resource.kind === 'icon') {
    const icon = checker.lookUpIcon(resource.library, text);
    if (icon.kind !== 'missing') return undefined;
    const bare = text.replace(/^.*\/|\.svg$/g, '');
    const meant = icon.known.includes(bare) ? bare : findClosest(text, icon.known);
    return {
      messageId: 'unknownIcon',
      data: { library: resource.library.library, name: text, folders: icon.folders.slice(0, 3).map(shown).join(', ') },
      meant,
      isCertain: isSoleRespelling(text, meant, icon.known),
    };
  }
  const found = checker.lookUpUrl(file, text, resource.isSymbol);
  if (found.kind !== 'missing') return undefined;
  if (found.lacks === 'symbol')
    return { messageId: 'unknownSymbol', data: { file: shown(found.file), name: found.name } };
  const { folder, name, known, inOtherCase } = found;
  if (inOtherCase) {
    const at = text.toLowerCase().indexOf(inOtherCase.toLowerCase());
    return {
      messageId: 'wrongCase',
      data: { name: text, folder: shown(folder) },
      meant: at === -1 ? undefined : text.slice(0, at) + inOtherCase + text.slice(at + inOtherCase.length),
      isCertain: known.filter((each) => getLetters(each) === getLetters(name)).length === 1,
    };
  }
  const near = findClosest(name, known);
  return {
    messageId: 'unknownFile',
    data: { name, folder: shown(folder) },
    meant: near && text.includes(name) ? text.replace(name, () => near) : undefined,
    isCertain: text.split(name).length === 2 && isSoleRespelling(name, near, known),
  };
}
