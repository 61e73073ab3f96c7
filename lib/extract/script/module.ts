import type { ScriptExpression } from '../expression.ts';
import { createEmptyFacts, type ClassFacts, type ModuleFacts } from '../facts.ts';
import { readAssignments } from './assignments.ts';
import { readBuildOptions } from './build-options.ts';
import { applyLaterChanges, getEnclosingClass, readClass } from './classes.ts';
import { getDeprecations } from './comments.ts';
import { readDeclarationFacts } from './declared.ts';
import { ExpressionReader } from './expressions.ts';
import { readInstanceUses } from './instances.ts';
import { readExports, readHandedOn, readImports } from './links.ts';
import { readLookups } from './lookups.ts';
import { listDistinctReads, listOwnArguments } from './member-reads.ts';
import { readRegistrations, readStrings } from './mentions.ts';
import { numberDefinitions } from './numbering.ts';
import type { ParsedScript } from './parse.ts';
import { readAliases } from './paths.ts';
import { readRouteHelpers, readRouteMaps } from './routes.ts';
import { readAddedClasses, readScopedClasses, readStyleImports } from './styles.ts';
import type { Node } from './syntax.ts';
import { readTemplate, type TemplateSite } from './templates.ts';
import { ScriptTree } from './tree.ts';
import { TypeReader } from './types.ts';

function attachTemplates(
  facts: ModuleFacts,
  sites: TemplateSite[],
  classes: Map<Node, ClassFacts>,
  reader: ExpressionReader,
): void {
  const attach = (template: ScriptExpression, target: Node | undefined): void => {
    const value = reader.of(target);
    const isInside = target?.type === 'ThisExpression' || target?.type === 'StaticBlock';
    const owner = isInside
      ? getEnclosingClass(target, classes)
      : value.kind === 'class'
        ? facts.classes[value.index]
        : undefined;
    if (owner) owner.template = template;
  };
  sites.forEach(({ owner }, index) => attach({ kind: 'template', index }, owner));
  for (const call of reader.tree.all('CallExpression')) {
    if (reader.getIntrinsic(call.callee) === 'set-template') attach(reader.of(call.arguments[0]), call.arguments[1]);
  }
}

export function extractScript(script: ParsedScript): ModuleFacts {
  const facts = createEmptyFacts();
  if (script.tags.length > 0) facts.tags = script.tags;
  const reader = new ExpressionReader(new ScriptTree(script.program));
  const findDeprecation = getDeprecations(script);
  const types = new TypeReader(reader, findDeprecation);

  const { classSites, templateSites } = numberDefinitions(script, reader);
  reader.readType = (node) => types.of(node);
  const classes = new Map(
    classSites.map((site): [Node, ClassFacts] => [
      site.node,
      { ...readClass(site, reader, types), ...readDeclarationFacts(site.node, types, findDeprecation) },
    ]),
  );
  facts.classes = [...classes.values()];
  facts.templates = templateSites.map((site) => ({
    ...readTemplate(site, reader),
    ...readDeclarationFacts(site.node, types, findDeprecation),
  }));
  applyLaterChanges(classes, reader);
  attachTemplates(facts, templateSites, classes, reader);
  readInstanceUses(classes, facts.looseUse, reader);
  facts.assignments = readAssignments(reader, classes);
  readExports(facts, reader, types);
  readImports(facts, reader);
  readHandedOn(facts, reader);
  readStrings(facts, reader);
  if (classes.size > 0) facts.memberReads = listDistinctReads(reader, facts.classes, script.isTyped);
  facts.ownArguments = listOwnArguments(reader, facts.memberReads);
  facts.functions = reader.readFunctions([
    ...facts.memberReads.map(({ holder }) => holder),
    ...facts.ownArguments.map(({ value }) => value),
    ...facts.classes
      .flatMap(({ members, statics }) => [...Object.values(members), ...Object.values(statics)])
      .flatMap(({ value, decorators = [] }) => [value, ...decorators]),
    ...facts.assignments.flatMap(({ value }) => value ?? []),
    ...facts.templates.flatMap(({ scope }) => Object.values(scope)),
    ...Object.values(facts.exports),
  ]);
  facts.types = types.declared();
  facts.redeclared = [...reader.tree.redeclared];
  facts.lookups = readLookups(reader, classes);
  facts.registrations = readRegistrations(reader);
  facts.buildOptions = readBuildOptions(reader);
  facts.aliases = readAliases(reader);
  facts.scopedClasses = readScopedClasses(reader);
  facts.addedClasses = readAddedClasses(reader);
  facts.styleImports = readStyleImports(reader);
  facts.routeMaps = readRouteMaps(reader);
  facts.importsStart = reader.tree.all('ImportDeclaration')[0]?.start ?? 0;
  facts.routeHelpers = readRouteHelpers(reader);
  return facts;
}
