// What an argument is: by the signature, by the route, or by what every caller passes.
import type { Node } from '../../extract/template/nodes.ts';
import { isTestSuite } from '../../project/package.ts';
import {
  fileIndex,
  isLocalFile,
  mayHoldTemplate,
  projectQuery,
  savedVersionOf,
  sourceFiles,
  unknown,
  type Doubt,
  type Graph,
  type Template,
} from '../../state/index.ts';
import { soleItemOf } from '../../support/collections.ts';
import { basename, withoutExtension } from '../../support/paths.ts';
import { componentKindOf, ownersOf } from '../components/index.ts';
import { declaredTypeOfArgument, positionalNamesOf, signatureOf } from '../contracts/index.ts';
import { isRouteTemplateFile, isTestModule, nameOfFile, tagOfName } from '../resolve/index.ts';
import { expressionOf, invocationsOf, possibleComponents, type Argument } from '../templates/index.ts';
import { callersOf, filesWithKey, hasUnseenCallers, type CallSite } from '../usage/index.ts';
import { shapesOfType } from './declared.ts';
import { shapesOfModel, shapesOfOwnController, type RouteSelf } from './route-models.ts';
import { doubtAboutRouteTemplate, routesRendering } from './route-templates.ts';
import { NOT_FOLLOWED, rememberShapes, unionOver, withDoubts, type Inference, type Shapes } from './shape.ts';

/** Past this many files that pass a name, only those that spell the component too are read. */
const MAX_UNSORTED = 8;
const CALLED_NAME = /(?<=[<:/#"'{~])[A-Za-z][\w-]*|(?<=\.)[\w-]+(?=\s+@?[\w-]+=)/g;

/** A search of the text for the words that may end the name of a component: in a tag, a curly, a string or an import. */
const filesNaming = fileIndex('name', {
  filesOf: projectQuery((graph) => sourceFiles(graph).filter((file) => !isTestSuite(file))),
  keysOf: (graph, file) =>
    mayHoldTemplate(graph, file) ? (graph.project.disk.read(file).text?.match(CALLED_NAME) ?? []) : [],
});

const argumentAt = ({ invocation }: CallSite, name: string): Argument | undefined =>
  invocation.args.findLast((argument) => argument.name === name);

/** Lazy, since the first caller that passes something unknown settles the question. */
function* likelyCallersOf(graph: Graph, callee: Template, name: string): Generator<CallSite> {
  const files = filesWithKey(graph, name).filter((file) => !isTestSuite(file));
  const leaf = basename(nameOfFile(graph, callee.module.file) ?? withoutExtension(callee.module.file));
  const naming = new Set([leaf, tagOfName(leaf)].flatMap((spelling) => filesNaming(graph, spelling)));
  const isLikely = (file: string): boolean =>
    files.length <= MAX_UNSORTED || file === callee.module.file || naming.has(file);
  for (const file of files.filter(isLikely)) {
    const module = graph.store.moduleAt(file);
    for (const template of isTestModule(graph, module) ? [] : module.templates) {
      for (const invocation of invocationsOf(graph, template)) {
        const caller = { template, invocation };
        const isCall = possibleComponents(invocation.target).some((component) => component.template === callee);
        if (isCall && argumentAt(caller, name)) yield caller;
      }
    }
  }
}

/** A test passes stand-ins, so it has no say. */
function doubtAboutCallers(graph: Graph, callee: Template, name: string, seen: Node[]): Doubt {
  const mayPass = (caller: CallSite): boolean => {
    const { template, invocation } = caller;
    if (isTestModule(graph, template.module) || seen.includes(invocation.node)) return false;
    const isPositional =
      invocation.positionals.length > 0 &&
      possibleComponents(invocation.target).some((component) => positionalNamesOf(graph, component).includes(name));
    return isPositional || argumentAt(caller, name) !== undefined;
  };
  const callers = callersOf(graph, callee);
  const isOpen =
    !isLocalFile(graph, callee.module.file) ||
    callers.every((caller) => isTestModule(graph, caller.template.module)) ||
    callers.some(mayPass) ||
    hasUnseenCallers(graph, callee);
  return isOpen && unknown('not every caller is known');
}

function passed(inference: Inference, callee: Template, name: string, isClassic: boolean): Shapes {
  const { graph } = inference;
  const seen: Node[] = [];
  const value = unionOver(likelyCallersOf(graph, callee, name), (caller) => {
    const argument = argumentAt(caller, name);
    const expression = argument && expressionOf(argument.node);
    seen.push(caller.invocation.node);
    return expression ? inference.ofNode(caller.template, expression) : NOT_FOLLOWED;
  });
  // In a classic component, the class gives the value where no caller does.
  if (seen.length === 0 && !isClassic) return unknown('no caller is known to pass it');
  const doubted = withDoubts(value, () => doubtAboutCallers(graph, callee, name, seen));
  return doubted.kind === 'unknown' ? doubted : { ...doubted, isPassed: seen.length > 0 };
}

function ofRoute(inference: Inference, template: Template, routes: RouteSelf[], name: string): Shapes {
  const value = unionOver(routes, (route) => {
    if (name === 'model') return shapesOfModel(inference, route.resolver, route.name);
    return name === 'controller' ? shapesOfOwnController(inference, route) : NOT_FOLLOWED;
  });
  return withDoubts(value, () => doubtAboutRouteTemplate(inference.graph, template));
}

export function shapesOfArgument(inference: Inference, template: Template, name: string): Shapes {
  const { graph } = inference;
  return rememberShapes(graph, template, `@${name}`, () => {
    const routes = routesRendering(graph, template);
    if (routes.length > 0) return ofRoute(inference, template, routes, name);
    const [owner, saved] = [soleItemOf(ownersOf(graph, template)), savedVersionOf(template)];
    if (!owner || !saved || isRouteTemplateFile(graph, template.module.file)) return NOT_FOLLOWED;
    const declared = shapesOfType(inference, declaredTypeOfArgument(graph, owner, name));
    const isDeclared = signatureOf(graph, owner)?.args.has(name);
    // A type that is wider than what today's callers pass says that the component is meant to take more.
    return isDeclared || (declared.kind === 'shapes' && declared.options.length > 0)
      ? declared
      : passed(inference, saved, name, componentKindOf(graph, owner).kind === 'classic');
  });
}
