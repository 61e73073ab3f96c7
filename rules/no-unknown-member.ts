import {
  ARRAY_MEMBERS,
  createNameChange,
  createRenaming,
  defineRule,
  formatList,
  isLiteralObject,
  isSolePlainRespelling,
  offerChange,
  unique,
  type AbsentMember,
  type Advice,
  type MemberAccess,
  type MemberTable,
  type ProjectChecker,
  type Suggestion,
  type Template,
} from '../lib/rule/index.ts';
import { describeLookup } from './shared/lookups.ts';

export default defineRule({
  name: 'no-unknown-member',
  description: 'A later part of a path that the value does not have',
  preset: 'recommended',
  kind: 'bug',
  isFixable: true,
  scriptHint: /\b(class|extend)\b/,
  messages: {
    unknown: '{holder} has no "{name}": it is {value}.',
    typo: '{holder} has no "{name}" where it is {value}, and nothing in the project defines one.',
    typoByUse: '{holder} is read like {value}, which has no "{name}", and nothing in the project defines one.',
    otherSpelling:
      'Nothing in the project defines "{name}", and this template spells that member of {holder} in another way too.',
    nearModel: 'Nothing in the project defines "{name}", and a model has a member that is spelt nearly the same.',
    key: '"{name}" is given along with {value}, which has no such member, and nothing in the project defines one.',
    hashKey: '{label} takes no "{name}" in @{argument} ({files}), and nothing in the project reads one.',
    unreadWrite: 'This sets "{name}" on {value}, which does not declare it, and nothing in the project reads it.',
    inverse: 'The model {model} ({file}) has no "{name}" to be the inverse, so ember-data throws.',
    defineInverse: 'Define that relationship there, or write inverse: null.',
    nativeArray: 'From Ember 6, only an array from A() has that member.',
    members: 'It has {known}.',
    define: 'Define it there, or remove it.',
  },
  create: ({ checker, report }) => ({
    'Template:exit'() {
      for (const member of checker.listUnknownMembers()) {
        const { node, name, tables, meant, known } = member;
        const names = tables.flatMap((table) => [...table.names, ...table.builtIn]);
        report({
          node,
          ...explain(checker, member),
          ...offerChange(
            meant ? findMemberRenaming(checker.template, member, meant) : undefined,
            known === 'fully' && isSolePlainRespelling(name, meant, names),
          ),
        });
      }
      for (const { node, name, table, meant } of checker.listMisspeltKeys())
        report({
          node,
          messageId: 'key',
          data: { name, value: describeTables(checker, [table]) },
          meant,
          source: name,
        });
      for (const { pair, call, argument, meant } of checker.listMisspeltHashKeys())
        report({
          node: pair,
          messageId: 'hashKey',
          data: { name: pair.key, label: call.label, argument, files: checker.describeCalleeFiles(call) },
          meant,
          source: `@${argument} ${pair.key}`,
          suggestion: createRenaming(pair.start, pair.key, meant),
        });
    },
  }),
  createScript: ({ checker, report }) => ({
    'Script:exit'() {
      for (const member of checker.listUnknownMembers()) {
        const { name, start, meant, isShorthand } = member;
        report({
          node: member,
          ...explain(checker, member),
          suggestion: meant ? createRenaming(start, name, isShorthand ? `${meant}: ${name}` : meant) : undefined,
        });
      }
      for (const write of checker.listMisspeltWrites()) {
        const { name, holder, table, meant } = write;
        report({
          node: write,
          messageId: 'unreadWrite',
          data: { holder, name, value: describeTables(checker, [table]) },
          meant,
          source: `${holder}.${name}`,
          suggestion: meant ? createRenaming(write.start, name, meant) : undefined,
        });
      }
      for (const inverse of checker.listUnknownInverses()) {
        const { name, model, table, meant } = inverse;
        report({
          ...describeLookup(inverse, meant, table.names),
          messageId: 'inverse',
          adviceId: 'defineInverse',
          data: { name, model, file: checker.displayPath(table.file ?? '') },
        });
      }
    },
  }),
});

function explain(
  checker: ProjectChecker,
  member: AbsentMember,
): Advice & { messageId: string; meant?: string; source: string } {
  const { holder, name, tables, meant } = member;
  return {
    messageId: chooseMessage(member),
    adviceId: chooseAdvice(checker, member),
    data: { holder, name, value: describeTables(checker, tables), known: formatList(tables[0]?.names ?? []) },
    meant,
    source: `${holder}.${name}`,
  };
}

function chooseMessage({ known, tables }: AbsentMember): string {
  if (known === 'not-at-all') return 'nearModel';
  if (known === 'by-use') return tables.length > 0 ? 'typoByUse' : 'otherSpelling';
  return known === 'fully' ? 'unknown' : 'typo';
}

const MAX_DESCRIBED = 3;

function describeTables(checker: ProjectChecker, tables: MemberTable[]): string {
  const all = unique(tables.map(({ label, file }) => (file ? `${label} (${checker.displayPath(file)})` : label)));
  return all.slice(0, MAX_DESCRIBED).join(' or ') + (all.length > MAX_DESCRIBED ? ', among others' : '');
}

function chooseAdvice(checker: ProjectChecker, { name, options, tables: [table] }: AbsentMember): string | undefined {
  if (ARRAY_MEMBERS.has(name) && options.every((option) => option.kind === 'list')) return 'nativeArray';
  if (options.length === 1 && options.every(isLiteralObject)) return table?.names.length ? 'members' : undefined;
  return table?.file && table.names.length > 0 && checker.isLocalFile(table.file) ? 'define' : undefined;
}

function findMemberRenaming(
  template: Template,
  { node, name, offset }: MemberAccess,
  meant: string,
): Suggestion | undefined {
  if (node.type !== 'Literal') return createNameChange(template, node, name, meant, offset);
  const start = node.start + offset;
  return template.facts.source.startsWith(name, start) ? createRenaming(start, name, meant) : undefined;
}
