import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { isLibrary, isOneFileStandIn } from "./analysis/origin.js";
import { type Project, projectOf, unlessTooDeep } from "./analysis/project.js";
import { noteLinted } from "./analysis/uses/disk.js";
import type { Edit, Remedy } from "./edits/edit.js";
import { SetupError } from "./setup-error.js";
import type { ts } from "./typescript.js";

type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;
type Data = Readonly<Record<string, unknown>>;
type Docs = { readonly requiresTypeChecking?: true };

export interface Suggestion<MessageId extends string> {
  readonly messageId: MessageId;
  readonly data?: Data;
  readonly edits: readonly Edit[];
}

/** A report in TypeScript's terms. */
export interface Report<MessageId extends string> {
  readonly node: ts.Node;
  readonly messageId: MessageId;
  readonly data: Data;
  readonly fix?: readonly Edit[];
  readonly suggest?: readonly Suggestion<MessageId>[];
}

export function createRule<Options extends readonly unknown[], MessageId extends string>(rule: {
  readonly name: string;
  readonly meta: TSESLint.RuleMetaDataWithDocs<MessageId, Docs, Options>;
  readonly create: (context: Readonly<TSESLint.RuleContext<MessageId, Options>>) => TSESLint.RuleListener;
}): TSESLint.RuleModule<MessageId, Options, Docs> {
  const url = new URL(`../rules-docs/${rule.name}.md`, import.meta.url).href;
  return { meta: { ...rule.meta, docs: { ...rule.meta.docs, requiresTypeChecking: true, url } }, create: rule.create };
}

/** A remedy as an autofix if it is proved safe, and otherwise as a suggestion that says its risk. */
export function offer<MessageId extends string>(
  remedy: Remedy | undefined,
  messageId: MessageId,
  data: Data = {},
): Pick<Report<MessageId>, "fix" | "suggest"> {
  if (!remedy) return {};
  const { edits, risk } = remedy;
  return risk === undefined ? { fix: edits } : { suggest: [{ messageId, data: { ...data, risk }, edits }] };
}

const noted = new WeakSet<object>();

/** The linted file and its project, unless the file is one that nothing is reported in. */
export function lintedFileOf(context: Context): { project: Project; file: ts.SourceFile } | undefined {
  const { sourceCode } = context;
  const { program, esTreeNodeToTSNodeMap } = sourceCode.parserServices ?? {};
  if (!program || !esTreeNodeToTSNodeMap) {
    throw new SetupError(
      `${context.id} needs type information, and ${context.filename} has none. Parse it with typescript-eslint and set ` +
        "`languageOptions.parserOptions.projectService` to true, or give such files the preset `east.configs.off`. " +
        "See https://typescript-eslint.io/getting-started/typed-linting",
    );
  }
  if (isOneFileStandIn(program)) return undefined;
  const project = projectOf(program, context.settings.east, context.cwd);
  const file =
    (esTreeNodeToTSNodeMap.get(sourceCode.ast) as ts.SourceFile | undefined) ?? program.getSourceFile(context.filename);
  if (!file || file.isDeclarationFile || isLibrary(project, file)) return undefined;
  if (!noted.has(sourceCode)) noteLinted(file, sourceCode.text);
  noted.add(sourceCode);
  return { project, file };
}

/** The listener of every rule: finds the file's subjects, and reports on those that `judge` has something to say of. */
export function reportEach<Subject, MessageId extends string>(
  context: Readonly<TSESLint.RuleContext<MessageId, readonly unknown[]>>,
  find: (project: Project, file: ts.SourceFile) => readonly Subject[],
  judge: (project: Project, subject: Subject) => Report<NoInfer<MessageId>> | undefined,
): TSESLint.RuleListener {
  const linted = lintedFileOf(context);
  if (!linted) return {};
  const { project, file } = linted;
  return {
    "Program:exit"() {
      for (const subject of unlessTooDeep(() => find(project, file)) ?? []) {
        const report = unlessTooDeep(() => judge(project, subject));
        if (report) send(context, report);
      }
    },
  };
}

function send<MessageId extends string>(
  context: Readonly<TSESLint.RuleContext<MessageId, readonly unknown[]>>,
  { node, messageId, data, fix, suggest = [] }: Report<MessageId>,
): void {
  const loc = locationOf(context, node);
  if (!loc) return;
  const { text } = context.sourceCode;
  const shift = context.sourceCode.getIndexFromLoc(loc.start) - node.getStart();
  const script = node.getSourceFile().text;
  const fixer =
    (edits: readonly Edit[]): TSESLint.ReportFixFunction =>
    () => {
      const [from, to] = [
        Math.min(node.getStart(), ...edits.map((each) => each.start)),
        Math.max(node.end, ...edits.map((each) => each.end)),
      ];
      // A component's script sits somewhere inside the file, and a parser may have rearranged it.
      if (text.slice(from + shift, to + shift) !== script.slice(from, to)) return null;
      return edits.map(({ start, end, text }) => ({ range: [start + shift, end + shift], text }));
    };
  const suggestions = suggest.map(({ messageId, data, edits }) => ({ messageId, data, fix: fixer(edits) }));
  context.report({ loc, messageId, data, fix: fix && fixer(fix), suggest: suggestions });
}

/** Where a node is in the linted text, which for a component is not where it is in the script. */
function locationOf({ sourceCode }: Context, node: ts.Node): TSESTree.SourceLocation | undefined {
  if (node.getSourceFile().text === sourceCode.text) {
    return { start: sourceCode.getLocFromIndex(node.getStart()), end: sourceCode.getLocFromIndex(node.end) };
  }
  const nodes = sourceCode.parserServices?.tsNodeToESTreeNodeMap as WeakMap<ts.Node, TSESTree.Node> | undefined;
  return nodes?.get(node)?.loc;
}
