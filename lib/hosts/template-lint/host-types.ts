// What ember-template-lint 4 to 7 hand to a rule, and take back.

/** A new object for each file that is linted or fixed. */
export interface FileConfig {
  rules: Record<string, { severity: number; config?: unknown }>;
  loadedRules: Record<string, object>;
  reportUnusedDisableDirectives?: boolean;
}

export interface HostOptions {
  name: string;
  config: unknown;
  defaultSeverity: number;
  workingDir?: string;
  filePath?: string;
  rawSource: string;
  isStrictMode?: boolean;
  shouldFix?: boolean;
  ruleNames?: string[];
  allowInlineConfig?: boolean;
  reportUnusedDisableDirectives?: boolean;
  fileConfig?: FileConfig;
}

export interface HostResult {
  rule: string;
  severity: number;
  filePath?: string;
  message: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  source: string;
  isFixable: boolean;
}

export interface HostRoot {
  body: unknown[];
  loc: { data?: { source?: { source?: string } } };
}
