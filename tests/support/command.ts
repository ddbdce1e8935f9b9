import { clearCaches } from "@typescript-eslint/parser";
import { vi } from "vitest";
import { main } from "../../src/cli/main.js";
import { ROOT } from "./workspace.js";

/** The `eslint-plugin-east` command in this process, which saves loading TypeScript for each test. */
export async function command(cwd: string, ...args: string[]) {
  const spies = [process.stdout, process.stderr].map((stream) => vi.spyOn(stream, "write").mockReturnValue(true));
  process.chdir(cwd);
  try {
    const status = await main(args);
    const [stdout = "", stderr = ""] = spies.map(({ mock }) => mock.calls.map(([text]) => text).join(""));
    return { status, stdout, stderr };
  } finally {
    process.chdir(ROOT);
    clearCaches();
    for (const spy of spies) spy.mockRestore();
  }
}
