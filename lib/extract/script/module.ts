import type { ScriptExpression } from '../expression.ts';
import { emptyFacts, type ClassFacts, type ModuleFacts } from '../facts.ts';
import { assignmentsIn } from './assignments.ts';
import { buildOptionsIn } from './build-options.ts';
import { applyLaterChanges, classFactsOf, enclosingClass } from './classes.ts';
import { deprecationsIn } from './comments.ts';
import { declaredAt } from './declared.ts';
import { SET_COMPONENT_TEMPLATE, Values } from './expressions.ts';
import { readInstanceUses } from './instances.ts';
import { readExports, readHandedOn, readImports } from './links.ts';
import { readStrings, registrationsIn } from './mentions.ts';
import { numberDefinitions } from './numbering.ts';
import type { ParsedScript } from './parse.ts';
import { aliasesIn } from './paths.ts';
import { routeHelpersIn, routeMapsIn } from './routes.ts';
import { addedClassesIn, scopedClassesIn, styleImportsIn } from './styles.ts';
import type { Node } from './syntax.ts';
import { templateFactsOf, type TemplateSite } from './templates.ts';
import { ScriptTree } from './tree.ts';
import { Types } from './types.ts';

function attachTemplates(
  facts: ModuleFacts,
  sites: TemplateSite[],
  classes: Map<Node, ClassFacts>,
  values: Values,
): void {
  const attach = (template: ScriptExpression, target: Node | undefined): void => {
    const value = values.of(target);
    const isInside = target?.type === 'ThisExpression' || target?.type === 'StaticBlock';
    const owner = isInside
      ? enclosingClass(target, classes)
      : value.kind === 'class'
        ? facts.classes[value.index]
        : undefined;
    if (owner) owner.template = template;
  };
  sites.forEach(({ owner }, index) => attach({ kind: 'template', index }, owner));
  for (const call of values.tree.all('CallExpression')) {
    if (values.importId(call.callee) === SET_COMPONENT_TEMPLATE)
      attach(values.of(call.arguments[0]), call.arguments[1]);
  }
}

export function extractScript(script: ParsedScript): ModuleFacts {
  const facts = emptyFacts();
  if (script.tags.length > 0) facts.tags = script.tags;
  const values = new Values(new ScriptTree(script.program));
  const deprecationOf = deprecationsIn(script);
  const types = new Types(values, deprecationOf);

  const { classSites, templateSites } = numberDefinitions(script, values);
  const classes = new Map(
    classSites.map((site): [Node, ClassFacts] => [
      site.node,
      { ...classFactsOf(site, values, types), ...declaredAt(site.node, types, deprecationOf) },
    ]),
  );
  facts.classes = [...classes.values()];
  facts.templates = templateSites.map((site) => ({
    ...templateFactsOf(site, values),
    ...declaredAt(site.node, types, deprecationOf),
  }));
  applyLaterChanges(classes, values);
  attachTemplates(facts, templateSites, classes, values);
  readInstanceUses(classes, facts.looseUse, values);
  facts.assignments = assignmentsIn(values, classes);
  readExports(facts, values, types);
  readImports(facts, values);
  readHandedOn(facts, values);
  readStrings(facts, values);
  facts.functions = values.readFunctions([
    ...facts.classes
      .flatMap(({ members }) => Object.values(members))
      .flatMap(({ value, decorators = [] }) => [value, ...decorators]),
    ...facts.assignments.flatMap(({ value }) => value ?? []),
    ...facts.templates.flatMap(({ scope }) => Object.values(scope)),
    ...Object.values(facts.exports),
  ]);
  facts.types = types.declared();
  facts.registrations = registrationsIn(values);
  facts.buildOptions = buildOptionsIn(values);
  facts.aliases = aliasesIn(values);
  facts.scopedClasses = scopedClassesIn(values);
  facts.addedClasses = addedClassesIn(values);
  facts.styleImports = styleImportsIn(values);
  facts.routeMaps = routeMapsIn(values);
  facts.importsStart = values.tree.all('ImportDeclaration')[0]?.start ?? 0;
  facts.routeHelpers = routeHelpersIn(values);
  return facts;
}
