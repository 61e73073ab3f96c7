// Where the graph answers "can't tell" about a template. A rule is silent there, although its fault may remain.
import type { Node } from '../../../extract/template/nodes.ts';
import { findNodes, getOutline } from '../../../extract/template/outline.ts';
import { listComponentCalls } from '../../../graph/catalog/index.ts';
import { listGivenBlocks, getBlocks, proveUnread, getSplattributesOfCall } from '../../../checker/contracts/index.ts';
import { DECLARED, isRouteTemplateFile, NOT_BUILT, NOT_GENERATED } from '../../../checker/resolve/index.ts';
import {
  listResourceNames,
  listTranslationsOfFile,
  lookUpIcon,
  lookUpUrl,
  proveTranslationsKnown,
} from '../../../graph/resources/index.ts';
import { lookUpRoute } from '../../../checker/routes/index.ts';
import { listStyleScopes } from '../../../graph/styles/index.ts';
import {
  listInvocations,
  isFreeName,
  getLiteral,
  listPossibleComponents,
  getReads,
  getUnknownReason,
  type Invocation,
} from '../../../checker/evaluation/index.ts';
import { listArgumentsPassedTo, proveCallersKnown, checkTemplateUsage } from '../../../checker/usage/index.ts';
import { listRoutesRendering, mayRenderOutsideRoute } from '../../../checker/inference/index.ts';
import { getRouteNames } from '../../../checker/links/index.ts';
import {
  getThisProperties,
  listMemberAccesses,
  listPropertyReads,
  proveMemberAbsent,
} from '../../../checker/members/index.ts';
import { listSourcesAt, listSourcesBelow } from '../../../rule/index.ts';
import type { Graph, Template } from '../../../state/index.ts';
import { findFirst, own, findReachable } from '../../../support/collections.ts';

export interface HiddenFindings {
  /** A clause. */
  reason: string;
  /** The `source` of each finding that it may hide. Undefined if it may hide any finding of the rule in the file. */
  sources?: string[];
}

type Question = (graph: Graph, template: Template) => HiddenFindings[];
type Answer = { kind: string; reason?: string } | undefined | false;

/** Listing a name in `crosscheck.toml` is one of the ways to mend a fault, so that is no uncertainty. */
function toHiddenFindings(reason: string | undefined, sources?: string[]): HiddenFindings[] {
  return reason === undefined || reason === DECLARED.reason ? [] : [{ reason, sources }];
}

const findReason = (answer: Answer): string | undefined =>
  answer && answer.kind === 'unknown' ? answer.reason : undefined;

/**
 * Gives the reason why a member cannot be judged. One that holds for this name alone does not count: it means that
 * some code now sets the member, or passes it, which is how the fault is mended.
 */
function findReasonForMember(ask: (name: string) => Answer, name: string): string | undefined {
  return findReason(ask(name)) && findReason(ask('nameThatNoCodeSpells'));
}

function listSourcesOfCall({ node, name, label, args }: Invocation): string[] {
  const ofArguments = args.flatMap((arg) => [
    arg.name,
    `${label} @${arg.name}`,
    `${label} @${arg.name} string`,
    `${label} @${arg.name} ${JSON.stringify(getLiteral(arg.node)?.value)}`,
    `@${arg.name} of ${label}`,
  ]);
  return [name, label, ...listSourcesAt(node), ...ofArguments];
}

const listValuesPassed = ({ positionals, args }: Invocation): Node[] => [
  ...positionals,
  ...args.map(({ node }) => node.value),
];

const askOfEachCall =
  (ask: (graph: Graph, invocation: Invocation, template: Template) => HiddenFindings[]): Question =>
  (graph, template) =>
    listInvocations(graph, template).flatMap((invocation) => ask(graph, invocation, template));

/** Gives the reason why a call by name leads nowhere known. A call of a value, such as `<@icon>`, has none. */
function findReasonForName(template: Template, { node, name, target }: Invocation): string | undefined {
  const path = node.type === 'ElementNode' ? node : node.path;
  const isBound =
    (path.type === 'ElementNode' || path.type === 'PathExpression') && getOutline(template).bindings.has(path);
  return isBound || /^(@|this$)|\./.test(name) ? undefined : getUnknownReason(target);
}

/** In a strict template, a name that is in scope is mended, unless its file has yet to be written. */
const names = askOfEachCall((_graph, invocation, template) => {
  const reason = findReasonForName(template, invocation);
  const isAbsent = reason === NOT_GENERATED.reason || reason === NOT_BUILT.reason;
  return template.facts.isStrict && !isAbsent ? [] : toHiddenFindings(reason, [invocation.name]);
});

/** Nothing about a call can be checked without its callee. */
const callees = askOfEachCall((_graph, invocation) =>
  toHiddenFindings(getUnknownReason(invocation.target), listSourcesOfCall(invocation)),
);

/** What is handed to an unknown callee may be a route, a key or an icon. */
const handedOn = askOfEachCall((_graph, invocation, template) =>
  toHiddenFindings(findReasonForName(template, invocation), listValuesPassed(invocation).flatMap(listSourcesBelow)),
);

const argumentsPassed = askOfEachCall((graph, { label, args, target }) =>
  args.flatMap(({ name }) =>
    toHiddenFindings(
      getUnknownReason(target) ??
        findFirst(listPossibleComponents(target), (component) => findReason(proveUnread(graph, component, name))),
      [`${label} @${name}`],
    ),
  ),
);

const attributes = askOfEachCall((graph, invocation) =>
  invocation.node.type === 'ElementNode'
    ? toHiddenFindings(findReason(getSplattributesOfCall(graph, invocation)), listSourcesAt(invocation.node))
    : [],
);

const blocks = askOfEachCall((graph, invocation, template) => {
  const { label, target, node } = invocation;
  const reason =
    getUnknownReason(target) ?? findFirst(listPossibleComponents(target), (each) => getBlocks(graph, each).open);
  if (reason === undefined) return [];
  const isInside = ({ start }: Node): boolean => start >= node.start && start < node.end;
  const params = findNodes(template, 'BlockParam').filter(isInside);
  const paths = [...getOutline(template).bindings].filter(([, param]) => params.includes(param));
  return toHiddenFindings(reason, [
    ...listGivenBlocks(invocation).map(({ name }) => `${label} :${name}`),
    ...params.map(({ name }) => `${label} |${name}|`),
    ...paths.flatMap(([path]) => listSourcesAt(path)),
  ]);
});

const properties: Question = (graph, template) => {
  const found = getThisProperties(graph, template);
  return listPropertyReads(graph, template).flatMap(({ name, isBare }) =>
    toHiddenFindings(found ? findReasonForMember(found.proveAbsent, name) : 'what this is cannot be told', [
      isBare ? name : `this.${name}`,
    ]),
  );
};

/** A build may give any meaning to the bare names in a call that we do not know. */
const bareValues = askOfEachCall((_graph, invocation, template) =>
  toHiddenFindings(
    findReasonForName(template, invocation),
    listValuesPassed(invocation).flatMap((value) =>
      value.type === 'PathExpression' && isFreeName(template, value) ? value.head : [],
    ),
  ),
);

const members: Question = (graph, template) =>
  listMemberAccesses(graph, template).flatMap(({ holder, name, value }) =>
    toHiddenFindings(
      findReasonForMember((each) => proveMemberAbsent(graph, value, each), name),
      [`${holder}.${name}`],
    ),
  );

const assets: Question = (graph, template) =>
  listResourceNames(graph, template).flatMap(({ resource, text }) => {
    const { file } = template.module;
    if (resource.kind === 'translation') return [];
    const answer =
      resource.kind === 'icon'
        ? lookUpIcon(graph, template, resource.library, text)
        : lookUpUrl(graph, file, text, resource.isSymbol);
    return toHiddenFindings(findReason(answer), [text]);
  });

/** A finding about the arguments of a message is known by a name that only the message spells. */
const translations: Question = (graph, template) => {
  const all = listTranslationsOfFile(graph, template.module.file);
  return listResourceNames(graph, template).flatMap(({ resource, text }) => {
    if (resource.kind !== 'translation') return [];
    const reason =
      all.length === 0 ? 'there are no translations' : findReason(proveTranslationsKnown(graph, all, text));
    return [...toHiddenFindings(reason, [text]), ...toHiddenFindings(reason)];
  });
};

const routes = askOfEachCall((graph, invocation, template) =>
  getRouteNames(graph, template, invocation).names.flatMap(({ value: name }) =>
    toHiddenFindings(findReason(lookUpRoute(graph, template, name)), [name, ...listSourcesBelow(invocation.node)]),
  ),
);

const routeArguments: Question = (graph, template) => {
  if (!isRouteTemplateFile(graph, template.module.file)) return [];
  const isRendered = listRoutesRendering(graph, template).length > 0;
  return toHiddenFindings(
    isRendered ? findReason(mayRenderOutsideRoute(graph, template)) : 'no known route renders the template',
    getReads(graph, template).args.map(({ name }) => `@${name}`),
  );
};

const usage: Question = (graph, template) => toHiddenFindings(findReason(checkTemplateUsage(graph, template)));

const callers: Question = (graph, template) => {
  const passed = listArgumentsPassedTo(graph, template);
  return toHiddenFindings(
    findReason(proveCallersKnown(graph, template, 'project')),
    getReads(graph, template).args.flatMap(({ name }) => (passed.has(name) ? [] : `@${name}`)),
  );
};

const selectors: Question = (graph, template) =>
  listStyleScopes(graph, template).flatMap(({ sheet, listUnmatchedParts, proveUnmatched }) =>
    sheet.facts.selectors.flatMap((selector) =>
      toHiddenFindings(
        findFirst(listUnmatchedParts(selector), ({ part }) => findReason(proveUnmatched(part))),
        [selector.written],
      ),
    ),
  );

const classes: Question = (graph, template) => {
  const scopes = listStyleScopes(graph, template);
  if (!scopes.some(({ sheet }) => sheet.isOpaque || sheet.facts.isPartial)) return [];
  const written = findNodes(template, 'AttrNode').flatMap(({ value }) => listSourcesBelow(value));
  return toHiddenFindings(
    'its stylesheet may define more than can be read',
    written.filter((name) => !scopes.some((scope) => scope.classes.has(name))),
  );
};

const findUnknownCall = (graph: Graph, template: Template): string | undefined =>
  findFirst(listComponentCalls(graph, template), (invocation) => findReasonForName(template, invocation));

/** A missing argument is known by a name that only the callee spells. */
const signatures: Question = (graph, template) => toHiddenFindings(findUnknownCall(graph, template));

/** For the rules that look through a call, at all that it renders. */
const rendered = askOfEachCall((graph, invocation) => {
  const listTemplates = ({ target }: Invocation): Template[] =>
    listPossibleComponents(target).flatMap((component) => component.template ?? []);
  const below = findReachable(listTemplates(invocation), (each) => listInvocations(graph, each).flatMap(listTemplates));
  return toHiddenFindings(
    findFirst([...below], (each) => findUnknownCall(graph, each)),
    listSourcesOfCall(invocation),
  );
});

/** Every answer that these rules go by is asked for here. So with no uncertainty, their silence means that all is well. */
const ALL_QUESTIONS: Record<string, Question[]> = {
  'no-unknown-argument': [argumentsPassed],
  'no-unknown-asset': [assets, handedOn],
  'no-unknown-block': [blocks],
  'no-unknown-block-param': [blocks],
  'no-unknown-component': [names],
  'no-unknown-helper': [names],
  'no-unknown-modifier': [names],
  'no-unknown-member': [members],
  'no-unknown-property': [properties, bareValues],
  'no-unknown-route': [routes, handedOn],
  'no-unknown-route-argument': [routeArguments],
  'no-unknown-translation': [translations, handedOn],
  'no-unused-component': [usage],
};

/** These rules go by more than is asked here. A rule that neither table has is taken to go by its callees. */
const SOME_QUESTIONS: Record<string, Question[]> = {
  'no-dropped-attributes': [attributes],
  'no-invalid-link': [routes, callees],
  'no-invalid-nesting': [callees, rendered],
  'no-missing-argument': [signatures],
  'no-nested-interactive': [callees, rendered],
  'no-render-cycle': [callees, rendered],
  'no-undefined-class': [classes],
  'no-unpassed-argument': [properties, callers],
  'no-unused-selector': [selectors],
};

/** Tells whether `listHiddenFindings` has every reason for which a rule may be silent. */
export const knowsAllSilences = (rule: string): boolean => own(ALL_QUESTIONS, rule) !== undefined;

/** Lists what a rule cannot tell about a template. */
export function listHiddenFindings(graph: Graph, template: Template, rule: string): HiddenFindings[] {
  const questions = own(ALL_QUESTIONS, rule) ?? own(SOME_QUESTIONS, rule) ?? [callees];
  return template.facts.tree ? questions.flatMap((ask) => ask(graph, template)) : [];
}
