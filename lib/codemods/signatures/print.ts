// The text of a signature.
import type { InferredSignature } from './infer.ts';
import { printKey, toParts, type Type, type TypeName } from './type.ts';

export interface PrintedSignature {
  args: { name: string; type: string; isOptional: boolean }[];
  blocks: { name: string; params: string[] }[];
  element?: string;
}

/** `nameType` gives the text that stands for an export in the file that gets the signature. */
export function printTypes(
  { args, blocks, element }: InferredSignature,
  nameType: (name: TypeName) => string,
): PrintedSignature {
  const print = (type: Type): string =>
    toParts(type)
      .map((part) => (typeof part === 'string' ? part : nameType(part)))
      .join('');
  return {
    args: args.map(({ name, type, isOptional }) => ({ name, type: print(type), isOptional })),
    blocks: blocks.map(({ name, params }) => ({ name, params: params.map(print) })),
    element: element && print(element),
  };
}

/** Gives the lines between the braces of a signature. */
function printMembers({ args, blocks, element }: PrintedSignature): string[] {
  const printGroup = (key: string, lines: string[]): string[] =>
    lines.length > 0 ? [`${key}: {`, ...lines.map((line) => `  ${line}`), '};'] : [];
  return [
    ...printGroup(
      'Args',
      args.map(({ name, type, isOptional }) => `${printKey(name)}${isOptional ? '?' : ''}: ${type};`),
    ),
    ...printGroup(
      'Blocks',
      blocks.map(({ name, params }) => `${printKey(name)}: [${params.join(', ')}];`),
    ),
    ...(element ? [`Element: ${element};`] : []),
  ].map((line) => `  ${line}`);
}

export const printInterface = (name: string, signature: PrintedSignature): string[] => [
  `interface ${name} {`,
  ...printMembers(signature),
  '}',
];

export const printTypedef = (name: string, signature: PrintedSignature): string[] => [
  '/**',
  ...['@typedef {{', ...printMembers(signature), `}} ${name}`].map((line) => ` * ${line}`),
  ' */',
];
