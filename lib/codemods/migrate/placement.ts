// Where the template tag of a component or a route goes in its file.
import { getComponentKind } from '../../checker/components/index.ts';
import { getEmberVersion, getNameOfFile } from '../../checker/resolve/index.ts';
import {
  getCalleeName,
  getOutermostWrapper,
  getParentOrSelf,
  getReceiver,
  type Node,
  type NodeOf,
} from '../../extract/script/syntax.ts';
import { BUILD_PACKAGES } from '../../libraries/index.ts';
import { declares } from '../../project/package.ts';
import type { Graph } from '../../state/index.ts';
import { insert, replace, type Edit } from '../../support/edits.ts';
import { isAtLeast } from '../../support/versions.ts';
import { ImportList, parseImportId } from '../import-list.ts';
import { ScriptEditor } from '../script-editor.ts';
import { importTOC } from '../signatures/declaration.ts';
import { getEndOfTextBefore } from '../spans.ts';
import { Obstacle, refuseFile } from './obstacle.ts';
import { listLocalNames } from './scope.ts';
import { listMigrations } from './set-up.ts';
import type { Source } from './sources.ts';

export interface Placement {
  /** That of the line on which the tag starts. */
  indentation: string;
  /** Gives the edits of the script that put the tag there. */
  place(tag: string): Edit[];
  /** The name by which the template calls its own component. */
  ownName?: string;
}

export interface Script {
  editor: ScriptEditor;
  imports: ImportList;
  /** One level of indentation. */
  step: string;
  /** The template renders its own component, which then needs a name. */
  isRecursive: boolean;
  /** Its class is also given a member. */
  getsMember: boolean;
}

const takeClassName = (graph: Graph, source: Source, imports: ImportList): string =>
  imports.takeName(listLocalNames('component', getNameOfFile(graph, source.module.file) ?? ''));

function placeInClass(
  graph: Graph,
  source: Source,
  script: Script,
  node: NodeOf<'ClassDeclaration' | 'ClassExpression'>,
): Placement {
  const { editor, imports, step, isRecursive } = script;
  const { text } = editor;
  const { body, id } = node;
  const ownName = id?.name ?? (isRecursive ? takeClassName(graph, source, imports) : undefined);
  const keyword = text.indexOf('class', node.decorators.at(-1)?.end ?? node.start);
  const naming = !id && ownName ? [insert(keyword + 'class'.length, ` ${ownName}`)] : [];
  const last = body.body.at(-1);
  // A field with no semicolon would run on into the tag.
  const semicolon = last?.type === 'PropertyDefinition' && text[last.end - 1] !== ';' ? [insert(last.end, ';')] : [];
  const start = getEndOfTextBefore(text, body.end - 1);
  const gap = start === body.start + 1 ? '\n' : '\n\n';
  return {
    indentation: step,
    ownName,
    place: (tag) => [...naming, ...semicolon, replace({ start, end: body.end - 1 }, `${gap}${step}${tag}\n`)],
  };
}

/** Finds the variable that holds a classic class, also where `Card.reopenClass(…)` hands it back. */
function findHolder(editor: ScriptEditor, value: Node): NodeOf<'VariableDeclarator'> | undefined {
  const isReopened = value.type === 'CallExpression' && ['reopen', 'reopenClass'].includes(getCalleeName(value) ?? '');
  const receiver = isReopened ? getReceiver(value) : undefined;
  const binding = receiver?.type === 'Identifier' ? editor.tree.findBinding(receiver.name, receiver) : undefined;
  const holder = getParentOrSelf(binding ?? getOutermostWrapper(value));
  return holder.type === 'VariableDeclarator' ? holder : undefined;
}

/** Writes the decorators that an addon demands on a native subclass of a classic class. */
function printDecorators(graph: Graph, { module, pkg, component }: Source, imports: ImportList): string {
  return listMigrations(graph, module.file)
    .filter(({ name }) => declares(pkg, name) && component && getComponentKind(graph, component).kind === 'classic')
    .map(({ classDecorator }) =>
      classDecorator ? `@${imports.add(parseImportId(classDecorator), ['classic'])}\n` : '',
    )
    .join('');
}

/** A re-export shares its class with other components, so a subclass holds the tag. */
function placeInsteadOfReExport(graph: Graph, source: Source, script: Script, statement: Node): Placement | undefined {
  const { imports, step } = script;
  const exported = source.script?.facts.exports.default;
  const whole = statement.type === 'ExportSpecifier' ? getParentOrSelf(statement) : statement;
  if (exported?.kind !== 'import' || ('specifiers' in whole && whole.specifiers.length > 1)) return undefined;
  const ownName = takeClassName(graph, source, imports);
  const base = imports.add(exported, [`Base${ownName}`]);
  const head = `${printDecorators(graph, source, imports)}export default class ${ownName} extends ${base}`;
  return { indentation: step, ownName, place: (tag) => [replace(whole, `${head} {\n${step}${tag}\n}`)] };
}

/** A classic class has no body to hold the tag, so a native subclass does. It takes the place of the class, and its name. */
function placeInSubclass(
  graph: Graph,
  source: Source,
  { editor, imports, step, getsMember }: Script,
  statement: Node,
  value: NodeOf<'CallExpression'>,
): Placement | undefined {
  const holder = findHolder(editor, value);
  const declaration = holder ? getParentOrSelf(holder) : statement;
  const receiver = getReceiver(value);
  const extension = receiver && { start: receiver.end, end: value.end };
  // The subclass does all that an empty `extend` did.
  const isEmpty = extension && /^\.extend\((\{\s*\})?\)$/.test(editor.getText(extension)) && !getsMember;
  const shortening = isEmpty ? [replace(extension, '')] : [];
  const place = (ownName: string, head: Edit[]): Placement => {
    const decorators = printDecorators(graph, source, imports);
    const parent = getParentOrSelf(declaration);
    const { start } = parent.type === 'ExportNamedDeclaration' ? parent : declaration;
    const { end } = declaration;
    const tail = { start: editor.text[end - 1] === ';' ? end - 1 : end, end };
    return {
      indentation: step,
      ownName,
      place: (tag) => [insert(start, decorators), ...head, ...shortening, replace(tail, ` {\n${step}${tag}\n}`)],
    };
  };
  if (declaration.type === 'ExportDefaultDeclaration') {
    const name = takeClassName(graph, source, imports);
    const head = { start: declaration.start, end: declaration.declaration.start };
    return place(name, [replace(head, `export default class ${name} extends `)]);
  }
  const { id, init } = holder ?? {};
  const isAlone = declaration.type === 'VariableDeclaration' && declaration.declarations.length === 1;
  if (!isAlone || id?.type !== 'Identifier' || id.typeAnnotation || init?.type !== 'CallExpression') return undefined;
  return place(id.name, [
    replace({ start: declaration.start, end: id.start }, 'class '),
    replace({ start: id.end, end: init.start }, ' extends '),
  ]);
}

function placeInsteadOfCall(
  graph: Graph,
  source: Source,
  script: Script,
  call: NodeOf<'CallExpression'>,
  statement: Node,
): Placement {
  const { editor, imports, isRecursive } = script;
  const { callee, typeArguments } = call;
  const binding = callee.type === 'Identifier' ? editor.tree.findBinding(callee.name, callee) : undefined;
  if (binding && editor.listReferences(binding).length === 1) imports.remove(binding.name);
  const type = typeArguments && importTOC(imports) + editor.getText(typeArguments);
  const holder = getParentOrSelf(call);
  const id = holder.type === 'VariableDeclarator' && holder.id.type === 'Identifier' ? holder.id : undefined;
  if (!isRecursive)
    return {
      indentation: '',
      ownName: id?.name,
      place: (tag) => [replace(call, type ? `${tag} satisfies ${type}` : tag)],
    };
  // TypeScript cannot infer the type of a constant from a value that refers to it.
  const annotation = type && !id?.typeAnnotation ? `: ${type}` : '';
  if (id)
    return { indentation: '', ownName: id.name, place: (tag) => [insert(id.end, annotation), replace(call, tag)] };
  const ownName = takeClassName(graph, source, imports);
  return {
    indentation: '',
    ownName,
    place: (tag) => [replace(statement, `const ${ownName}${annotation} = ${tag};\n\nexport default ${ownName};`)],
  };
}

function placeAtExport(
  graph: Graph,
  source: Source,
  script: Script,
  statement: Node,
  value: Node,
): Placement | undefined {
  const { facts, module } = source.component?.class ?? {};
  if (module !== source.script) return placeInsteadOfReExport(graph, source, script, statement);
  // An imported template is the one that is converted, and the call that set it is gone.
  if (facts?.template && facts.template.kind !== 'import') return undefined;
  if (value.type === 'ClassDeclaration' || value.type === 'ClassExpression')
    return placeInClass(graph, source, script, value);
  if (value.type !== 'CallExpression') return undefined;
  if (facts?.form === 'template-only') return placeInsteadOfCall(graph, source, script, value, statement);
  return facts?.form === 'class' ? placeInSubclass(graph, source, script, statement, value) : undefined;
}

function placeInScript(graph: Graph, source: Source, script: Script): Placement {
  const exported = script.editor.findDefaultExport();
  const placement = exported && placeAtExport(graph, source, script, exported.statement, exported.value);
  if (placement) return placement;
  throw new Obstacle(
    source.script?.file ?? '',
    exported?.statement.start ?? 0,
    'its default export is not plainly a class',
    'Write `export default class`',
  );
}

function placeAlone(graph: Graph, source: Source, { imports, step, isRecursive }: Script): Placement {
  const write = (print: (tag: string) => string, ownName?: string, indentation = ''): Placement => ({
    indentation,
    ownName,
    place: (tag) => [insert(0, `${print(tag)}\n`)],
  });
  if (!source.component) {
    if (isAtLeast(getEmberVersion(graph, source.pkg), '6.3')) return write((tag) => tag);
    const wrapper = imports.add({ source: BUILD_PACKAGES.routeTemplate, name: 'default' }, ['RouteTemplate']);
    return write((tag) => `export default ${wrapper}(\n${step}${tag},\n);`, undefined, step);
  }
  const kind = getComponentKind(graph, source.component);
  if (kind.kind === 'unknown') throw refuseFile(source.module.file, kind.reason, 'Give it a class');
  if (kind.kind === 'template-only' && !isRecursive) return write((tag) => tag);
  const base =
    kind.kind === 'classic' &&
    imports.add({ source: '@ember/component', name: 'default' }, ['Component', 'ClassicComponent']);
  const name = takeClassName(graph, source, imports);
  // Ember has given the lone template a classic class, and so an element around it.
  if (base) return write((tag) => `export default class ${name} extends ${base} {\n${step}${tag}\n}`, name, step);
  return write((tag) => `const ${name} = ${tag};\n\nexport default ${name};`, name);
}

export const findPlacement = (graph: Graph, source: Source, script: Script): Placement =>
  (source.script ? placeInScript : placeAlone)(graph, source, script);
