// The classes that no stylesheet defines, and that are likely slips. A class with no rule may also be a hook.
import { findModulesWithText, reparse } from '../checker/references/index.ts';
import { isTestOrSample } from '../checker/resolve/index.ts';
import type { AttrNode, HashPair } from '../extract/template/nodes.ts';
import { findNodes } from '../extract/template/outline.ts';
import {
  getGlobalStyles,
  getWordText,
  listClassGenerators,
  listClassWords,
  listSheetsDefining,
  mayBeSpeltBy,
  MUST_BE_EVALUATED,
} from '../graph/styles/index.ts';
import type { Package } from '../project/package.ts';
import {
  announce,
  describeTrustRemedy,
  isTrustedIn,
  query,
  type DisabledCheck,
  type Graph,
  type Template,
} from '../state/index.ts';
import { mayRunProjectCode } from '../support/project-code.ts';
import { createSlipIndex } from '../support/slips.ts';
import { normalizeSpelling } from '../support/suggest.ts';
import { findSetupFor } from './setup.ts';
import { findTailwindFor, type Tailwind } from './tailwind.ts';

export interface UnknownClass {
  node: AttrNode | HashPair;
  name: string;
  /** Where it starts, if it is written in one piece. */
  start?: number;
  meant?: string;
  /** It has the form of one of Tailwind's utilities. */
  isUtility?: boolean;
  /** Tailwind has the utility, and lacks what stands before it, as in `3xl:px-0`. */
  lacksVariant?: boolean;
}

type ClassFault = Pick<UnknownClass, 'meant' | 'isUtility' | 'lacksVariant'>;

/** Shorter words are one letter from too many others. */
const MIN_WORD_LENGTH = 4;
const TAILWIND_PACKAGES = /^(tailwindcss|@tailwindcss\/.*)$/;

const splitWords = (name: string): string[] => name.split(/[-_]+/);

/** Whether two names that are one letter apart are more likely a slip than two of a family, as `col-2` and `col-3` are. */
function isLikelySlip(written: string, meant: string): boolean {
  if (normalizeSpelling(written) === normalizeSpelling(meant)) return true;
  const [ours, theirs] = [splitWords(written), splitWords(meant)];
  const at = ours.findIndex((word, index) => word !== theirs[index]);
  const [word = '', other = ''] = [ours[at], theirs[at]];
  const isInflected = (short: string, long: string): boolean => long.startsWith(short) && /[sdr]$/.test(long);
  if (ours.length !== theirs.length || /\d/.test(word + other) || isInflected(word, other) || isInflected(other, word))
    return false;
  // One letter for another makes a new word of many a short one: card, cart.
  const isReplaced = word.length === other.length && [...word].sort().join() !== [...other].sort().join();
  return Math.max(word.length, other.length) >= MIN_WORD_LENGTH + (isReplaced ? 2 : 0) && word[0] === other[0];
}

const getDefinedClasses = query((graph, pkg: Package) => {
  const { classes, patterns } = getGlobalStyles(graph, pkg);
  const names = new Set([...classes, ...patterns.flatMap((parts) => (parts.length === 1 ? parts : []))]);
  // A class that is all a variable could be any, and says nothing.
  const built = patterns.filter((parts) => parts.length > 1 && /[a-z]{2}/i.test(parts.join('')));
  const listSlips = createSlipIndex(names);
  const bySpelling = new Map([...names].map((name) => [normalizeSpelling(name), name]));
  return {
    has: (name: string): boolean => names.has(name) || built.some((parts) => mayBeSpeltBy(parts, name)),
    listNear: (name: string): string[] => [bySpelling.get(normalizeSpelling(name)) ?? [], listSlips(name)].flat(),
  };
});

const getUtilities = query((_graph, tailwind: Tailwind) => {
  const names = tailwind.listClasses();
  return { listNear: createSlipIndex(names), stems: new Set(names.filter((name) => name.includes('-')).map(getStem)) };
});

/** Gives a utility without its value: `text-gray` for `text-gray-600`. */
const getStem = (name: string): string => name.slice(0, name.lastIndexOf('-'));

/** What a value of Tailwind's looks like, as against the word that ends a hook such as `text-editor`. */
const SCALE_VALUE = /-(\d+(\.\d+)?|\d*x*[sl]|sm|md|lg)$/;

function checkUtility(graph: Graph, tailwind: Tailwind, name: string): ClassFault | undefined {
  const { separator } = tailwind.notation;
  const start = name.includes('[') || !name.includes(separator) ? 0 : name.lastIndexOf(separator) + separator.length;
  const [variants, utility] = [name.slice(0, start), name.slice(start)];
  const isKnown = (each: string): boolean => (tailwind.getRanks([each])?.[0] ?? null) !== null;
  if (variants && isKnown(utility)) return { isUtility: true, lacksVariant: true };
  const { listNear, stems } = getUtilities(graph, tailwind);
  const [hasScaleValue, isCompound] = [SCALE_VALUE.test(utility), splitWords(getStem(utility)).length > 1];
  // A hook seldom ends in a value, or is a utility but for its first word's plural, as `item-center` is.
  const isMeant = (other: string): boolean =>
    isLikelySlip(utility, other) ||
    other === utility.replace('-', 's-') ||
    (hasScaleValue && isCompound && !stems.has(getStem(utility)));
  const near = listNear(utility).find(isMeant);
  if (near) return { meant: variants + near, isUtility: true };
  const lacksShade = utility.includes('-') && stems.has(utility) && isKnown(`${utility}-500`);
  return lacksShade || (hasScaleValue && stems.has(getStem(utility))) ? { isUtility: true } : undefined;
}

/** Whether a script or a test has the class in a string, and so may look for it. */
const isMentioned = query((graph, name: string): boolean =>
  findModulesWithText(graph, name).some((module) => {
    const strings = module.file.endsWith('.hbs') ? [] : (reparse(graph, module)?.listStrings() ?? [module.text]);
    return strings.some((text) => text.split(/[^\w-]+/).includes(name));
  }),
);

const listDisabledClassChecks = query((graph, pkg: Package): DisabledCheck[] =>
  getGlobalStyles(graph, pkg)
    .unreadStyles.filter(
      ({ reason, subject }) =>
        reason !== MUST_BE_EVALUATED && !TAILWIND_PACKAGES.test(subject) && !isTrustedIn(graph, pkg, subject),
    )
    .slice(0, 1)
    .map(({ cause, reason, subject }) => ({
      pkg,
      topics: ['unknown class'],
      cause,
      reason,
      remedy: `To check the classes all the same, ${describeTrustRemedy(graph, pkg, subject)}.`,
    })),
);

function checkClass(graph: Graph, pkg: Package, file: string, name: string): ClassFault | undefined {
  const defined = getDefinedClasses(graph, pkg);
  if (defined.has(name) || listSheetsDefining(graph, name).length > 0) return undefined;
  const hasTailwind =
    findSetupFor(graph, file) !== undefined || listClassGenerators(pkg).some((each) => TAILWIND_PACKAGES.test(each));
  const tailwind = hasTailwind && mayRunProjectCode() ? findTailwindFor(graph, file) : undefined;
  if (hasTailwind && (tailwind?.kind !== 'tailwind' || tailwind.getRanks([name])?.[0] !== null)) return undefined;
  const meant = defined.listNear(name).find((other) => isLikelySlip(name, other));
  const fault = meant ? { meant } : tailwind?.kind === 'tailwind' && checkUtility(graph, tailwind, name);
  return fault && !isMentioned(graph, name) && !announce(graph, listDisabledClassChecks(graph, pkg))
    ? fault
    : undefined;
}

export function listUnknownClasses(graph: Graph, template: Template): UnknownClass[] {
  const { module } = template;
  const pkg = graph.project.findPackage(module.file);
  if (!pkg || isTestOrSample(graph, module)) return [];
  return [
    ...findNodes(template, 'AttrNode').filter(({ name }) => /^(@?class|@\w+Class)$/.test(name)),
    ...findNodes(template, 'HashPair').filter(({ key }) => key === 'class'),
  ].flatMap((node) => {
    const words = new Map(listClassWords(graph, template, node.value).map((word) => [getWordText(word), word]));
    return [...words].flatMap(([name, [part, ...others]]) => {
      const fault = name === undefined ? undefined : checkClass(graph, pkg, module.file, name);
      const start =
        part && others.length === 0 ? part.node.start + part.at + (part.node.type === 'Literal' ? 1 : 0) : undefined;
      return fault && name
        ? { node, name, start: template.facts.source.startsWith(name, start) ? start : undefined, ...fault }
        : [];
    });
  });
}
