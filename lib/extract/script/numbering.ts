import { classSitesIn, type ClassSite } from './classes.ts';
import type { Values } from './expressions.ts';
import type { ParsedScript } from './parse.ts';
import { templateSitesIn, type TemplateSite } from './templates.ts';

/** Values refer to classes and templates by index, so all of those are numbered before any is read. */
export function numberDefinitions(
  script: ParsedScript,
  values: Values,
): { classSites: ClassSite[]; templateSites: TemplateSite[] } {
  const classSites = classSitesIn(values);
  const templateSites = templateSitesIn(script, values);
  classSites.forEach(
    ({ node, form }, index) => form === 'reopen' || values.definitions.set(node, { kind: 'class', index }),
  );
  for (const { node } of classSites) values.classNodes.add(node);
  templateSites.forEach(({ node }, index) => values.definitions.set(node, { kind: 'template', index }));
  return { classSites, templateSites };
}
