import plugin from 'ember-template-lint-plugin-crosscheck/eslint';

export { plugin };

/** ESLint with just these configs, giving findings in the shape that the other hosts do. */
export async function eslintWith(cwd, overrideConfig, packageName = 'eslint') {
  const { loadESLint } = await import(packageName);
  const ESLint = await loadESLint({ useFlatConfig: true });
  const run = async (fix, filePath, source) =>
    (await new ESLint({ cwd, overrideConfigFile: true, overrideConfig, fix }).lintText(source, { filePath }))[0];
  const shaped = ({ ruleId, column, endColumn, fix, ...rest }) => ({
    ...rest,
    rule: ruleId?.replace('crosscheck/', '') ?? 'fatal',
    column: column - 1,
    endColumn: endColumn - 1,
    isFixable: fix !== undefined,
  });
  return {
    lint: async (file, source) => (await run(false, file, source)).messages.map(shaped),
    fix: async (file, source) => (await run(true, file, source)).output ?? source,
  };
}
