import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { type Project, unlessTooDeep } from "./analysis/project.js";
import type { Edit, Remedy } from "./edits/edit.js";
import { type Context, lintedFileOf } from "./linted-file.js";
import type { ts } from "./typescript.js";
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
