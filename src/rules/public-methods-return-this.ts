import { type Member, nameNodeOf, ownerOf } from "../analysis/compiler/member.js";
import { isStatic } from "../analysis/compiler/modifiers.js";
import type { Project } from "../analysis/compiler/project.js";
import { isField, isTypeGuard } from "../analysis/compiler/signature.js";
import {
  functionsIn,
  type Offence,
  ownOffenceOf,
  publicMembersIn,
  type Returns,
} from "../analysis/findings/declaration.js";
import { findingOfMember } from "../analysis/findings/finding.js";
import { selfQueryKindOf, type SelfQueryOptions } from "../analysis/findings/self-query.js";
import { isAskedOnlyByViews } from "../analysis/findings/viewed-query.js";
import { labelsOfMember } from "../analysis/model/label.js";
import { changeResult } from "../edits/return-this.js";
import { createRule, optionsSchema, reportEach } from "../eslint/create-rule.js";
import { announce, inForce } from "../eslint/rules-in-force.js";
import type { ts } from "../typescript.js";

type Options = [{ returns: Returns; report: "all" | "commands"; checkFunctions: boolean }];
type MessageId = Offence | "functionQuery" | "returnThis" | "returnNothing";

export default createRule<Options, MessageId>({
  meta: {
    type: "suggestion",
    docs: { description: "Require public methods to return their receiver or nothing" },
    fixable: "code",
    hasSuggestions: true,
    schema: optionsSchema({
      returns: {
        type: "string",
        enum: ["void-or-this", "this", "void"],
        description: "What a command may return.",
      },
      report: {
        type: "string",
        enum: ["all", "commands"],
        description: "Whether to report every query, or only those that also change their owner.",
      },
      checkFunctions: { type: "boolean", description: "Whether to check static methods and named functions too." },
    }),
    defaultOptions: [{ returns: "void-or-this", report: "all", checkFunctions: false }],
    messages: {
      query:
        "`{{member}}` returns a value, so its callers do the work of `{{type}}`. Move that work into `{{type}}`, or allow it with `/** @west <reason> */`.",
      commandThatAnswers:
        "`{{member}}` changes `{{type}}` and also returns a value. Return {{ending}} and report the outcome to a listener, or allow it with `/** @west <reason> */`.",
      functionQuery: "`{{member}}` returns a value. Have it pass the value to a callback instead.",
      returnsVoid: "`{{member}}` of `{{type}}` returns nothing. Return `this`, so that commands can be chained.",
      returnsOwnName:
        "`{{member}}` returns `this`, but is annotated `{{type}}`. Annotate it `this`, so that subclasses keep their type.",
      returnsReceiver: "`{{member}}` of `{{type}}` returns `this`. Return nothing.",
      returnThis: "Return `this`. {{risk}}",
      returnNothing: "Return nothing. {{risk}}",
    },
  },
  create(context) {
    const [{ returns, report, checkFunctions }] = context.options;
    const returnKind = returns === "void" ? "void" : "this";
    announce(context, { returns });
    const find = (project: Project, file: ts.SourceFile): Member[] => [
      ...publicMembersIn(project, file).filter((member) => !isField(member)),
      ...(checkFunctions ? functionsIn(project, file).filter((each) => !isTypeGuard(each)) : []),
    ];
    return reportEach(context, find, (project, member) => {
      const offence = ownOffenceOf(project, member, returns);
      if (!offence || (report === "commands" && offence !== "commandThatAnswers")) return undefined;
      const node = nameNodeOf(member);
      const data = { ...labelsOfMember(member), ending: returnKind === "void" ? "nothing" : "`this`" };
      if (!ownerOf(member) || isStatic(member)) return { node, messageId: "functionQuery", data };

      // `allow-self-query` reports a method that only its own class calls.
      const returnsValue = offence === "query" || offence === "commandThatAnswers";
      const isSelfQuery = (options: SelfQueryOptions): boolean => !!selfQueryKindOf(project, member, options);
      if (returnsValue && inForce(context, "selfQueries").some(isSelfQuery)) return undefined;
      if (offence === "query" && isAskedOnlyByViews(project, member)) return undefined;

      const remedy = changeResult(project, member, offence, returnKind);
      // A result that is returned on purpose takes a new design, and so makes no lead.
      const isLeak = offence === "commandThatAnswers" && !!remedy;
      const finding = findingOfMember(member, isLeak ? "command-that-answers" : undefined);
      const fix = remedy && ({ remedy, messageId: returnKind === "void" ? "returnNothing" : "returnThis" } as const);
      return { node, messageId: offence, data, finding: { ...finding, isFixable: true }, fix };
    });
  },
});
