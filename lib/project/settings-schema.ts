import type { ZodArray, ZodOptional, ZodString } from 'zod';
import type { Zod } from '../support/validate.ts';

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the schema is the source of the type
export function createSettingsSchema(z: Zod) {
  const globs = (description: string): ZodOptional<ZodArray<ZodString>> =>
    z.array(z.string().min(1)).optional().describe(description);
  return z.strictObject({
    exclude: globs('Files that get no findings. Globs, relative to this file.'),
    resolve: z
      .strictObject({
        components: globs('Components that exist only at run time.'),
        helpers: globs('Helpers that exist only at run time.'),
        modifiers: globs('Modifiers that exist only at run time.'),
        routes: globs('Routes that exist only at run time.'),
        services: globs('Services that exist only at run time.'),
        models: globs('Models of ember-data that exist only at run time.'),
        entries: globs('Components that are in use although nothing names them.'),
        trust: globs(
          'Packages and files that cannot be read in full, and that add and use no names beyond those listed here.',
        ),
      })
      .optional(),
    css: z
      .strictObject({
        roots: globs('Further folders whose files ember-scoped-css processes, in place of those that are detected.'),
        ignore: globs('Stylesheets that nothing is reported about.'),
        global: globs('Stylesheets whose classes hold everywhere.'),
      })
      .optional(),
    targets: z
      .record(
        z.string(),
        z.strictObject({
          files: z.array(z.string().min(1)).min(1).describe('Globs, relative to this file.'),
          exclude: globs('Files that are not part of the target after all.'),
        }),
      )
      .optional()
      .describe('Named sets of files.'),
    plugins: z
      .array(
        z.strictObject({
          id: z
            .string()
            .regex(/^[a-z][a-z\d-]*$/, 'expected lower-case letters, digits and dashes')
            .describe('The prefix of its rules.'),
          source: z.discriminatedUnion('kind', [
            z.strictObject({
              kind: z.literal('module'),
              path: z.string().min(1).describe('A module whose default export is what definePlugin gives.'),
            }),
            z.strictObject({
              kind: z.literal('process'),
              command: z.string().min(1).describe('It is started with no shell.'),
              args: z.array(z.string()).optional(),
              cwd: z.string().optional().describe("By default, this file's folder."),
              env: z.record(z.string(), z.string()).optional().describe('Added to the environment.'),
              timeoutMs: z
                .int()
                .min(1)
                .max(2 ** 31 - 1)
                .optional()
                .describe('By default, 30000.'),
            }),
          ]),
        }),
      )
      .optional()
      .describe("The team's own rules. This is code that crosscheck runs."),
    rules: z
      .array(
        z.strictObject({
          ruleId: z.string().describe('Such as "crosscheck/boundaries".'),
          targets: z.array(z.string()).min(1).optional().describe('Where the rule holds. By default, everywhere.'),
          severity: z.enum(['off', 'warn', 'error']).optional().describe('By default, "error".'),
          args: z.record(z.string(), z.unknown()).optional().describe("The rule's options."),
          description: z.string().optional().describe('Why the team has this rule.'),
          providers: z
            .array(z.enum(['template-lint', 'eslint', 'cli']))
            .optional()
            .describe('The hosts that run it. By default, all.'),
        }),
      )
      .optional()
      .describe('Where two entries give one rule for a file, the later one holds.'),
  });
}
