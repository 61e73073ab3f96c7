// What the host's own rules say about directive comments, which ours must then say too.
import { listDirectives, type Directive, type Finding } from '../../rule/index.ts';
import type { Template } from '../../state/index.ts';
import { replace } from '../../support/edits.ts';
import { getFirstPart } from '../../support/text.ts';

const createFinding = ({ facts }: Template, { comment }: Directive, message: string): Finding => ({
  message,
  span: comment,
  source: facts.source.slice(comment.start, comment.end),
});

export function getUnusedDirectiveFinding(template: Template, directive: Directive, id: string): Finding {
  const finding = createFinding(template, directive, 'Unnecessary disable declaration');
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
      const instruction = getFirstPart(comment.value.trim(), /\s/);
      return createFinding(template, directive, `unrecognized template-lint instruction: \`${instruction}\``);
    }
    return rules
      .filter((name) => !ruleNames.includes(name))
      .map((name) =>
        createFinding(template, directive, `unrecognized rule name \`${name}\` in template-lint-${action} instruction`),
      );
  });
}
