// Finds where a signature that is written in JSDoc declares an argument.
import type { Comment } from 'oxc-parser';
import { parseScript } from '../../extract/script/parse.ts';
import { listNodes } from '../../extract/script/specifiers.ts';
import { getIdentifierName, getKey, type Node } from '../../extract/script/syntax.ts';
import { tryOrUndefined } from '../../support/errors.ts';
import type { Span } from '../../support/lines.ts';
import type { ScriptEditor } from '../script-editor.ts';

interface DocTag {
  tag: string;
  /** The text between its braces. */
  type: string;
  typeStart: number;
  /** What follows the type, less the brackets of an optional property. */
  name: string;
  nameStart: number;
}

/** A type in a tag. `path` leads to it in a `@typedef` whose members are `@property` tags. */
interface DocType {
  node: Node | undefined;
  /** What to add to the place of a node for that in the file. */
  shift: number;
  at: number;
  properties?: DocTag[];
  path?: string;
}

interface DocMember {
  /** With `isInTag`, it is the name of a `@property`, which takes no quotes. */
  key: Span & { isInTag?: boolean };
  type: DocType;
}

const PREFIX = 'type T = ';
const KEEPS_KEYS = ['Partial', 'Readonly', 'Required'];
/** An alias may refer to itself. */
const MAX_DEPTH = 10;

function findClosingBrace(text: string, open: number): number {
  for (let at = open, depth = 0; at < text.length; at += 1) {
    depth += Number(text[at] === '{') - Number(text[at] === '}');
    if (depth === 0) return at;
  }
  return text.length;
}

function listTags({ value, start }: Comment): DocTag[] {
  if (!value.startsWith('*')) return [];
  // Blanks in place of the margin keep each offset.
  const text = value.replace(/^[ \t]*\*/gm, (margin) => ' '.repeat(margin.length));
  const offset = start + '/*'.length;
  return [...text.matchAll(/@(\w+)\s*(?=\{)|@(extends|augments|typedef)[ \t]+/g)].map((match) => {
    const open = match.index + match[0].length;
    const tag = (match[1] ?? match[2])!;
    // These may go without braces, as in `@typedef Args` and `@extends Component<Signature>`.
    const isBare = match[1] === undefined;
    const bareEnd = tag === 'typedef' ? open : `${text}\n`.indexOf('\n', open);
    const [from, to] = isBare ? [open, bareEnd] : [open + 1, findClosingBrace(text, open)];
    const [whole = '', name = ''] = /^\}?\s*\[?([\w$.-]+)/.exec(text.slice(to)) ?? [];
    const nameStart = offset + to + whole.length - name.length;
    return { tag, type: text.slice(from, to), typeStart: offset + from, name, nameStart };
  });
}

function parseType({ type, typeStart }: DocTag): DocType {
  const [statement] = tryOrUndefined(() => parseScript('ts', PREFIX + type).program.body) ?? [];
  const node = statement?.type === 'TSTypeAliasDeclaration' ? statement.typeAnnotation : undefined;
  return { node, shift: typeStart - PREFIX.length, at: typeStart };
}

/** Gives each `@typedef` of a comment the `@property` tags that follow it. */
function listTypedefs(comment: Comment): [string, DocType][] {
  const typedefs: [string, DocType][] = [];
  for (const tag of listTags(comment)) {
    if (tag.tag === 'typedef') typedefs.push([tag.name, parseType(tag)]);
    const last = typedefs.at(-1)?.[1];
    if (last && (tag.tag === 'property' || tag.tag === 'prop')) (last.properties ??= []).push(tag);
  }
  return typedefs;
}

interface TypeName {
  name: string;
  /** The module that it is imported from. */
  source?: string;
  start: number;
  /** Where the type of its tag starts. */
  typeStart: number;
}

function readTypeName(node: Node): Pick<TypeName, 'name' | 'source'> | undefined {
  const isImport = node.type === 'TSImportType';
  if (!isImport && !('typeName' in node)) return undefined;
  const name = getIdentifierName(isImport ? node.qualifier : node.typeName);
  return name ? { name, source: isImport ? node.source.value : undefined } : undefined;
}

/** Lists the types that the JSDoc of a script names, less those on a constructor. */
export function listTypeNames({ script, text }: ScriptEditor): TypeName[] {
  return script.comments
    .filter(({ end }) => !text.slice(end).trimStart().startsWith('constructor'))
    .flatMap(listTags)
    .map(parseType)
    .flatMap(({ node: type, shift, at: typeStart }) =>
      (type ? listNodes(type) : []).flatMap((node) => {
        const named = readTypeName(node);
        return named ? { ...named, start: shift + node.start, typeStart } : [];
      }),
    );
}

export class DocTypes {
  /** The `@typedef`s that were followed, by name. */
  readonly followed = new Map<string, DocType>();
  /** Where a type stands whose members cannot be listed. */
  readonly unread: number[] = [];
  readonly #typedefs: Map<string, DocType>;

  constructor(comments: Comment[]) {
    this.#typedefs = new Map(comments.flatMap(listTypedefs));
  }

  /** Lists the signatures that the comments on a component give it. */
  listAttached(comments: Comment[]): DocType[] {
    return comments
      .flatMap(listTags)
      .filter(({ tag }) => ['extends', 'augments', 'type', 'satisfies'].includes(tag))
      .map(parseType)
      .flatMap((type) => {
        const { node } = type;
        const signature = node && 'typeArguments' in node ? node.typeArguments?.params[0] : undefined;
        return node && !signature ? [] : { ...type, node: signature };
      });
  }

  /** Lists the types that are a signature by their name alone. */
  listNamed(): DocType[] {
    const named = [...this.#typedefs].filter(([name]) => /Signature$|Args$/.test(name));
    for (const [name, type] of named) this.followed.set(name, type);
    return named.map(([, type]) => type);
  }

  /** Lists the keys that declare an argument. A signature may be no more than its `Args`. */
  listKeys(signature: DocType, name: string): DocMember['key'][] {
    const getPartsOrWhole = (type: DocType, key: string): DocType[] => {
      const members = this.#listMembers(type, key);
      return members.length > 0 ? members.map((member) => member.type) : [type];
    };
    return getPartsOrWhole(signature, 'Args')
      .flatMap((args) => getPartsOrWhole(args, 'Named'))
      .flatMap((named) => this.#listMembers(named, name).map(({ key }) => key));
  }

  #listMembers(type: DocType, name: string, depth = 0): DocMember[] {
    const { node, shift, properties, path = '' } = type;
    if (properties) return listProperties(properties, path, name);
    if (node?.type === 'TSTypeLiteral')
      return node.members.flatMap((member) => {
        if (!('key' in member) || getKey(member) !== name) return [];
        const inner = 'typeAnnotation' in member ? member.typeAnnotation?.typeAnnotation : undefined;
        const key = { start: shift + member.key.start, end: shift + member.key.end };
        return { key, type: { node: inner, shift, at: key.start } };
      });
    const parts = depth < MAX_DEPTH ? this.#listParts(type) : undefined;
    if (!parts) this.unread.push(node ? shift + node.start : type.at);
    return parts?.flatMap((part) => this.#listMembers(part, name, depth + 1)) ?? [];
  }

  /** Lists the types whose members a type has. Undefined if those cannot be told. */
  #listParts(type: DocType): DocType[] | undefined {
    const { node } = type;
    if (node?.type === 'TSUnionType' || node?.type === 'TSIntersectionType')
      return node.types.map((part) => ({ ...type, node: part }));
    if (node?.type.endsWith('Keyword')) return [];
    if (node?.type !== 'TSTypeReference') return undefined;
    const name = getIdentifierName(node.typeName) ?? '';
    if (KEEPS_KEYS.includes(name)) return [{ ...type, node: node.typeArguments?.params[0] }];
    const typedef = this.#typedefs.get(name);
    if (typedef) this.followed.set(name, typedef);
    return typedef && [typedef];
  }
}

/** The members of a property are further tags, such as `Args.title`, each of which spells its name too. */
function listProperties(properties: DocTag[], path: string, name: string): DocMember[] {
  const inner = `${path}${name}.`;
  const isNested = properties.some((tag) => tag.name.startsWith(inner));
  return properties
    .filter((tag) => `${tag.name}.`.startsWith(inner))
    .map((tag) => {
      const start = tag.nameStart + path.length;
      const type = { ...parseType(tag), ...(isNested && { properties, path: inner }) };
      return { key: { start, end: start + name.length, isInTag: true }, type };
    });
}
