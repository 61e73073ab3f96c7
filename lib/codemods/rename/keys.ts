// Finds an argument in a dependent key, such as `args.{title,author.name}`.
import type { ClassDefinition } from '../../checker/resolve/index.ts';
import { contains, getString } from '../../extract/script/syntax.ts';
import type { Graph } from '../../state/index.ts';
import { getFirstPart } from '../../support/text.ts';
import { getClassCode, readScript } from '../signatures/class-code.ts';

interface NameInKey {
  start: number;
  /** It names something else too, as in `{args,model}.title`. */
  isShared: boolean;
}

/** Stands for one occurrence of a name while the braces around it are expanded. */
const MARK = '\0';

function expandBraces(key: string): string[] {
  const [open, close] = [key.indexOf('{'), key.indexOf('}')];
  if (open === -1 || close < open) return [key];
  return key
    .slice(open + 1, close)
    .split(',')
    .flatMap((part) => expandBraces(key.slice(0, open) + part.trim() + key.slice(close + 1)));
}

const startsAtMark = (path: string): boolean =>
  path.startsWith('args.') && getFirstPart(path.slice('args.'.length), '.') === MARK;

function listNamesInKey(key: string, name: string, start: number): NameInKey[] {
  const found: NameInKey[] = [];
  for (let offset = key.indexOf(name); offset !== -1; offset = key.indexOf(name, offset + 1)) {
    const marked = key.slice(0, offset) + MARK + key.slice(offset + name.length);
    const paths = expandBraces(marked).filter((path) => path.includes(MARK));
    if (paths.some(startsAtMark)) found.push({ start: start + offset, isShared: !paths.every(startsAtMark) });
  }
  return found;
}

/** Lists where the strings of a class's file name an argument, less those of the other classes there. */
export function listNamesInKeys(graph: Graph, definition: ClassDefinition, name: string): NameInKey[] {
  const { reader, classes } = readScript(graph, definition.module);
  const { node } = getClassCode(graph, definition);
  const others = classes.filter((each) => !contains(each.node, node));
  return [...reader.tree.all('Literal'), ...reader.tree.all('TemplateLiteral')]
    .filter((literal) => !others.some((other) => contains(other.node, literal)))
    .flatMap((literal) => listNamesInKey(getString(literal) ?? '', name, literal.start + "'".length));
}
