// A TypeScript type, reduced to what can be known without a compiler.

export interface TypeMember {
  name: string;
  isOptional: boolean;
  type: TypeFacts;
  deprecation?: string;
  /** Where it is written in its file. */
  at?: number;
}

/** A TypeScript type, as far as it says which members or which literals a value has. */
export type TypeFacts =
  | { kind: 'object'; members: TypeMember[]; isOpen: boolean; interfaceName?: string }
  /** The parts of a `text` are those of a template literal type. */
  | { kind: 'intersection' | 'union' | 'tuple' | 'text'; parts: TypeFacts[] }
  | { kind: 'local' | 'global'; name: string; args: TypeFacts[] }
  | { kind: 'imported'; source: string; name: string; args?: TypeFacts[] }
  | { kind: 'generic'; parameters: { name: string; fallback?: TypeFacts }[]; type: TypeFacts }
  | { kind: 'parameter'; name: string }
  | { kind: 'instance'; of: { kind: 'class' | 'template'; index: number } }
  | { kind: 'indexed'; object: TypeFacts; key: TypeFacts }
  | { kind: 'list' | 'keyof'; of: TypeFacts }
  | { kind: 'literal'; value: string | number | boolean }
  | { kind: 'primitive'; name: 'string' | 'number' | 'boolean' }
  | { kind: 'undefined' | 'null' | 'any' | 'never' | 'other' };

/** The type of a constant or an enum's object goes by its name after this, among a module's types. */
export const TYPE_OF = 'typeof ';
export const OTHER_TYPE: TypeFacts = { kind: 'other' };
