import { languageOf } from '../../extract/index.ts';
import { Code } from '../../extract/script/code.ts';
import { weakQuery, type Graph, type Module } from '../../state/index.ts';

const parsed = weakQuery((_graph, { file, text, facts }: Module): { code?: Code } => {
  const language = languageOf(file);
  return language && language !== 'hbs' && language !== 'dts' ? { code: new Code(language, text, facts) } : {};
});

/** Undefined for anything but a script that parses. */
export const codeOf = (graph: Graph, module: Module): Code | undefined =>
  module.facts.problem ? undefined : parsed(graph, module).code;
