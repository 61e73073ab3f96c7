// What Input, Textarea and LinkTo take. From Ember 4 they read a fixed list of arguments.
import type { Graph, Module, Template } from '../../state/index.ts';
import { getOnlyItem, unique } from '../../support/collections.ts';
import { words } from '../../support/text.ts';
import { isAtLeast } from '../../support/versions.ts';
import { getEmberVersion, mayReplaceBuiltIn, listResolvers, type BuiltInComponent } from '../resolve/index.ts';
import type { Argument, Invocation } from '../evaluation/index.ts';
import { isRewritten } from './arguments.ts';

export interface BuiltInContract {
  tag: string;
  args: readonly string[];
  /** The attributes that it sets after `...attributes`. */
  overrides: readonly string[];
  /** The value that it gives one of those when the argument of that name is left out. */
  defaults?: Readonly<Record<string, string>>;
}

const TEXT_ARGUMENTS = words('value enter insert-newline escape-press');

export const BUILT_IN_CONTRACTS: Record<BuiltInComponent, BuiltInContract> = {
  input: {
    tag: 'input',
    args: ['type', 'checked', ...TEXT_ARGUMENTS],
    overrides: ['type', 'checked', 'value'],
    defaults: { type: 'text' },
  },
  textarea: { tag: 'textarea', args: TEXT_ARGUMENTS, overrides: ['value'] },
  'link-to': {
    tag: 'a',
    args: words('route model models query replace disabled current-when activeClass loadingClass disabledClass'),
    overrides: ['href'],
  },
};

/** Before Ember 4 they were classic components, which took any argument and could be reopened. */
function runsOnEmber4(graph: Graph, { file }: Module): boolean {
  const answers = [graph.project.findPackage(file), ...listResolvers(graph, file).map(({ pkg }) => pkg)].map(
    (pkg) => pkg && isAtLeast(getEmberVersion(graph, pkg), '4.0'),
  );
  return answers.includes(true) && !answers.includes(false);
}

/** Whether a call in this template surely gets the component that Ember 4 and later have under that name. */
export const isModernBuiltIn = (graph: Graph, { module, facts }: Template, name: BuiltInComponent): boolean =>
  runsOnEmber4(graph, module) && (facts.isStrict || !mayReplaceBuiltIn(graph, module, name));

/** The arguments of a call that a built-in component takes no notice of. */
export function findIgnoredArguments(
  graph: Graph,
  template: Template,
  { callees = [], args }: Invocation,
): { contract: BuiltInContract; ignored: Argument[] } | undefined {
  const builtIn = getOnlyItem(unique(callees.map(({ component }) => component.builtIn)));
  if (!builtIn) return undefined;
  const contract = BUILT_IN_CONTRACTS[builtIn];
  // Ember lists `@type` as supported on a Textarea, although it does nothing there.
  const ignored = args.filter(
    (arg) => !contract.args.includes(arg.name) && !isRewritten(arg) && !(builtIn === 'textarea' && arg.name === 'type'),
  );
  return ignored.length > 0 && isModernBuiltIn(graph, template, builtIn) ? { contract, ignored } : undefined;
}
