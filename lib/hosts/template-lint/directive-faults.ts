// What the host's own rules say about directive comments, which ours must then say too.
import { listDirectives, type Directive, type Finding } from '../../rule/index.ts';
import type { Template } from '../../state/index.ts';
import { replace } from '../../support/edits.ts';

const get = ({ facts }: Template, { comment }: Directive, message: string): Finding => ({
  message,
  span: comment,
  source: facts.source.slice(comment.start, comment.end),
});

export function getUnusedDirectiveFinding(template: Template, directive: Directive, id: string): Finding {
  const finding = get(template, directive, 'Unnecessary disable declaration');
  const isAlone = directive.rules.every((name) => name === id);
  const withoutRule = finding.source.replace(/\s+(["']?)([^\s"'}]+?)\1(?=\s|(--)?~?}})/g, (word, _quote, name) =>
    name === id ? '' : word,
  );
  const isEditable = template.facts.form !== 'literal' && !template.facts.source.includes('\uFFFD');
  return isEditable ? { ...finding, fix: [replace(finding.span, isAlone ? '' : withoutRule)] } : finding;
}

export function listMalformedDirectiveFindings(template: Template, ruleNames: readonly string[]): Finding[] {
  return listDirectives(template).flatMap((directive) => {
    const { action, rules, comment } = directive;
    if (!['disable', 'enable', 'configure'].includes(action)) {
      return get(
        template,
        directive,
        `unrecognized template-lint instruction: \`${comment.value.trim().split(/\s/, 1)[0]}\``,
      );
    }
    return rules
      .filter((name) => !ruleNames.includes(name))
      .map((name) =>
        get(template, directive, `unrecognized rule name \`${name}\` in template-lint-${action} instruction`),
      );
  });
}
