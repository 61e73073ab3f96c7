import type { ZodArray, ZodOptional, ZodString } from 'zod';
import type { Zod } from '../support/validate.ts';

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the schema is the source of the type
export function settingsSchema(z: Zod) {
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
