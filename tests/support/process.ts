import { spawnSync } from "node:child_process";
import path from "node:path";
import { ROOT } from "./workspace.js";

/** Runs a Node script. `CI` changes how typescript-eslint builds programs, so it is set only where a test sets it. */
export function node(cwd: string, args: string[], env: Record<string, string> = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => name !== "CI" && !name.startsWith("VITEST"));
  const options = {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
  return { status, stdout, stderr };
}

/** The built `eslint-plugin-east` command. */
export function commandProcess(cwd: string, ...args: string[]) {
  return node(cwd, [path.join(ROOT, "dist/cli/bin.js"), ...args]);
}
