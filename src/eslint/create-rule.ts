import type { TSESLint } from "@typescript-eslint/utils";
import { type Project, unlessTooDeep } from "../analysis/compiler/project.js";
import type { Edit, Remedy } from "../edits/edit.js";
import type { ts } from "../typescript.js";
import { lintedFileOf } from "./linted-file.js";
import { type Placement, placerFor } from "./placement.js";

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
  readonly meta: TSESLint.RuleMetaDataWithDocs<MessageId, Docs, Options>;
  readonly create: (context: Readonly<TSESLint.RuleContext<MessageId, Options>>) => TSESLint.RuleListener;
}): TSESLint.RuleModule<MessageId, Options, Docs> {
  return { meta: { ...rule.meta, docs: { ...rule.meta.docs, requiresTypeChecking: true } }, create: rule.create };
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
      const placeOf = placerFor(context.sourceCode, file);
      for (const subject of unlessTooDeep(() => find(project, file)) ?? []) {
        const report = unlessTooDeep(() => judge(project, subject));
        const placement = report && placeOf(report.node);
        if (placement) send(context, report, placement);
      }
    },
  };
}

function send<MessageId extends string>(
  context: Readonly<TSESLint.RuleContext<MessageId, readonly unknown[]>>,
  { messageId, data, fix, suggest = [] }: Report<MessageId>,
  { loc, fixOf }: Placement,
): void {
  const suggestions = suggest.map(({ messageId, data, edits }) => ({ messageId, data, fix: () => fixOf(edits) }));
  context.report({ loc, messageId, data, fix: fix && (() => fixOf(fix)), suggest: suggestions });
}
