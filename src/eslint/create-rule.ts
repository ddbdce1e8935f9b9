import type { TSESLint } from "@typescript-eslint/utils";
import { type Project, unlessTooDeep } from "../analysis/compiler/project.js";
import { isGenerated } from "../analysis/uses/world.js";
import type { Edit, Remedy } from "../edits/edit.js";
import type { ts } from "../typescript.js";
import { mayApplyFixes, risksOf } from "./autofix.js";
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
  /** An autofix if it is safe. Otherwise a suggestion with this message, which is given the report's data and `risk`. */
  readonly fix?: { readonly remedy: Remedy; readonly messageId: MessageId };
  readonly suggest?: readonly Suggestion<MessageId>[];
}

export function createRule<Options extends readonly unknown[], MessageId extends string>(rule: {
  readonly meta: TSESLint.RuleMetaDataWithDocs<MessageId, Docs, Options>;
  readonly create: (context: Readonly<TSESLint.RuleContext<MessageId, Options>>) => TSESLint.RuleListener;
}): TSESLint.RuleModule<MessageId, Options, Docs> {
  return { meta: { ...rule.meta, docs: { ...rule.meta.docs, requiresTypeChecking: true } }, create: rule.create };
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
  let reports: Report<MessageId>[] = [];
  // Every rule finds its reports before any sends them, so that one trial serves all the fixes of the file.
  return {
    Program() {
      const subjects = unlessTooDeep(() => find(project, file)) ?? [];
      reports = subjects.flatMap((subject) => unlessTooDeep(() => judge(project, subject)) ?? []);
      if (isGenerated(file)) reports = reports.map((report) => ({ ...report, fix: undefined, suggest: [] }));
      linted.remedies.push(...reports.flatMap(({ fix }) => fix?.remedy ?? []));
    },
    "Program:exit"() {
      const runsTrial = mayApplyFixes() && !context.settings["east/command"];
      linted.risks ??= risksOf(project, file, linted.remedies, runsTrial);
      const placeOf = placerFor(context.sourceCode, file);
      for (const report of reports) {
        const placement = placeOf(report.node);
        if (placement) send(context, report, placement, report.fix && linted.risks.get(report.fix.remedy));
      }
    },
  };
}

function send<MessageId extends string>(
  context: Readonly<TSESLint.RuleContext<MessageId, readonly unknown[]>>,
  { messageId, data, fix, suggest = [] }: Report<MessageId>,
  { loc, fixOf }: Placement,
  risk: string | undefined,
): void {
  const heldBack = fix && risk ? [{ messageId: fix.messageId, data: { ...data, risk }, edits: fix.remedy.edits }] : [];
  context.report({
    loc,
    messageId,
    data,
    fix: fix && !risk ? () => fixOf(fix.remedy.edits) : undefined,
    suggest: [...heldBack, ...suggest].map(({ edits, ...message }) => ({ ...message, fix: () => fixOf(edits) })),
  });
}
