// Gives a signature to each component that lacks one.
import { getComponentOfClass, listOwners, type Component } from '../../checker/components/index.ts';
import { getReads } from '../../checker/evaluation/index.ts';
import { getFileLocation, getNameOfFile, isTestOrSample, listClasses } from '../../checker/resolve/index.ts';
import { findContainerName } from '../../checker/routes/index.ts';
import { getSignature } from '../../checker/types/index.ts';
import { getLanguage } from '../../extract/index.ts';
import { isLocalFile, type Graph, type Module } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { applyEdits, insert } from '../../support/edits.ts';
import { basename, withoutExtension } from '../../support/paths.ts';
import { createImportList, ImportList } from '../import-list.ts';
import { getImportSource } from '../import-style.ts';
import { listLocalNames } from '../migrate/scope.ts';
import { withLineBreaksOf, type Progress } from '../result.ts';
import { getEditor } from '../script-editor.ts';
import { findTypeParameters } from './class-code.ts';
import { findDeclaration } from './declaration.ts';
import { inferSignature, type InferredSignature } from './infer.ts';
import { printInterface, printTypedef, printTypes, type PrintedSignature } from './print.ts';
import { toParts, type TypeName } from './type.ts';

export interface SignaturePlan {
  signatures: (PrintedSignature & { file: string; name: string })[];
  left: { file: string; reason: string }[];
  /** The new text of each file that changes. */
  texts: Map<string, string>;
}

/** Gives the name that a component would have as a class. */
export function getClassName(graph: Graph, component: Component): string {
  const { facts, module } = component.class ?? component.template!;
  const route =
    getNameOfFile(graph, module.file) === undefined ? findContainerName(graph, module.file, 'template') : undefined;
  if (route) return `${listLocalNames('component', route.replaceAll('.', '-'))[0]}Route`;
  return (
    facts.name?.replace(/(?<=.)Component$/, '') ??
    listLocalNames('component', getNameOfFile(graph, module.file) ?? withoutExtension(basename(module.file)))[0]!
  );
}

const isEmpty = ({ args, blocks, element }: InferredSignature): boolean =>
  args.length + blocks.length === 0 && !element;

/** Lists the components of a file that have no signature, and something to say in one. */
function listUnsigned(graph: Graph, module: Module): [Component, InferredSignature][] {
  const owners = [
    ...module.templates.flatMap((template) => (template.facts.form === 'literal' ? [] : listOwners(graph, template))),
    ...listClasses(graph, module).map((definition) => getComponentOfClass(graph, definition)),
  ];
  return unique(owners).flatMap((component): [Component, InferredSignature][] => {
    const { template, class: definition } = component;
    const holder = definition ?? template;
    if (!template || holder?.module !== module || holder.facts.signature || getSignature(graph, component)) return [];
    const signature = inferSignature(graph, component, template);
    return isEmpty(signature) ? [] : [[component, signature]];
  });
}

/** Lists the globals that a signature names, which no new import may hide. */
function listGlobals({ args, blocks, element }: InferredSignature): string[] {
  return [...args.map(({ type }) => type), ...blocks.flatMap(({ params }) => params), element]
    .flatMap(toParts)
    .flatMap((part) => (typeof part === 'object' && 'isGlobal' in part.from ? part.name : []));
}

function hidesGlobal(graph: Graph, module: Module, name: string): boolean {
  const { tree } = getEditor(graph, module);
  return tree.findBinding(name, tree.program) !== undefined || Object.hasOwn(module.facts.types, name);
}

function createTypeNamer(graph: Graph, module: Module, imports: ImportList): (name: TypeName) => string {
  const { file } = module;
  return ({ from, name, local }) => {
    if ('isGlobal' in from) return hidesGlobal(graph, module, name) ? `globalThis.${name}` : name;
    if ('file' in from && from.file === file) return local;
    const source = 'file' in from ? getImportSource(graph, file, from.file) : from.source;
    return /\.g?ts$/.test(file)
      ? imports.add({ source, name, isType: true, isLocal: 'file' in from }, [local, `${local}Type`])
      : `import('${source}').${name}`;
  };
}

function signModule(graph: Graph, module: Module, plan: SignaturePlan): void {
  const { file, text } = module;
  const unsigned = listUnsigned(graph, module);
  if (unsigned.length === 0) return;
  const leave = (reason: string): [] => {
    plan.left.push({ file, reason });
    return [];
  };
  if (file.endsWith('.hbs')) return void leave('it has no script to hold a signature. Run migrate on it');
  const editor = getEditor(graph, module);
  const imports = createImportList(graph, file, editor);
  // A name that only a template uses is no variable to the script.
  imports.reserve(module.templates.flatMap((template) => getReads(graph, template).freeNames));
  const globals = unsigned.flatMap(([, inferred]) => listGlobals(inferred));
  imports.reserve(globals.filter((name) => !hidesGlobal(graph, module, name)));
  const isTyped = /\.g?ts$/.test(file);
  const edits = unsigned.flatMap(([component, inferred]) => {
    const className = getClassName(graph, component);
    const declaration = findDeclaration(editor, component, isTyped, className);
    if (declaration === 'signed') return [];
    if (!declaration)
      return leave(`${className} is neither a top-level template nor a native class that extends Component itself`);
    if (component.class && findTypeParameters(graph, component.class))
      return leave(`${className} has type parameters, which its signature would have to use`);
    const name = imports.takeName([`${className}Signature`]);
    const signature = printTypes(inferred, createTypeNamer(graph, module, imports));
    plan.signatures.push({ file, name, ...signature });
    const lines = isTyped ? printInterface(name, signature) : printTypedef(name, signature);
    const { start } = declaration;
    const gap = start === 0 || /\n\r?\n$/.test(text.slice(0, start)) ? '' : '\n';
    return [
      insert(start, `${gap}${isTyped ? 'export ' : ''}${lines.join('\n')}\n\n`),
      ...declaration.attach(name, imports),
    ];
  });
  if (edits.length === 0) return;
  const signed = withLineBreaksOf(text, applyEdits(text, [...imports.listEdits(), ...edits]));
  if (!graph.store.parse(file, signed).facts.problem) return void plan.texts.set(file, signed);
  plan.signatures = plan.signatures.filter((each) => each.file !== file);
  leave('a type that it needs cannot be copied');
}

/** Lists a file and, if it is a template, the scripts of its classes. */
export function listModulesOfComponent(graph: Graph, file: string): Module[] {
  const module = graph.store.getModule(file);
  const owners = file.endsWith('.hbs') ? module.templates.flatMap((template) => listOwners(graph, template)) : [];
  return [module, ...owners.flatMap((owner) => owner.class?.module ?? [])];
}

/** Works out the new texts of some files. A template stands for its script too. */
export function addSignatures(graph: Graph, files: readonly string[], progress: Progress): SignaturePlan {
  const plan: SignaturePlan = { signatures: [], left: [], texts: new Map() };
  const modules = files.flatMap((file) => listModulesOfComponent(graph, file));
  const isWanted = (module: Module): boolean =>
    isLocalFile(graph, module.file) &&
    getFileLocation(graph, module.file) !== undefined &&
    getLanguage(module.file) !== 'dts' &&
    graph.project.isChecked(module.file) &&
    !isTestOrSample(graph, module);
  for (const module of progress('Inferring', unique(modules).filter(isWanted))) signModule(graph, module, plan);
  return plan;
}
