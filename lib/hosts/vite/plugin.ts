import { PLUGIN_NAME } from '../../../configs/presets.ts';
import type { Preset } from '../../rule/index.ts';
import { zod } from '../../support/libraries.ts';
import { toAbsolute } from '../../support/paths.ts';
import { validate } from '../../support/validate.ts';
import { pluralize } from '../../support/wording.ts';
import { refuseOldCommand } from '../too-old.ts';
import { ViteChecker } from './checker.ts';
import { DevSession, type DevServer } from './dev-server.ts';
import { describeFinding, withSeverity, type OverlayError } from './messages.ts';
import type { ViteAnswer, ViteJob } from './protocol.ts';

export interface ViteOptions {
  /** One or several of `recommended`, `strict` and `stylistic`. By default, `recommended`. */
  preset?: string | string[];
  /** Fixes the files before a build. The dev server never writes. */
  fix?: boolean;
  /** The folder to check, from Vite's root. By default, that root. */
  cwd?: string;
  /** A settings file to use in place of each nearest `crosscheck.toml`, from `cwd`. */
  configPath?: string;
}

interface BuildContext {
  warn(message: string): void;
  error(error: Omit<OverlayError, 'plugin'>): never;
}

/** Described here, so that the types of this package do not need Vite installed. */
export interface VitePlugin {
  name: string;
  enforce: 'pre';
}

const PRESET_NAMES: Preset[] = ['recommended', 'strict', 'stylistic'];

function parseOptions(given: unknown): Omit<ViteOptions, 'preset'> & { preset: Preset[] } {
  const { z } = zod();
  const name = z.preprocess(
    (text) => (typeof text === 'string' ? text.replace(/^crosscheck:/, '') : text),
    z.enum(PRESET_NAMES),
  );
  const schema = z.strictObject({
    preset: z.preprocess((names) => [names].flat(), z.array(name)).default(['recommended']),
    fix: z.boolean().optional(),
    cwd: z.string().optional(),
    configPath: z.string().optional(),
  });
  return validate(schema, given, 'The options of crosscheck() for Vite');
}

async function checkOnce(job: ViteJob): Promise<ViteAnswer> {
  const checker = new ViteChecker({ ...job, isOnce: true });
  try {
    return await checker.check();
  } finally {
    await checker.stop();
  }
}

function reportToBuild(context: BuildContext, answer: ViteAnswer): void {
  if (answer.fault !== undefined) context.error({ message: answer.fault, stack: '' });
  for (const warning of withSeverity(answer, 'warn')) context.warn(describeFinding(warning));
  const errors = withSeverity(answer, 'error');
  if (errors.length === 0) return;
  const described = errors.map((each) => `${describeFinding(each)}\n${each.frame}`);
  context.error({ message: [`${pluralize(errors.length, 'error')}:`, ...described].join('\n\n'), stack: '' });
}

export default function crosscheck(options: ViteOptions = {}): VitePlugin {
  refuseOldCommand('vite');
  const { preset, fix = false, cwd = '.', configPath } = parseOptions(options);
  const getJob = (root: string): ViteJob => ({
    folder: toAbsolute(root, cwd),
    presets: preset,
    fix,
    settingsFile: configPath === undefined ? undefined : toAbsolute(root, cwd, configPath),
  });
  let config = { root: '.', command: 'build' };
  // Vite starts a new server before it ends the old one, and may give both this object.
  const sessions: DevSession[] = [];
  let built: Promise<ViteAnswer> | undefined;
  const plugin = {
    name: PLUGIN_NAME,
    enforce: 'pre' as const,
    configResolved(resolved: typeof config): void {
      config = resolved;
    },
    configureServer(server: DevServer): void {
      sessions.push(new DevSession(server, getJob(config.root)));
    },
    buildStart: {
      // Before any other plugin reads a file that is to be fixed.
      order: 'pre',
      sequential: true,
      async handler(this: BuildContext): Promise<void> {
        // Each environment of one build starts anew.
        if (config.command === 'build') reportToBuild(this, await (built ??= checkOnce(getJob(config.root))));
      },
    },
    watchChange(): void {
      built = undefined;
    },
    async buildEnd(): Promise<void> {
      await sessions.shift()?.end();
    },
  };
  return plugin;
}

export { crosscheck };
