// The form in which we write down what we know of a package.
import { words } from '../support/text.ts';

/** How the result of a helper follows from its arguments. The evaluator gives each its meaning. */
export type HelperResult =
  | 'or'
  | 'and'
  | 'not'
  | 'equal'
  | 'not-equal'
  | 'condition'
  | 'has-block'
  | 'concat'
  | 'class-names'
  | 'hash'
  | 'array'
  | 'get'
  | 'component'
  | 'element'
  /** Its first argument as it is, or once that has settled. */
  | 'first'
  | 'awaited'
  /** Some of the items of its last argument, or one of them. */
  | 'items'
  | 'item'
  /** What its first argument, a key, leads to from each item of its last. */
  | 'members-of-items';

/** A helper, a modifier or a keyword of templates. */
export interface HelperDeclaration {
  result?: HelperResult;
  /** Which of its positional arguments it tests, and so allows to be undefined. */
  tests?: 'first' | 'all';
  /** The position of the argument that it calls as a function. */
  calls?: number;
  /** The position of an argument that it cannot do without. */
  needs?: number;
  /** Its first argument must be a task. */
  takesTask?: boolean;
  /** The arguments after the first are only watched for changes. */
  watches?: boolean;
  /** It assigns to its first argument, or to the key of an object that it is given. */
  assigns?: boolean;
  /** It gives a function that calls its first argument with the others. */
  bindsArguments?: boolean;
  /** It reads no member of an object that it is given. */
  ignoresMembers?: boolean;
  /** Which of its positional arguments are keys of the items of its last one. */
  takesKeys?: 'first' | 'all';
  /** What its first argument names. */
  looksUp?: 'translation' | 'icon' | 'route';
  /** Its strings are keys of a CSS module: of its first argument, or of the one that belongs to the template. */
  takesClassesOf?: 'first' | 'template';
  /** Its block renders elsewhere on the page. */
  relocates?: boolean;
  /** It does nothing but give its result. */
  isPure?: boolean;
  /** The name has this meaning throughout Ember, so an app's own helper module of that name has it too. */
  isConventional?: boolean;
  /** The least and the most positional arguments that it takes, where its code cannot be read. */
  arity?: [number, number];
  /** With `arity`, the named arguments that it takes. Undefined if it takes any. */
  named?: string[];
}

/** An object whose members a library fixes. It may hold one value of the app's, as a task holds its result. */
export interface LibraryType {
  /** As messages give it. `{name}` stands for the name of the member that holds it. */
  label: string;
  members: ReadonlySet<string>;
  /** The members that it has only before a version of its package. */
  formerMembers?: { names: string[]; package: string; until: string };
  /** The members whose own value is known. */
  fields?: Record<string, LibraryField>;
  /** It is a promise of the value that it holds. */
  isPromise?: boolean;
  /** It is run by `perform`, and not called. */
  isTask?: boolean;
  /** It is a string, a number or the like, which a component may take in place of an object. */
  isPrimitive?: boolean;
  /** How TypeScript spells it. */
  typeName?: string;
}

/** `self` is the type that has the field, and `held` the value that it holds. */
export type LibraryField = 'self' | 'held' | 'boolean' | { type: LibraryType } | { returns: LibraryType | 'held' };

/** What the first argument of a method names. A `tested-translation` is a key that may be missing. */
export type LookupKind = 'route' | 'service' | 'model' | 'action' | 'translation' | 'tested-translation';

export type Family = 'glimmer' | 'classic' | 'template-only' | 'helper' | 'other';

/** A base class or a mixin, whose code is not read. */
export interface LibraryClass {
  /** What it is, where Ember treats that in a way of its own. */
  role?: 'component' | 'controller' | 'route' | 'model';
  /** Undefined for a mixin. */
  family?: Family;
  /** What it is made of, beside itself. */
  parts?: LibraryClass[];
  /** The members that it gives an instance. */
  members?: readonly string[];
  /** The members that it gives only before some version of Ember, by that version. */
  formerMembers?: Record<string, string[]>;
  /** The properties that it reads from a classic component, and so the arguments that it adds. */
  takes?: string[];
  tagName?: string;
  /** It reads properties that are named in its options, so a component that has it may take any argument. */
  readsAnyProperty?: boolean;
  /** Its methods that look something up by name. */
  lookups?: Record<string, LookupKind>;
}

/** What a decorator, or a macro of a classic class, makes of the member that it stands on. */
export type MemberDeclaration =
  /** It stays as it is written. */
  | { kind: 'plain'; isBound?: boolean }
  /** The owner gives it, by the first argument or by its own name. */
  | { kind: 'service' | 'controller' }
  /** Its last argument is its getter. */
  | { kind: 'computed' }
  /** It is what a path on `this` leads to, or a list of some of the items of that. With `takesDefault`, a second argument is a fallback. */
  | { kind: 'alias'; writesThrough?: boolean; isOverridable?: boolean; takesDefault?: boolean }
  | { kind: 'items' }
  /** It is what this path leads to from the member that it names, or else its own first value. */
  | { kind: 'part'; path: string[] }
  /** It is what one of several paths on `this` leads to. */
  | { kind: 'first-truthy' }
  | { kind: 'attribute' }
  /** A fragment is a record that is part of its owner, and so is never loaded apart from it. */
  | { kind: 'relationship'; isList: boolean; isFragment?: boolean }
  /** An object that holds what the member's function returns. `bare` is its type where there is no such function. */
  | { kind: 'object'; type: LibraryType; bare: LibraryType }
  /** It is whatever its first argument makes. */
  | { kind: 'wrapper' };

/** A function that the reader of scripts must know. */
export type Intrinsic =
  /** It makes a template of a string. That of `hbs` and `precompile` is in loose mode unless its options say otherwise. */
  | 'hbs'
  | 'precompile'
  | 'strict-template'
  | 'set-template'
  | 'template-only'
  /** Its `create` makes a mixin. */
  | 'mixin'
  /** It reads a path, given as a string, from its first argument. */
  | 'get'
  /** It is given the routes of an engine. */
  | 'engine-routes'
  /** It makes a component the template of a route. */
  | 'route-template';

/** Something that a script imports. */
export interface ExportDeclaration {
  class?: LibraryClass;
  /** The mixin that a call of it gives. */
  mixin?: LibraryClass;
  member?: MemberDeclaration;
  /** Which of its strings are paths on the instance. */
  takesKeys?: 'first' | 'all';
  /** What a call of it gives. */
  returns?:
    /** Its first argument: as it is, or with the members of Ember's arrays. */
    | 'first'
    | 'ember-array'
    /** A list with the properties of its first argument, and the items of the `content` among those. */
    | 'array-proxy'
    /** A promise of its first argument: as it is, or with each member or item settled. */
    | 'promise'
    | 'settled-members'
    | 'settled-items'
    /** A promise of what its second argument makes of each item. */
    | 'mapped-items'
    /** An object that holds its first argument. */
    | LibraryType;
  /** A call of it gives an object that has the members of its first argument, those of this type, and perhaps more. */
  wraps?: LibraryType;
  /** A call of it gives an object that holds what comes of running its last function, or the task that it gets second. */
  runs?: { given: 'function' | 'task'; type: LibraryType };
  intrinsic?: Intrinsic;
  /** It makes a helper or a modifier of the function that it is given, or of the class that extends it. */
  creates?: 'helper' | 'modifier';
  /** In a template, it stands for the keyword or the component of this loose name. */
  keyword?: string;
  /** As a class decorator, it adds no code that reads an instance. */
  isPlainClassDecorator?: boolean;
  /** As a class decorator, it sets this property of a classic component. */
  sets?: string;
}

/** What an addon does in a build, where its code cannot tell us. */
export interface BuildDeclaration {
  /** Names that it adds with no file to find. */
  names?: string[];
  /** Components that it registers from code. */
  components?: string[];
  /** It gives the app each module of its `addon` folder, with no file in its `app` folder to show that. */
  exportsAddonFolder?: boolean;
  /** It registers a component for each name that has a stylesheet, and for no other. */
  registersStyled?: boolean;
  /** It makes a bare `{{name}}` a property of `this` again. */
  restoresThisFallback?: boolean;
  /** It gives every array the members of Ember's arrays again. */
  extendsArrays?: boolean;
  /** The files that it serves, as paths below `public`. */
  publicFiles?: string[];
}

/** What moving to template tags means for the users of an addon. */
export interface MigrationDeclaration {
  /** For each name that its build adds, the `source#name` to import. One that is not listed cannot be converted. */
  imports?: Record<string, string>;
  /** Before this version its build rewrites the calls of those names, so an import will not do. */
  importsFrom?: string;
  /** Its build takes code samples from each file that matches, and only from files with certain extensions. */
  sampleMarker?: RegExp;
  /** The names that its build turns into a `get`. Each has the path that goes before one key, and that before two. */
  getters?: Record<string, [string, string]>;
  /** An attribute that its build handles in a template tag only from some version. */
  attribute?: { name: string; from: string };
  /**
   * It finds a classic component's styles by the name that the resolver was asked for, which an import does not have.
   * From some version, the class can state that name in a property.
   */
  stylesByName?: { property: string; from: string };
  /** The `source#name` of a decorator that it demands on a native subclass of a classic class. */
  classDecorator?: string;
}

/** A component whose code cannot be followed to what it yields. */
export interface ComponentDeclaration {
  /** Its first block param is an item of the list in this argument, once that has settled. */
  yieldsItemOf: string;
  /** With this argument, the items may come from elsewhere. */
  unlessGiven?: string;
  /** An item that has this member is a group, whose own items are yielded in its place. */
  groupKey?: string;
}

export interface Library {
  /** Its name on npm, and those of its forks. `@scope/*` stands for all of a scope. */
  packages: string[];
  /** By loose name. An import is matched by the name of its export, or of its module if that is the default one. */
  helpers?: Record<string, HelperDeclaration>;
  /** By the name of its file. */
  components?: Record<string, ComponentDeclaration>;
  /** By `source#name`, or `source#name.member`. */
  exports?: Record<string, ExportDeclaration>;
  /** The services that it provides, each with its methods that look something up by name. */
  services?: Record<string, Record<string, LookupKind>>;
  /** If set, its build hooks add no names but these. */
  build?: BuildDeclaration;
  migration?: MigrationDeclaration;
  /** Loading its modules and calling its helpers has no effect. */
  isPure?: boolean;
  /** Its decorators and macros read no more of an instance than the keys that they are given. */
  hasPlainMacros?: boolean;
  /** All its exports are as `isPlainClassDecorator` says. */
  hasPlainClassDecorators?: boolean;
  /** Its components move what they render to another part of the page. */
  relocates?: boolean;
  /** It generates CSS classes, or adds those of a framework to the build. */
  addsClasses?: boolean;
}

export const defineLibrary = (library: Library): Library => library;

/** Declares several names alike. They are separated by white space. */
export const declareEach = <Declaration>(names: string, declaration: Declaration): Record<string, Declaration> =>
  Object.fromEntries(words(names).map((name) => [name, declaration]));
