// The places where a script names a property, a global or a string. The name of a local is none of these.
import type { ScriptExpression } from '../expression.ts';
import type { ExpressionReader } from './expressions.ts';
import { listFixedTexts, isInTemplate } from './mentions.ts';
import { getKey, getParentOrSelf, getPropertyName, getOutermostWrapper, type Node, type NodeOf } from './syntax.ts';
import { isWritten } from './uses.ts';
import { readDeclaration } from './variables.ts';

export interface Reference {
  /**
   * A `call` is that of a method, and a `key` stands in an object literal or a class. A `string` has the name as one of
   * its words. In a file that does not parse, any word is `unknown`.
   */
  kind: 'read' | 'write' | 'call' | 'key' | 'string' | 'global' | 'unknown';
  /** The object that is read, written or called. */
  receiver?: ScriptExpression;
  /** Where the name of such a member starts. */
  start?: number;
}

/** Whether a text has a word, alone or between dashes. */
export const hasWord = (text: string, word: string): boolean =>
  text.includes(word) && text.split(/[^\w$-]+/).some((run) => run === word || run.split('-').includes(word));

/** Whether a text is a sentence, and so no key, path or list of them. */
const isProse = (text: string): boolean => /^[A-Z][a-z]*( [\w',-]+){3}/.test(text) && !text.includes('{{');

function readMemberReference(member: NodeOf<'MemberExpression'>, reader: ExpressionReader): Reference {
  const [node, receiver] = [getOutermostWrapper(member), reader.of(member.object)];
  const [use, { start }] = [getParentOrSelf(node), member.property];
  if (use.type === 'CallExpression' && use.callee === node) return { kind: 'call', receiver, start };
  return { kind: isWritten(node) ? 'write' : 'read', receiver, start };
}

function readPropertyReference(property: Node, reader: ExpressionReader): Reference {
  const pattern = getParentOrSelf(property);
  if (pattern.type !== 'ObjectPattern') return { kind: 'key' };
  return { kind: 'read', receiver: readDeclaration(reader, pattern), start: property.start };
}

export function findScriptReferences(reader: ExpressionReader, name: string): Reference[] {
  const { tree } = reader;
  const keyed = [...tree.all('Property'), ...tree.all('PropertyDefinition'), ...tree.all('MethodDefinition')];
  const strings = [...tree.all('Literal'), ...tree.all('TemplateLiteral')].filter(
    (node) => listFixedTexts(node).some((text) => hasWord(text, name) && !isProse(text)) && !isInTemplate(node, reader),
  );
  const globals = tree.all('Identifier').filter((node) => node.name === name && !tree.findBinding(name, node));
  return [
    ...tree
      .all('MemberExpression')
      .filter((node) => getPropertyName(node) === name)
      .map((node) => readMemberReference(node, reader)),
    ...keyed.filter((node) => getKey(node) === name).map((node) => readPropertyReference(node, reader)),
    ...strings.map((): Reference => ({ kind: 'string' })),
    ...globals.map((): Reference => ({ kind: 'global' })),
  ];
}
