import {
  createNameChange,
  defineRule,
  findClosest,
  formatList,
  getOutline,
  isSolePlainRespelling,
  listGivenBlocks,
  offerChange,
  unique,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unknown-block-param',
  description: 'A block param, or a key of one, that is never yielded',
  preset: 'recommended',
  kind: 'bug',
  isFixable: true,
  messages: {
    neverYielded: '{label} yields {yielded} ({files}), so "{name}" is always undefined.',
    keyNeverYielded: '{label} never yields {holder}.{key} ({files}).',
    unknownKey: 'The hash "{holder}" has no key "{key}".',
    keys: 'It has {known}.',
    remove: 'Remove it.',
    removeOrYield: 'Remove it, or yield it there.',
  },
  create: ({ checker, report }) => ({
    Invocation(invocation) {
      for (const { name, params } of invocation.callees ? listGivenBlocks(invocation) : []) {
        const count = params.length > 0 ? checker.findClosedBlocks(invocation)?.yielded.get(name) : undefined;
        for (const param of count === undefined ? [] : params.slice(count)) {
          const yielded = count === 0 ? 'no values' : `only ${count} ${count === 1 ? 'value' : 'values'}`;
          report({
            node: param,
            messageId: 'neverYielded',
            kind: [...getOutline(checker.template).bindings.values()].includes(param) ? 'bug' : 'dead-code',
            adviceId: checker.callsOwnCode(invocation) ? 'removeOrYield' : 'remove',
            data: {
              label: invocation.label,
              yielded,
              files: checker.describeCalleeFiles(invocation),
              name: param.name,
            },
            source: `${invocation.label} |${param.name}|`,
          });
        }
      }
    },
    'Template:exit'() {
      for (const { node, holder, key, known, source } of checker.listUnknownKeys()) {
        const meant = findClosest(key, known);
        report({
          node,
          messageId: source.callees ? 'keyNeverYielded' : 'unknownKey',
          adviceId: 'keys',
          data: {
            label: source.label,
            holder,
            key,
            files: checker.describeCalleeFiles(source),
            known: formatList(unique(known)) || 'no keys',
          },
          meant: meant && `${holder}.${meant}`,
          source: `${holder}.${key}`,
          ...offerChange(
            meant ? createNameChange(checker.template, node, key, meant, holder.length + '.'.length) : undefined,
            isSolePlainRespelling(key, meant, known),
          ),
        });
      }
    },
  }),
});
