// Plants one wrong name at a time, in memory, and lints the whole file as ESLint would.
import { createHash } from 'node:crypto';
import { getRuleId } from '#built/configs/presets.js';
import { isTestModule } from '#built/lib/checker/resolve/index.js';
import { checkOptions, lintModule } from '#built/lib/rule/index.js';
import { listLocalModules, matchModule, openProject, switchCacheOff } from '#built/lib/state/index.js';
import { getOrCompute } from '#built/lib/support/collections.js';
import { applyEdits } from '#built/lib/support/edits.js';
import { Lines } from '#built/lib/support/lines.js';
import { isInside } from '#built/lib/support/paths.js';
import { rules } from '#built/rules/index.js';
import { PLANTS } from './plants.mjs';
import { WRONG } from './sites.mjs';

/** Those that a host lints, outside tests and blueprints. */
function templatesOf(graph) {
  const { project } = graph;
  const isSurveyed = (module) =>
    isInside(project.workingDir, module.file) &&
    !project.displayPath(module.file).split('/').includes('blueprints') &&
    !project.getSettings(module.file).excludes(module.file) &&
    !isTestModule(graph, module);
  return listLocalModules(graph)
    .filter(isSurveyed)
    .flatMap(({ templates }) => templates.filter(({ facts }) => facts.tree && facts.form !== 'literal'));
}

/** Template by template, since the graph holds the indexes of each only for a while. */
function sitesByPlant(graph) {
  const sites = new Map(PLANTS.map((plant) => [plant, []]));
  for (const template of templatesOf(graph))
    for (const plant of PLANTS)
      for (const site of plant.sitesIn(graph, template))
        if (!plant.isAt || plant.isAt(graph, template, site)) sites.get(plant).push({ ...site, template });
  return sites;
}

const getOffset = ({ template, edits }) => template.facts.offset + edits[0].start;

/** A site's rank depends on nothing but the seed and its place, so two builds of crosscheck try the same sites. */
function sampleOf({ project }, sites, { samples, seed }) {
  const getRank = (site) =>
    createHash('sha1')
      .update(`${seed} ${project.displayPath(site.template.module.file)} ${getOffset(site)}`)
      .digest()
      .readUIntBE(0, 6);
  return sites
    .map((site) => ({ site, rank: getRank(site) }))
    .sort((left, right) => left.rank - right.rank)
    .slice(0, samples)
    .map(({ site }) => site);
}

function getRun(name) {
  const rule = rules.find((each) => each.name === name);
  return { rule, id: getRuleId(rule), options: checkOptions(rule, true, 'the survey', []) };
}

/** Undefined if the name is caught. */
function whyMissed(graph, plant, site) {
  const { module, facts } = site.template;
  const edits = site.edits.map(({ start, end, text }) => ({
    start: facts.offset + start,
    end: facts.offset + end,
    text,
  }));
  const changed = matchModule(graph, module.file, applyEdits(module.text, edits));
  const isCaught = (ignoresDirectives) =>
    plant.rules
      .flatMap((name) => lintModule(graph, changed, { ...getRun(name), ignoresDirectives }))
      .some(({ message }) => message.toLowerCase().includes((site.wrong ?? WRONG).toLowerCase()));
  if (isCaught(false)) return undefined;
  if (isCaught(true)) return 'a comment disables the rule';
  const planted = changed.templates[module.templates.indexOf(site.template)];
  if (!planted?.facts.tree) return 'the plant broke the template';
  return plant.why(graph, planted, site) ?? 'the graph gives no reason';
}

function placeOf({ project }, site) {
  const { file, text } = site.template.module;
  return `${project.displayPath(file)}:${new Lines(text).getPosition(getOffset(site)).line}`;
}

export function recallIn(folder, options) {
  switchCacheOff();
  const { graph } = openProject(folder);
  return [...sitesByPlant(graph)].map(([plant, sites]) => {
    const sample = sampleOf(graph, sites, options);
    const byReason = new Map();
    for (const site of sample) {
      const reason = whyMissed(graph, plant, site);
      if (reason) getOrCompute(byReason, reason, () => []).push(`${site.name} at ${placeOf(graph, site)}`);
    }
    const misses = [...byReason]
      .map(([reason, places]) => ({ reason, places }))
      .sort((left, right) => right.places.length - left.places.length);
    const caught = sample.length - misses.flatMap(({ places }) => places).length;
    return { kind: plant.kind, sites: sites.length, planted: sample.length, caught, misses };
  });
}
