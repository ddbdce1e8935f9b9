// Runs the plugin's rules, and no others, and keeps what they found.
import path from "node:path";
import { ESLint, Linter, type Rule } from "eslint";
import { ownFilesOf } from "../analysis/compiler/library.js";
import type { Project } from "../analysis/compiler/project.js";
import type { Returns } from "../analysis/findings/declaration.js";
import { append } from "../collections.js";
import { type Context, lintedFileOf } from "../eslint/linted-file.js";
import { type Recorded, type Recorder, RECORDER } from "../eslint/recorder.js";
import east from "../index.js";
import type { RuleName } from "../rules/index.js";
import { SetupError } from "../setup-error.js";
import { ts } from "../typescript.js";
import { type EastRules, type Run, runsFor } from "./config.js";
import { ESLINT_OPTIONS, notIgnoredAmong } from "./files.js";
import { installedParser, parserFor } from "./parser.js";
import { printable, relativePath, showProgress, warn } from "./terminal.js";

/** A report that no comment disables. `rule` is the rule's name without its namespace. */
export type LintedReport = Linter.LintMessage & Partial<Omit<Recorded, "ruleId">> & { readonly rule: string };

export interface LintedFile {
  /** From the working directory. */
  readonly path: string;
  /** All of the file. For a component, `file.text` is only its script. */
  readonly text: string;
  readonly file: ts.SourceFile;
  readonly project: Project;
  readonly settings: Readonly<Record<string, unknown>>;
  readonly rules: EastRules;
  readonly reports: readonly LintedReport[];
}

const COLLECT = "east-command/collect";

/** What every command starts from. */
export interface Workspace {
  readonly files: readonly LintedFile[];
  /** The source files of their programs that ESLint does not ignore. They may lie outside the paths that were given. */
  readonly editable: ReadonlySet<string>;
}

/** Lints the files that the paths name or hold. */
export async function lint(paths: readonly string[]): Promise<Workspace> {
  const outcomes: FileOutcome[] = [];
  for (const run of await runsFor(paths)) outcomes.push(...(await lintRun(run).finally(() => showProgress(""))));
  if (outcomes.length === 0) {
    throw new SetupError("Found no file to check: all are ignored, have the rules off, or are outside tsconfig.json.");
  }
  const faults = outcomes.flatMap(({ filePath, fault }) => (fault ? `${relativePath(filePath)}: ${fault}` : []));
  if (faults.length === outcomes.length) throw new SetupError(printable(`Could not parse any file. ${faults[0]}`));
  for (const fault of faults) warn(`Skipped ${fault}`);
  // A folder may well hold files that the config leaves out, but one that was named is expected in the result.
  const isLeftOut = (file: string): boolean => !outcomes.some(({ filePath }) => filePath === path.resolve(file));
  for (const file of paths.filter((each) => ts.sys.fileExists(each) && isLeftOut(each))) {
    warn(`Skipped ${relativePath(file)}: it is ignored, has the rules off, or has no types.`);
  }
  const files = outcomes.sort((a, b) => (a.filePath < b.filePath ? -1 : 1)).flatMap(({ linted }) => linted ?? []);
  const sources = new Set(projectsOf(files).flatMap((project) => ownFilesOf(project).map(({ fileName }) => fileName)));
  return { files, editable: await notIgnoredAmong([...sources]) };
}

interface FileOutcome {
  readonly filePath: string;
  readonly linted?: LintedFile;
  /** Why the file could not be parsed. */
  readonly fault?: string;
}

async function lintRun({ files, options }: Run): Promise<FileOutcome[]> {
  const parsed = new Map<string, Pick<LintedFile, "text" | "file" | "project" | "settings"> | undefined>();
  const collect: Rule.RuleModule = {
    create(context) {
      const { filename, sourceCode, settings } = context;
      const { file, project } = lintedFileOf(context as unknown as Context) ?? {};
      parsed.set(filename, file && project && { file, project, text: sourceCode.text, settings });
      showProgress(`Linting ${parsed.size}/${files.size} ${relativePath(filename)}`);
      return {};
    },
  };
  const recorded = new Map<string, Recorded[]>();
  const record: Recorder = (filename, each) => append(recorded, filename, each);
  const ids = new Set([COLLECT, ...[...files.values()].flatMap(({ rules }) => [...rules.keys()])]);
  const eslint = new ESLint({
    ...ESLINT_OPTIONS,
    ...options,
    passOnNoPatterns: true,
    overrideConfig: [
      ...options.overrideConfig,
      { plugins: { "east-command": { rules: { collect } } }, rules: { [COLLECT]: "error" } },
      { settings: { [RECORDER]: record }, languageOptions: { parser: parserFor((file) => files.get(file)?.parser) } },
    ],
    // Vue's and Svelte's plugins read the disable comments in markup with a rule.
    ruleFilter: ({ ruleId }) => ids.has(ruleId) || ruleId.endsWith("/comment-directive"),
  });
  return (await eslint.lintFiles([...files.keys()])).map(({ filePath, messages }) => {
    const [source, rules] = [parsed.get(filePath), files.get(filePath)?.rules];
    const fault = parsed.has(filePath) ? undefined : messages.find(({ fatal }) => fatal)?.message.split("\n")[0];
    if (!source || !rules) return { filePath, fault };
    const reports = reportsOf(messages, rules, recorded.get(filePath) ?? []);
    return { filePath, linted: { ...source, path: relativePath(filePath), rules, reports } };
  });
}

/** Lints a file as it is in an edited project, under the same rules, settings and disable comments. */
export function lintAgain(linted: LintedFile, project: Project): LintedFile {
  const file = project.program.getSourceFile(linted.file.fileName) ?? linted.file;
  const recorded: Recorded[] = [];
  const record: Recorder = (_, each) => recorded.push(each);
  const rules = [...linted.rules];
  const parserOptions = { programs: [project.program], tsconfigRootDir: project.cwd };
  const config: Linter.Config = {
    files: ["**/*.*"],
    languageOptions: { parser: installedParser(), parserOptions },
    plugins: Object.fromEntries(rules.map(([id, { name }]) => [id.slice(0, -name.length - 1), east])),
    rules: Object.fromEntries(rules.map(([id, { options }]) => [id, options ? ["error", options] : "error"])),
    settings: { ...linted.settings, [RECORDER]: record },
  };
  const messages = new Linter({ cwd: project.cwd }).verify(file.text, config, file.fileName);
  return { ...linted, project, file, text: file.text, reports: reportsOf(messages, linted.rules, recorded) };
}

/** Only ESLint knows which reports a comment disables, so its messages choose among the findings. */
function reportsOf(messages: Linter.LintMessage[], rules: EastRules, recorded: readonly Recorded[]): LintedReport[] {
  const keyOf = ({ ruleId, line, column }: Recorded | Linter.LintMessage): string => `${ruleId} ${line} ${column}`;
  const findings = new Map(recorded.map((each) => [keyOf(each), each]));
  return messages.flatMap((message) => {
    const rule = rules.get(message.ruleId ?? "")?.name;
    return rule === undefined ? [] : { ...findings.get(keyOf(message)), ...message, rule };
  });
}

/** A key that all programs of one `tsconfig.json` share. */
export function configOf({ program }: Project): unknown {
  return program.getCompilerOptions().configFilePath ?? program.getRootFileNames().join();
}

/** One for each `tsconfig.json`. */
export function projectsOf(files: readonly LintedFile[]): Project[] {
  return [...new Map(files.map(({ project }) => [configOf(project), project])).values()];
}

/** The rule's options for the file, or `undefined` if the rule is off there. */
export function optionsOf({ rules }: LintedFile, rule: RuleName): { returns?: Returns } | undefined {
  const entry = [...rules.values()].find(({ name }) => name === rule);
  return entry && (entry.options ?? {});
}

export function returnsIn(linted: LintedFile): Returns {
  return optionsOf(linted, "public-methods-return-this")?.returns ?? "void-or-this";
}
