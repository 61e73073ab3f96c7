// What the plugin and its thread say to each other.
import type { FileFinding, Preset } from '../../rule/index.ts';

export interface ViteJob {
  folder: string;
  presets: Preset[];
  fix: boolean;
  settingsFile?: string;
  isOnce?: boolean;
}

export interface FramedFinding extends FileFinding {
  /** Absolute. */
  path: string;
  /** The lines around it. */
  frame: string;
}

export interface ViteAnswer {
  findings: FramedFinding[];
  /** Why nothing could be checked. */
  fault?: string;
  /** The folders of the project's packages. */
  folders: string[];
  /** A change to one of these modules takes a new thread. */
  pluginFiles: string[];
}
