import { createRequire } from "node:module";
import { SetupError } from "../setup-error.js";

const { version } = createRequire(import.meta.url)("eslint-plugin-east/package.json") as { version: string };

const USAGE = `Usage: eslint-plugin-east <command> [options]

  fix [path...]           Make the private, protected and \`return this\` edits that the compiler accepts.
    --write               Change the files. Without it, print a diff.

  move path:9-12          Move these statements into the object that they mostly use.
  move [path[:line]...]   Move the statements that the rules report.
    --name NAME           Name the new method. For a range or a single site.
    --into RECEIVER       Choose the object for a range, such as this.tab.
    --selection TEXT      Move this text, which touches path:line. For an editor's task.
    --force               Go on where the tool only cannot rule something out.
    --write               Change the files. Without it, print a diff.
    --interactive         Accept, rename or skip each move in turn.
    --all                 Also move reported statements that have no clear home.
    --verbose             Say why each site was declined.

  report [path...]        Show how far East the code is, and what to refactor first.
    --format FORMAT       text, json or html. By default it follows the extension of --output.
    --output FILE         Write to a file.
    --min-east PERCENT    Exit with 1 if the East share is below this.

  --help, --version

All use the project's ESLint config. Where that does not load the plugin, or there is none, they use the
essential and recommended presets on the nearest tsconfig.json or jsconfig.json. Bad input exits with 2.
`;

/** Returns the exit status. The commands are loaded late, so that `--help` need not wait for TypeScript. */
export async function main(args: readonly string[]): Promise<number> {
  const [command, ...rest] = args;
  try {
    if (args.includes("--help") || args.includes("-h")) return print(USAGE);
    if (args.includes("--version") || args.includes("-v")) return print(`${version}\n`);
    if (command === "fix") return await (await import("./fix/command.js")).fix(rest);
    if (command === "move") return await (await import("./move/command.js")).move(rest);
    if (command === "report") return await (await import("./report/command.js")).report(rest);
    if (command === undefined) return print(USAGE, 2);
    throw new SetupError(`Unknown command "${command}": fix, move or report. See --help.`);
  } catch (error) {
    // By name, because the copy of the plugin that the ESLint config loads may not be this one.
    if (!(error instanceof Error) || error.name !== "EastSetupError") throw error;
    const message = error.message.replace(/\nOccurred while.*/s, "").replace(/\s*\n\s*/g, " ");
    process.stderr.write(`eslint-plugin-east: ${message.trim()}\n`);
    return 2;
  }
}

function print(text: string, status = 0): number {
  process.stdout.write(text);
  return status;
}
