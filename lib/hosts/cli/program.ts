// The commands and their flags. Each command's code loads only when it runs.
import { inspect } from 'node:util';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { PRUNE_KINDS } from '../../codemods/prune/kinds.ts';
import { DEAD_KINDS } from '../../support/dead-kinds.ts';
import { UsageError } from '../../support/errors.ts';
import { FINDING_KINDS } from '../../support/finding-kinds.ts';
import { getOwnManifest } from '../../support/own-package.ts';
import { escapeControlsInLines } from '../../support/printable.ts';
import { didYouMean, findClosest } from '../../support/suggest.ts';
import type { AffectedOptions } from './affected.ts';
import type { CheckOptions } from './check.ts';
import type { GraphFormat } from './graph.ts';
import { EXIT, type Outcome } from './output.ts';
import type { PruneOptions } from './prune.ts';
import { printOutcome } from './streams.ts';
import type { WriteOptions } from './write.ts';

const PRESETS = ['recommended', 'strict', 'stylistic'];

function parseChoice(choices: readonly string[], value: string): string {
  if (choices.includes(value)) return value;
  throw new InvalidArgumentError(`Use one of ${choices.join(', ')}.${didYouMean(findClosest(value, choices))}`);
}

const createFormatOption = (choices: string[]): Option =>
  new Option('--format <format>', choices.join(', '))
    .argParser((value) => parseChoice(choices, value))
    .default(choices[0]);

const createPresetOption = (fallback: string): Option =>
  new Option(
    '--preset <names>',
    `${PRESETS.join(', ')}; repeat it, or use commas, for several (default: ${fallback})`,
  ).argParser((value, earlier: string[] = []) => [
    ...earlier,
    ...value.split(',').map((name) => parseChoice(PRESETS, name.replace(/^crosscheck:/, ''))),
  ]);

/** Takes each kind in the singular too, as `unused` prints it. */
const createListOption = (flags: string, kinds: readonly string[]): Option =>
  new Option(flags, `${kinds.join(', ')}; repeat it, or use commas, for several`).argParser(
    (value, earlier: string[] = []) => [
      ...earlier,
      ...value.split(',').map((kind) => parseChoice(kinds, kinds.includes(`${kind}s`) ? `${kind}s` : kind)),
    ],
  );

function createProgram(finish: (outcome: Outcome, isJson: boolean) => void): Command {
  const program = new Command('ember-crosscheck')
    .description('Finds the faults between the files of an Ember project, and answers questions about its components.')
    .version(getOwnManifest().version)
    .option('--json', 'print JSON')
    .option('--cwd <folder>', 'run as if in this folder')
    .option('--no-cache', 'neither read nor write the cache')
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: (text, write) => write(escapeControlsInLines(text)) })
    .exitOverride()
    .addHelpText(
      'after',
      '\nNAME is a component (ui/button or Ui::Button), a route (route:orders.show) or a file.\nExit codes: 0 clean, 1 findings, 2 cannot run.',
    );
  const command = <Args extends unknown[]>(
    usage: string,
    description: string,
    run: (...args: Args) => Promise<Outcome>,
  ): Command =>
    program
      .command(usage)
      .description(description)
      .action(async function (this: Command, ...args: unknown[]) {
        const { json, cwd, cache, format } = this.optsWithGlobals<{
          json?: boolean;
          cwd?: string;
          cache: boolean;
          format?: string;
        }>();
        if (!cache) (await import('./open.ts')).switchCacheOff();
        if (cwd !== undefined) changeFolder(cwd);
        (await import('../../project/recovery.ts')).recoverAround(['.', ...this.args]);
        finish(await run(...(args as Args)), json === true || format === 'json');
      });
  const loadQueries = (): Promise<typeof import('./queries.ts')> => import('./queries.ts');

  command(
    'check [paths...]',
    'lint without ESLint or ember-template-lint; takes files, folders and globs, and !path leaves one out',
    async (paths: string[], options: CheckOptions) => (await import('./check.ts')).check(paths, options),
  )
    .addOption(createPresetOption('recommended'))
    .option('--fix', 'fix what has one right answer')
    .option('--no-plugins', "run none of the project's code: no plugin, and no Tailwind for no-unknown-class")
    .addOption(createListOption('--kind <kinds>', FINDING_KINDS))
    .option('--since <commit>', 'report only what is new since this branch left that commit')
    .addOption(
      new Option('--update-baseline', "accept today's findings in crosscheck-baseline.json").conflicts([
        'since',
        'kind',
        'baseline',
      ]),
    )
    .option('--no-baseline', 'report the findings that the baseline holds too')
    .addOption(createFormatOption(['pretty', 'json', 'sarif', 'github']));
  command('unused', 'list dead code', async (options: { only?: string[] }) =>
    (await loadQueries()).runUnused(DEAD_KINDS.filter((kind) => options.only?.includes(`${kind}s`) ?? true)),
  ).addOption(
    createListOption(
      '--only <kinds>',
      DEAD_KINDS.map((kind) => `${kind}s`),
    ),
  );
  command(
    'deps <name>',
    'list what a component or route renders',
    async (name: string, options: { recursive?: boolean }) =>
      (await loadQueries()).runDeps(name, options.recursive ?? false),
  ).option('-r, --recursive', 'at any depth');
  command('why <name>', 'show the shortest chain from a route, and the callers', async (name: string) =>
    (await loadQueries()).runWhy(name),
  );
  command(
    'refs <name>',
    'list each use of a component, an argument (card@title), a route, a service or a translation key',
    async (name: string) => (await import('./refs.ts')).runRefs(name),
  );
  command(
    'show <name>',
    'show the arguments, blocks and attributes that a component takes',
    async (name: string, options: { signature?: boolean }) =>
      options.signature ? (await import('./signatures.ts')).showSignature(name) : (await loadQueries()).show(name),
  ).option('--signature', 'print the Glint signature that its callers and its code imply');
  command(
    'affected [paths...]',
    'list the templates to lint again after these files change',
    async (files: string[], options: AffectedOptions) => (await import('./affected.ts')).runAffected(files, options),
  )
    .addOption(createPresetOption('strict'))
    .option('--staged', 'take the files that are staged in git')
    .option('--stdin', 'take paths from standard input, one a line or separated by NUL')
    .option('-z, --null', 'end each path that is printed with NUL, for xargs -0')
    .option(
      '--base <commit>',
      'the commit to compare with; with no paths, take all that changed since then (default: HEAD)',
    );
  command('doctor [file]', 'show what is not checked, in the project or in one file, and why', async (file?: string) =>
    file === undefined
      ? (await import('./doctor/index.ts')).runDoctor()
      : (await import('./doctor/file.ts')).runDoctorOnFile(file),
  );
  command('graph', 'print the graph of components', async (options: { format: GraphFormat }) =>
    (await import('./graph.ts')).runGraph(options.format),
  ).addOption(createFormatOption(['json', 'dot', 'mermaid', 'html']));
  command(
    'rename <old> <new>',
    'rename a component, or an argument (card@title @heading), wherever it is used',
    async (from: string, to: string, options: { dryRun?: boolean }) =>
      (await import('./rename.ts')).rename(from, to, options.dryRun ?? false),
  ).option('--dry-run', 'show what would change');
  const codemod = <Args extends unknown[]>(...definition: Parameters<typeof command<Args>>): Command =>
    command(...definition)
      .option('--write', 'apply it')
      .option('--force', 'also change files that git could not restore');
  codemod('prune', 'print a diff that removes dead code', async (options: PruneOptions) =>
    (await import('./prune.ts')).prune(options),
  ).addOption(createListOption('--only <kinds>', [...PRUNE_KINDS]));
  codemod(
    'migrate [paths...]',
    'print a diff that converts templates and rendering tests to template tags',
    async (paths: string[], options: WriteOptions) => (await import('./migrate.ts')).migrate(paths, options),
  );
  codemod(
    'signatures [paths...]',
    'print a diff that gives each component a Glint signature',
    async (paths: string[], options: WriteOptions) => (await import('./signatures.ts')).signatures(paths, options),
  );
  return program;
}

function changeFolder(folder: string): void {
  try {
    process.chdir(folder);
  } catch {
    throw new UsageError(`${folder} is not a folder.`);
  }
}

export async function main(argv: string[]): Promise<number> {
  let exitCode: number = EXIT.clean;
  const finish = (outcome: Outcome, isJson: boolean): void => {
    printOutcome(outcome, isJson);
    exitCode = outcome.hasFindings ? EXIT.findings : EXIT.clean;
  };
  try {
    await createProgram(finish).parseAsync(argv);
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.clean : EXIT.cannotRun;
    console.error(error instanceof UsageError ? `error: ${error.message}` : escapeControlsInLines(inspect(error)));
    return EXIT.cannotRun;
  }
}
