import {
  createRenaming,
  defineRule,
  findAttribute,
  formatList,
  offerChange,
  once,
  SWITCHES,
} from '../lib/rule/index.ts';
import { reportIgnoredArguments } from './shared/ignored-arguments.ts';

/** Attributes that suit any element, since we do not ask which one gets them. */
const isGlobalAttribute = (name: string): boolean =>
  ['class', 'id', 'style', 'title', 'role', 'tabindex'].includes(name) || /^(aria|data)-/.test(name);

export default defineRule({
  name: 'no-unknown-argument',
  description: 'An argument that the component never reads',
  preset: 'recommended',
  kind: 'dead-code',
  isFixable: true,
  messages: {
    unread: '{label} never reads @{name} ({files}).',
    declaredOnly: '{label} declares @{name}, but never reads it ({files}).',
    ignored: '{label} ignores @{name} in Ember 4 and later.',
    lacking: 'It needs {lacking}, which this call does not pass.',
    mayLack: 'It may stand for {lacking}, which the class reads and this call does not pass.',
    misread: 'It reads {misread}, which looks like a mistake for this. Correct it there.',
    remove: 'Remove it.',
    removeOrRead: 'Remove it, or read it there.',
    removeOrDropSigil: 'Remove it, or drop the @ to set the attribute.',
    useAttribute: 'Pass {attribute} as an attribute.',
    useAngleBrackets: 'Call it with angle brackets, and pass {attribute} as an attribute.',
    listen: 'Listen with {modifier} instead.',
  },
  create: (context) => ({
    Invocation(invocation) {
      const { checker, report } = context;
      reportIgnoredArguments(context, invocation);
      const passed = once(() => new Set(invocation.args.map(({ name }) => name)));
      const { unknownArguments, lacking, mayDoWithout } = checker.getMismatches(invocation);
      const firstUndeclared = unknownArguments.find(({ isDeclared, meant }) => !isDeclared && !meant);
      for (const { node, name, isFixable, isDeclared, isRenamed, ...argument } of unknownArguments) {
        // A test leaves out what it does not need, so what it lacks says nothing.
        const near = isRenamed && checker.isTest ? undefined : argument.meant;
        const misread = isDeclared ? undefined : checker.findMisreading(invocation, name, near);
        const meant = misread ? undefined : near;
        if (checker.isTest && !near && checker.isPassedByDynamicCall(name)) continue;
        // What the call lacks is one fault, so it is told once.
        const lacksOther = lacking.length > 0 && node === firstUndeclared?.node && !checker.isTest;
        // A test may pass all that a signature asks for.
        if (isDeclared && checker.isTest) continue;
        const sigil = node.type === 'AttrNode' ? '@' : '';
        const isFree = meant !== undefined && !passed().has(meant);
        const change = isFree ? createRenaming(node.start + sigil.length, name, meant) : undefined;
        const mayBeAttribute =
          invocation.node.type === 'ElementNode' &&
          isGlobalAttribute(name) &&
          !findAttribute(invocation.node, name) &&
          checker.getSplattributesOfCall(invocation).kind === 'lands';
        // The state of a control, or what a screen reader is told, was surely meant to have an effect.
        const isState = SWITCHES.has(name) || name.startsWith('aria-');
        const isMeantToWork = mayBeAttribute || isState || misread !== undefined || (lacksOther && !mayDoWithout);
        const isBug = isMeantToWork && !name.startsWith('data-test') && !checker.isTest;
        const removal = checker.callsOwnCode(invocation) ? 'removeOrRead' : 'remove';
        const advice = chooseAdvice({ misread, mayBeAttribute, lacksOther, mayDoWithout });
        report({
          node,
          messageId: isDeclared ? 'declaredOnly' : 'unread',
          adviceId: advice ?? removal,
          kind: isBug ? 'bug' : 'dead-code',
          data: {
            label: invocation.label,
            name,
            misread,
            lacking: formatList(lacking.map((each) => `@${each}`)),
            files: checker.describeCalleeFiles(invocation),
          },
          meant: meant && sigil + meant,
          source: `${invocation.label} @${name}`,
          ...offerChange(change, isFixable),
        });
      }
    },
  }),
});

/** Undefined where there is nothing to advise but to remove the argument. */
function chooseAdvice(signs: {
  misread?: string;
  mayBeAttribute: boolean;
  lacksOther: boolean;
  mayDoWithout?: boolean;
}): string | undefined {
  if (signs.misread) return 'misread';
  if (signs.mayBeAttribute) return 'removeOrDropSigil';
  if (!signs.lacksOther) return undefined;
  return signs.mayDoWithout ? 'mayLack' : 'lacking';
}
