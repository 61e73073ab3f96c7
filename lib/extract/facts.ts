// What one file says, as plain data. Nothing here depends on any other file, so it can be cached by content.
import type { Span } from '../support/lines.ts';
import type { Problem } from '../support/problems.ts';
import type { ExpressionOf, FunctionFacts, ScriptExpression } from './expression.ts';
import type { ParsedTemplate } from './template/parse.ts';
import type { TypeFacts } from './type.ts';

/** What is written about a component where it is declared. */
export interface DeclarationFacts {
  name?: string;
  signature?: TypeFacts;
  deprecation?: string;
}

/** A key that is built at run time: its fixed ends, and where the rest comes from if that is known. */
export interface ComputedKey {
  start: string;
  end: string;
  middle?: GivenKey | { imported: ScriptExpression };
}

/** A parameter of a method. */
export interface GivenKey {
  method: string;
  index: number;
  /** Only the project calls an action, whereas a library may call any other method. */
  isAction?: boolean;
}

export interface MemberFacts {
  form: 'field' | 'getter' | 'method';
  /** For a getter, what it returns. */
  value: ScriptExpression;
  decorators?: ScriptExpression[];
  type?: TypeFacts;
}

export const createField = (value: ScriptExpression): MemberFacts => ({ form: 'field', value });

/** The key of an assignment that gives a list items. */
export const ITEMS_KEY = '[]';
/** The key of an assignment that stands for passing a controller to a function, which may set anything on it. */
export const PASSED_KEY = '()';

export interface Assignment {
  receiver: ScriptExpression;
  key: string | ComputedKey;
  /** Where the key starts, if it is written out as it is, in a class, and on no `this` that may be another's. */
  at?: number;
  /** Kept only where the receiver may be the class's own instance or controller. */
  value?: ScriptExpression;
  /** The object whose keys are copied, where those are not written out. */
  from?: ScriptExpression;
  /** The index of the class that it stands in. */
  owner?: number;
}

/** What is read from `this.args`, read from `this`, or set on it. */
export type InstanceSide = 'args' | 'reads' | 'writes';

/** What other code is given: an instance, its `args`, or a function that returns them, as in `() => this.args`. */
export type EscapingValue = 'instance' | 'args' | 'argsGetter';

export type Escape = { what: EscapingValue } & (
  | { to: 'call'; callee: ScriptExpression; position: number | 'this'; method?: string; isOwnMethod?: boolean }
  | { to: 'field'; name: string }
  /** `near` is what is called with something that holds it. */
  | { to: 'unseen'; near?: ScriptExpression }
);

/** How some code uses an instance. */
export interface InstanceUse extends Record<InstanceSide, string[]> {
  built: (ComputedKey & { side: InstanceSide })[];
  escapes: Escape[];
  /** What it tests or gives a default: `args.x` for an argument, `x` for a property. */
  guarded: string[];
  /** The arguments that it gives a default. */
  defaulted: string[];
  /** What it cannot do without, named as in `guarded`. */
  needed: string[];
  /** The members that only pass on an argument. */
  aliases: { member: string; argument: string }[];
}

export const createEmptyUse = (): InstanceUse => ({
  args: [],
  reads: [],
  writes: [],
  built: [],
  escapes: [],
  guarded: [],
  needed: [],
  defaulted: [],
  aliases: [],
});

/** A class, an `.extend()` call, a mixin, `templateOnly()`, or a component that a declaration file describes. */
export interface ClassFacts extends DeclarationFacts, InstanceUse {
  form: 'class' | 'mixin' | 'template-only' | 'declared' | 'reopen';
  /** What it extends, or what it reopens. */
  base?: ScriptExpression;
  mixins: ScriptExpression[];
  members: Record<string, MemberFacts>;
  statics: Record<string, MemberFacts>;
  hasIndexSignature?: boolean;
  decorators: ScriptExpression[];
  /** The functions that make or decorate members, and so run with the instance as `this`. */
  macros: { member: string; macro: ScriptExpression }[];
  /** Given by `<template>` or `setComponentTemplate`. */
  template?: ScriptExpression;
  /** Where its constructor starts. */
  constructorAt?: number;
  /** Some of its code stands outside it, and so counts in the module's `looseUse`. */
  hasLooseCode?: boolean;
}

export const createEmptyClass = (form: ClassFacts['form']): ClassFacts => ({
  form,
  mixins: [],
  members: {},
  statics: {},
  decorators: [],
  macros: [],
  ...createEmptyUse(),
});

export type TemplateFacts = ParsedTemplate &
  DeclarationFacts & {
    source: string;
    /** Where `source` starts in the file. */
    offset: number;
    form: 'file' | 'tag' | 'literal';
    isStrict: boolean;
    /** The JavaScript binding of each name that the template uses and that is in scope. */
    scope: Record<string, ScriptExpression>;
    /** Whether `this` may be that of the function around the template. */
    hasLexicalThis: boolean;
  };

/** A literal `owner.register('component:name', …)`. With `isPrefix`, the rest of the name is built at run time. */
export interface Registration {
  type: string;
  name: string;
  isPrefix: boolean;
  /** What it registers is the template of that component. */
  isTemplate?: boolean;
}

/** A path in a build script. It starts at the script's own folder, or else at the one that the build runs in. */
export interface WrittenPath {
  path: string;
  isFromScript: boolean;
}

/** Files that a Broccoli tree may hold. */
export interface TreeFiles {
  /** What each of their paths in the tree starts with. Empty if they may be anywhere. */
  prefix: string;
  /** The folder that they are copied from, as it is. */
  from?: WrittenPath;
}

/** A property with a key that configures a build, such as `modulePrefix`. */
export interface BuildOption {
  key: string;
  /** The keys and calls that it stands in, outermost first. */
  path: string[];
  value: ScriptExpression;
  /** For a tree, or a hook that gives one: what it may hold that it was not given. */
  files?: TreeFiles[];
}

/** An entry of a bundler's `alias` option. */
export interface Alias {
  find: string;
  /** Undefined if it is not plainly a path. */
  target?: WrittenPath;
}

/** What a script does with a stylesheet that it imports as an object. */
export interface StyleImport {
  source: string;
  keys: string[];
  /** The class fields that hold it, through which a template reads it. */
  heldAs: string[];
  /** Whether it is used in a way that may read any key. */
  escapes: boolean;
}

/** The body of `Router.map`, of `buildRoutes`, or of one route. */
export interface RouteLevel {
  routes: RouteFacts[];
  /** It may define routes that cannot be read. */
  isOpen: boolean;
  /** The imported functions that add routes at this level. */
  helpers: RouteHelper[];
  /** The callbacks among an exported function's parameters that it runs at this level. */
  callbacks: { index: number; receiver: RouterReceiver }[];
}

export interface RouteHelper {
  source: string;
  name: string;
  receiver: RouterReceiver;
  /** What each argument of the call would add, were it run as a callback. */
  given: RouteCallback[];
}

export type RouteCallback = Record<RouterReceiver, RouteLevel>;

/** A call that defines routes, or that does if `on` is a router. */
export interface RouteMap {
  form: 'map' | 'engine';
  level: RouteLevel;
  /** What `map` is called on, where this file alone cannot tell that it is a router. */
  on?: ScriptExpression;
}

/** How a function gets the router: by `helper.call(this)` or by `helper(this)`. */
export type RouterReceiver = 'this' | 'parameter';

export interface RouteFacts {
  name: string;
  resetsNamespace: boolean;
  /** Its path has a parameter, or cannot be read. */
  mayHaveParams?: boolean;
  /** Undefined where it is left out, and null where it cannot be read. */
  path?: string | null;
  children?: RouteLevel;
  /** The engine that `mount` puts here. */
  engine?: string;
}

/** A `<template>` tag. In the script's tree, an identifier or a static block stands in for it. */
export interface TemplateTag extends Span {
  content: Span;
  isClassMember: boolean;
}

/** The files that `import.meta.glob`, a webpack context or a dynamic import with a fixed start may load. */
export interface ImportGlob {
  /** It starts as an import does. */
  pattern: string;
  /** Where its call starts. */
  at?: number;
  /** For a dynamic import, the fixed end of its path, which `pattern` leaves out. */
  end?: string;
  /** For a webpack context, the regular expression that a path from its folder must match too. */
  filter?: { source: string; flags: string; folder: string };
}

/** A name in a script. */
export interface WrittenName extends Span {
  name: string;
  /** The span is that of the name as it is, so a fix may replace it. */
  isSpeltOut: boolean;
}

/** A string that a script gives to a function which may look it up. */
export interface LookupFacts extends WrittenName {
  /** What is called. */
  callee: ScriptExpression;
  /** An import, or a part of one or of an object literal, which stands in the place of a string. `name` is then empty. */
  constant?: ScriptExpression;
  /** The name is only the fixed start of a string that is built. */
  isPrefix?: boolean;
  /** The argument after the name. Of an object, only its keys and the entries that are literals are kept. */
  options?: { keys: string[]; literals: Record<string, ExpressionOf<'literal'>['value']>; isOpen: boolean };
  /** For a relationship, the `inverse` among its options. */
  inverse?: WrittenName;
  /** For a transition, the arguments between the route and the options, unless one is a spread. */
  models?: ScriptExpression[];
  /** For a transition, the keys that are written out in its `queryParams`, and not cleared there. */
  queryParams?: WrittenName[];
  /** The index of the class that it stands in. */
  owner?: number;
}

/** A member that the code of a class reads. The span is that of its name. */
export interface MemberRead extends Span {
  holder: ScriptExpression;
  name: string;
  /** The index of the class. */
  owner: number;
  /**
   * A `call` or a `member` throws if it is undefined, and a `test` allows for that. An `alternative` is one side of `||`
   * or `??`, and a `dependency` is a key that a macro is given.
   */
  use?: 'call' | 'member' | 'test' | 'alternative' | 'dependency';
  /** It is the first key in `holder.get(…)`, which reads no member if the holder has its own such method. */
  isKeyOfGet?: boolean;
  /** The name is that of a variable too, as in `const { title } = book`. */
  isShorthand?: boolean;
}

/** What a class passes to one of its own methods, as in `this.describe(book)`. */
export interface OwnArgument {
  method: string;
  index: number;
  /** The index of the class. */
  owner: number;
  value: ScriptExpression;
}

export interface ModuleFacts {
  /** Why nothing is known of this file. */
  problem?: Problem;
  exports: Record<string, ScriptExpression>;
  /** The sources of `export * from`. */
  starExports: string[];
  /** Where it has any. They let the script be parsed again with no search for them. */
  tags?: TemplateTag[];
  /** False for CommonJS and plain scripts, whose exports cannot be listed. */
  isEsModule: boolean;
  /** What is imported for use at run time, statically or not. A re-export alone is no use. */
  imports: { source: string; name: string }[];
  /** The local name of each import. */
  importedNames: Record<string, ScriptExpression>;
  importGlobs: ImportGlob[];
  /** Values that JavaScript passes to code we do not follow. */
  handedOn: ScriptExpression[];
  classes: ClassFacts[];
  templates: TemplateFacts[];
  /** How functions outside any class use `this`. */
  looseUse: InstanceUse;
  assignments: Assignment[];
  /** By where each starts. It has those that a member, an export or a template leads to. */
  functions: Record<number, FunctionFacts>;
  types: Record<string, TypeFacts>;
  typeExports: Record<string, TypeFacts>;
  registrations: Registration[];
  buildOptions: BuildOption[];
  aliases: Alias[];
  /** The literals given to `scopedClass()`. */
  scopedClasses: string[];
  /** The classes that it sets through the DOM, each as the fixed texts between what is known only at run time. */
  addedClasses: string[][];
  styleImports: StyleImport[];
  routeMaps: RouteMap[];
  /** Where a further import belongs. */
  importsStart: number;
  /** What each exported function adds to a router, in a file that defines routes. */
  routeHelpers: Record<string, RouteCallback>;
  /** Strings that could be the name of a component. */
  strings: string[];
  /** The built strings that could be names, with a star for each value, as in `*.fields.*`. */
  stringPatterns: string[];
  /** Whether it reads the loader's table of modules, as in `require.entries`. */
  scansModules: boolean;
  /** The calls and decorators that name a route, a service, a model or a translation. */
  lookups: LookupFacts[];
  /** One read of each member that a class of a JavaScript file takes from a value other than its instance. */
  memberReads: MemberRead[];
  /** Only those from whose parameter a member is read. */
  ownArguments: OwnArgument[];
  /** The top-level names that it declares more than once. */
  redeclared: string[];
  /** The local names that it imports as types alone. */
  typeImports: string[];
}

export function createEmptyFacts(): ModuleFacts {
  return {
    exports: {},
    starExports: [],
    isEsModule: true,
    imports: [],
    importedNames: {},
    importGlobs: [],
    handedOn: [],
    classes: [],
    templates: [],
    looseUse: createEmptyUse(),
    assignments: [],
    functions: {},
    types: {},
    typeExports: {},
    registrations: [],
    buildOptions: [],
    aliases: [],
    scopedClasses: [],
    addedClasses: [],
    styleImports: [],
    routeMaps: [],
    importsStart: 0,
    routeHelpers: {},
    strings: [],
    stringPatterns: [],
    scansModules: false,
    lookups: [],
    memberReads: [],
    ownArguments: [],
    redeclared: [],
    typeImports: [],
  };
}
