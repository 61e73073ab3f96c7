import {
  createNameChange,
  defineRule,
  didYouMean,
  findBareNameCandidates,
  findPropertyMeantBy,
  getKeyword,
  getOnlyItem,
  getParentOrSelf,
  getThisProperties,
  hasMember,
  hasThisFallback,
  isLocalFile,
  isOfRoute,
  isPassedByCallers,
  isSureProperty,
  listBareValues,
  listPropertyReads,
  mayBeUnusedOption,
  offerChange,
  resolvesTo,
  type Graph,
  type PathExpression,
  type PropertyRead,
  type Template,
  type ThisProperties,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unknown-property',
  description: 'A `this.x` that the component or the controller does not have',
  preset: 'recommended',
  isFixable: true,
  create: ({ graph, template, report }) => ({
    'Template:exit'() {
      const reads = listPropertyReads(graph, template);
      const bare = hasThisFallback(graph, template.module) ? [] : listBareValues(graph, template);
      const found = reads.length + bare.length > 0 ? getThisProperties(graph, template) : undefined;
      const fault = (
        node: PropertyRead['node'],
        written: string,
        problem: string,
        advice: string,
        meant: string | undefined,
        isCertain: boolean,
      ): void =>
        report({
          node,
          message: `${written} ${problem}.${didYouMean(meant) || advice}`,
          source: written,
          ...offerChange(meant ? createNameChange(template, node, written, meant) : undefined, isCertain),
        });
      for (const node of bare) {
        const isProperty = found?.instance && hasMember(graph, found.instance, node.head);
        const { all, sole } = findBareNameCandidates(graph, template, node.head);
        const isHelper = resolvesTo(graph, template, ['helper'], node.head);
        const call =
          isHelper && all.length === 0 && isWholeCondition(graph, template, node) ? `(${node.head})` : undefined;
        const meant =
          sole ??
          call ??
          (isProperty ? `this.${node.head}` : findPropertyMeantBy(graph, template, found, node.head, node));
        const isRespelt = (): boolean =>
          meant !== undefined &&
          found !== undefined &&
          all.length === 0 &&
          !isProperty &&
          isSureProperty(graph, template, found, { name: node.head, node, isBare: true }, meant);
        const isCertain = isHelper ? call !== undefined : sole !== undefined || isRespelt();
        const problem = 'is not in scope, and from Ember 4 a bare name is not looked up on this';
        fault(
          node,
          node.head,
          problem,
          ` If it is a property or an argument, write this.${node.head} or @${node.head}.`,
          meant,
          isCertain,
        );
      }
      if (!found) return;
      for (const read of reads) {
        const { name, node, isBare } = read;
        if (found.instance && hasMember(graph, found.instance, name)) continue;
        if (mayBeUnusedOption(graph, template, found, reads, read) || found.proveAbsent(name)?.kind !== 'proof')
          continue;
        const written = isBare ? name : `this.${name}`;
        const passed = !found.isClassic && isPassedByCallers(graph, template, name) ? `@${name}` : undefined;
        const meant = passed ?? findPropertyMeantBy(graph, template, found, name, node);
        const isCertain = meant !== undefined && isSureProperty(graph, template, found, read, meant);
        fault(node, written, getProblem(graph, template, found), getAdviceOn(graph, found, name), meant, isCertain);
      }
    },
  }),
});

/** As in `{{#if is-mobile}}`, where nothing follows that could be meant for the helper. */
function isWholeCondition(graph: Graph, template: Template, node: PathExpression): boolean {
  const block = getParentOrSelf(template, node);
  return (
    block.type === 'BlockStatement' &&
    getOnlyItem(block.params) === node &&
    node.tail.length + block.pairs.length === 0 &&
    ['if', 'unless'].includes(getKeyword(graph, template, block) ?? '')
  );
}

function getProblem(graph: Graph, template: Template, { instance, isClassic }: ThisProperties): string {
  if (!instance)
    return isOfRoute(graph, template)
      ? "is undefined: a route's <template> has no this, and gets its controller as @controller"
      : 'is undefined: this component has no class';
  const place = instance.file === undefined ? undefined : ` (${graph.project.displayPath(instance.file)})`;
  if (instance.self?.role === 'controller')
    return `is not defined by ${instance.label}${place ?? ', which has no class'}, and no route sets it`;
  if (!place) return 'is passed by no caller, and the component has no class';
  return `is not defined by the class${place}${isClassic ? ', and no caller passes it' : ''}`;
}

function getAdviceOn(graph: Graph, { instance }: ThisProperties, name: string): string {
  if (!instance) return ` Pass it and read @${name}, or remove it.`;
  if (!instance.file && instance.self?.role === 'controller')
    return ' Define it in a controller, set it in the route, or remove it.';
  return instance.file && isLocalFile(graph, instance.file) ? ' Define it there, or remove it.' : ' Remove it.';
}
