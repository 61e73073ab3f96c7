import { getLanguage } from '../../extract/index.ts';
import { ParsedModule } from '../../extract/script/parsed-module.ts';
import { weakQuery, type Graph, type Module } from '../../state/index.ts';

const parsed = weakQuery((_graph, { file, text, facts }: Module): { code?: ParsedModule } => {
  const language = getLanguage(file);
  return language && language !== 'hbs' && language !== 'dts' ? { code: new ParsedModule(language, text, facts) } : {};
});

/** Undefined for anything but a script that parses. */
export const reparse = (graph: Graph, module: Module): ParsedModule | undefined =>
  module.facts.problem ? undefined : parsed(graph, module).code;
