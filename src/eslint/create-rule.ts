import type { JSONSchema, TSESLint } from "@typescript-eslint/utils";
import { isGenerated } from "../analysis/compiler/package.js";
import { type Project, unlessTooDeep } from "../analysis/compiler/project.js";
import type { Finding } from "../analysis/findings/finding.js";
import type { Edit, Remedy } from "../edits/edit.js";
import type { ts } from "../typescript.js";
import { mayApplyFixes, risksOf } from "./autofix.js";
import { lintedFileOf } from "./linted-file.js";
import { type Placement, placerFor } from "./placement.js";
import { recorderOf } from "./recorder.js";

type Data = Readonly<Record<string, unknown>>;
type Docs = { readonly requiresTypeChecking?: true };

export interface Suggestion<MessageId extends string> {
  readonly messageId: MessageId;
  readonly data?: Data;
  readonly edits: readonly Edit[];
}

/** A report on a TypeScript node, where ESLint's own are on ESTree nodes. */
export interface Report<MessageId extends string> {
  readonly node: ts.Node;
  readonly messageId: MessageId;
  readonly data: Data;
  /**
   * An autofix if it is safe. Otherwise a suggestion with this message, which is given the report's data and `risk`.
   */
  readonly fix?: { readonly remedy: Remedy; readonly messageId: MessageId };
  readonly suggest?: readonly Suggestion<MessageId>[];
  /** What the commands need to know of it. */
  readonly finding?: Finding;
}

export function createRule<Options extends readonly unknown[], MessageId extends string>(rule: {
  readonly meta: TSESLint.RuleMetaDataWithDocs<MessageId, Docs, Options>;
  readonly create: (context: Readonly<TSESLint.RuleContext<MessageId, Options>>) => TSESLint.RuleListener;
}): TSESLint.RuleModule<MessageId, Options, Docs> {
  return { meta: { ...rule.meta, docs: { ...rule.meta.docs, requiresTypeChecking: true } }, create: rule.create };
}

/** The schema of a rule that takes one object with these options. */
export function optionsSchema(properties: Record<string, JSONSchema.JSONSchema4>): JSONSchema.JSONSchema4[] {
  return [{ type: "object", properties, additionalProperties: false }];
}

/** The listener of every rule. `find` lists the candidates in the file, and `judge` makes a report of one, or not. */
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
      linted.risks ??= risksOf(project, file, linted.remedies, mayApplyFixes() && !recorderOf(context));
      const placementOf = placerFor(context.sourceCode, file);
      for (const report of reports) {
        const placement = placementOf(report.node);
        if (placement) send(context, report, placement, report.fix && linted.risks.get(report.fix.remedy));
      }
    },
  };
}

function send<MessageId extends string>(
  context: Readonly<TSESLint.RuleContext<MessageId, readonly unknown[]>>,
  { node, messageId, data, fix, suggest = [], finding }: Report<MessageId>,
  { loc, fixOf }: Placement,
  risk: string | undefined,
): void {
  const { line, column } = loc.start;
  const position = { ruleId: context.id, line, column: column + 1 };
  if (finding) recorderOf(context)?.(context.filename, { ...position, node, finding, remedy: fix?.remedy });
  const heldBack = fix && risk ? [{ messageId: fix.messageId, data: { ...data, risk }, edits: fix.remedy.edits }] : [];
  context.report({
    loc,
    messageId,
    data,
    fix: fix && !risk ? () => fixOf(fix.remedy.edits) : undefined,
    suggest: [...heldBack, ...suggest].map(({ edits, ...message }) => ({ ...message, fix: () => fixOf(edits) })),
  });
}
