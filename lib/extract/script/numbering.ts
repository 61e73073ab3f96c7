import { listClassSites, type ClassSite } from './classes.ts';
import type { ExpressionReader } from './expressions.ts';
import type { ParsedScript } from './parse.ts';
import { listTemplateSites, type TemplateSite } from './templates.ts';

/** Values refer to classes and templates by index, so all of those are numbered before any is read. */
export function numberDefinitions(
  script: ParsedScript,
  values: ExpressionReader,
): { classSites: ClassSite[]; templateSites: TemplateSite[] } {
  const classSites = listClassSites(values);
  const templateSites = listTemplateSites(script, values);
  classSites.forEach(
    ({ node, form }, index) => form === 'reopen' || values.definitions.set(node, { kind: 'class', index }),
  );
  for (const { node } of classSites) values.classNodes.add(node);
  templateSites.forEach(({ node }, index) => values.definitions.set(node, { kind: 'template', index }));
  return { classSites, templateSites };
}
