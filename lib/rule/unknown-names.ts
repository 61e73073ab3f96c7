// The three rules for unknown names differ only in the kind of name.
import { stringOf } from '../extract/template/nodes.ts';
import { outlineOf } from '../extract/template/outline.ts';
import type { NameKind } from '../graph/resolve/index.ts';
import { unknownNamesIn, type UnknownName } from '../graph/templates/index.ts';
import type { Template } from '../state/index.ts';
import { didYouMean } from '../support/suggest.ts';
import { firstPart } from '../support/text.ts';
import type { RuleContext, Visitor } from './define.ts';
import { renaming, renamingName, type Suggestion } from './edits.ts';

function messageOf(
  { kind, name, isTag, mayBeHelper, importFault, remark, suggestion }: UnknownName,
  isStrict: boolean,
): string {
  const show = (text: string): string => (isTag ? `<${text}>` : `{{${text}}}`);
  if (importFault) return `${show(name)} is imported, but ${importFault}`;
  if (isStrict) return `${show(name)} is not in scope.${didYouMean(suggestion, show) || ' Import or define it.'}`;
  if (isTag && name.includes('.'))
    return `${show(name)} does not compile: ${firstPart(name, '.')} is not a block param.${didYouMean(suggestion, show) || ' For a property or an argument, start with this. or @.'}`;
  const what = mayBeHelper ? 'component or helper' : kind;
  const advice = ` If it exists only at run time, list it under [resolve] in crosscheck.toml.`;
  return `${show(name)} is not a ${what} of this app or its addons.${remark ? ` ${remark}` : didYouMean(suggestion, show) || advice}`;
}

/** The name is that of the call, or stands in it, as in `{{component (if @isWide "wide" "narow")}}`. */
function suggestionOf(template: Template, { node, name, suggestion }: UnknownName): Suggestion | undefined {
  if (!suggestion) return undefined;
  if (node.type === 'ElementNode') return renamingName(template, node, name, suggestion);
  const written = outlineOf(template).nodes.find(
    (each) =>
      each.start >= node.start &&
      each.end <= node.end &&
      (each.type === 'PathExpression' ? each.head : stringOf(each)) === name,
  );
  if (written?.type === 'PathExpression') return renamingName(template, written, name, suggestion);
  return written && renaming(written.start + 1, name, suggestion);
}

export function reportUnknownNames({ graph, template, report }: RuleContext<unknown>, kind: NameKind): Visitor {
  return {
    'Template:exit'() {
      for (const unknownName of unknownNamesIn(graph, template).filter((each) => each.kind === kind)) {
        report({
          node: unknownName.node,
          message: messageOf(unknownName, template.facts.isStrict),
          source: unknownName.name,
          suggestion: suggestionOf(template, unknownName),
        });
      }
    },
  };
}
