// Matches the text that a host lints to what the store holds, which may be older.
import type { ScriptExpression } from '../extract/expression.ts';
import type { TemplateFacts } from '../extract/facts.ts';
import { getLanguage, getTemplateFileFacts, createUnreadableFacts } from '../extract/index.ts';
import { forEachNode } from '../extract/template/nodes.ts';
import { MAX_FILE_BYTES, NOT_TEXT, TOO_LARGE } from '../project/text.ts';
import { getOrCompute, keepLatest, own } from '../support/collections.ts';
import type { Graph } from './graph.ts';
import { createModule, type Module, type Template } from './modules.ts';
import { projectQuery } from './query.ts';

/** Enough for every rule of the ten files that a host has in flight to share one parse. */
const KEPT_DRAFTS = 64;
const LEAST_LIKENESS = 0.5;

const getRecent = projectQuery(() => new Map<string, Template | Module>());

function getKeptBriefly<Item extends Template | Module>(graph: Graph, key: string, make: () => Item): Item {
  const kept = getRecent(graph);
  const item = getOrCompute(kept, key, make) as Item;
  keepLatest(kept, KEPT_DRAFTS);
  return item;
}

const withLineFeeds = (text: string): string => text.replaceAll('\r\n', '\n');

function getLikeness(left: string, right: string): number {
  const listWords = (text: string): Set<string> => new Set(text.toLowerCase().match(/[\w-]+/g));
  const [ours, theirs] = [listWords(left), listWords(right)];
  const shared = [...ours].filter((word) => theirs.has(word)).length;
  return shared / Math.max(1, Math.min(ours.size, theirs.size)) + shared / Math.max(1, ours.size + theirs.size) / 10;
}

/** The stored template that an edited text most likely was, if one stands out. */
const findEarlierState = (candidates: Template[], text: string): Template | undefined =>
  candidates.length === 1 ? candidates[0] : findLikeliest(candidates, text);

function findLikeliest(candidates: Template[], text: string): Template | undefined {
  const [best, second] = candidates
    .map((template) => ({ template, score: getLikeness(template.facts.source, text) }))
    .sort((left, right) => right.score - left.score);
  return best && best.score >= LEAST_LIKENESS && best.score > (second?.score ?? 0) ? best.template : undefined;
}

/** The names and `this.x` paths that a template takes from the script around it. */
function listNames({ tree }: TemplateFacts): Set<string> {
  const names = new Set<string>();
  const add = ([head = '', first]: string[]): unknown => names.add(head === 'this' ? `this.${first}` : head);
  if (!tree) return names;
  forEachNode(tree, (node) => {
    if (node.type === 'PathExpression') add([node.head, ...node.tail]);
    else if (node.type === 'ElementNode') add(node.tag.split('.'));
  });
  return names;
}

function getDraft(module: Module, text: string, original: Template | undefined, isStrict: boolean): Template {
  // The host read a binary or UTF-16 file as UTF-8. The store has said so.
  const parsed = text.includes('\0')
    ? { ...getTemplateFileFacts(''), tree: undefined, problem: NOT_TEXT }
    : getTemplateFileFacts(text);
  if (getLanguage(module.file) === 'hbs') return { module, facts: parsed, draft: { original, unsure: new Set() } };
  const known = original ? listNames(original.facts) : new Set();
  const unsure = new Set([...listNames(parsed)].filter((name) => !known.has(name)));
  const imported = [...unsure].flatMap((name): [string, ScriptExpression][] => {
    const value = isStrict ? own(module.facts.importedNames, name) : undefined;
    return value ? [[name, value]] : [];
  });
  const facts = {
    ...original?.facts,
    ...parsed,
    form: isStrict ? 'tag' : 'literal',
    isStrict,
    offset: original?.facts.offset ?? 0,
    scope: { ...Object.fromEntries(imported), ...original?.facts.scope },
    hasLexicalThis: original?.facts.hasLexicalThis ?? true,
  } as TemplateFacts;
  return { module, facts, draft: { original, unsure } };
}

export interface TemplateText {
  file: string;
  text: string;
  isStrict: boolean;
  /** The places of the stored templates that those before it were matched to, which tells equal ones apart. */
  matched: ReadonlySet<number>;
}

/** For a host that gives one template's text, and nothing of the script around it. */
export function matchTemplate(graph: Graph, { file, text, isStrict, matched }: TemplateText): Template {
  const module = graph.store.getModule(file);
  const all = module.templates.filter(({ facts }) => facts.isStrict === isStrict);
  const next = (candidates: Template[]): Template | undefined =>
    candidates.find((each) => !matched.has(module.templates.indexOf(each))) ?? candidates.at(-1);
  const stored = next(all.filter(({ facts }) => facts.source === text));
  if (stored) return stored;
  const same = next(all.filter(({ facts }) => withLineFeeds(facts.source) === withLineFeeds(text)));
  // Of equal templates, only the next in line can be meant.
  const unlike = all.filter((each) => each === next(all.filter(({ facts }) => facts.source === each.facts.source)));
  const original =
    same ?? (all.length > 1 && unlike.length === 1 ? findLikeliest(unlike, text) : findEarlierState(unlike, text));
  const place = original ? all.indexOf(original) : -1;
  return getKeptBriefly(graph, `${file}\0${place}\0${isStrict}\0${text}`, () =>
    getDraft(module, text, original, isStrict),
  );
}

/** For a host that gives the whole file. */
export function matchModule(graph: Graph, file: string, text: string): Module {
  const stored = graph.store.getModule(file);
  if (stored.text === text) return stored;
  if (text.length > MAX_FILE_BYTES) return createModule(file, '', createUnreadableFacts(TOO_LARGE));
  if (text.includes('\0')) return createModule(file, '', createUnreadableFacts(NOT_TEXT));
  return getKeptBriefly(graph, `${file}\0${text}`, () => {
    const module = graph.store.parse(file, text);
    const hasSameTemplates = module.templates.length === stored.templates.length;
    module.templates.forEach((template, index) => {
      const original = hasSameTemplates
        ? stored.templates[index]
        : findEarlierState(stored.templates, template.facts.source);
      template.draft = { original, unsure: new Set() };
    });
    return module;
  });
}
