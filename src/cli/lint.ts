import path from "node:path";
import { ESLint, type Linter, type Rule } from "eslint";
import { ownFilesOf } from "../analysis/compiler/origin.js";
import type { Project } from "../analysis/compiler/project.js";
import type { Returns } from "../analysis/findings/declaration.js";
import { type Context, lintedFileOf } from "../eslint/linted-file.js";
import { SetupError } from "../setup-error.js";
import { ts } from "../typescript.js";
import { type EastRules, setupFor } from "./config.js";
import { configsOf, ESLINT_OPTIONS } from "./files.js";
import { parserFor } from "./parser.js";
import { printable, relativePath, showProgress } from "./terminal.js";

export interface LintedFile {
  /** From the working directory. */
  readonly path: string;
  /** All of the file. For a component, `file.text` is only its script. */
  readonly text: string;
  readonly file: ts.SourceFile;
  readonly project: Project;
  readonly settings: unknown;
  readonly rules: EastRules;
  /** The plugin's reports that no comment disables. `rule` is the name without its namespace. */
  readonly reports: readonly (Linter.LintMessage & { readonly rule: string })[];
}

const COLLECT = "east-command/collect";

/** Runs the plugin's rules, and no others, on the files that the paths name or hold. */
export async function lint(paths: readonly string[]): Promise<LintedFile[]> {
  const { files, options } = await setupFor(paths);
  const seen = new Map<string, Pick<LintedFile, "text" | "file" | "project" | "settings">>();
  const parsed = new Set<string>();
  const collect: Rule.RuleModule = {
    create(context) {
      parsed.add(context.filename);
      showProgress(`Linting ${parsed.size}/${files.size} ${relativePath(context.filename)}`);
      const linted = lintedFileOf(context as unknown as Context);
      if (linted) {
        seen.set(context.filename, { ...linted, text: context.sourceCode.text, settings: context.settings.east });
      }
      return {};
    },
  };
  const ids = new Set([COLLECT, ...[...files.values()].flatMap(({ rules }) => [...rules.keys()])]);
  const eslint = new ESLint({
    ...ESLINT_OPTIONS,
    ...options,
    passOnNoPatterns: true,
    overrideConfig: [
      ...options.overrideConfig,
      { plugins: { "east-command": { rules: { collect } } }, rules: { [COLLECT]: "error" } },
      { settings: { "east/command": true } },
      { languageOptions: { parser: parserFor((file) => files.get(file)?.parser) } },
    ],
    // Vue's and Svelte's plugins read the disable comments in markup with a rule.
    ruleFilter: ({ ruleId }) => ids.has(ruleId) || ruleId.endsWith("/comment-directive"),
  });
  const results = await eslint.lintFiles([...files.keys()]).finally(() => showProgress(""));
  if (results.length === 0) {
    throw new SetupError("Found no file to check: all are ignored, have the rules off, or are outside tsconfig.json.");
  }
  warnOfUnparsed(results, parsed);
  warnOfLeftOut(paths, results);
  return results
    .toSorted((a, b) => (a.filePath < b.filePath ? -1 : 1))
    .flatMap(({ filePath, messages }) => {
      const [linted, rules] = [seen.get(filePath), files.get(filePath)?.rules];
      if (!linted || !rules) return [];
      const reports = messages.flatMap((message) => {
        const rule = rules.get(message.ruleId ?? "")?.name;
        return rule === undefined ? [] : { ...message, rule };
      });
      return { ...linted, path: relativePath(filePath), rules, reports };
    });
}

/** A folder may well hold files that the config leaves out, but one that was named is expected in the result. */
function warnOfLeftOut(paths: readonly string[], results: readonly ESLint.LintResult[]): void {
  const linted = new Set(results.map(({ filePath }) => filePath));
  for (const file of paths.filter((each) => ts.sys.fileExists(each) && !linted.has(path.resolve(each)))) {
    process.stderr.write(
      `Skipped ${printable(relativePath(file))}: it is ignored, has the rules off, or has no types.\n`,
    );
  }
}

function warnOfUnparsed(results: readonly ESLint.LintResult[], parsed: ReadonlySet<string>): void {
  const faults = results.flatMap(({ filePath, messages }) =>
    messages
      .filter(({ fatal }) => fatal && !parsed.has(filePath))
      .slice(0, 1)
      .map(({ message }) => printable(`${relativePath(filePath)}: ${message.split("\n")[0]}`)),
  );
  if (faults.length === results.length) throw new SetupError(`Could not parse any file. ${faults[0]}`);
  for (const fault of faults) process.stderr.write(`Skipped ${fault}\n`);
}

/** The sources of the files' programs that ESLint does not ignore. */
export async function editableAround(files: readonly LintedFile[]): Promise<Set<string>> {
  const sources = [...new Set(files.map(({ project }) => project))].flatMap((project) => ownFilesOf(project));
  return new Set((await configsOf([...new Set(sources.map(({ fileName }) => fileName))])).keys());
}

/** The same for all programs of one `tsconfig.json`. */
export function configOf({ program }: Project): unknown {
  return program.getCompilerOptions().configFilePath ?? program.getRootFileNames().join();
}

/** One for each `tsconfig.json`. */
export function projectsOf(files: readonly LintedFile[]): Project[] {
  return [...new Map(files.map(({ project }) => [configOf(project), project])).values()];
}

/** What `public-methods-return-this` lets a command return there. */
export function returnsIn({ rules }: LintedFile): Returns {
  const options = [...rules.values()].find(({ name }) => name === "public-methods-return-this")?.options;
  return (options as { returns?: Returns } | undefined)?.returns ?? "void-or-this";
}
