import { listClassSites, type ClassSite } from './classes.ts';
import type { ExpressionReader } from './expressions.ts';
import type { ParsedScript } from './parse.ts';
import { listTemplateSites, type TemplateSite } from './templates.ts';

/** Values refer to classes and templates by index, so all of those are numbered before any is read. */
export function numberDefinitions(
  script: ParsedScript,
  reader: ExpressionReader,
): { classSites: ClassSite[]; templateSites: TemplateSite[] } {
  const classSites = listClassSites(reader);
  const templateSites = listTemplateSites(script, reader);
  classSites.forEach(
    ({ node, form }, index) => form === 'reopen' || reader.definitions.set(node, { kind: 'class', index }),
  );
  for (const { node } of classSites) reader.classNodes.add(node);
  templateSites.forEach(({ node }, index) => reader.definitions.set(node, { kind: 'template', index }));
  return { classSites, templateSites };
}
