// The three rules for unknown names differ only in the kind of name.
import type { NameKind } from '../graph/names/spelling.ts';
import { unknownNamesIn, type UnknownName } from '../graph/templates/unknown-names.ts';
import { didYouMean } from '../support/suggest.ts';
import type { Report, RuleContext, Visitor } from './define.ts';
import { renaming } from './edits.ts';

function messageOf(
  { kind, name, isTag, mayBeHelper, importFault, suggestion }: UnknownName,
  isStrict: boolean,
): string {
  const show = (text: string): string => (isTag ? `<${text}>` : `{{${text}}}`);
  if (importFault) return `${show(name)} is imported, but ${importFault}`;
  if (isStrict) return `${show(name)} is not in scope.${didYouMean(suggestion, show) || ' Import or define it.'}`;
  const what = mayBeHelper ? 'component or helper' : kind;
  const advice = ` If it exists only at run time, list it under [resolve] in crosscheck.toml.`;
  return `${show(name)} is not a ${what} of this app or its addons.${didYouMean(suggestion, show) || advice}`;
}

function suggestionOf({ node, name, suggestion }: UnknownName, text: string): Report['suggestion'] {
  const starts = [node.start, ...(node.type === 'ElementNode' && node.closeTag ? [node.closeTag.start] : [])];
  const isClosedByName =
    node.type === 'BlockStatement' && node.path.type === 'PathExpression' && node.path.head === name;
  const from =
    'pairs' in node && node.path.type === 'PathExpression' && node.path.head !== name ? [node.path.end] : starts;
  const places = [
    ...from.map((start) => text.indexOf(name, start)),
    ...(isClosedByName ? [text.lastIndexOf(name, node.end - 1)] : []),
  ];
  if (!suggestion || places.includes(-1) || new Set(places).size < places.length) return undefined;
  return renaming(places, name, suggestion);
}

export function reportUnknownNames({ graph, template, report }: RuleContext<unknown>, kind: NameKind): Visitor {
  return {
    'Template:exit'() {
      for (const unknownName of unknownNamesIn(graph, template).filter((each) => each.kind === kind)) {
        report({
          node: unknownName.node,
          message: messageOf(unknownName, template.facts.isStrict),
          source: unknownName.name,
          suggestion: suggestionOf(unknownName, template.facts.source),
        });
      }
    },
  };
}
