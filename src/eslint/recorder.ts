// The commands run the rules through ESLint, and get each report's finding by a function in `settings`.
import type { Finding } from "../analysis/findings/finding.js";
import type { Remedy } from "../edits/edit.js";
import type { ts } from "../typescript.js";
import type { Context } from "./linted-file.js";

export const RECORDER = "east/recorder";

export interface Recorded {
  readonly ruleId: string;
  /** The report's position, as ESLint's message gives it. */
  readonly line: number;
  readonly column: number;
  /** What is underlined. */
  readonly node: ts.Node;
  readonly finding: Finding;
  readonly remedy: Remedy | undefined;
}

export type Recorder = (filename: string, recorded: Recorded) => void;

/** `undefined` unless one of the commands is running. */
export function recorderOf({ settings }: Context): Recorder | undefined {
  return settings[RECORDER] as Recorder | undefined;
}
