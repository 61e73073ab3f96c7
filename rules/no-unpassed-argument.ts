import {
  checkTemplateUsage,
  defineRule,
  findClosest,
  findNodes,
  getBaseClasses,
  getComponentKind,
  getComponentOfClass,
  getHelper,
  getInstanceSummary,
  getParentOrSelf,
  getReads,
  getSavedVersion,
  getSignature,
  getThisProperties,
  groupBy,
  isCall,
  isTestModule,
  listAncestors,
  listArgumentReads,
  listArgumentsPassedBy,
  listArgumentsPassedTo,
  listCallers,
  listOwners,
  listPropertyReads,
  listSubclasses,
  mayBePassedUnseen,
  mayBeUnusedOption,
  own,
  proveCallersKnown,
  proveUnread,
  reliesOn,
  unique,
  type CallSite,
  type ClassDefinition,
  type Component,
  type Graph,
  type PropertyRead,
  type Read,
  type Template,
} from '../lib/rule/index.ts';

const PASS_IT = 'Pass it, or stop reading it.';

export default defineRule({
  name: 'no-unpassed-argument',
  description: 'An argument that a component reads and no caller passes',
  preset: 'strict',
  topic: 'usage',
  create: ({ graph, template, report }) => ({
    'Template:exit'(root) {
      for (const { name, node, isBare } of listUnusedOptions(graph, template)) {
        const source = isBare ? name : `this.${name}`;
        report({
          node,
          message: `${source} is not defined by the class, and is passed by no caller. ${PASS_IT}`,
          source,
        });
      }
      const stored = getSavedVersion(template);
      if (!stored || listCallers(graph, stored).length === 0) return;
      const isInTest = ({ template: caller }: CallSite): boolean => isTestModule(graph, caller.module);
      const byAnyone = listArgumentsPassedTo(graph, stored);
      const inApp = listCallers(graph, stored).filter((caller) => !isInTest(caller));
      const passed = inApp.length > 0 ? listArgumentsPassedBy(graph, inApp) : byAnyone;
      const inTemplate = getReads(graph, template).args;
      const owner = listOwners(graph, template)[0]?.class;
      const inClass = new Set(owner?.facts.args);
      const unpassed = unique([...inTemplate.map((read) => read.name), ...inClass]).filter(
        (name) => !passed.has(name) && !(owner && inClass.has(name) && mayPassToSubclass(graph, owner, name)),
      );
      if (unpassed.length === 0) return;
      const isOffered = proveCallersKnown(graph, stored).kind === 'unknown';
      // What only tests call is rendered from elsewhere, if at all.
      if (isOffered && inApp.length === 0) return;
      const isHandedOn = isOffered && proveCallersKnown(graph, stored, 'project').kind === 'unknown';
      if ('proof' in checkTemplateUsage(graph, template)) return;
      for (const name of unpassed) {
        const node = listArgumentReads(graph, template, name)[0]?.node;
        // A test shows that an argument is meant as an option, unless the test is as stale as the read.
        const isTested = byAnyone.has(name);
        const advice = isOffered || isTested ? findAdviceOnOption(graph, template, name, passed) : PASS_IT;
        if (advice === undefined || (isTested && advice === PASS_IT)) continue;
        if (isHandedOn && (advice === PASS_IT || mayBePassedUnseen(graph, stored, name))) continue;
        const callers = unique(
          (isTested ? inApp : listCallers(graph, stored)).map((caller) =>
            graph.project.displayPath(caller.template.module.file),
          ),
        );
        const others = callers.length > 1 ? ` and ${callers.length - 1} more` : '';
        const subject =
          node || !owner ? `@${name}` : `@${name}, which ${graph.project.displayPath(owner.module.file)} reads,`;
        report({
          node: node ?? root,
          message: `${subject} is passed by no caller${isTested ? ' outside tests' : ''} (${callers[0]}${others}). ${advice}`,
          source: `@${name}`,
        });
      }
    },
  }),
});

/** A classic component reads an argument as a property. One read of each is enough. */
function listUnusedOptions(graph: Graph, template: Template): PropertyRead[] {
  const reads = listPropertyReads(graph, template);
  const found = reads.length > 0 ? getThisProperties(graph, template) : undefined;
  if (!found?.isClassic) return [];
  const options = reads.filter(
    (read) => found.proveAbsent(read.name)?.kind === 'proof' && mayBeUnusedOption(graph, template, found, reads, read),
  );
  return [...groupBy(options, ({ name }) => name).values()].flatMap((each) => each.slice(0, 1));
}

/** A subclass runs the code of its base, also where it has a template of its own. */
function mayPassToSubclass(graph: Graph, base: ClassDefinition, name: string): boolean {
  return listSubclasses(graph, base).some((subclass) => {
    const { template } = getComponentOfClass(graph, subclass);
    return (
      !template ||
      listArgumentsPassedTo(graph, template).has(name) ||
      proveCallersKnown(graph, template).kind === 'unknown'
    );
  });
}

/**
 * An addon has options that no caller needs yet, and a published one has callers elsewhere. So this gives advice only
 * where something shows that the read is no option.
 */
function findAdviceOnOption(graph: Graph, template: Template, name: string, passed: Set<string>): string | undefined {
  const [component] = listOwners(graph, template);
  const reads = listArgumentReads(graph, template, name);
  if (!component || reads.length === 0 || getSignature(graph, component)?.args.has(name)) return undefined;
  const isReadByClass = component.class && getInstanceSummary(graph, component.class).args.includes(name);
  if (!isReadByClass && !hasFallback(graph, template, reads)) {
    if (reads.every((read) => isUnderBlockParam(template, read))) return `Did you mean the block param ${name}?`;
    if (component.class && definesValue(graph, component, component.class, name)) return `Did you mean this.${name}?`;
  }
  const isNeeded =
    reads.some((read) => needsValue(graph, template, read)) &&
    reliesOn(graph, component, name, (other) => passed.has(other));
  const near = findClosest(name, passed);
  if (near !== undefined && (isNeeded || isReadLike(graph, template, reads, near))) return `Did you mean @${near}?`;
  const unread = [...passed].find(
    (other) => sharesStem(name, other) && proveUnread(graph, component, other)?.kind === 'proof',
  );
  if (unread !== undefined) return `Did you mean @${unread}?`;
  if (!isNeeded) return undefined;
  const longer = [...passed].find((other) => other.endsWith(name.charAt(0).toUpperCase() + name.slice(1)));
  if (longer !== undefined) return `Did you mean @${longer}?`;
  const pkg = graph.project.packageOf(template.module.file);
  return pkg && !graph.project.isPublished(pkg) ? PASS_IT : undefined;
}

/** As `setCourse` and `setCourseId` do, of which one may be left from a rename. */
const sharesStem = (left: string, right: string): boolean =>
  [left.startsWith(right) && left.charAt(right.length), right.startsWith(left) && right.charAt(left.length)].some(
    (next) => next && next !== next.toLowerCase(),
  );

/** The params of a tag reach its content, and not its own attributes. */
const isUnderBlockParam = (template: Template, { name, node }: Read): boolean =>
  listAncestors(template, node).some(
    (above) =>
      (above.type === 'Block' || above.type === 'ElementNode') &&
      above.params.some((param) => param.name === name && param.end <= node.start),
  );

/** In a classic component, a plain member only declares an argument or its default. */
function definesValue(graph: Graph, component: Component, definition: ClassDefinition, name: string): boolean {
  const isClassic = getComponentKind(graph, component).kind === 'classic';
  return getBaseClasses(graph, definition).some(({ facts }) => {
    const member = own(facts.members, name);
    return member !== undefined && (!isClassic || member.value.kind === 'call');
  });
}

/** As in `(or @title this.title)`, where the argument is meant to take the place of its namesake. */
function hasFallback(graph: Graph, template: Template, reads: Read[]): boolean {
  return reads.some(({ name, node }) => {
    const call = getParentOrSelf(template, node);
    const isChoice = ['if', 'unless', 'or'].includes(getHelper(graph, template, call)?.name ?? '');
    return (
      isChoice &&
      findNodes(template, 'PathExpression').some(
        ({ head, tail, start }) =>
          (head === 'this' ? tail[0] : head) === name && start > call.start && start < call.end,
      )
    );
  });
}

const findMemberOfRead = ({ node }: Read): string | undefined =>
  node.type === 'PathExpression' && node.head.startsWith('@') ? node.tail[0] : undefined;

/** Whether a read looks inside the value, or calls it. */
function needsValue(graph: Graph, template: Template, read: Read): boolean {
  if (read.node.type === 'ElementNode' || findMemberOfRead(read) !== undefined) return true;
  const call = getParentOrSelf(template, read.node);
  const position = getHelper(graph, template, call)?.needs;
  return isCall(call) && position !== undefined && call.params[position] === read.node;
}

/** Whether each read takes a member that the template also takes from another argument. */
function isReadLike(graph: Graph, template: Template, reads: Read[], other: string): boolean {
  const members = getReads(graph, template).args.flatMap(
    (read) => (read.name === other && findMemberOfRead(read)) || [],
  );
  return reads.every((read) => members.includes(findMemberOfRead(read) ?? ''));
}
