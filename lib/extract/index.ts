import { tryOrUndefined } from '../support/errors.ts';
import type { Problem } from '../support/problems.ts';
import { createEmptyFacts, type ModuleFacts, type TemplateFacts } from './facts.ts';
import { toProblem } from './limits.ts';
import { findLimitPassedByScript } from './script/depth.ts';
import { extractScript } from './script/module.ts';
import { mayHaveTags, parseScript, type Language } from './script/parse.ts';
import { listLikelyTags, listTags } from './script/tags.ts';
import { parseTemplate } from './template/parse.ts';

export function getLanguage(file: string): Language | 'hbs' | undefined {
  if (/\.d\.[cm]?ts$/.test(file)) return 'dts';
  const extension = /\.(hbs|gjs|gts|[cm]?[jt]s)$/.exec(file)?.[1];
  return extension?.replace(/^[cm]/, '') as Language | 'hbs' | undefined;
}

export function getTemplateFileFacts(source: string): TemplateFacts {
  const parsed = parseTemplate(source);
  return { ...parsed, source, offset: 0, form: 'file', isStrict: false, scope: {}, hasLexicalThis: false };
}

export const createUnreadableFacts = (problem: Problem): ModuleFacts => ({ ...createEmptyFacts(), problem });

/** Extracts a script by a quick guess at where its `<template>` tags are. Undefined or throws if the guess is wrong. */
function extractWithLikelyTags(language: Language, text: string): ModuleFacts | undefined {
  const tags = listLikelyTags(text);
  if (!tags) return undefined;
  const facts = extractScript(parseScript(language, text, tags));
  return facts.templates.filter(({ form }) => form === 'tag').length === tags.length ? facts : undefined;
}

export function extractModule(language: Language | 'hbs', text: string): ModuleFacts {
  if (language === 'hbs') {
    return {
      ...createEmptyFacts(),
      templates: [getTemplateFileFacts(text)],
      exports: { default: { kind: 'template', index: 0 } },
    };
  }
  const hasTags = mayHaveTags(language, text);
  const limit = findLimitPassedByScript(text, hasTags);
  if (limit) return createUnreadableFacts(limit);
  try {
    if (!hasTags) return extractScript(parseScript(language, text, []));
    const guessed = tryOrUndefined(() => extractWithLikelyTags(language, text));
    return guessed ?? extractScript(parseScript(language, text, listTags(text)));
  } catch (error) {
    return createUnreadableFacts(toProblem(error));
  }
}

export const isStylesheet = (file: string): boolean => /\.(s?css|sass|less)$/.test(file);
