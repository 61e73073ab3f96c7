import type { Problem } from '../support/problems.ts';
import { emptyFacts, type ModuleFacts, type TemplateFacts } from './facts.ts';
import { problemBehind } from './limits.ts';
import { limitPassedByScript } from './script/depth.ts';
import { extractScript } from './script/module.ts';
import { mayHaveTags, parseScript, type Language } from './script/parse.ts';
import { likelyTagsIn, tagsIn } from './script/tags.ts';
import { parseTemplate } from './template/parse.ts';

export function languageOf(file: string): Language | 'hbs' | undefined {
  if (/\.d\.[cm]?ts$/.test(file)) return 'dts';
  const extension = /\.(hbs|gjs|gts|[cm]?[jt]s)$/.exec(file)?.[1];
  return extension?.replace(/^[cm]/, '') as Language | 'hbs' | undefined;
}

export function templateFileFacts(source: string): TemplateFacts {
  return {
    ...parseTemplate(source),
    source,
    offset: 0,
    form: 'file',
    isStrict: false,
    scope: {},
    hasLexicalThis: false,
  };
}

export const unreadable = (problem: Problem): ModuleFacts => ({ ...emptyFacts(), problem });

/** Undefined where the guess at the tags proves wrong. */
function byLikelyTags(language: Language, text: string): ModuleFacts | undefined {
  if (!mayHaveTags(language, text)) return undefined;
  try {
    const tags = likelyTagsIn(text);
    if (!tags) return undefined;
    const facts = extractScript(parseScript(language, text, tags));
    return facts.templates.filter(({ form }) => form === 'tag').length === tags.length ? facts : undefined;
  } catch {
    return undefined;
  }
}

export function extractModule(language: Language | 'hbs', text: string): ModuleFacts {
  if (language === 'hbs') {
    return {
      ...emptyFacts(),
      templates: [templateFileFacts(text)],
      exports: { default: { kind: 'template', index: 0 } },
    };
  }
  const limit = limitPassedByScript(text, mayHaveTags(language, text));
  if (limit) return unreadable(limit);
  try {
    return (
      byLikelyTags(language, text) ??
      extractScript(parseScript(language, text, mayHaveTags(language, text) ? tagsIn(text) : []))
    );
  } catch (error) {
    return unreadable(problemBehind(error));
  }
}

export const isStylesheet = (file: string): boolean => /\.(s?css|sass|less)$/.test(file);
