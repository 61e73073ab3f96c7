// What crosscheck makes of a project at first contact: its findings, the rules that are off, and its recall.
//   npm run survey -- FOLDER… [--preset recommended] [--samples 100] [--seed 1] [--json] [--verbose]
import path from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { UsageError } from '#built/lib/support/errors.js';
import { findingsByRule, rulesOffIn } from './commands.mjs';
import { recallIn } from './recall.mjs';
import { reportOf } from './report.mjs';

function wholeNumber(text) {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Use a whole number.');
  return Number(text);
}

const program = new Command('npm run survey --')
  .argument('<folders...>', 'projects, with their dependencies installed')
  .option('--preset <names>', 'the rules whose findings are counted', 'recommended')
  .option('--samples <count>', 'the most names to plant of each kind', wholeNumber, 100)
  .option('--seed <number>', 'chooses the sites', wholeNumber, 1)
  .option('--json', 'print JSON')
  .option('--verbose', "list the misses, by the reason for can't tell")
  .parse();
const options = program.opts();

async function survey(folder) {
  // The commands run in processes of their own while this one plants.
  const [findings, rulesOff, recall] = await Promise.all([
    findingsByRule(folder, options.preset),
    rulesOffIn(folder),
    Promise.resolve().then(() => recallIn(folder, options)),
  ]);
  return { folder, findings, rulesOff, recall };
}

const surveys = [];
for (const given of program.args) {
  // npm runs a script at the top of the package, wherever it was called.
  const folder = path.resolve(process.env.INIT_CWD ?? '.', given);
  try {
    surveys.push(await survey(folder));
    if (!options.json) console.log(reportOf(surveys.at(-1), options));
  } catch (error) {
    console.error(`Cannot survey ${given}:`, error instanceof UsageError ? error.message : error);
    process.exitCode = 2;
  }
}
if (options.json) console.log(JSON.stringify(surveys, null, 2));
