// Checks a conversion on the converted project, so that none is silently wrong.
import { resolveDefinition } from '../../checker/resolve/index.ts';
import { findNodes, listBlockParamsAround } from '../../extract/template/outline.ts';
import { listStyleScopes } from '../../graph/styles/index.ts';
import type { Graph, Template } from '../../state/index.ts';
import { findFirst, unique } from '../../support/collections.ts';
import { describeProblem } from '../../support/problems.ts';
import { listFindings, listRelatedRules, pairFindings, type Graphs } from '../result.ts';
import type { Conversion } from './convert.ts';
import { getDefiningFile } from './addon-imports.ts';
import { checkGlobs } from './globs.ts';
import { createObstacle, refuseFile } from './obstacle.ts';
import { listSourceModules, type Moves } from './sources.ts';

function checkNames(after: Graph, { source, locals, variables }: Conversion, moves: Moves): void {
  const module = after.store.getModule(source.target);
  const known = new Set([
    ...locals.values(),
    ...variables,
    ...source.module.templates.flatMap(({ facts }) => Object.keys(facts.scope)),
  ]);
  const scope = new Map(module.templates.flatMap(({ facts }) => Object.entries(facts.scope)));
  const params = new Set(
    module.templates.flatMap((template) => findNodes(template, 'BlockParam').map(({ name }) => name)),
  );
  const captured = [...scope.keys()].find((name) => !known.has(name) && !params.has(name));
  if (captured)
    throw refuseFile(source.module.file, `a variable of the script would take over ${captured}`, 'Rename it first');
  for (const [use, local] of locals) {
    const { name, definedIn } = use.imported;
    const bound = scope.get(local);
    const definition = bound && resolveDefinition(after, module, bound);
    const isHidden = listBlockParamsAround(use.template, use.node).includes(local);
    const isSame =
      definedIn === undefined || (definition && getDefiningFile(definition) === (moves.get(definedIn) ?? definedIn));
    if (!definition || definition.kind === 'missing' || isHidden || !isSame)
      throw createObstacle(use, `${name} would resolve to something else`);
  }
}

function checkStyles([before, after]: Graphs, { source }: Conversion): void {
  const listSheets = (graph: Graph, templates: Template[]): string[] =>
    templates.flatMap((template) => listStyleScopes(graph, template).map(({ sheet }) => sheet.file));
  const now = listSheets(after, after.store.getModule(source.target).templates);
  const lost = listSheets(before, source.templates).find((file) => file !== source.module.file && !now.includes(file));
  if (lost)
    throw refuseFile(
      source.module.file,
      `it would lose the styles of ${before.project.displayPath(lost)}`,
      'Convert it by hand, and move those beside it',
    );
}

function checkFindings([before, after]: Graphs, { source }: Conversion): void {
  const found = listFindings(after, source.target);
  if (found.length === 0) return;
  const rules = unique(found.flatMap(({ rule }) => listRelatedRules(rule)));
  const pairs = pairFindings(
    listSourceModules(source).flatMap(({ file }) => rules.flatMap((rule) => listFindings(before, file, rule))),
    found,
  );
  const added = found.find((finding) => !pairs.has(finding));
  if (added)
    throw refuseFile(
      source.module.file,
      `it would get a new finding: ${added.message.replace(/\.$/, '')}`,
      'Mend that first',
    );
}

/** Throws an obstacle unless each name means what it did, and no finding is new. */
export function verify(graphs: Graphs, conversion: Conversion, moves: Moves): void {
  const { source } = conversion;
  const { facts, templates } = graphs[1].store.getModule(source.target);
  const problem = facts.problem ?? findFirst(templates, (template) => template.facts.problem);
  if (problem || templates.length < source.templates.length)
    throw refuseFile(
      source.module.file,
      `the result would be broken: ${problem ? describeProblem(problem) : 'a template is lost'}`,
    );
  checkNames(graphs[1], conversion, moves);
  checkGlobs(graphs, source, moves);
  checkStyles(graphs, conversion);
  checkFindings(graphs, conversion);
}
