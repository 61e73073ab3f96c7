// The part of `no-invalid-call` about the action, the event or the task that a call names.
import {
  createRenaming,
  findClosest,
  getString,
  isSoleRespelling,
  offerChange,
  printPath,
  type Call,
  type Context,
  type PathExpression,
} from '../../lib/rule/index.ts';
import { formatPlace } from './function-slots.ts';

export function checkAction(context: Context, node: Call): void {
  const { checker, report } = context;
  const [written] = node.params;
  const name = getString(written);
  if (!written || !name || node.pairs.some(({ key }) => key === 'target')) return;
  const absent = checker.findAbsentAction(name, node.type === 'ElementModifierStatement');
  if (!absent) return;
  const { holder, names } = absent;
  const meant = findClosest(name, names);
  const start = written.start + '"'.length;
  // A method of that very name may only lack its decorator.
  const isCertain =
    !holder.names.includes(name) &&
    checker.template.facts.source.startsWith(name, start) &&
    isSoleRespelling(name, meant, names);
  report({
    node: written,
    messageId: 'unknownAction',
    adviceId: holder.names.includes(name) ? 'markAction' : 'defineAction',
    data: { name, label: holder.label, place: formatPlace(context, holder.file) },
    meant,
    source: name,
    ...offerChange(meant ? createRenaming(start, name, meant) : undefined, isCertain),
  });
}

export function checkEvent({ checker, report }: Context, node: Call): void {
  const [written] = node.params;
  const [name, meant] = [getString(written), checker.findIntendedEvent(node)];
  if (!written || !name || !meant) return;
  const suggestion = createRenaming(written.start + '"'.length, name, meant);
  report({ node: written, messageId: 'unknownEvent', data: { name }, meant, source: name, suggestion });
}

export function checkTask(context: Context, { params: [node] }: Call, path: PathExpression): void {
  const method = node?.type === 'PathExpression' ? context.checker.findMethod(node) : undefined;
  if (node?.type !== 'PathExpression' || !method || method.findUncertainty()) return;
  const data = { name: printPath(path), written: printPath(node), place: formatPlace(context, method.file) };
  context.report({ node, messageId: 'notTask', data, source: data.written });
}
